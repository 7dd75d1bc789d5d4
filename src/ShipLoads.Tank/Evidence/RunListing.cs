using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Evidence;

/// <summary>A line of the run log.</summary>
/// <param name="Verdict">good, check or repeat; null if it was not judged.</param>
internal sealed record RunEntry(
    string Id,
    RunState State,
    DateTimeOffset Started,
    double Seconds,
    long LostSamples,
    bool Simulated,
    RunConditions Conditions,
    Interval? Window,
    string? Verdict,
    IReadOnlyList<string> Reasons)
{
    public static RunEntry Of(StoredRun run) => new(
        run.Id, run.State, run.Started, run.Seconds, run.LostSamples, run.Simulated, run.Conditions, run.Window,
        run.Verdict?.Grade, run.Verdict?.Reasons ?? []);
}

/// <summary>The run log, oldest first. Runs that cannot be opened are among its warnings.</summary>
internal sealed record RunListing(IReadOnlyList<RunEntry> Runs, IReadOnlyList<string> Warnings) : IResult
{
    /// <summary>Unasked, the newest runs are checked for damage up to this size in all.</summary>
    private const long BytesChecked = 128 << 20;

    /// <param name="verify">Read every block of every run, and judge each run again as the campaign now stands.</param>
    public static RunListing Of(Campaign campaign, bool verify = false, IProgress<string>? progress = null)
    {
        var warnings = new List<string>();
        var entries = new List<RunEntry>();
        long bytes = 0;
        foreach (StoredRun listed in RunLog.List(campaign, warnings).Reverse())
        {
            progress?.Report($"Checking run {listed.Id}");
            StoredRun run = verify && listed.State != RunState.Recording ? Verdicts.Judged(campaign, listed, warnings) : listed;
            bytes += new FileInfo(run.File.Path).Length;
            (IReadOnlyList<string> damage, long damaged) = verify || bytes <= BytesChecked ? run.Verify() : ([], 0);
            warnings.AddRange(damage);
            entries.Insert(0, RunEntry.Of(run) with
            {
                LostSamples = run.LostSamples + damaged,
                Verdict = run.GradeGiven(damaged),
            });
        }

        return new(entries, warnings);
    }

    /// <summary>
    /// Up to <paramref name="size"/> runs after the one named (empty for the first), with no samples read; and the id to go on
    /// after, if more follow.
    /// </summary>
    public static (RunListing Page, string? Last) Page(Campaign campaign, string after, int size)
    {
        var warnings = new List<string>();
        string[] ids = [.. new RunStore(campaign.Folder).Ids()
            .Where(id => id.Length > after.Length || (id.Length == after.Length && string.CompareOrdinal(id, after) > 0))];
        RunEntry[] entries = [.. RunLog.Open(campaign, ids.Take(size), warnings).Select(RunEntry.Of)];
        return (new(entries, warnings), ids.Length > size ? ids[size - 1] : null);
    }

    public Sheet ToSheet() => Runs.Count == 0
        ? new("Runs") { Notes = ["There are none yet. Make one with 'shiploads record' or 'shiploads import'."] }
        : new("Runs")
        {
            Tables =
        [
            new("", ["run", "started", "state", "length [s]", "lost", "conditions", "verdict", "notes"],
            [.. Runs.Select(run => new Cell[]
            {
                run.Id, RunSummary.Clock(run.Started), Names.Of(run.State), run.Seconds, run.LostSamples,
                ConditionsText.Of(run.Conditions), run.Verdict, run.Conditions.Notes.ReplaceLineEndings("; "),
            })]),
        ],
            Notes =
        [
            .. Runs.Where(run => run.Verdict != "good").SelectMany(
                run => run.Reasons.Select(reason => $"Run {run.Id}: {reason}")),
            .. Runs.Where(run => run.Simulated).Select(run => run.Id).ToList() switch
            {
                [] => Array.Empty<string>(),
                var all when all.Count == Runs.Count => ["All these runs are simulated."],
                var some => [$"Simulated: {string.Join(", ", some)}."],
            },
        ],
        };
}
