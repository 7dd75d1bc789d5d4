namespace ShipLoads.Devices.Acquiring;

/// <summary>One device's way into the queue. It counts the scans, and marks each loss on the block that follows it.</summary>
internal sealed class Outlet(int device, BlockQueue queue)
{
    private long? expected;
    private string? cause;

    public long Scans { get; private set; }

    public long Lost { get; private set; }

    public static int MaxScans(int width) => Math.Max(1, SampleBlock.MaxValues / width);

    /// <summary>Names the cause of the gap before the next block, if there is one. The first cause given stands.</summary>
    public void Blame(string why) => cause ??= why;

    public void Send(IReadOnlyList<DeviceInput> inputs, long first, double[] values, SampleClock clock, ScanStamps? stamps = null)
    {
        expected ??= first;
        long lost = first - expected.Value;
        var block = new SampleBlock(device, inputs, first, values, clock)
        {
            Stamps = stamps,
            Lost = lost,
            Cause = lost > 0 ? cause ?? "the device did not deliver them" : null,
        };
        if (queue.TryAdd(block))
        {
            expected = block.End;
            cause = null;
            Scans += block.Count;
            Lost += lost;
        }
        else
        {
            Blame("the computer did not store the samples fast enough");
        }
    }
}
