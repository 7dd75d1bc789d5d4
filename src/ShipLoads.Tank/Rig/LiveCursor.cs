using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Tank.Calibration;

namespace ShipLoads.Tank.Rig;

/// <summary>New samples of one channel, zeroed and calibrated; NaN in a gap.</summary>
/// <param name="Start">Time of the first on the live clock, s.</param>
/// <param name="SampleRate">Hz.</param>
internal sealed record LiveBlock(string Channel, string? Unit, double Start, double SampleRate, double[] Values);

/// <param name="ClockStarted">When the live clock read 0. It changes when the rig is connected anew.</param>
/// <param name="Skipped">Scans that this viewer was too slow for. The run has them.</param>
internal sealed record LiveBatch(DateTimeOffset ClockStarted, IReadOnlyList<LiveBlock> Blocks, long Skipped);

/// <summary>One viewer's place in the live samples. It holds no samples itself, and the rig knows nothing of it.</summary>
internal sealed class LiveCursor
{
    /// <summary>Keeps a batch well under the 4 MB that gRPC clients take by default.</summary>
    private const int MaxValues = 200_000;
    private const double LongestLag = 10;
    private readonly Func<RigSession> connect;
    private readonly HashSet<string> wanted;
    private readonly double? maxRate;
    private RigSession? session;
    private long?[] next = [];

    internal LiveCursor(Func<RigSession> connect, IReadOnlyList<string> channels, double? maxRate)
    {
        Recording known = connect().Recent(0);
        this.connect = connect;
        wanted = [.. channels.Select(name => known.Find(name).Name)];
        this.maxRate = maxRate is { } rate ? Require.Between(rate, 1, 1e7, "The highest rate in Hz") : null;
    }

    /// <summary>What has come since the last call; it may be nothing.</summary>
    public LiveBatch Read()
    {
        if (connect() is var open && open != session)
        {
            session = open;
            next = new long?[open.Rig.Wirings.Count];
        }

        var blocks = new List<LiveBlock>();
        long skipped = 0;
        for (int device = 0; open.Ready && device < next.Length; device++)
        {
            skipped += Read(open, device, blocks);
        }

        return new(open.Rig.Acquisition.Started, blocks, skipped);
    }

    private long Read(RigSession open, int device, List<LiveBlock> batch)
    {
        Wiring wiring = open.Rig.Wirings[device];
        IReadOnlyDictionary<string, ChannelScale> scales = open.Scales;
        string[] wired = [.. wiring.Channels.Select(channel => channel.Name)];
        string[] chosen = [.. ChannelScale.Within(scales, wired).Where(name => wanted.Count == 0 || wanted.Contains(name))];
        if (chosen.Length == 0 || open.Rig.Recent.Last(device) is not { } last)
        {
            return 0;
        }

        int group = maxRate is { } rate ? (int)Math.Max(1, Math.Ceiling(last.Clock.Rate / rate - 0.01)) : 1;
        long due = next[device] ?? last.First;
        long first = last.End - due > Math.Min(LongestLag, open.Rig.Kept) * last.Clock.Rate + group + last.Count
            ? last.First
            : due;
        int count = (int)Math.Min((last.End - first) / group, Math.Max(1, MaxValues / next.Length / chosen.Length));
        next[device] = first + (long)count * group;
        List<SampleBlock> blocks = open.Rig.Recent.From(device, first);
        double[] Means(string name) => GroupMeans.Of(
            RecentBlocks.Column(blocks, wiring.Inputs[Array.IndexOf(wired, name)], first, count * group), group, mean => mean);
        double start = last.Clock.TimeOf(first) + (group - 1) / (2 * last.Clock.Rate);
        foreach (string name in count > 0 ? chosen : [])
        {
            batch.Add(new(name, scales[name].Unit, start, last.Clock.Rate / group, scales[name].Apply(Means)));
        }

        return first - due;
    }
}
