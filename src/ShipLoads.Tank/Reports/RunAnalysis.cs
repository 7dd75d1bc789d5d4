using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;
using ShipLoads.Tank.Vibration;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Reports;

/// <summary>
/// The verdict on a run, and the analyses that suit its kind. One that cannot be made leaves a warning and stops no other.
/// </summary>
internal sealed record RunAnalysis(string Source, RunKind Kind, Verdict Verdict, IReadOnlyList<string> Reasons) : IResult
{
    /// <summary>The run's id; null for a file.</summary>
    public string? Run { get; init; }

    /// <summary>The main finding, in a line.</summary>
    public string Summary => string.Join("; ", Findings());

    public RegularWaves? Regular { get; init; }

    public IrregularWaves? Irregular { get; init; }

    public WhippingResult? Whipping { get; init; }

    public HammerResult? Hammer { get; init; }

    public DecayResult? Decay { get; init; }

    /// <summary>What the run's load steps give; nothing is saved.</summary>
    public BendResult? Bend { get; init; }

    public TrialComparison? Trial { get; init; }

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal RunPass Pass { get; init; } = null!;

    private IEnumerable<IResult> Parts =>
        new IResult?[] { Regular, Irregular, Hammer, Decay, Bend, Trial, Whipping }.OfType<IResult>();

    /// <summary>A plain file has no kind: it gets its channels' flags and the whipping split.</summary>
    public static RunAnalysis Of(Source source, IProgress<string>? progress = null, CancellationToken cancel = default)
    {
        progress?.Report($"{source.Name}: channels and waves");
        var pass = RunPass.Of(source, cancel);
        return Of(pass, Judgement.Of(pass, cancel), source.Campaign is { } campaign
            ? Logbook.Of(campaign, null, cancel)
            : null, progress, cancel);
    }

    /// <summary>A run of a campaign. What later comparisons and reports need of it is kept on the way.</summary>
    public static RunAnalysis Of(Logbook log, StoredRun run)
    {
        (RunPass pass, Judgement verdict) = log.Pass(run);
        if (pass.Kind == RunKind.Regular)
        {
            ComparisonAnalysis.Prepare(log, run, pass);
        }

        return Of(pass, verdict, log, null, log.CancellationToken);
    }

    private static RunAnalysis Of(
        RunPass pass, Judgement verdict, Logbook? log, IProgress<string>? progress, CancellationToken cancel)
    {
        Source source = pass.Source;
        var failures = new List<string>(pass.Refusal is null ? [] : [pass.Refusal]);
        RunKind kind = pass.Kind;
        var result = new RunAnalysis(source.Name, kind, verdict.Verdict, verdict.Reasons)
        {
            Run = source.Run?.Id,
            Regular = WaveCalibrations.RegularOf(log, pass),
            Irregular = WaveCalibrations.IrregularOf(log, pass, cancel),
            Hammer = Try(kind == RunKind.Hammer, "hammer test", () => HammerTest.Analyse(source, null, cancel)),
            Decay = Try(kind == RunKind.Decay, "decay", () => DecayTest.Analyse(source)),
            Bend = Try(
                kind == RunKind.Bend,
                "bend calibration",
                () => BendCalibration.Of(new() { Campaign = source.Campaign!.Folder, Sources = [source.Run!.Id] })),
            Trial = Try(kind == RunKind.Trial, "trial comparison", () => TrialComparison.Of(source, null, log, null, cancel)),
            Whipping = Try(
                kind is RunKind.Regular or RunKind.Irregular or RunKind.Other,
                "whipping",
                () => ModelVibration.Whipping(source, ModelVibration.WithHammer(source, new(), log), progress, cancel)),
            Simulated = source.Simulated,
            Pass = pass,
        };
        return result with
        {
            Warnings = [.. source.Warnings.Concat(result.Parts.SelectMany(part => part.Warnings)).Concat(failures).Distinct()],
        };

        T? Try<T>(bool suits, string what, Func<T> analyse)
            where T : class
        {
            if (!suits)
            {
                return null;
            }

            try
            {
                progress?.Report($"{source.Name}: {what}");
                return analyse();
            }
            catch (RefusalException error)
            {
                failures.Add($"No {what}: {error.Message}");
                return null;
            }
        }
    }

    public Sheet ToSheet()
    {
        Sheet[] sheets = [new RunVerdict(Source, Verdict, Reasons).ToSheet(), .. Parts.Select(part => part.ToSheet())];
        return new($"Analysis: {Source} ({Names.Of(Kind)})")
        {
            Facts = [.. sheets.SelectMany(sheet => sheet.Facts).Distinct()],
            Tables = [.. sheets.SelectMany(sheet => sheet.Tables)],
            Charts = [.. sheets.SelectMany(sheet => sheet.Charts)],
            Notes = [.. Pass.Source.Notes.Concat(sheets.SelectMany(sheet => sheet.Notes)).Distinct()],
        };
    }

    private IEnumerable<string> Findings() => new[]
    {
        Regular is null
            ? null
            : $"wave height {Wording.Amount(2 * Regular.WaveAmplitude, Regular.WaveUnit, 3)}, "
                + $"met at {Numbers.Show(Regular.Frequency, 3)} Hz",
        Regular?.Stations.MaxBy(at => at.Vertical) is { } most
            ? $"vbm {Numbers.Show(most.Vertical, 3)} N m at station {Numbers.Show(most.Station)}"
            : null,
        Irregular is null
            ? null
            : $"Hm0 {Wording.Amount(Irregular.Sea.SignificantHeight, Irregular.WaveUnit, 3)}, "
                + $"Tp {Numbers.Show(Irregular.Sea.PeakPeriod, 3)} s",
        Whipping is { Slams.Count: > 0 } ? $"{Whipping.Slams.Count} slam{(Whipping.Slams.Count == 1 ? "" : "s")}" : null,
        Hammer is null
            ? null
            : $"2-node {Numbers.Show(Hammer.TwoNode.Frequency)} Hz, log decrement {Numbers.Show(Hammer.TwoNode.LogDecrement, 3)}",
        Decay is null ? null : $"{Numbers.Show(Decay.Frequency)} Hz, damping ratio {Numbers.Show(Decay.DampingRatio, 3)}",
        Bend is null ? null : $"factors for {Bend.Gauges.Count} gauges",
        Trial?.Gauges.MaxBy(gauge => gauge.Std) is { } top
            ? $"vbm std {Numbers.Show(top.Std / 1e6, 3)} MN m at station {Numbers.Show(top.Station)}"
            : null,
    }.OfType<string>();
}
