using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Trials;

namespace ShipLoads.Tank.Reports;

/// <summary>A run of the report: its line in the log, and its digest unless it is set aside or cannot be analysed.</summary>
internal sealed record ReportedRun(RunEntry Entry, RunDigest? Digest);

/// <summary>What a report is made from, each computed once. One that fails throws again to every part that needs it.</summary>
internal sealed class ReportResults
{
    private readonly Logbook whole;
    private readonly IReadOnlyList<IResult> ready;
    private readonly Func<StoredRun, bool> named, chosen;
    private readonly Dictionary<string, RunAnalysis> analysed;
    private readonly Lazy<CalibrationList> calibrations;

    /// <param name="ready">Results of the default loading that the caller already has.</param>
    public ReportResults(Logbook log, ReportSettings settings, IReadOnlyList<IResult> ready)
    {
        whole = log;
        Settings = settings;
        this.ready = ready;
        named = settings.Choice(log.Campaign);

        // A wave calibration is no result of its own: it is the reference of the named runs, whatever their loading.
        chosen = run => named(run) || run.Conditions.Kind == RunKind.WaveCalibration;
        Log = log.Choosing(chosen);
        Further = [.. ready.Where(result => result is not (CampaignAnalysis or DesignValues or SimilitudeAudit))];
        analysed = ready.OfType<CampaignAnalysis>().SelectMany(analysis => analysis.Runs).ToDictionary(run => run.Run!);
        calibrations = new(() => CalibrationList.Of(log.Campaign));

        // Runs keep a loading that campaign.toml has since lost: their findings stay, and its other sections say why they fail.
        string[] tested =
        [
            .. log.Campaign.Loadings.Select(loading => loading.Name)
                .Union(log.Runs.Select(run => run.Loading), StringComparer.OrdinalIgnoreCase)
                .Where(name => log.Runs.Any(
                    run => run.IsOf(name) && Log.IsOffered(run) && run.Conditions.Kind != RunKind.WaveCalibration)),
        ];
        Loadings = settings.Loadings.Count > 0
            ? [.. settings.Loadings.Select(name => log.Campaign.Under(name).Loading).Distinct()]
            : tested.Length > 0 ? tested
            : [Campaign.DefaultLoading];
    }

    /// <summary>Leaves out the runs that the author did not choose.</summary>
    public Logbook Log { get; }

    public ReportSettings Settings { get; }

    /// <summary>Those chosen, or else those that have runs.</summary>
    public IReadOnlyList<string> Loadings { get; }

    public IReadOnlyList<IResult> Further { get; }

    /// <summary>The chosen runs and the wave calibrations, oldest first.</summary>
    public IReadOnlyList<ReportedRun> Runs => Log.Share("reported", () => whole.Each([.. whole.Runs.Where(chosen)], Reported));

    /// <summary>Those that the author chose: without the wave calibrations that are there only as references.</summary>
    public IEnumerable<ReportedRun> NamedRuns => Runs.Where(run => named(run.Entry.Stored));

    public ComparisonResult Comparison => Log.Share(
        "comparison",
        () => ComparisonAnalysis.Of(
            Log, new() { Method = Settings.Method, Panels = Settings.Panels, Springing = Settings.Springing }));

    public SeaStatesResult SeaStates => Log.Share("seas", () => SeaStatesAnalysis.Analyse(Log, null, chosen));

    public CalibrationList Calibrations => calibrations.Value;

    public bool Simulated => whole.Runs.Any(run => run.Simulated && chosen(run))
        || (calibrations.IsValueCreated && Calibrations.Versions.Any(version => version is { Simulated: true, InForce: true }));

    public DesignValues Design(string loading) => Log.Share(
        loading, () => Ready<DesignValues>(loading) ?? DesignValues.Of(Log, loading, null, Settings.Method, Settings.Panels));

    public SimilitudeAudit Audit(string loading) =>
        Log.Share(loading, () => Ready<SimilitudeAudit>(loading) ?? SimilitudeAudit.Of(Log.Campaign.Under(loading), Log));

    public RunAnalysis Analysis(StoredRun run) =>
        analysed.GetValueOrDefault(run.Id) ?? Log.Share(run.Id, () => RunAnalysis.Of(Log, run));

    public TrialComparison Trial(StoredRun run) =>
        Log.Share(run.Id, () => TrialComparison.Of(Log.Open(run), null, Log, Settings.Theory, Log.CancellationToken));

    /// <summary>The runs of a kind that count, oldest first.</summary>
    /// <param name="loading">Null for all that are reported.</param>
    public IReadOnlyList<ReportedRun> Counted(RunKind kind, string? loading = null)
    {
        HashSet<StoredRun> used = [.. Log.Count(new RunQuestion(kind) { Loading = loading }).Used];
        return [.. Runs.Where(run => used.Contains(run.Entry.Stored))];
    }

    /// <summary>The latest that counts.</summary>
    public StoredRun? HammerTest(string loading, bool dry, HammerDirection direction = HammerDirection.Vertical) =>
        ModelVibration.Tests(Log, loading, dry, direction).Used is [.., var last] ? last : null;

    /// <summary>The sea states that have a pass that counts, highest first.</summary>
    public IEnumerable<PooledSea> Seas(string? loading = null) => SeaStates.SeaStates
        .Where(sea => sea.Runs.Count > 0 && (loading is null || sea.Loading.Equals(loading, StringComparison.OrdinalIgnoreCase)))
        .OrderByDescending(sea => sea.Conditions.WaveHeight);

    /// <summary>The run whose whipping is drawn: the pass with most slams, or else the regular run with most.</summary>
    public IReadOnlyList<StoredRun> Whipped(string? loading = null) =>
    [
        .. ((RunKind[])[RunKind.Irregular, RunKind.Regular])
            .SelectMany(kind => Counted(kind, loading).OrderByDescending(run => run.Digest?.Slams))
            .Where(run => run.Digest?.Slams > 0)
            .Take(1).Select(run => run.Entry.Stored),
    ];

    /// <summary>To follow a label or a title, where the report has several loadings or is not of the default one.</summary>
    public string Suffix(string loading) => Loadings is [Campaign.DefaultLoading] ? "" : $", {loading}";

    public string Subtitle(DateTimeOffset now)
    {
        string[] days = [.. whole.Runs.Where(run => named(run) && run.ImportedFrom is null).Select(run => Day(run.Started))
            .Distinct().Order(StringComparer.Ordinal)];
        string tested = days switch
        {
            [] => "",
            [string only] => $" Tested on {only}.",
            [string first, .., string last] => $" Tested from {first} to {last}.",
        };
        string client = Settings.Client.Length > 0 ? $" for {Settings.Client}" : "";
        string author = Settings.Author.Length > 0 ? $" by {Settings.Author}" : "";
        return $"Model test report{client}.{tested} Written{author} on {RunSummary.Clock(now)}.";
    }

    private static string Day(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    private T? Ready<T>(string loading) => loading == Campaign.DefaultLoading ? ready.OfType<T>().FirstOrDefault() : default;

    private ReportedRun Reported(StoredRun run)
    {
        RunDigest? digest = null;
        try
        {
            // Not shared: a thousand whole analyses would fill the memory.
            digest = whole.IsOffered(run)
                ? RunDigest.Of(Log, run, () => analysed.GetValueOrDefault(run.Id) ?? RunAnalysis.Of(Log, run))
                : null;
        }
        catch (RefusalException)
        {
            // Its entry says why it cannot be judged.
        }

        return new(new(whole, run, Judge.Always), digest);
    }
}
