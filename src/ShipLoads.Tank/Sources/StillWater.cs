using ShipLoads.Core;
using ShipLoads.Signals.Waves;

namespace ShipLoads.Tank.Sources;

/// <summary>What a channel reads with the model at rest in calm water, in the channel's unit.</summary>
/// <param name="Uncertainty">Standard.</param>
/// <param name="Basis">Completes "from ...".</param>
internal sealed record StillWater(double Level, double Uncertainty, string Basis)
{
    public const string Unknown =
        "The still-water level is unknown: there is no zero, and the record does not begin in calm water.";

    /// <summary>The run's zero as the channel now reads it; null if it has none.</summary>
    public static StillWater? FromZero(Source source, Sensor sensor) =>
        source.Run?.ZeroBefore?.Of(sensor.Name) is { } zero && double.IsFinite(zero.Mean)
            ? new(sensor.Calibration?.Apply(zero.Mean, zero.Mean) ?? (source.Raw ? zero.Mean : 0), 0, "the zero")
            : null;

    /// <summary>Null if the record does not begin in calm water.</summary>
    public static StillWater? FromCalmStart(TimeSeries whole) => CalmStart.Find(whole) is { } calm
        ? new(calm.Level, calm.Uncertainty, $"the calm start, {Times.Show(calm.Window)}")
        : null;
}
