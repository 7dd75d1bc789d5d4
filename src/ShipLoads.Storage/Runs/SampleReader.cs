using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace ShipLoads.Storage.Runs;

/// <summary>Reads any stretch of any column, touching only its own blocks. For one thread.</summary>
public sealed class SampleReader : IDisposable
{
    private readonly RunFile run;
    private readonly RunDatabase database;
    private readonly SqliteCommand findBlock;
    private readonly Dictionary<int, List<(long First, int Count, double[] Values)>> tails = [];
    private readonly List<SampleDamage> damage = [];
    private readonly double[] block;

    internal SampleReader(RunFile run)
    {
        this.run = run;
        block = new double[run.Header.Streams.Select(stream => stream.BlockLength).DefaultIfEmpty().Max()];
        database = RunDatabase.ForReading(run.Path);

        // One snapshot, so that samples cannot move from the tail to a block between two looks.
        database.Run("PRAGMA cache_size = 32; BEGIN");
        findBlock = database.Command("SELECT count, checksum, data FROM block WHERE id = $0", 0L);
    }

    /// <summary>What the reads so far could not trust, and gave as gaps.</summary>
    public IReadOnlyList<SampleDamage> Damage => damage;

    /// <summary>Fills <paramref name="values"/> from sample <paramref name="first"/> on, with NaN in gaps.</summary>
    public void Read(int stream, int column, long first, Span<double> values)
    {
        int length = run.Header.Streams[stream].BlockLength;
        while (!values.IsEmpty)
        {
            (long number, long skip) = Math.DivRem(first, length);
            int count = Math.Min(values.Length, length - (int)skip);
            int sound = ReadBlock(SampleBlob.Key(stream, number, column), length);
            if (sound >= skip + count)
            {
                block.AsSpan((int)skip, count).CopyTo(values);
            }
            else if (ReadTail(stream, column, first, values[..count]) < count)
            {
                values[..count].Fill(double.NaN);
                Report(new(stream, column, first, count));
            }

            first += count;
            values = values[count..];
        }
    }

    /// <summary>When each sample of a <see cref="StreamProgress.Retimed"/> stream was taken, s; NaN where unknown.</summary>
    public double[] ReadTimes(int stream) => TimeReader.Read(database, stream, checked((int)run.Streams[stream].Length));

    public void Dispose()
    {
        findBlock.Dispose();
        database.Dispose();
    }

    internal static bool TryDecode(SqliteDataReader row, long key, Span<double> values)
    {
        if (raw.sqlite3_column_type(row.Handle, 2) != raw.SQLITE_BLOB || row.GetValue(1) is not long sum)
        {
            return false;
        }

        // SQLite's own bytes: the reader would copy each block into a new array first.
        ReadOnlySpan<byte> data = raw.sqlite3_column_blob(row.Handle, 2);
        return sum == SampleBlob.Checksum(key, data) && SampleBlob.TryDecode(data, values);
    }

    private void Report(SampleDamage found)
    {
        if (damage is [.., { } last]
            && (last.Stream, last.Column, last.First + last.Count) == (found.Stream, found.Column, found.First))
        {
            damage[^1] = last with { Count = last.Count + found.Count };
        }
        else
        {
            damage.Add(found);
        }
    }

    private int ReadBlock(long key, int most)
    {
        try
        {
            findBlock.Parameters[0].Value = key;
            using SqliteDataReader row = findBlock.ExecuteReader();
            return row.Read() && row.GetValue(0) is long count and > 0 && count <= most
                && TryDecode(row, key, block.AsSpan(0, (int)count))
                ? (int)count
                : 0;
        }
        catch (SqliteException error) when (RunDatabase.IsDamage(error))
        {
            return 0;
        }
    }

    private int ReadTail(int stream, int column, long first, Span<double> values)
    {
        if (!tails.TryGetValue(stream, out var pieces))
        {
            tails[stream] = pieces = LoadTail(stream);
        }

        int found = 0;
        foreach ((long from, int count, double[] piece) in pieces)
        {
            long start = Math.Max(from, first);
            int shared = (int)Math.Max(0, Math.Min(from + count, first + values.Length) - start);
            if (shared > 0)
            {
                piece.AsSpan(column * count + (int)(start - from), shared).CopyTo(values[(int)(start - first)..]);
                found += shared;
            }
        }

        return found;
    }

    private List<(long, int, double[])> LoadTail(int stream)
    {
        StreamLayout layout = run.Header.Streams[stream];
        long origin = SampleBlob.TailKey(stream, 0);
        var pieces = new List<(long, int, double[])>();
        try
        {
            using SqliteCommand command = database.Command(
                "SELECT count, checksum, data, id FROM tail WHERE id >= $0 AND id < $1", origin,
                SampleBlob.TailKey(stream + 1, 0));
            using SqliteDataReader row = command.ExecuteReader();
            while (row.Read())
            {
                if (row.GetValue(0) is long count and > 0 && count <= layout.BlockLength
                    && new double[count * layout.Columns] is var values && TryDecode(row, row.GetInt64(3), values))
                {
                    pieces.Add((row.GetInt64(3) - origin, (int)count, values));
                }
            }
        }
        catch (SqliteException error) when (RunDatabase.IsDamage(error))
        {
            // What is missing is reported when it is asked for.
        }

        return pieces;
    }
}

/// <summary>Stored samples of one column that are missing or fail their checksum.</summary>
public sealed record SampleDamage(int Stream, int Column, long First, long Count);
