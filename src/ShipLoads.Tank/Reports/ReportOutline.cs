using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Reports;

/// <summary>The report's sections in order, and what goes in each.</summary>
internal sealed class ReportOutline(Campaign campaign, ReportResults results, CancellationToken cancel)
{
    /// <summary>Runs of one kind that are shown in full; the run log has them all.</summary>
    private const int MostInFull = 4;

    public IReadOnlyList<PageSection> Sections()
    {
        // The long-term study solves its theory while the runs are analysed.
        Task<PageSection> design = Task.Run(
            () => Section("Design values", "", () => [Untitled(PagePart.Of(results.Design))]), CancellationToken.None);
        PageSection[] tests;
        try
        {
            tests = [.. Tests()];
        }
        finally
        {
            Task.WaitAny(design);
        }

        PageSection[] sections =
        [
            Section("Findings", "", () => [new(ReportFindings.Of(results), [])]),
            .. tests,
            design.GetAwaiter().GetResult(),
            Section("Further results", "", () => results.Further.Select(PagePart.Of)),
            Section("Uncertainty", Uncertainty, Budget),
            Section("Filters, rates and inputs", "", () => [new(ReportBasis.Processing(results), [])],
                () => [new(ReportBasis.Inputs(campaign), [])]),
        ];
        return [.. sections.Where(section => section.Parts.Count > 0)];
    }

    private static string Uncertainty =>
        "Uncertainties follow the GUM: independent standard uncertainties are added in quadrature, and each interval states "
        + "its coverage. They are the measurement's, and leave out scale effects, the tank's walls and the error of theory.";

    private IEnumerable<PageSection> Tests()
    {
        yield return Section(
            "Ship and model", "", () => [new(ReportSetUp.Particulars(campaign), [])], () => [PagePart.Of(results.Audit)]);
        yield return Section("Rig", "", () => [new(ReportSetUp.Rig(campaign), [])]);
        yield return Section("Calibrations", "", () => [Untitled(PagePart.Of(results.Calibrations))]);
        yield return Section("Hammer tests", "", HammerTests);
        yield return Section("Run log", "", () => [ReportRuns.Log(results)]);
        yield return Section("Regular waves: model against theory", "", Comparison);
        yield return Section("Irregular seas", "", () => InFull(results.Analysed(RunKind.Irregular), run => run.Irregular));
        yield return Section("Whipping", "", Whipping);
        yield return Section("Decay tests", "", () => InFull(results.Analysed(RunKind.Decay), run => run.Decay));
        yield return Section("Model against ship", "", () => InFull(results.Analysed(RunKind.Trial), run => run.Trial));
    }

    private IEnumerable<PagePart> HammerTests()
    {
        List<RunAnalysis> tests = results.Analysed(RunKind.Hammer);
        return tests.Count == 0 ? [Nothing("No hammer test has been recorded.")] :
        [
            .. tests.Count > 1 ? [new(ReportRuns.HammerTests(tests), [])] : Array.Empty<PagePart>(),
            .. InFull(
                tests.FindAll(test => test.Hammer is null || test == results.LatestHammerTest(test.Hammer.Dry)),
                test => test.Hammer),
        ];
    }

    private IEnumerable<PagePart> Comparison()
    {
        IReadOnlyList<string> warnings = results.Analysis.Comparison?.Warnings ?? results.Analysis.Warnings;
        if (results.ComparisonSheet is { } sheet)
        {
            return [new(sheet with { Title = "" }, warnings)];
        }

        return results.Runs.Any(run => run.Conditions.Kind == RunKind.Regular)
            ? [new(new(""), [], string.Join(' ', warnings.Take(5)))]
            : [Nothing("No run in regular waves has been recorded.")];
    }

    private IEnumerable<PagePart> Whipping() => results.Analysis.Runs.Any(run => run.Whipping is not null)
        ? [new(ReportRuns.Whipping(results.Analysis.Runs), []), .. InFull(results.Whipped(), run => run.Whipping)]
        : [Nothing("No run in waves has been split into its wave and whipping parts.")];

    private IEnumerable<PagePart> Budget()
    {
        ComparedPoint[] peaks =
        [
            .. (results.Analysis.Comparison?.Points ?? []).GroupBy(point => point.Label)
                .Select(response => response.MaxBy(point => (point.Verdict != Verdict.Repeat, point.Measured))!),
        ];
        var sheet = new Sheet("")
        {
            Tables = [ComparisonSheet.Budgets(peaks)],
            Notes = ["Each response is taken in the run where it is largest. 'shiploads compare' gives every run's budget."],
        };
        return [peaks.Length > 0 ? new(sheet, []) : Nothing("With no run compared, there is no budget.")];
    }

    private static IEnumerable<PagePart> InFull(List<RunAnalysis> runs, Func<RunAnalysis, IResult?> result)
    {
        foreach (RunAnalysis run in runs.OrderBy(run => run.Verdict == Verdict.Repeat).Take(MostInFull))
        {
            string[] doubts = run.Verdict == Verdict.Repeat
                ? [$"Run {run.Run} should be repeated: {string.Join(' ', run.Reasons)}"]
                : [];
            yield return result(run) is { } found
                ? new(found.ToSheet(), [.. doubts, .. found.Warnings])
                : new(new($"Run {run.Run}"), [], run.Warnings is [.., string last] ? last : "It could not be analysed.");
        }

        if (runs.Count > MostInFull)
        {
            yield return Nothing($"{runs.Count - MostInFull} more are in the run log. 'shiploads analyze' gives each in full.");
        }
    }

    private static PagePart Nothing(string why) => new(new("") { Notes = [why] }, []);

    private static PagePart Untitled(PagePart part) => part with { Sheet = part.Sheet with { Title = "" } };

    /// <param name="pieces">Each fails on its own.</param>
    private PageSection Section(string title, string introduction, params Func<IEnumerable<PagePart>>[] pieces)
    {
        var parts = new List<PagePart>();
        foreach (Func<IEnumerable<PagePart>> piece in pieces)
        {
            cancel.ThrowIfCancellationRequested();
            try
            {
                parts.AddRange(piece());
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                parts.Add(new(new(""), [], error is RefusalException or IOException or UnauthorizedAccessException
                    ? error.Message
                    : $"This is a defect in shiploads ({error.GetType().Name}: {error.Message})."));
            }
        }

        return new(title, introduction, parts.ConvertAll(ForAClient));
    }

    /// <summary>
    /// A client has no use for working detail or the tank's own paths. That the hull is approximate, which every result of theory
    /// warns of, stands among the notes.
    /// </summary>
    private PagePart ForAClient(PagePart part)
    {
        string folder = Path.TrimEndingDirectorySeparator(campaign.Folder) + Path.DirectorySeparatorChar;
        string Short(string text) => text.Replace(folder, "", StringComparison.Ordinal);
        ILookup<bool, string> ofHull = part.Warnings.ToLookup(Approximations().Contains);
        Sheet sheet = part.Sheet with
        {
            Charts = [.. part.Sheet.Charts.Where(chart => !chart.Detail)],
            Tables = [.. part.Sheet.Tables.Where(table => !table.Detail)],
            Notes = [.. part.Sheet.Notes.Union(ofHull[true]).Select(Short)],
        };
        return new(sheet, [.. ofHull[false].Select(Short)], part.Problem is { } why ? Short(why) : null);
    }

    private IReadOnlyList<string> Approximations()
    {
        try
        {
            return campaign.Ship.Approximations;
        }
        catch (Exception error) when (error is RefusalException or IOException or UnauthorizedAccessException)
        {
            // The section on the ship says why it cannot be read.
            return [];
        }
    }
}
