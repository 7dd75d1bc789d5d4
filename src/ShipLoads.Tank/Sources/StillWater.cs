using ShipLoads.Core;
using ShipLoads.Signals.Waves;

namespace ShipLoads.Tank.Sources;

/// <summary>What a channel reads with the model at rest in calm water, in the channel's unit.</summary>
/// <param name="Uncertainty">Standard.</param>
/// <param name="Basis">Completes "from ...".</param>
internal sealed record StillWater(double Level, double Uncertainty, string Basis)
{
    public const string Unknown =
        "The still-water level is unknown: there is no zero, and the record does not begin at rest in calm water.";

    // A calm start that differs from the zero by more of its own uncertainties shows that the zero is stale.
    private const double Stale = 5;

    /// <summary>
    /// The run's zero, or else the calm start. A calm start at rest also overrules a zero that it belies, since it is the
    /// later. One at speed does not: it holds the moment of the hull's own waves.
    /// </summary>
    public static StillWater? Find(Source source, CheckedChannel channel)
    {
        StillWater? zero = FromZero(source, channel.Sensor);
        var carriage = Carriage.Of(source);
        Channel whole = source.Whole.Channels.FirstOrDefault(one => one.Name == channel.Sensor.Name) ?? channel.Channel;
        bool atRest = carriage is null ? source.Run?.Conditions.Speed is null or 0 : carriage.RestUntil > whole.Start;
        if ((!atRest && (zero is not null || carriage is not null)) || CalmStart.Find(channel.Whole.Unbroken) is not { } calm)
        {
            return zero;
        }

        return Math.Abs(calm.Level - zero?.Level ?? double.PositiveInfinity) <= Stale * calm.Uncertainty
            ? zero
            : new(calm.Level, calm.Uncertainty, "the calm start");
    }

    private static StillWater? FromZero(Source source, Sensor sensor)
    {
        double? ZeroOf(string name) =>
            source.Run?.ZeroBefore?.Of(name) is { } zero && double.IsFinite(zero.Mean) ? zero.Mean : null;

        // A resolved load or a sum is zeroed where all its readings are.
        double? level = sensor.Calibration is { Terms: [_, ..] terms }
            ? terms.All(term => ZeroOf(term.Channel) is not null)
                ? terms.Where(term => term.Absolute).Sum(term => term.Factor * (ZeroOf(term.Channel) - term.ReadingAtZero))
                : null
            : ZeroOf(sensor.Name) is { } own ? sensor.Calibration?.Apply(own, own) ?? (source.Raw ? own : 0)
            : null;
        return level is { } known ? new(known, 0, "the zero") : null;
    }
}
