namespace ShipLoads.Storage.Runs;

/// <summary>
/// Writes one run, from one thread. Samples become a block a channel once a block is full; until then each
/// commit keeps them in the tail. Disposing without <see cref="Complete"/> leaves the run interrupted.
/// </summary>
public sealed class RunWriter : IDisposable
{
    private readonly RunJournal journal;
    private readonly OpenBlock[] streams;
    private readonly OpenClock[] clocks;
    private double[] gathered = [];
    private bool retimed;

    internal RunWriter(RunJournal journal, RunHeader header)
    {
        this.journal = journal;
        streams = [.. header.Streams.Select(stream => new OpenBlock(stream))];
        clocks = [.. header.Streams.Select((stream, i) => new OpenClock(i, stream.NominalRate))];
        try
        {
            Describe(header);
        }
        catch
        {
            journal.Dispose();
            throw;
        }
    }

    public string Id => journal.Id;

    /// <summary>Replaces the header by one with the same streams and channels.</summary>
    public void Describe(RunHeader header) => journal.Write(database => database.WriteHeader(header));

    /// <summary>Samples of the stream so far, gaps included.</summary>
    public long LengthOf(int stream) => streams[stream].Length;

    /// <summary>
    /// Sets the time of the stream's sample 0, s after the run's start, and its rate in Hz, for the samples since the last
    /// <see cref="BreakClock"/>.
    /// </summary>
    public void SetClock(int stream, double start, double rate)
    {
        clocks[stream].Set(start, rate);
        if (LengthOf(stream) == 0)
        {
            clocks[stream].NominalStart = start;
        }
    }

    /// <summary>The samples so far keep their clock, and those to come get one of their own.</summary>
    public void BreakClock(int stream) => StoreStretch(clocks[stream].Break());

    /// <summary>Adds an event, or replaces the stream's event of the same number.</summary>
    public void WriteEvent(StreamEvent happened) =>
        journal.Write(database => database.WriteRow("event", SampleBlob.TailKey(happened.Stream, happened.Number), happened));

    /// <param name="frames">Whole frames, one after another; a frame has a value for each of the stream's channels.</param>
    public void Append(int stream, ReadOnlyMemory<double> frames) => Append(stream, frames, default, 0);

    /// <param name="shifts">For each frame, by how many samples it was taken later than the clock says; empty for none.</param>
    /// <param name="resolution">The step to which the times behind the shifts were rounded, s.</param>
    public void Append(
        int stream, ReadOnlyMemory<double> frames, ReadOnlyMemory<double> shifts, double resolution) => journal.Write(_ =>
    {
        OpenBlock open = streams[stream];
        int count = frames.Length / open.Columns;
        if (open.Length == 0 && !shifts.IsEmpty)
        {
            clocks[stream].NominalStart += shifts.Span[0] / clocks[stream].Rate;
        }

        if (count > 0 && clocks[stream].Add(open.Length, count, shifts.Span, resolution))
        {
            journal.Shifts.Add(SampleBlob.TailKey(stream, open.Length), count, shifts.IsEmpty ? new double[count] : shifts.Span);
        }

        for (ReadOnlySpan<double> rest = frames.Span; !rest.IsEmpty;)
        {
            rest = rest[open.Take(rest)..];
            StoreIfFull(stream);
        }
    });

    public void AppendGap(int stream, long count, string cause) => journal.Write(database =>
    {
        OpenBlock open = streams[stream];
        open.LastGap = open.LastGap is { } last && last.First + last.Count == open.Length && last.Cause == cause
            ? last with { Count = last.Count + count }
            : new(stream, open.Length, count, cause);
        database.WriteRow("gap", SampleBlob.TailKey(stream, open.LastGap.First), open.LastGap);
        for (long rest = count; rest > 0;)
        {
            rest -= open.Skip(rest);
            StoreIfFull(stream);
        }
    });

    /// <summary>From here on, what was appended survives the death of the process; a moment later, a power cut too.</summary>
    public void Commit() => End(RunState.Recording, StoreTail);

    public void Complete()
    {
        End(RunState.Complete, StoreBlock);
        Dispose();
    }

    public void Dispose() => journal.Dispose();

    /// <summary>Makes SQLite report a full disk once the file has this many pages.</summary>
    internal void LimitPages(int pages) => journal.Write(database => database.Run($"PRAGMA max_page_count = {pages}"));

    private void End(RunState state, Action<int> store)
    {
        StreamProgress[] progress = [.. clocks.Select((clock, stream) => clock.Progress(LengthOf(stream)))];
        journal.Write(database =>
        {
            for (int stream = 0; stream < streams.Length; stream++)
            {
                store(stream);
                StoreStretch(clocks[stream].IsPlain ? null : clocks[stream].Current);
            }

            // Release 1.0.0 would take such samples for evenly spaced.
            if (!retimed && progress.Any(stream => stream.Retimed))
            {
                database.RaiseFormat();
                retimed = true;
            }
        });
        journal.Commit(new(state, progress));
    }

    private void StoreStretch(StreamStretch? stretch)
    {
        if (stretch is not null)
        {
            journal.Write(database => database.WriteRow("stretch", SampleBlob.TailKey(stretch.Stream, stretch.First), stretch));
        }
    }

    private void StoreIfFull(int stream)
    {
        if (streams[stream].IsFull)
        {
            StoreBlock(stream);
        }
    }

    private void StoreBlock(int stream)
    {
        OpenBlock open = streams[stream];
        for (int column = 0; open.Filled > 0 && column < open.Columns; column++)
        {
            journal.Blocks.Add(SampleBlob.Key(stream, open.Number, column), open.Filled, open.Column(column));
        }

        if (open.InTail > 0)
        {
            journal.Write(database => database.Run(
                "DELETE FROM tail WHERE id >= $0 AND id < $1", SampleBlob.TailKey(stream, 0), SampleBlob.TailKey(stream + 1, 0)));
        }

        open.Next();
    }

    private void StoreTail(int stream)
    {
        OpenBlock open = streams[stream];
        int count = open.Filled - open.InTail;
        if (count == 0)
        {
            return;
        }

        if (gathered.Length < count * open.Columns)
        {
            gathered = new double[2 * count * open.Columns];
        }

        for (int column = 0; column < open.Columns; column++)
        {
            open.Column(column)[open.InTail..].CopyTo(gathered.AsSpan(column * count));
        }

        journal.Tail.Add(SampleBlob.TailKey(stream, open.Length - count), count, gathered.AsSpan(0, count * open.Columns));
        open.InTail = open.Filled;
    }
}
