using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Rig;

/// <summary>Watches the blocks for the moment at which a trigger fires.</summary>
internal sealed class TriggerWatch
{
    private readonly List<(int Device, Func<SampleBlock, double[]> Values, Func<double, bool> Fires)> watched = [];

    public TriggerWatch(Trigger trigger, DeviceRig rig)
    {
        ChannelSettings[] chosen = Choose(trigger, rig.Campaign.Channels);
        IReadOnlyDictionary<string, ChannelScale> scales = rig.CurrentScales();
        foreach ((int device, Wiring wiring) in rig.Wirings.Index())
        {
            StreamLayout stream = rig.Streams[device];
            string[] wired = [.. wiring.Channels.Select(channel => channel.Name)];
            double[] Readings(SampleBlock block, string name) =>
                RecentBlocks.Column([block], wiring.Inputs[Array.IndexOf(wired, name)], block.First, block.Count);
            foreach (string name in ChannelScale.Within(scales, wired).Intersect(chosen.Select(channel => channel.Name)))
            {
                // A blow is sought in a channel's own readings, whose range gives the converter's step.
                RunChannel? own = trigger.Level is null ? stream.Channels.FirstOrDefault(channel => channel.Name == name) : null;
                watched.Add((
                    device,
                    block => own is null ? scales[name].Apply(input => Readings(block, input)) : Readings(block, name),
                    trigger.Level is { } level
                        ? value => level < 0 ? value <= level : value >= level
                        : new BlowDetector(stream.NominalRate, own?.Range).Fires));
            }
        }

        if (watched.Count == 0)
        {
            throw new RefusalException(
                $"The trigger cannot watch '{chosen[0].Name}', a sum that cannot be formed. Calibrate its channels.",
                RefusalKind.WrongState);
        }
    }

    /// <summary>The campaign time of the first sample in the block that fires it.</summary>
    public double? Find(SampleBlock block)
    {
        int[] scans = [.. watched.Where(one => one.Device == block.Device)
            .Select(one => Array.FindIndex(one.Values(block), one.Fires.Invoke)).Where(scan => scan >= 0)];
        return scans.Length > 0 ? block.Clock.TimeOf(block.First + scans.Min()) : null;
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

        ChannelSettings[] hammers = [.. channels.Where(channel => channel.Kind == SensorKind.Hammer)];
        ChannelSettings[] watched = hammers.Length > 0 ? hammers : [.. channels.Where(channel => channel.IsGirderMoment)];
        return (trigger.Level is null && watched.Length > 0 ? watched : null)
            ?? throw new RefusalException(
                "Name the channel that the trigger is to watch.")
            {
                Setting = "trigger",
            };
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
        mean += weight * step;
        variance = (1 - weight) * (variance + weight * step * step);
        previous = reading;
        return false;
    }
}
