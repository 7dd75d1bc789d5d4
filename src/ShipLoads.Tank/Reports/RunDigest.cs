using ShipLoads.Core;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Reports;

/// <summary>A run's lines in the report's tables, and what picks the runs that it shows in full. It is kept.</summary>
/// <param name="Finding">The main one, in a line.</param>
/// <param name="Processing">How it was analysed.</param>
internal sealed record RunDigest(string Finding, IReadOnlyList<Cell> Processing)
{
    public static IReadOnlyList<string> ProcessingHeaders { get; } =
        ["sample rate [Hz]", "analysed [s]", "whipping cut-off [Hz]", "zeroed [UTC]", "calibration versions", "recorded by"];

    public static IReadOnlyList<string> HammerHeaders { get; } =
        ["hits", "frequency [Hz]", "standard uncertainty [Hz]", "log decrement", "standard uncertainty"];

    public static IReadOnlyList<string> WhippingHeaders { get; } =
        ["channel", "unit", "wave std", "whipping std", "slams", "share of hogging [%]", "share of sagging [%]"];

    public IReadOnlyList<Cell>? Hammer { get; init; }

    public IReadOnlyList<Cell>? Whipping { get; init; }

    public int Slams { get; init; }

    /// <param name="analyse">Is called only if no digest is kept.</param>
    public static RunDigest Of(Logbook log, StoredRun run, Func<RunAnalysis> analyse) =>
        // These two also rest on other runs and on today's files, and a campaign has few of them.
        run.Conditions.Kind is RunKind.Trial or RunKind.Bend
            ? Of(analyse())
            : log.Keep(
                run, "digest", () => Of(analyse()), $"{ModelVibration.InForce(log, run)}{WaveCalibrations.KeyOf(log, run)}");

    private static RunDigest Of(RunAnalysis analysis) => new(analysis.Summary, ProcessingOf(analysis))
    {
        Hammer = analysis.Hammer is { TwoNode: var mode } test
            ? [test.Hits, mode.Frequency, mode.FrequencyUncertainty, mode.LogDecrement, mode.LogDecrementUncertainty]
            : null,
        Whipping = analysis.Whipping?.LeadChannel is { } lead
            ?
            [
                lead.Name, lead.Unit, lead.WaveStd, lead.WhippingStd, lead.SlamCount,
                Math.Round(100 * lead.Hogging.WhippingShare, 1), Math.Round(100 * lead.Sagging.WhippingShare, 1),
            ]
            : null,
        Slams = analysis.Whipping?.Slams.Count ?? 0,
    };

    private static Cell[] ProcessingOf(RunAnalysis analysis)
    {
        Source source = analysis.Pass.Source;
        StoredRun run = source.Run!;
        Interval? window = analysis.Regular?.Window ?? analysis.Irregular?.Window ?? source.Window;
        int[] versions = [.. source.Channels.Select(channel => source.CalibrationOf(channel)?.Version ?? 0)
            .Where(version => version > 0).Distinct().Order()];
        return
        [
            string.Join(", ", source.Channels.Select(channel => channel.SampleRate).OfType<double>()
                .Select(rate => Numbers.Show(rate, 5)).Distinct()),
            window is { } used ? $"{Numbers.Show(used.From)} to {Numbers.Show(used.To)}" : "all",
            analysis.Whipping?.Cutoff,
            run.ZeroBefore is { } zero ? RunSummary.Minute(zero.Taken) : "none",
            versions.Length == 0 ? "none" : string.Join(", ", versions),
            run.ImportedFrom is { } file ? $"imported from {file}" : run.Header.Software,
        ];
    }
}
