using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Evidence;

/// <summary>A line of a run's history.</summary>
/// <param name="Changes">In words, with the values that were replaced.</param>
internal sealed record AmendmentEntry(DateTimeOffset Time, string Reason, IReadOnlyList<string> Changes);

/// <summary>How hard to try for a verdict that is not kept.</summary>
internal enum Judge
{
    Never,

    /// <summary>Unless the run is so large that the operator would be kept waiting.</summary>
    IfQuick,
    Always,
}

/// <summary>What the log says of every run, in a line or in full.</summary>
internal abstract record RunStanding
{
    /// <summary>A larger run takes seconds to judge, and more memory than recording it did.</summary>
    private const long MaxValuesAtOnce = 100_000_000;
    private const long MaxSamplesAtOnce = 2_000_000;

    protected RunStanding(Logbook log, StoredRun run, Judge judge)
    {
        Stored = run;
        Judgement? judgement = null;
        try
        {
            bool may = run.State != RunState.Recording && (judge == Judge.Always || (judge == Judge.IfQuick && IsQuick(run)));
            judgement = may ? log.VerdictOf(run) : log.KeptVerdictOf(run);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // Nothing that goes wrong here may look like the loss of the run.
            Faults = [$"Run {run.Id} is stored, but could not be judged: {error.Message}"];
        }

        Faults = [.. Faults, .. judgement?.Damage ?? []];
        LostSamples = run.LostSamples + (judgement?.DamagedSamples ?? 0);
        Verdict = judgement is null ? null : Names.Of(judgement.Verdict);
        Reasons = judgement?.Reasons ?? [];
        Counted = judgement is null && !run.SetAside ? null : log.WhyLeftOut(run) is null;
    }

    public RunState State => Stored.State;

    public DateTimeOffset Started => Stored.Started;

    public double Seconds => Stored.Seconds;

    /// <summary>With those that damage has cost.</summary>
    public long LostSamples { get; }

    public bool Simulated => Stored.Simulated;

    public RunConditions Conditions => Stored.Conditions;

    public string Loading => Stored.Loading;

    public Interval? Window => Stored.Window;

    /// <summary>good, check or repeat; null if it was not judged.</summary>
    public string? Verdict { get; }

    public IReadOnlyList<string> Reasons { get; }

    public bool SetAside => Stored.SetAside;

    /// <summary>It counts despite its verdict.</summary>
    public bool Accepted => Stored.Accepted;

    /// <summary>Whether results use it; null until it is judged.</summary>
    public bool? Counted { get; }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<AmendmentEntry> Amendments =>
        [.. Stored.Amendments.Select(one => new AmendmentEntry(one.Time, one.Reason, one.Changes))];

    internal StoredRun Stored { get; }

    /// <summary>Damage, and why it has no verdict.</summary>
    internal IReadOnlyList<string> Faults { get; } = [];

    /// <summary>Such as "repeat, accepted".</summary>
    internal string Standing =>
        string.Join(", ", new[] { Verdict, SetAside ? "set aside" : Accepted ? "accepted" : null }.OfType<string>());

    internal static bool IsQuick(StoredRun run) => run.File.Streams.All(stream => stream.Length <= MaxSamplesAtOnce)
        && run.File.Streams.Zip(run.Header.Streams, (stream, layout) => stream.Length * layout.Columns).Sum() <= MaxValuesAtOnce;

    /// <summary>Reads every block. Damage that left the file's date alone makes what was kept for the run out of date.</summary>
    internal static void Verify(Logbook log, StoredRun run)
    {
        try
        {
            if (log.KeptVerdictOf(run) is { } kept && kept.DamagedSamples != run.Verify().Samples)
            {
                log.Forget(run);
            }
        }
        catch (RefusalException)
        {
            // Judging it says why.
            log.Forget(run);
        }
    }

    internal static ResultTable History(IEnumerable<RunStanding> runs) => new(
        "Amendments",
        ["runs", "time [UTC]", "change", "reason"],
        [
            .. runs.SelectMany(run => run.Amendments, (run, one) => (run.Stored.Id, Amendment: one))
                .GroupBy(
                    one => (one.Amendment.Time, Changes: string.Join("; ", one.Amendment.Changes), one.Amendment.Reason),
                    one => one.Id)
                .OrderBy(same => same.Key.Time)
                .Select(same => new Cell[]
                {
                    RunNumbers.Show(same), RunSummary.Minute(same.Key.Time), same.Key.Changes is "" ? "none" : same.Key.Changes,
                    same.Key.Reason.ReplaceLineEndings("; "),
                }),
        ]);
}
