using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>From a channel's raw readings to its values. Analyses, InfluxDB and the live view all go through here.</summary>
internal sealed record ChannelScale(ChannelCalibration Calibration, double? Zero)
{
    public static IReadOnlyDictionary<string, ChannelScale> Of(Campaign campaign, StoredRun run) =>
        Of(run.Channels, Calibrations.For(campaign, run), run.ZeroBefore);

    /// <summary>For readings taken now.</summary>
    public static IReadOnlyDictionary<string, ChannelScale> Of(
        Campaign campaign, IReadOnlyList<StreamLayout> streams, ZeroReading? zero) =>
        Of(streams.SelectMany(stream => stream.Channels), InForce(campaign, streams), zero);

    private static Dictionary<string, ChannelScale> Of(
        IEnumerable<RunChannel> channels, IReadOnlyDictionary<string, ChannelCalibration> calibrations, ZeroReading? zero) =>
        channels.DistinctBy(channel => channel.Name).ToDictionary(channel => channel.Name, channel => new ChannelScale(
            calibrations.GetValueOrDefault(channel.Name) is { Kind: not CalibrationKind.None } known
                ? known
                : ChannelCalibration.None(channel.Unit),
            zero?.Of(channel.Name)?.Mean));

    private static IReadOnlyDictionary<string, ChannelCalibration> InForce(Campaign campaign, IEnumerable<StreamLayout> streams)
    {
        ILookup<string, string?> units = streams
            .SelectMany(stream => stream.Channels)
            .ToLookup(channel => channel.Name, channel => channel.Unit);
        return Calibrations.InForce(campaign, name => units[name].FirstOrDefault());
    }

    public string? Unit => Calibration.Unit;

    public double Apply(double reading) => Calibration.Apply(reading, Zero);

    /// <param name="raw">Its <see cref="Channel.Load"/> must give a new array each time, which is changed in place.</param>
    public Channel Apply(Channel raw) => raw with
    {
        Unit = Unit,
        Range = raw.Range is { } range
            ? new(Math.Min(Apply(range.From), Apply(range.To)), Math.Max(Apply(range.From), Apply(range.To)))
            : null,
        Load = () =>
        {
            double[] values = raw.Load();
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = Calibration.Apply(values[i], Zero);
            }

            return values;
        },
    };
}
