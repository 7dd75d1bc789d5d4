using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Rig;

/// <summary>Watches the blocks for the moment at which a trigger fires.</summary>
internal sealed class TriggerWatch
{
    private readonly List<(int Device, int Input, Func<double, bool> Fires)> watched = [];

    public TriggerWatch(Trigger trigger, DeviceRig rig)
    {
        ChannelSettings[] chosen = Choose(trigger, [.. rig.Wirings.SelectMany(wiring => wiring.Channels)]);
        IReadOnlyDictionary<string, ChannelScale> scales = rig.CurrentScales();
        foreach ((int device, Wiring wiring) in rig.Wirings.Index())
        {
            StreamLayout stream = rig.Streams[device];
            foreach ((int i, ChannelSettings channel) in wiring.Channels.Index().Where(pair => chosen.Contains(pair.Item)))
            {
                ChannelScale scale = scales[channel.Name];
                watched.Add((device, wiring.Inputs[i], trigger.Level is { } level
                    ? reading => level < 0 ? scale.Apply(reading) <= level : scale.Apply(reading) >= level
                    : new BlowDetector(stream.NominalRate, stream.Channels[i].Range).Fires));
            }
        }
    }

    /// <summary>The campaign time of the first sample in the block that fires it.</summary>
    public double? Find(SampleBlock block)
    {
        int width = block.Inputs.Count;
        for (int scan = 0; scan < block.Count; scan++)
        {
            foreach ((int device, int input, Func<double, bool> fires) in watched)
            {
                if (device == block.Device && fires(block.Values[scan * width + input]))
                {
                    return block.Clock.TimeOf(block.First + scan);
                }
            }
        }

        return null;
    }

    internal static ChannelSettings[] Choose(Trigger trigger, IReadOnlyList<ChannelSettings> channels)
    {
        Require.Finite(trigger.Level ?? 0, "The trigger's level");
        if (trigger.Channel is { } name)
        {
            return [channels.FirstOrDefault(channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new RefusalException(
                    $"The trigger's channel '{name}' is not one of "
                    + $"{string.Join(", ", channels.Take(40).Select(channel => channel.Name))}.")];
        }

        ChannelSettings[] Of(SensorKind kind) => [.. channels.Where(channel => channel.Kind == kind)];
        return (trigger.Level is null ? new[] { Of(SensorKind.Hammer), Of(SensorKind.Gauge) }.FirstOrDefault(kind =>
            kind.Length > 0) : null)
            ?? throw new RefusalException(
                "Name the channel that the trigger is to watch, as in --trigger NAME or --trigger NAME:LEVEL.");
    }
}

/// <summary>A blow is a reading that leaves the channel's recent mean by far more than it has lately strayed.</summary>
internal sealed class BlowDetector(double rate, Interval? range)
{
    private const double Deviations = 8;
    private const double LearningSeconds = 0.2;
    private const double MemorySeconds = 1;
    private long seen;
    private double mean;
    private double variance;
    private double previous;
    private double smallestStep = double.PositiveInfinity;

    public bool Fires(double reading)
    {
        if (!double.IsFinite(reading))
        {
            return false;
        }

        // A quiet converter shows no spread at all, and the flicker of its last bit is no blow.
        smallestStep = seen > 0 && reading != previous ? Math.Min(smallestStep, Math.Abs(reading - previous)) : smallestStep;
        double resolution = range is { } span ? Math.Min(smallestStep, (span.To - span.From) / 4096) : smallestStep;
        double step = reading - mean;
        if (seen >= Math.Max(20, LearningSeconds * rate)
            && Math.Abs(step) > Deviations * Math.Max(Math.Sqrt(variance), resolution))
        {
            return true;
        }

        double weight = 1 / Math.Min(++seen, Math.Max(20, MemorySeconds * rate));
        (mean, variance, previous) = (mean + weight * step, (1 - weight) * (variance + weight * step * step), reading);
        return false;
    }
}
