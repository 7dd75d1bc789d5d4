using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Reports;

/// <summary>The report's sections in order, and what goes in each: findings and plots first, then what they rest on.</summary>
internal sealed class ReportOutline(ReportResults results, ReportLayout layout)
{
    /// <summary>Runs of one kind that are shown in full; the run log has them all.</summary>
    private const int MaxInFull = 4;

    private const string Uncertainty =
        "Uncertainties follow the GUM: independent standard uncertainties are added in quadrature, and each interval states "
        + "its coverage. They are the measurement's, and leave out scale effects, the tank's walls and the error of theory.";

    private Campaign Campaign => results.Log.Campaign;

    public IReadOnlyList<PageSection> Sections()
    {
        // First, because one pass over each run then serves every section.
        _ = results.Runs;

        // The long-term study solves its theory while the rest is laid out.
        Task prepared = Task.Run(PrepareDesign, CancellationToken.None);
        PageSection?[] tests;
        try
        {
            tests =
            [
                Chosen(ReportSection.Regular, "Regular waves: model against theory", Regular),
                Chosen(ReportSection.Irregular, "Irregular seas", Irregular),
                Chosen(ReportSection.Whipping, "Whipping", Whipping),
                Chosen(ReportSection.Whipping, "Model against simulation", SimulatedSeas, Replays),
                Chosen(ReportSection.Hammer, "Hammer tests", HammerTests),
                Chosen(ReportSection.Decay, "Decay tests", () => InFull(Counted(RunKind.Decay), run => run.Decay)),
                Chosen(ReportSection.Trial, "Model against ship", Trials),
            ];
        }
        finally
        {
            Task.WaitAny(prepared);
        }

        PageSection?[] body =
        [
            layout.Section("Findings", () => [ReportFindings.Of(results)]),
            Remarks(),
            .. tests,
            Chosen(ReportSection.Design, "Design values", [.. EachLoading(Design)]),
            layout.Section("Further results", () => results.Further.Select(PagePart.Of)),
            Chosen(ReportSection.Uncertainty, "Uncertainty", Budget) is { } budget
                ? budget with { Introduction = Uncertainty }
                : null,
            layout.Section("Amendments, and runs left out", () => [ReportRuns.Exceptions(results)]),
            Chosen(ReportSection.Model, "Ship and model", [.. EachLoading(Particulars), .. EachLoading(Audit)]),
            Chosen(ReportSection.Model, "Rig", () => [new(ReportSetUp.Rig(Campaign), [])]),
            Chosen(ReportSection.Calibrations, "Calibrations", () => [Titled(PagePart.Of(results.Calibrations), "")]),
        ];
        PageSection[] appendix =
        [
            layout.WholeSection("Run log", () => [ReportRuns.Log(results)]),
            layout.LongTables(),
            layout.AppendixSection(
                "Filters, rates and inputs",
                () => [new(ReportRuns.Processing(results.Runs), [])],
                () => [new(ReportBasis.Inputs(Campaign), [])]),
        ];
        return [.. body.Concat(results.Settings.Has(ReportSection.Appendix) ? appendix : []).OfType<PageSection>()
            .Where(section => section.Parts.Count > 0)];
    }

    private void PrepareDesign()
    {
        foreach (string loading in results.Settings.Has(ReportSection.Design) ? results.Loadings : [])
        {
            results.Design(loading);
        }
    }

    private PageSection? Chosen(ReportSection section, string title, params Func<IEnumerable<PagePart>>[] pieces) =>
        results.Settings.Has(section) ? layout.Section(title, pieces) : null;

    private IEnumerable<Func<IEnumerable<PagePart>>> EachLoading(Func<string, PagePart> part) =>
        results.Loadings.Select(loading => (Func<IEnumerable<PagePart>>)(() => [part(loading)]));

    private PageSection? Remarks() => string.IsNullOrWhiteSpace(results.Settings.Remarks)
        ? null
        : new("Remarks", results.Settings.Remarks.ReplaceLineEndings("\n"), [new(new(""), [])]);

    private PagePart Design(string loading) =>
        OfLoading(new(results.Design(loading).ToSheet(results.Settings.Plating), results.Design(loading).Warnings), loading);

    private PagePart Particulars(string loading) => OfLoading(new(ReportSetUp.Particulars(Campaign.Under(loading)), []), loading);

    private PagePart Audit(string loading) => PagePart.Of(results.Audit(loading));

    private PagePart OfLoading(PagePart part, string loading) =>
        Titled(part, results.Suffix(loading) is "" ? "" : $"Loading: {loading}");

    private IEnumerable<PagePart> Regular()
    {
        if (!results.Runs.Any(run => run.Entry.Conditions.Kind == RunKind.Regular))
        {
            return [Nothing("No run in regular waves has been recorded.")];
        }

        ComparisonResult comparison = results.Comparison;
        return comparison.Points.Count > 0
            ? [Titled(PagePart.Of(comparison), "")]
            : [new(new(""), [], string.Join(' ', comparison.Warnings.Take(5)))];
    }

    private IEnumerable<PagePart> Irregular() => results.Seas().Any()
        ? [
            new(SeaStatesSheet.Overview(results.SeaStates) with { Title = "" }, []),
            .. Pooled(sea => sea.Irregular, sea => sea.WhyNoSpectra),
        ]
        : [];

    private IEnumerable<PagePart> Pooled(Func<PooledSea, IResult?> result, Func<PooledSea, string?> whyNone) =>
        results.Seas().Take(MaxInFull).Select(sea =>
            result(sea) is { } found ? PagePart.Of(found) : new(new(RunNumbers.Label(sea.Runs)), [], whyNone(sea)));

    private IEnumerable<PagePart> Whipping()
    {
        ReportedRun[] split = [.. results.Counted(RunKind.Regular).Concat(results.Counted(RunKind.Irregular))
            .Concat(results.Counted(RunKind.Other)).Where(run => run.Digest?.Whipping is not null)
            .OrderBy(run => run.Entry.Stored.Number)];
        return split.Length > 0
            ?
            [
                .. Pooled(sea => sea.Whipping, sea => sea.WhyNoWhipping),
                .. InFull(results.Whipped(), run => run.Whipping).Select(WithoutPooledFigures),
                new(ReportRuns.Whipping(split), []),
            ]
            : [Nothing("No run in waves has been split into its wave and whipping parts.")];
    }

    /// <summary>A sea state of one pass has just given that run's figures, so only its record is still to be drawn.</summary>
    private PagePart WithoutPooledFigures(PagePart part) =>
        results.Seas().Take(MaxInFull).Any(sea => sea.Whipping is not null && sea.Runs.SequenceEqual([results.Whipped()[0].Id]))
            ? new(new($"{part.Sheet.Title}, the record") { Charts = part.Sheet.Charts }, [], part.Problem)
            : part;

    private IEnumerable<PagePart> SimulatedSeas()
    {
        List<string> warnings = [];
        ComparedSea[] seas = SeaComparison.Compare(results.Log, null, run => results.Loadings.Any(run.IsOf), warnings);
        return seas.Length + warnings.Count > 0 ? [new(ComparedSea.AddTo(new(""), seas), warnings)] : [];
    }

    /// <summary>Each loading's run with most slams. One that cannot be replayed leaves only a note.</summary>
    private IEnumerable<PagePart> Replays() =>
        results.Loadings.SelectMany(loading => results.Whipped(loading).Take(1)).Select(Replay);

    private PagePart Replay(StoredRun run)
    {
        try
        {
            return PagePart.Of(ReplayAnalysis.Analyse(results.Log, run));
        }
        catch (RefusalException refusal)
        {
            return Nothing($"Run {run.Id} cannot be replayed: {refusal.Message}");
        }
    }

    private IEnumerable<PagePart> HammerTests()
    {
        StoredRun[] latest =
        [
            .. from loading in results.Loadings
               from direction in Enum.GetValues<HammerDirection>()
               from dry in (bool[])[false, true]
               let test = results.HammerTest(loading, dry, direction)
               where test is not null
               select test,
        ];
        IReadOnlyList<ReportedRun> all = results.Counted(RunKind.Hammer);
        return all.Count == 0
            ? [Nothing("There is no hammer test that counts.")]
            : [.. latest.SelectMany(test => InFull([test], run => run.Hammer)), .. all.Count > 1
                ? [new(ReportRuns.HammerTests(all), [])]
                : (PagePart[])[]];
    }

    private IEnumerable<PagePart> Trials() =>
        Counted(RunKind.Trial).TakeLast(MaxInFull).Select(run => PagePart.Of(results.Trial(run)));

    private IEnumerable<PagePart> Budget()
    {
        ComparedPoint[] peaks = [.. results.Comparison.Counted.GroupBy(point => (point.Loading, point.Kind))
            .Select(response => response.MaxBy(point => point.Measured)!)];
        var sheet = new Sheet("")
        {
            Tables = [ComparisonSheet.Budgets(peaks)],
            Notes = ["Each response is taken in the run where it is largest. The workbook has every run's budget."],
        };
        return [peaks.Length > 0 ? new(sheet, []) : Nothing("With no run compared, there is no budget.")];
    }

    private StoredRun[] Counted(RunKind kind) => [.. results.Counted(kind).Select(run => run.Entry.Stored)];

    private IEnumerable<PagePart> InFull(IReadOnlyList<StoredRun> runs, Func<RunAnalysis, IResult?> result)
    {
        foreach (RunAnalysis run in results.Log.Each([.. runs.Take(MaxInFull)], results.Analysis))
        {
            yield return result(run) is { } found
                ? PagePart.Of(found)
                : new(new($"Run {run.Run}"), [], run.Warnings is [.., string last] ? last : "It could not be analysed.");
        }

        if (runs.Count > MaxInFull)
        {
            yield return Nothing($"{runs.Count - MaxInFull} more are in the run log.");
        }
    }

    private static PagePart Nothing(string why) => new(new("") { Notes = [why] }, []);

    private static PagePart Titled(PagePart part, string title) => part with { Sheet = part.Sheet with { Title = title } };
}
