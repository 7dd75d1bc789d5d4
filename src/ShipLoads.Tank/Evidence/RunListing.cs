using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Evidence;

/// <summary>A line of the run log.</summary>
internal sealed record RunEntry : RunStanding
{
    public RunEntry(Logbook log, StoredRun run, Judge judge = Judge.IfQuick)
        : base(log, run, judge)
    {
    }

    public string Id => Stored.Id;
}

/// <summary>The run log, oldest first. Runs that cannot be opened are among its warnings.</summary>
internal sealed record RunListing(IReadOnlyList<RunEntry> Runs, IReadOnlyList<string> Warnings) : IResult
{
    /// <summary>Unasked, the newest runs are checked for damage up to this size in all.</summary>
    private const long BytesChecked = 32 << 20;

    /// <param name="verify">Read every block of every run, and judge even the largest.</param>
    /// <param name="loading">Null for every loading.</param>
    public static RunListing Of(
        Campaign campaign, bool verify = false, IProgress<string>? progress = null, string? loading = null)
    {
        var log = Logbook.Of(campaign, progress);
        string? wanted = loading is null ? null : campaign.Under(loading).Loading;
        StoredRun[] runs = [.. log.Runs.Where(run => run.IsOf(wanted))];
        long bytes = 0;
        HashSet<StoredRun> newest = [.. runs.Reverse().TakeWhile(run => (bytes += run.File.Bytes) <= BytesChecked)];
        RunEntry[] entries = log.Each(runs, run =>
        {
            if (verify || newest.Contains(run))
            {
                RunStanding.Verify(log, run);
            }

            return new RunEntry(log, run, verify ? Judge.Always : Judge.IfQuick);
        });
        return Of(log, entries, log.Unreadable);
    }

    /// <summary>
    /// Up to <paramref name="size"/> runs after the one named (empty for the first); and the id to go on after, if more follow.
    /// </summary>
    public static (RunListing Page, string? Last) Page(
        Campaign campaign, string after, int size, Judge judge, CancellationToken cancellationToken)
    {
        var log = Logbook.Of(campaign, null, cancellationToken);
        string[] ids = [.. new RunStore(campaign.Folder).Ids()
            .Where(id => id.Length > after.Length || (id.Length == after.Length && string.CompareOrdinal(id, after) > 0))];
        (IReadOnlyList<StoredRun> runs, IReadOnlyList<LeftOutRun> unreadable) = RunLog.Open(campaign, [.. ids.Take(size)]);
        return (Of(log, log.Each(runs, run => new RunEntry(log, run, judge)), unreadable), ids.Length > size
            ? ids[size - 1]
            : null);
    }

    public Sheet ToSheet() => Runs.Count == 0 ? new("Runs") { Notes = ["There are none yet. Record or import one."] }
        : new("Runs")
        {
            Tables =
            [Lines(Runs), .. Runs.Any(run => run.Stored.Amendments.Count > 0) ? [RunStanding.History(Runs)] : (ResultTable[])[]],
            Notes =
        [
            .. ReasonsOf(Runs),
            .. Runs.Where(run => run.Simulated).Select(run => run.Id).ToList() switch
            {
                [] => Array.Empty<string>(),
                var all when all.Count == Runs.Count => ["All these runs are simulated."],
                var some => [$"Simulated: {RunNumbers.Show(some)}."],
            },
        ],
        };

    internal static ResultTable Lines(IEnumerable<RunEntry> runs) => new(
        "",
        ["run", "started", "state", "length [s]", "lost", "conditions", "verdict", "notes"],
        [
            .. runs.Select(run => new Cell[]
            {
                run.Id, RunSummary.Clock(run.Started), Names.Of(run.State), run.Seconds, run.LostSamples,
                ConditionsText.Of(run.Conditions), run.Standing, run.Conditions.Notes.ReplaceLineEndings("; "),
            }),
        ]);

    internal static IEnumerable<string> ReasonsOf(IEnumerable<RunEntry> runs) => RunNumbers.Gather(
        runs.Where(run => !run.SetAside).SelectMany(run => run.Reasons, (run, reason) => (run.Id, reason)));

    private static RunListing Of(Logbook log, RunEntry[] entries, IEnumerable<LeftOutRun> unreadable) => new(
        entries,
        [
            .. unreadable.Select(run => run.Reason),
            .. entries.SelectMany(entry => entry.Faults),
            .. log.SetupWarnings(entries.Where(entry => !entry.SetAside).Select(entry => entry.Stored)),
        ]);
}
