using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Reports;

/// <summary>The report's tables that have a line for each run.</summary>
internal static class ReportRuns
{
    /// <summary>
    /// Verdicts are those of this analysis, under today's calibrations and windows, not those stored as each run ended.
    /// </summary>
    public static PagePart Log(ReportResults results)
    {
        if (results.Runs.Count == 0)
        {
            return new(new("") { Notes = ["No run has been recorded."] }, results.Unreadable);
        }

        Dictionary<string, RunAnalysis> analysed = results.Analysis.Runs.ToDictionary(run => run.Run!);
        Cell[] Line(StoredRun run) =>
        [
            run.Id, RunSummary.Clock(run.Started)[..16], Math.Round(run.Seconds, 1),
            $"{ConditionsText.Of(run.Conditions)}\n{run.Notes}".TrimEnd(),
            analysed.TryGetValue(run.Id, out RunAnalysis? found) ? Names.Of(found.Verdict) : "not analysed", found?.Summary,
        ];
        List<Cell[]> remarks = [.. results.Runs.SelectMany(
            run => Remarks(run, analysed.GetValueOrDefault(run.Id)).Select(remark => new Cell[] { run.Id, remark }))];
        string[] simulated = [.. results.Runs.Where(run => run.Simulated).Select(run => run.Id)];
        long lost = results.Runs.Sum(run => run.LostSamples);
        var sheet = new Sheet("")
        {
            Tables =
            [
                new("", ["run", "started [UTC]", "length [s]", "conditions and notes", "verdict", "finding"],
                    [.. results.Runs.Select(Line)]),
                new("Remarks", ["run", "remark"], remarks),
            ],
            Notes =
            [
                "Conditions and findings are at model scale, a sea trial's at the ship's.",
                lost == 0 ? "No sample was lost." : $"{lost} samples were lost.",
                .. Wording.If(simulated.Length > 0, simulated.Length == results.Runs.Count
                    ? "All these runs are simulated."
                    : $"Simulated: {string.Join(", ", simulated)}."),
            ],
        };
        return new(sheet, [.. results.Unreadable.Union(
            results.Analysis.Warnings.Where(warning => warning.Contains(" is left out", StringComparison.Ordinal)))]);
    }

    public static Sheet HammerTests(IEnumerable<RunAnalysis> tests) => new("")
    {
        Tables =
        [
            new("The 2-node mode in every test", ["run", "model", "hits", "frequency [Hz]", "standard uncertainty [Hz]",
                "log decrement", "standard uncertainty", "verdict"],
            [
                .. from test in tests
                   let mode = test.Hammer?.TwoNode
                   where mode is not null
                   select new Cell[]
                   {
                       test.Run, test.Hammer!.Dry ? "dry" : "afloat", test.Hammer.Hits, mode.Frequency, mode.FrequencyUncertainty,
                       mode.LogDecrement, mode.LogDecrementUncertainty, Names.Of(test.Verdict),
                   },
            ]),
        ],
    };

    public static Sheet Whipping(IEnumerable<RunAnalysis> runs) => new("")
    {
        Tables =
        [
            new("Whipping in every run", ["run", "channel", "unit", "wave std", "whipping std", "slams", "share of hogging [%]",
                "share of sagging [%]", "verdict"],
            [
                .. from run in runs
                   let lead = run.Whipping?.LeadChannel
                   where lead is not null
                   select new Cell[]
                   {
                       run.Run, lead.Name, lead.Unit, lead.WaveStd, lead.WhippingStd, lead.SlamCount,
                       Math.Round(100 * lead.Hogging.WhippingShare, 1), Math.Round(100 * lead.Sagging.WhippingShare, 1),
                       Names.Of(run.Verdict),
                   },
            ]),
        ],
        Notes = ["A share is what whipping adds, as a part of the run's largest peak. Whipping includes the noise."],
    };

    private static IEnumerable<string> Remarks(StoredRun run, RunAnalysis? analysis) =>
    [
        .. Wording.If(run.State != RunState.Complete,
            run.State == RunState.Recording ? "It was still being recorded." : "It was interrupted."),
        .. Wording.If(run.LostSamples > 0, $"{run.LostSamples} samples were lost."),
        .. analysis?.Reasons ?? [],
    ];
}
