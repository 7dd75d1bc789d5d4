using ShipLoads.Core;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Evidence;

/// <summary>The waves measured without the model, as the reference of the runs that repeat them.</summary>
internal static class WaveCalibrations
{
    /// <summary>Relative. A run repeats a calibration if the wave maker was set alike, but for rounding.</summary>
    private const double Rounding = 0.005;

    /// <summary>A regular wave's analysis against the calibrated wave, unless the request names a probe or a height.</summary>
    public static RegularWaves AnalyseRegular(Source source, WaveRequest request, CancellationToken cancellationToken = default)
    {
        if (request is { Wave: null, Incident: null } && source is { Campaign: { } campaign, Run: { } run, Raw: false })
        {
            request = request with { Incident = IncidentFor(Logbook.Of(campaign.Today, null, cancellationToken), run) };
        }

        return RegularAnalysis.Analyse(source, request, cancellationToken);
    }

    /// <summary>A run's own regular-wave analysis, or a new one if the run repeats a calibration.</summary>
    public static RegularWaves? RegularOf(Logbook? log, RunPass pass) =>
        log is not null && pass is { Regular: not null, Source.Run: { } run } && IncidentFor(log, run) is { } incident
            ? RegularAnalysis.Analyse(pass.Source, new() { Incident = incident }, log.CancellationToken)
            : pass.Regular;

    /// <summary>Likewise in an irregular sea, with theory's predictions.</summary>
    public static IrregularWaves? IrregularOf(Logbook? log, RunPass pass, CancellationToken cancellationToken) =>
        pass.Irregular is not { } own || pass.Kind == RunKind.WaveCalibration ? pass.Irregular
        : log is not null && SeaFor(log, pass.Source.Run!) is { } calibration
            ? IrregularAnalysis.Analyse(pass.Source, new(), calibration, cancellationToken)
        : SeaPrediction.Add(pass.Source.Campaign!, own, null, cancellationToken);

    /// <summary>For the key of a kept result: it changes with the calibrations that the run repeats.</summary>
    public static string KeyOf(Logbook log, StoredRun run) =>
        run.Conditions.Kind is RunKind.Regular or RunKind.Irregular ? string.Concat(Repeated(log, run).Select(log.InputsOf)) : "";

    /// <summary>Null unless it is a regular-wave run that repeats a calibration.</summary>
    public static IncidentWave? IncidentFor(Logbook log, StoredRun run) => run.Conditions.Kind != RunKind.Regular ? null
        : Repeated(log, run).SelectMany(test => log.Keep(test, "incident", () => Measure(() => Incident(log, test))))
            .FirstOrDefault();

    /// <summary>Null unless it is an irregular run that repeats a calibration.</summary>
    public static SeaPass? SeaFor(Logbook log, StoredRun run) => run.Conditions.Kind != RunKind.Irregular ? null
        : Repeated(log, run).SelectMany(test => log.Keep(test, "undisturbed", () => Measure(() => Sea(log, test))))
            .FirstOrDefault();

    /// <summary>The calibrations of these runs' waves that do not count, so that the runs rest on their own probes.</summary>
    public static IReadOnlyList<LeftOutRun> LeftOut(Logbook log, IReadOnlyList<StoredRun> runs) => log.Count(
    [
        .. log.Runs.Where(new RunQuestion(RunKind.WaveCalibration).Takes)
            .Where(test => runs.Any(run => SameWaves(test.Conditions, run.Conditions))),
    ]).LeftOut;

    /// <summary>
    /// The calibrations that count and were made with a run's waves: those before it, latest first, then later ones.
    /// </summary>
    private static IEnumerable<StoredRun> Repeated(Logbook log, StoredRun run)
    {
        var question = new RunQuestion(RunKind.WaveCalibration);
        StoredRun[] all = log.Share("wave calibrations", () => log.Runs.Where(question.Takes).ToArray());
        StoredRun[] alike = [.. all.Where(test => test.Simulated == run.Simulated && SameWaves(test.Conditions, run.Conditions))];
        return log.Count(alike).Used.OrderBy(test => (test.Number > run.Number, Math.Abs(test.Number - run.Number)));
    }

    private static bool SameWaves(RunConditions one, RunConditions other) =>
        Math.Abs(one.WaveHeight / other.WaveHeight - 1 ?? 1) <= Rounding
        && Math.Abs(one.WavePeriod / other.WavePeriod - 1 ?? 1) <= Rounding
        && Math.Abs(one.PeakEnhancement / other.PeakEnhancement - 1) <= Rounding;

    private static IncidentWave? Incident(Logbook log, StoredRun test)
    {
        RegularWaves wave = new RegularAnalysis(log.Open(test), new()).Finish([]);
        return wave is { WaveFit: { } fit } && wave.WaveSensor.ToSi(Dimension.Length) is { } metres
            ? new(
                wave.WaveAmplitude * metres,
                double.Hypot(wave.WaveSensor.CalibrationUncertainty, fit.Uncertainty / wave.WaveAmplitude),
                $"that of the wave calibration, run {test.Id}")
            : null;
    }

    private static SeaPass? Sea(Logbook log, StoredRun test) =>
        new IrregularRun(log.Open(test), new()) is { IsRegular: false } run
            && run.ToPass(log.CancellationToken) is { Probe: not null } pass
            ? pass with { Responses = [] }
            : null;

    /// <summary>One item, or none where the calibration holds the other sort of waves.</summary>
    private static T[] Measure<T>(Func<T?> measure)
        where T : class
    {
        try
        {
            return measure() is { } found ? [found] : [];
        }
        catch (RefusalException)
        {
            return [];
        }
    }
}
