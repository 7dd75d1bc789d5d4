using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Rig;

/// <summary>Which inputs of one device are channels. Each wired device is one stream of a run.</summary>
internal sealed class Wiring
{
    private readonly bool whole;

    private Wiring(DeviceSettings device, ChannelSettings[] channels)
    {
        Device = device;
        Channels = channels;
        Inputs = [.. channels.Select(channel => device.IndexOf(channel.Input, $"Channel '{channel.Name}'"))];
        whole = Inputs.SequenceEqual(Enumerable.Range(0, device.Inputs.Count));
    }

    public DeviceSettings Device { get; }

    public IReadOnlyList<ChannelSettings> Channels { get; }

    /// <summary>Each channel's position in a scan.</summary>
    public int[] Inputs { get; }

    public static Wiring[] Of(Campaign campaign)
    {
        Wiring[] wired =
        [
            .. campaign.Devices
                .Select(device => new Wiring(device, [.. campaign.Channels.Where(channel => channel.Device == device.Name)]))
                .Where(wiring => wiring.Inputs.Length > 0),
        ];
        return wired.Length > 0
            ? wired
            : throw new RefusalException(
                $"{campaign.Folder}: campaign.toml has no [[channel]] on a device, so there is nothing to record.");
    }

    /// <summary>The same channels on a device with the same inputs.</summary>
    public Wiring On(DeviceSettings device) => new(device, [.. Channels]);

    /// <param name="seen">A block of the device, for the units, ranges and rate that it reports; null if it has sent
    /// none.</param>
    public StreamLayout Describe(SampleBlock? seen)
    {
        double rate = seen is { Clock.Rate: var found } && Math.Abs(found / Device.Rate - 1) > 0.01 ? found : Device.Rate;
        return new(
            Device.Name,
            rate,
            [.. Channels.Select((channel, i) => Describe(channel, (seen?.Inputs ?? Device.Inputs)[Inputs[i]]))]);
    }

    /// <summary>The channels' values in these scans of the block, scan after scan.</summary>
    public ReadOnlyMemory<double> Frames(SampleBlock block, long from, long to)
    {
        int width = block.Inputs.Count;
        int skip = (int)(from - block.First);
        int count = (int)(to - from);
        if (whole)
        {
            return block.Values.AsMemory(skip * width, count * width);
        }

        double[] frames = new double[count * Inputs.Length];
        for (int i = 0; i < frames.Length; i++)
        {
            frames[i] = block.Values[(skip + i / Inputs.Length) * width + Inputs[i % Inputs.Length]];
        }

        return frames;
    }

    private static RunChannel Describe(ChannelSettings channel, DeviceInput input) =>
        new(channel.Name, channel.Unit ?? input.Unit)
        {
            Range = channel.Range is { } limit ? new Interval(-limit, limit) : input.Range,
        };
}
