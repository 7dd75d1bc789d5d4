namespace ShipLoads.Storage.Runs;

/// <summary>The block that a stream is filling, a column at a time, and where the stream stands.</summary>
internal sealed class OpenBlock(StreamLayout stream)
{
    private readonly int capacity = stream.BlockLength;
    private readonly double[] values = new double[stream.Columns * stream.BlockLength];

    public int Columns { get; } = stream.Columns;

    public long Number { get; private set; }

    public int Filled { get; private set; }

    /// <summary>How many of the filled samples the tail already holds.</summary>
    public int InTail { get; set; }

    public long Length { get; private set; }

    public bool IsFull => Filled == capacity;

    public StreamGap? LastGap { get; set; }

    public ReadOnlySpan<double> Column(int column) => values.AsSpan(column * capacity, Filled);

    /// <summary>Takes the frames that fit, and returns how many values that was.</summary>
    public int Take(ReadOnlySpan<double> frames)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(frames.Length % Columns, 0);
        int count = Math.Min(frames.Length / Columns, capacity - Filled);

        // In strips, so that the frames being turned into columns stay in the cache.
        for (int from = 0; from < count; from += 32)
        {
            int strip = Math.Min(32, count - from);
            for (int column = 0; column < Columns; column++)
            {
                Span<double> target = values.AsSpan(column * capacity + Filled + from, strip);
                for (int i = 0, at = from * Columns + column; i < target.Length; i++, at += Columns)
                {
                    target[i] = frames[at];
                }
            }
        }

        Filled += count;
        Length += count;
        return count * Columns;
    }

    /// <summary>Leaves a gap of as many of the samples as fit, and returns their number.</summary>
    public int Skip(long samples)
    {
        int count = (int)Math.Min(samples, capacity - Filled);
        for (int column = 0; column < Columns; column++)
        {
            values.AsSpan(column * capacity + Filled, count).Fill(double.NaN);
        }

        Filled += count;
        Length += count;
        return count;
    }

    public void Next()
    {
        Number++;
        Filled = 0;
        InTail = 0;
    }
}
