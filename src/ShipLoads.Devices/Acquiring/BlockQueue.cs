using System.Diagnostics.CodeAnalysis;

namespace ShipLoads.Devices.Acquiring;

/// <summary>Blocks on their way to the consumer, bounded by their size. Adding never waits.</summary>
internal sealed class BlockQueue(long maxBytes = 96 << 20)
{
    private const int BlockOverhead = 128;
    private readonly Queue<SampleBlock> blocks = new();
    private long bytes;

    public double Fill => Volatile.Read(ref bytes) / (double)maxBytes;

    public bool TryAdd(SampleBlock block)
    {
        lock (blocks)
        {
            if (bytes + SizeOf(block) > maxBytes)
            {
                return false;
            }

            bytes += SizeOf(block);
            blocks.Enqueue(block);
            Monitor.Pulse(blocks);
            return true;
        }
    }

    public bool TryTake([NotNullWhen(true)] out SampleBlock? block, TimeSpan timeout)
    {
        lock (blocks)
        {
            if (blocks.Count == 0)
            {
                Monitor.Wait(blocks, timeout);
            }

            if (!blocks.TryDequeue(out block))
            {
                return false;
            }

            bytes -= SizeOf(block);
            return true;
        }
    }

    private static long SizeOf(SampleBlock block) =>
        BlockOverhead + sizeof(double) * ((long)block.Values.Length + (block.Stamps?.Shifts.Length ?? 0));
}
