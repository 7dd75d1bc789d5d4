using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Reports;

/// <summary>
/// Every finished run of a campaign analysed, and the regular-wave runs compared with theory without a second pass.
/// </summary>
/// <param name="Comparison">Null if there is no regular-wave run, or the ship's files cannot be read.</param>
internal sealed record CampaignAnalysis(string Campaign, IReadOnlyList<RunAnalysis> Runs, ComparisonResult? Comparison) : IResult
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The runs that no result uses. One that is set aside is not analysed.</summary>
    public IReadOnlyList<LeftOutRun> LeftOut { get; init; } = [];

    /// <summary>Each from all its passes.</summary>
    public IReadOnlyList<PooledSea> SeaStates { get; init; } = [];

    /// <param name="loading">Null for every loading.</param>
    public static CampaignAnalysis Of(
        Campaign campaign, IProgress<string>? progress = null, string? loading = null, CancellationToken cancel = default)
    {
        var log = Logbook.Of(campaign, progress, cancel);
        loading = loading is null ? null : campaign.Under(loading).Loading;
        StoredRun[] stored = [.. log.Runs.Where(run => run.IsOf(loading))];
        (RunAnalysis? Analysis, string? Refusal)[] outcomes = log.Each([.. stored.Where(log.IsOffered)], run => Attempt(() =>
        {
            var analysis = RunAnalysis.Of(log, run);
            RunDigest.Of(log, run, () => analysis);
            return analysis;
        }));
        RunAnalysis[] runs = [.. outcomes.Select(one => one.Analysis).OfType<RunAnalysis>()];
        (ComparisonResult? comparison, string? noComparison) = runs.Any(run => run.Kind == RunKind.Regular)
            ? Attempt(() => ComparisonAnalysis.Of(log, new() { Loading = loading }))
            : default;
        LeftOutRun[] leftOut = [.. log.Count(stored).LeftOut, .. log.Unreadable];
        return new(campaign.Name, runs, comparison)
        {
            LeftOut = leftOut,
            SeaStates = SeaStatesAnalysis.Analyse(log, loading).SeaStates,
            Warnings =
            [
                .. log.SetupWarnings(stored.Where(log.IsOffered)),
                .. RunNumbers.Gather(runs.SelectMany(run => run.Warnings, (run, warning) => (run.Run!, warning))),
                .. LeftOutRun.Describe(leftOut),
                .. outcomes.Select(one => one.Refusal).OfType<string>().Distinct()
                    .Where(refusal => !leftOut.Any(run => run.Reason.EndsWith(refusal, StringComparison.Ordinal))),
                .. Wording.If(noComparison is not null, $"No comparison: {noComparison}"),
                .. Wording.If(stored.Length == 0, $"{campaign.Name} has no runs yet."),
            ],
        };
    }

    private static (T? Result, string? Refusal) Attempt<T>(Func<T> step)
        where T : class
    {
        try
        {
            return (step(), null);
        }
        catch (RefusalException error)
        {
            return (null, error.Message);
        }
    }

    public Sheet ToSheet() => new($"Analysis: {Campaign}")
    {
        Facts =
        [
            new(
                "Runs",
                string.Join(
                    ", ",
                    Enum.GetValues<Verdict>().Select(grade => $"{Runs.Count(run => run.Verdict == grade)} {Names.Of(grade)}"))),
        ],
        Tables =
        [
            new(
                "Runs",
                ["run", "kind", "verdict", "finding"],
                [.. Runs.Select(run => (Cell[])[run.Run, Names.Of(run.Kind), Names.Of(run.Verdict), run.Summary])]),
            .. SeaStatesSheet.Overview(new(Campaign, SeaStates)).Tables,
            .. Runs.Any(run => run.Reasons.Count > 0)
                ?
                [
                    new(
                        "Reasons",
                        ["run", "reason"],
                        [.. Runs.SelectMany(run => run.Reasons.Select(reason => (Cell[])[run.Run, reason]))]),
                ]
                : Array.Empty<ResultTable>(),
        ],
        Charts = Comparison?.ToSheet().Charts ?? [],
        Notes =
        [
            "Each run can also be analysed alone, in full.",
            .. Wording.If(Runs.Any(run => run.Simulated), "Simulated data."),
        ],
    };
}
