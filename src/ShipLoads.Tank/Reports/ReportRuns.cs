using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Reports;

/// <summary>The report's tables that have a line for each run.</summary>
internal static class ReportRuns
{
    public static PagePart Log(ReportResults results)
    {
        IReadOnlyList<ReportedRun> runs = results.Runs;
        if (runs.Count == 0)
        {
            return new(new("") { Notes = ["No run has been recorded."] }, []);
        }

        Cell[] Line(ReportedRun run) =>
        [
            run.Entry.Id, RunSummary.Minute(run.Entry.Started), Math.Round(run.Entry.Seconds, 1),
            $"{ConditionsText.Of(run.Entry.Conditions)}\n{run.Entry.Conditions.Notes}".TrimEnd(),
            run.Entry.Standing is { Length: > 0 } standing ? standing : "not judged", run.Digest?.Finding,
        ];
        IEnumerable<Cell[]> remarks = runs.Where(run => !run.Entry.SetAside)
            .SelectMany(run => Remarks(run.Entry), (run, remark) => (run.Entry.Id, Remark: remark))
            .GroupBy(one => one.Remark, one => one.Id).Select(same => new Cell[] { RunNumbers.Show(same), same.Key });
        string[] simulated = [.. runs.Where(run => run.Entry.Simulated).Select(run => run.Entry.Id)];
        long lost = runs.Sum(run => run.Entry.LostSamples);
        var sheet = new Sheet("")
        {
            Tables =
            [
                new("", ["run", "started [UTC]", "length [s]", "conditions and notes", "verdict", "finding"],
                    [.. runs.Select(Line)]),
                new("Remarks", ["runs", "remark"], [.. remarks]),
            ],
            Notes =
            [
                "Conditions and findings are at model scale, a sea trial's at the ship's.",
                lost == 0 ? "No sample was lost." : $"{lost} samples were lost.",
                .. Wording.If(simulated.Length > 0, simulated.Length == runs.Count
                    ? "All these runs are simulated."
                    : $"Simulated: {RunNumbers.Show(simulated)}."),
            ],
        };
        return new(sheet, []);
    }

    /// <summary>Everything by which the results differ from taking each stored run as it was first stated.</summary>
    public static PagePart Exceptions(ReportResults results)
    {
        Logbook log = results.Log;
        LeftOutRun[] leftOut =
            [.. log.Count(log.Runs).LeftOut.Concat(log.Unreadable).Concat(UncomparedRuns(results)).DistinctBy(run => run.Run)];
        ResultTable history = RunStanding.History(results.Runs.Select(run => run.Entry));
        StoredRun[] offered = [.. log.Runs.Where(log.IsOffered)];
        string[] accepted =
            [.. results.Runs.Where(run => run.Entry is { Verdict: "repeat", Counted: true }).Select(run => run.Entry.Id)];
        var sheet = new Sheet("")
        {
            Tables =
            [
                new("Left out of the results", ["runs", "why"], [.. leftOut.GroupBy(run => run.Reason, run => run.Run)
                    .Select(same => new Cell[] { RunNumbers.Show(same), same.Key })]),
                history,
            ],
            Notes =
            [
                .. Wording.If(leftOut.Length == 0, "No run is left out."),
                .. Wording.If(history.Rows.Count == 0, "No run was amended."),
                .. Wording.If(accepted.Length > 0, $"Accepted despite the verdict 'repeat': {RunNumbers.Show(accepted)}."),
                .. log.SetupNotes(offered),
            ],
        };
        return new(sheet, [.. log.SetupWarnings(offered)]);
    }

    public static Sheet HammerTests(IEnumerable<ReportedRun> tests) => new("")
    {
        Tables = [Table("The lowest mode in every test", RunDigest.HammerHeaders, tests, digest => digest.Hammer)],
    };

    public static Sheet Whipping(IEnumerable<ReportedRun> runs) => new("")
    {
        Tables = [Table("Whipping in every run", RunDigest.WhippingHeaders, runs, digest => digest.Whipping)],
        Notes = ["A share is what whipping adds, as a part of the run's largest peak. Whipping includes the noise."],
    };

    public static Sheet Processing(IEnumerable<ReportedRun> runs) => new("")
    {
        Tables =
        [
            new("How each run was processed", ["run", .. RunDigest.ProcessingHeaders],
                [.. runs.Where(run => run.Digest is not null)
                .Select(run => (Cell[])[run.Entry.Id, .. run.Digest!.Processing])]),
        ],
        Notes =
        [
            "Runs are stored as the devices gave them. Each analysis applies zero, calibration and filters, as its notes say.",
            "A device's own anti-aliasing filter is the only one ahead of the stored samples.",
        ],
    };

    private static IReadOnlyList<LeftOutRun> UncomparedRuns(ReportResults results)
    {
        try
        {
            return results.Comparison.LeftOut;
        }
        catch (RefusalException)
        {
            // The comparison's own section says why it is missing.
            return [];
        }
    }

    private static ResultTable Table(
        string title, IReadOnlyList<string> headers, IEnumerable<ReportedRun> runs,
        Func<RunDigest, IReadOnlyList<Cell>?> cells) => new(
        title,
        ["run", "conditions", .. headers, "verdict"],
        [
            .. from run in runs
               let line = run.Digest is null ? null : cells(run.Digest)
               where line is not null
               select (Cell[])[run.Entry.Id, ConditionsText.Of(run.Entry.Conditions), .. line, run.Entry.Standing],
        ]);

    private static IEnumerable<string> Remarks(RunEntry run) =>
    [
        .. Wording.If(run.State == RunState.Recording, "It was still being recorded."),
        .. Wording.If(run.LostSamples > 0, $"{run.LostSamples} samples were lost."),
        .. run.Reasons,
    ];
}
