using ShipLoads.Devices;

namespace ShipLoads.Tank.Rig;

/// <summary>
/// The last stretch of every device, for the pre-trigger and for viewers. Viewers copy from it at their own pace and have
/// no queues, so one that stalls costs nothing. Safe on any thread.
/// </summary>
internal sealed class RecentBlocks(int devices, double seconds)
{
    public const double LongestSeconds = 60;

    /// <summary>64 MB.</summary>
    public const long MaxValues = 8 << 20;

    private readonly LinkedList<SampleBlock>[] blocks =
        [.. Enumerable.Range(0, devices).Select(_ => new LinkedList<SampleBlock>())];
    private readonly Lock gate = new();

    public void Add(SampleBlock block)
    {
        lock (gate)
        {
            LinkedList<SampleBlock> own = blocks[block.Device];
            own.AddLast(block);
            while (own.First!.Value.End < block.First - seconds * block.Clock.Rate)
            {
                own.RemoveFirst();
            }
        }
    }

    public SampleBlock? Last(int device)
    {
        lock (gate)
        {
            return blocks[device].Last?.Value;
        }
    }

    /// <summary>The blocks that hold scan <paramref name="first"/> or later ones, oldest first.</summary>
    public List<SampleBlock> From(int device, long first)
    {
        var found = new List<SampleBlock>();
        lock (gate)
        {
            for (var node = blocks[device].Last; node?.Value.End > first; node = node.Previous)
            {
                found.Add(node.Value);
            }
        }

        found.Reverse();
        return found;
    }

    /// <summary>One input over the scans from <paramref name="first"/> on, NaN where the blocks have none.</summary>
    public static double[] Column(List<SampleBlock> blocks, int input, long first, int count)
    {
        double[] values = new double[count];
        Array.Fill(values, double.NaN);
        foreach (SampleBlock block in blocks)
        {
            int width = block.Inputs.Count;
            for (long scan = Math.Max(first, block.First), end = Math.Min(first + count, block.End); scan < end; scan++)
            {
                values[scan - first] = block.Values[(scan - block.First) * width + input];
            }
        }

        return values;
    }
}
