using System.Buffers;
using System.Collections.Concurrent;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Text;

/// <summary>
/// Reads the rows of values on every core. One pass counts the lines of each block, so that the second can parse
/// the blocks in any order straight into arrays of the final size, with no copy of the text in memory. A large table's
/// blocks go to a scratch file instead.
/// </summary>
internal sealed class DelimitedBody(TextBytes text, TableLayout layout, NumberStyle[] styles, char separator, Reading reading)
{
    private const int BlockBytes = 1 << 18;

    private int cutLine;

    /// <summary>Among the rows of values, once they are read.</summary>
    public int EmptyLines { get; private set; }

    /// <param name="offset">Of the first row of values, which is on line <paramref name="firstLine"/>.</param>
    public List<Column> Read(long offset, int firstLine)
    {
        List<Block> blocks = Blocks(offset, firstLine);
        int lines = blocks.Sum(block => block.Lines);
        long bytes = (long)lines * layout.Width * sizeof(double);
        SpilledColumns? spilled = bytes > (reading.Options.MaxBytesHeld ?? FileLimits.HeldBytes) ? new(lines, reading) : null;
        RowParser parser = spilled is null ? ParseInPlace(blocks, lines) : ParseInto(spilled, blocks, bytes);
        int rows = LineLog.Judge(blocks.ConvertAll(block => block.Log), "line", reading);
        EmptyLines = blocks.Sum(block => block.Log.EmptyLines);
        if (cutLine > 0)
        {
            reading.Warn($"the last line, {cutLine}, is cut off and is left out.");
        }

        (int, int)[] stretches = [.. blocks.Select(block => (block.FirstRow, block.Log.Rows))];
        return parser.Columns(rows, (column, store) =>
        {
            if (spilled is not null)
            {
                return spilled.LoaderOf(column, stretches);
            }

            double[] values = rows == lines ? store : Compact(store, blocks, rows);
            return () => values;
        });
    }

    // Stops at the first block that fails, but finishes those before it, so that the same line is always the one reported.
    private static void EachBlock(int count, Func<int, bool> work)
    {
        if (count == 1)
        {
            work(0);
            return;
        }

        try
        {
            Parallel.For(0, count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, (i, loop) =>
            {
                if (!work(i))
                {
                    loop.Break();
                }
            });
        }
        catch (AggregateException error) when (error.InnerException is IOException failure)
        {
            throw new IOException(failure.Message, failure);
        }
    }

    private static double[] Compact(double[] values, List<Block> blocks, int rows)
    {
        double[] kept = SampleArray.Uninitialised(rows);
        int at = 0;
        foreach (Block block in blocks)
        {
            Array.Copy(values, block.FirstRow, kept, at, block.Log.Rows);
            at += block.Log.Rows;
        }

        return kept;
    }

    private RowParser ParseInPlace(List<Block> blocks, int lines)
    {
        var parser = new RowParser(layout, styles, separator, text.Encoding, lines, reading);
        EachBlock(blocks.Count, i => Parse(blocks[i], parser, blocks[i].FirstRow));
        return parser;
    }

    private RowParser ParseInto(SpilledColumns spilled, List<Block> blocks, long bytes)
    {
        reading.Reserve(bytes, "its values");
        int rows = blocks.Max(block => block.Lines);
        var first = new RowParser(layout, styles, separator, text.Encoding, rows, reading);
        var idle = new ConcurrentQueue<RowParser>(Enumerable.Range(1, Math.Min(blocks.Count, Environment.ProcessorCount) - 1)
            .Select(_ => new RowParser(layout, styles, separator, text.Encoding, rows, reading, first))
            .Append(first));
        EachBlock(blocks.Count, i =>
        {
            // There is a parser for each thread.
            idle.TryDequeue(out RowParser? parser);
            try
            {
                bool sound = Parse(blocks[i], parser!, 0);
                for (int column = 0; column < layout.Width; column++)
                {
                    if (parser!.Stores[column] is { } store)
                    {
                        spilled.Write(column, blocks[i].FirstRow, store.AsSpan(0, blocks[i].Log.Rows));
                    }
                }

                return sound;
            }
            finally
            {
                idle.Enqueue(parser!);
            }
        });
        return first;
    }

    private List<Block> Blocks(long offset, int firstLine)
    {
        var counts = new (int Lines, long End)[(text.Length - offset + BlockBytes - 1) / BlockBytes];
        EachBlock(counts.Length, i =>
        {
            long from = offset + (long)i * BlockBytes;
            byte[] buffer = ArrayPool<byte>.Shared.Rent(BlockBytes);
            Span<byte> bytes = buffer.AsSpan(0, (int)Math.Min(BlockBytes, text.Length - from));
            text.Read(from, bytes);
            int lines = bytes.Count((byte)'\n');
            counts[i] = i == counts.Length - 1 ? (lines + 1, text.Length) : (lines, from + bytes.LastIndexOf((byte)'\n') + 1);
            ArrayPool<byte>.Shared.Return(buffer);
            return true;
        });

        var blocks = new List<Block>();
        long row = 0;
        foreach ((int lines, long end) in counts.Where(count => count.Lines > 0))
        {
            if (end - offset > BlockBytes + FileLimits.LineBytes || row + lines > FileLimits.Values)
            {
                throw reading.OverLimit(row + lines > FileLimits.Values
                    ? $"it has more than the limit of {FileLimits.Values} lines."
                    : $"line {firstLine + row} is longer than the limit of {FileLimits.LineBytes >> 20} MiB.");
            }

            blocks.Add(new(offset, (int)(end - offset), (int)row, firstLine + (int)row, lines));
            (offset, row) = (end, row + lines);
        }

        return blocks;
    }

    /// <param name="firstRow">Where the block's rows go in the parser's stores.</param>
    private bool Parse(Block block, RowParser parser, int firstRow)
    {
        byte[] buffer = ArrayPool<byte>.Shared.Rent(block.Bytes + 1 + CompactRow.Padding);
        text.Read(block.Offset, buffer.AsSpan(0, block.Bytes));
        buffer[block.Bytes] = (byte)'\n';
        ReadOnlySpan<byte> bytes = buffer.AsSpan(0, block.Bytes + 1 + CompactRow.Padding);
        (LineLog log, bool sound) = (block.Log, true);
        for (int line = 0, at = 0; line < block.Lines && sound; line++)
        {
            if (parser.TryStorePlain(bytes, at, firstRow + log.Rows) is int next and >= 0)
            {
                (at, log.Rows) = (next, log.Rows + 1);
                continue;
            }

            int length = bytes[at..].IndexOf((byte)'\n');
            string? fault = null;
            LineFate fate = length == 0
                ? LineFate.Empty
                : parser.Store(bytes.Slice(at, length), firstRow + log.Rows, out fault);
            at += length + 1;
            bool unfinished = at > block.Bytes && !text.EndsWhole && block.FirstRow + log.Rows > 0;
            if (unfinished && (fate == LineFate.Faulty || (fate == LineFate.Short && !log.HasShortRows)))
            {
                cutLine = block.FirstLine + line;
            }
            else
            {
                sound = log.Add(fate, block.FirstLine + line, fault);
            }
        }

        ArrayPool<byte>.Shared.Return(buffer);
        return sound;
    }

    private sealed record Block(long Offset, int Bytes, int FirstRow, int FirstLine, int Lines)
    {
        public LineLog Log { get; } = new();
    }
}
