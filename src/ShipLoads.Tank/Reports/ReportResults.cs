using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Reports;

/// <summary>What a report is made from, each computed once. One that fails throws again to every part that needs it.</summary>
internal sealed class ReportResults
{
    private readonly Lazy<CampaignAnalysis> analysis;
    private readonly Lazy<DesignValues> design;
    private readonly Lazy<SimilitudeAudit> audit;
    private readonly Lazy<CalibrationList> calibrations;
    private readonly Lazy<Sheet?> comparison;

    public ReportResults(Campaign campaign, IReadOnlyList<IResult> ready, IProgress<string>? progress, CancellationToken cancel)
    {
        Runs = [.. RunLog.List(campaign, Unreadable)];
        Further =
            [.. ready.Where(result => result is not (CampaignAnalysis or DesignValues or SimilitudeAudit or CalibrationList))];
        analysis = Once(() => CampaignAnalysis.Of(campaign, progress, cancel));
        audit = Once(() => SimilitudeAudit.Of(campaign));
        calibrations = Once(() => CalibrationList.Of(campaign));
        comparison = new(() => Analysis.Comparison is { Points.Count: > 0 } compared ? compared.ToSheet() : null);
        design = Once(() => DesignValues.Of(campaign, null, () => Analysis.Comparison, cancel));

        Lazy<T> Once<T>(Func<T> compute) => new(() => ready.OfType<T>().FirstOrDefault() ?? compute());
    }

    public IReadOnlyList<StoredRun> Runs { get; }

    /// <summary>Why each run that is not among <see cref="Runs"/> could not be opened.</summary>
    public List<string> Unreadable { get; } = [];

    public IReadOnlyList<IResult> Further { get; }

    public CampaignAnalysis Analysis => analysis.Value;

    public DesignValues Design => design.Value;

    public SimilitudeAudit Audit => audit.Value;

    public CalibrationList Calibrations => calibrations.Value;

    /// <summary>Null where there is nothing to compare.</summary>
    public Sheet? ComparisonSheet => comparison.Value;

    public bool Simulated => Runs.Any(run => run.Simulated)
        || (calibrations.IsValueCreated && Calibrations.Versions.Any(version => version is { Simulated: true, InForce: true }));

    /// <summary>The runs of one kind that could be analysed, oldest first.</summary>
    public List<RunAnalysis> Analysed(RunKind kind) => [.. Analysis.Runs.Where(run => run.Kind == kind)];

    /// <summary>The latest that gave a result and need not be repeated, or failing that the latest that gave one.</summary>
    public RunAnalysis? LatestHammerTest(bool dry) =>
        Analysed(RunKind.Hammer).Where(run => run.Hammer?.Dry == dry).OrderBy(run => run.Verdict != Verdict.Repeat)
            .LastOrDefault();

    /// <summary>
    /// The runs whose whipping is shown in full: the irregular seas, highest first, or else the regular run with most slams.
    /// </summary>
    public List<RunAnalysis> Whipped()
    {
        List<RunAnalysis> sound = [.. Analysis.Runs.Where(run => run.Whipping is not null && run.Verdict != Verdict.Repeat)];
        List<RunAnalysis> seas =
            [.. sound.Where(run => run.Irregular is not null).OrderByDescending(run => run.Irregular!.Sea.SignificantHeight)];
        RunAnalysis? slammed = sound.Where(run => run.Whipping!.Slams.Count > 0).MaxBy(run => run.Whipping!.Slams.Count);
        return seas.Count > 0 || slammed is null ? seas : [slammed];
    }

    public string Subtitle(DateTimeOffset now)
    {
        string[] days = [.. Runs.Where(run => run.ImportedFrom is null).Select(run => Day(run.Started)).Distinct()
            .Order(StringComparer.Ordinal)];
        string tested = days switch
        {
            [] => "",
            [string only] => $" Tested on {only}.",
            [string first, .., string last] => $" Tested from {first} to {last}.",
        };
        return $"Model test report.{tested} Written on {RunSummary.Clock(now)}.";
    }

    private static string Day(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);
}
