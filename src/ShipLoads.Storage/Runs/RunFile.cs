using Microsoft.Data.Sqlite;
using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

/// <summary>A run as it stood when it was opened. It holds no file open, and reading changes nothing.</summary>
public sealed class RunFile
{
    internal const string HeaderFact = "header";
    internal const string ProgressFact = "progress";
    internal const string AmendmentsFact = "amendments";
    private const string RemarksFact = "remarks";

    private RunFile(string path, RunDatabase database, bool claimed, IEnumerable<RunAmendment> pending)
    {
        RefusalException Damaged() => new($"{path} is damaged: both copies of its description are unreadable.");

        Path = path;
        var file = new FileInfo(path);
        Bytes = file.Length;
        Stamp = FormattableString.Invariant($"{file.Length} {file.LastWriteTimeUtc.Ticks}");
        database.Run("BEGIN");
        RunHeader recorded = database.ReadFact<RunHeader>(HeaderFact) ?? throw Damaged();
        RunProgress progress = database.ReadFact<RunProgress>(ProgressFact) ?? throw Damaged();
        Streams = progress.Streams;
        State = progress.State == RunState.Recording && !claimed ? RunState.Interrupted : progress.State;
        RunAmendment[] held = database.ReadFact<RunAmendment[]>(AmendmentsFact)
            ?? (database.StoredFormat > 1 ? throw Damaged() : []);
        RunAmendment[] late = [.. pending.ExceptBy(held.Select(one => one.Id), one => one.Id)];
        Amendments = [.. held, .. late];
        Header = Amendments.Aggregate(recorded, (header, one) => one.ApplyTo(header));
        Remarks = late.Aggregate(database.ReadFact<RunRemarks>(RemarksFact) ?? new(), (remarks, one) => one.ApplyTo(remarks));
        Gaps = database.ReadRows<StreamGap>("gap");
        Events = database.ReadRows<StreamEvent>("event");
    }

    public string Path { get; }

    public string Id => System.IO.Path.GetFileNameWithoutExtension(Path);

    /// <summary>The file's size.</summary>
    public long Bytes { get; }

    /// <summary>Changes whenever the file is written.</summary>
    public string Stamp { get; }

    public RunState State { get; }

    /// <summary>As it was stored, but for the channels' units, which are as amended.</summary>
    public RunHeader Header { get; }

    /// <summary>One for each of the header's streams.</summary>
    public IReadOnlyList<StreamProgress> Streams { get; }

    public IReadOnlyList<StreamGap> Gaps { get; }

    public IReadOnlyList<StreamEvent> Events { get; }

    public RunRemarks Remarks { get; }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<RunAmendment> Amendments { get; }

    /// <summary>Reads a run's file, wherever it lies.</summary>
    internal static RunFile Open(string path)
    {
        // Asked first: a recorder that finishes in between has by then marked its run complete.
        bool claimed = FileClaim.IsHeld(ClaimOf(path));

        // Likewise: an amendment leaves the pending ones only once it is in the run.
        IEnumerable<RunAmendment> pending =
            PendingAmendments.Read(System.IO.Path.GetDirectoryName(path)!).Of(System.IO.Path.GetFileNameWithoutExtension(path));
        return Explaining(path, () =>
        {
            using RunDatabase database = RunDatabase.ForReading(path);
            return new RunFile(path, database, claimed, pending);
        });
    }

    /// <summary>For reading samples. Dispose of it soon: a run cannot become one file while it is being read.</summary>
    public SampleReader OpenSamples() => Explaining(Path, () => new SampleReader(this));

    /// <summary>Changes the remarks of a run that has ended, and returns the run as it then is.</summary>
    public RunFile Amend(Func<RunRemarks, RunRemarks> change) => State == RunState.Recording
        ? throw new RefusalException($"Run {Id} is still being recorded. Stop it first.", RefusalKind.WrongState)
        : Change(database => database.WriteFact(RemarksFact, change(database.ReadFact<RunRemarks>(RemarksFact) ?? new())));

    /// <summary>Writes into the file the amendments that were pending as it was opened.</summary>
    internal void SettleAmendments() => Change(database =>
    {
        RunAmendment[] held = database.ReadFact<RunAmendment[]>(AmendmentsFact) ?? [];
        RunAmendment[] late = [.. Amendments.ExceptBy(held.Select(one => one.Id), one => one.Id)];
        RunRemarks before = database.ReadFact<RunRemarks>(RemarksFact) ?? new();
        database.WriteFact(RemarksFact, late.Aggregate(before, (remarks, one) => one.ApplyTo(remarks)));
        database.WriteFact<RunAmendment[]>(AmendmentsFact, [.. held, .. late]);
        if (!late.All(one => one.OnlyRemarks))
        {
            database.RaiseFormat();
        }
    });

    internal static string ClaimOf(string path) => System.IO.Path.ChangeExtension(path, ".lock");

    /// <summary>Makes one file of a run whose recorder died.</summary>
    internal void Seal()
    {
        if (State != RunState.Recording)
        {
            Change(database => database.WriteFact(ProgressFact, new RunProgress(State, Streams)));
            File.Delete(ClaimOf(Path));
        }
    }

    private static T Explaining<T>(string path, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (SqliteException error)
        {
            throw RunDatabase.Explain(error, path);
        }
    }

    private RunFile Change(Action<RunDatabase> write) => Explaining(Path, () =>
    {
        using (RunDatabase database = RunDatabase.ForWriting(Path))
        {
            database.Run("BEGIN IMMEDIATE");
            write(database);
            database.Run("COMMIT");
            database.TryFold();
        }

        return Open(Path);
    });
}
