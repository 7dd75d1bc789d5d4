using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Reports;

/// <summary>
/// Every finished run of a campaign analysed, and the regular-wave runs compared with theory without a second pass.
/// </summary>
/// <param name="Comparison">Null if there is no regular-wave run, or the ship's files cannot be read.</param>
internal sealed record CampaignAnalysis(string Campaign, IReadOnlyList<RunAnalysis> Runs, ComparisonResult? Comparison) : IResult
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public static CampaignAnalysis Of(Campaign campaign, IProgress<string>? progress = null, CancellationToken cancel = default)
    {
        var warnings = new List<string>();
        StoredRun[] stored = [.. RunLog.List(campaign, warnings).Where(run => run.State != RunState.Recording)];
        var runs = new List<RunAnalysis>();
        foreach ((int index, StoredRun run) in stored.Index())
        {
            progress?.Report($"Analysing run {run.Id}, {index + 1} of {stored.Length}");
            Attempt($"Run {run.Id} is left out", () => runs.Add(RunAnalysis.Of(SourceReader.Of(campaign, run), null, cancel)));
        }

        ComparisonResult? comparison = null;
        if (runs.Exists(run => run.Kind == RunKind.Regular))
        {
            progress?.Report("Comparing with theory");
            Attempt("No comparison", () => comparison = ComparisonAnalysis.Of(campaign, runs.Select(run => run.Pass), [], cancel));
        }

        return new(campaign.Name, runs, comparison)
        {
            Warnings =
            [
                .. warnings,
                .. runs.SelectMany(run => run.Warnings.Select(warning => (run.Run, Warning: warning)))
                    .GroupBy(one => one.Warning, one => one.Run)
                    .Select(same => $"Run{(same.Count() > 1 ? "s" : "")} {string.Join(", ", same)}: {same.Key}"),
                .. Wording.If(stored.Length == 0, $"{campaign.Name} has no runs yet."),
            ],
        };

        void Attempt(string failure, Action step)
        {
            try
            {
                step();
            }
            catch (RefusalException error)
            {
                warnings.Add($"{failure}: {error.Message}");
            }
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
            "'shiploads analyze RUN' gives a run in full, and 'shiploads compare' the comparison.",
            .. Wording.If(Runs.Any(run => run.Simulated), "Simulated data."),
        ],
    };
}
