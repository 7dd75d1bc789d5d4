using ShipLoads.Core;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>A regular-wave analysis under way: the wave is known, and responses are taken one at a time.</summary>
internal sealed class RegularAnalysis(Source source, WaveRequest request)
{
    // Standard and relative. Beyond the first a gain may well be 2 % off. Beyond the second there is hardly a response.
    private const double MaxRoughness = 0.008;
    private const double Faint = 0.2;

    private const int MaxQuotedFailures = 5;
    private const int WavePoints = 1500;
    private const int AmplitudePoints = 300;

    private readonly WaveTrain wave = new(source, request);

    /// <summary>The channels to take.</summary>
    public IReadOnlyList<Channel> Responses => WaveProbe.ResponsesOf(source, wave.HasProbe ? wave.Probe.Sensor.Name : null);

    public static RegularWaves Analyse(Source source, WaveRequest? request = null, CancellationToken cancellationToken = default)
    {
        var analysis = new RegularAnalysis(source, request ?? new());
        RegularResponse[] responses = CheckedChannel.Each(source, analysis.Responses, analysis.Take, cancellationToken);
        return responses.Length > 0 && responses.All(response => response.Gain is null)
            ? throw new RefusalException(
                string.Join(' ', responses.Take(MaxQuotedFailures).SelectMany(response => response.Warnings)))
            : analysis.Finish(responses);
    }

    public RegularResponse Take(CheckedChannel channel) => new ChannelResponse(source, wave, channel).Measure();

    public RegularWaves Finish(IReadOnlyList<RegularResponse> responses)
    {
        (WaveProbe probe, HarmonicFit fit) = (wave.Probe, wave.Steady.Fit);

        // A fixed probe's window says nothing of the hull's.
        HarmonicFit onHull = !probe.IsLeftBehind ? fit
            : responses.Where(one => one.Sensor.Settings?.FixedInTank != true).MaxBy(one => one.Fit?.Cycles)?.Fit ?? fit;
        var result = new RegularWaves
        {
            Source = source.Name,
            Wave = wave.Sensor.Name,
            WaveUnit = wave.Sensor.Unit,
            StatedWave = wave.Incident is { IsStated: true },
            Speed = probe.Hull.Speed,
            Frequency = wave.Met,
            FrequencyUncertainty = double.Hypot(
                wave.Steady.FrequencyUncertainty * probe.Hull.Slope(wave.Omega) / probe.Own.Slope(wave.Omega),
                SampleClock.Uncertainty * wave.Met),
            WaveFrequency = wave.Omega / Math.Tau,
            Wavelength = Math.Tau / wave.Number,
            WaveAmplitude = wave.Amplitude,
            WaveHarmonics = wave.Incident is null ? Harmonic.AllOf(fit, fit.Harmonics[0].Phase) : [new(1, wave.Amplitude, 0)],
            Window = fit.Window,
            Cycles = onHull.Cycles,
            Settled = wave.Steady.Settled,
            Responses = responses,
            Simulated = source.Simulated,
            Warnings =
            [
                .. source.Warnings,
                .. wave.Warnings,
                .. probe.Carriage?.Unsteadiness(onHull.Window) is { } unsteady ? [unsteady] : Array.Empty<string>(),
                .. Outside([.. responses.Where(response => response.Outside)]),
                .. Rough(wave.Incident is null ? [.. responses.Where(IsRough)] : []),
                .. responses.SelectMany(response => response.Warnings).Distinct(),
            ],
            Run = source.Run?.Id,
            Hull = probe.Hull,
            WaveSensor = wave.Sensor,
            WaveFit = wave.Incident is null ? fit : null,
            Referred = probe.Ahead is not null,
            Shown = probe.Sensor,
            WaveTraces =
            [
                Trace.Of(probe.Reading.Unbroken, WavePoints),
                Trace.Of(AboutMean(wave.Steady.Amplitudes(), fit.Mean), AmplitudePoints, TraceStyle.Dashed),
            ],
            Notes = [.. source.Notes, .. Notes(responses)],
        };
        return source is { Campaign: { } campaign, Run.Conditions.Kind: not RunKind.Trial }
            ? Girder.Along(campaign, result)
            : result;
    }

    private static TimeSeries AboutMean(TimeSeries amplitudes, double mean) =>
        amplitudes with { Name = "amplitude", Values = Array.ConvertAll(amplitudes.Values, amplitude => mean + amplitude) };

    /// <summary>One that is not settled, or outside the window, has its warning already.</summary>
    private static bool IsRough(RegularResponse response) =>
        response is { Settled: true, Outside: false } && Roughness(response) is > MaxRoughness and < Faint;

    private static double Roughness(RegularResponse response) =>
        double.Hypot(response.GainFitUncertainty ?? 0, response.WindowUncertainty) / response.Gain ?? 0;

    private static string[] Rough(RegularResponse[] responses) => responses.Length == 0 ? [] :
    [
        $"Unsteadiness or noise leaves the gain of {Wording.Names([.. responses.Select(one => one.Name)])} uncertain by "
        + $"{(responses.Length > 1 ? "up to " : "")}{Wording.Percent(2 * responses.Max(Roughness))} (95 %).",
    ];

    private string[] Outside(RegularResponse[] responses) => responses.Length == 0 ? [] :
    [
        $"The response of {Wording.Names([.. responses.Select(one => one.Name)])} is steady from "
        + $"{Times.Show(responses[0].Window!.Value)}{(responses.Length > 1 ? " or so" : "")}, outside the probe's window of "
        + $"{Times.Show(wave.Steady.Fit.Window)}. Each is fitted over its own. "
        + $"{(wave.Probe.Ahead is null ? "State" : "Check")} the probe's distance from midship.",
    ];

    private IEnumerable<string> Notes(IReadOnlyList<RegularResponse> responses)
    {
        WaveProbe probe = wave.Probe;
        yield return "Least squares for harmonics 1 to 3 and a parabolic drift, with the window's outer quarters tapered.";
        yield return wave.HasProbe
            ? probe.PhaseNote
            : $"The window and the frequency are those of '{probe.Sensor.Name}'. Without a probe there are no phases.";
        if (wave.Incident is { IsStated: false } incident)
        {
            yield return $"The wave's height is {incident.Basis}.";
        }

        if (probe.Carriage is { } carriage)
        {
            yield return $"The speed is {Numbers.Show(carriage.Speed)} m/s by channel '{carriage.Sensor.Name}'.";
        }

        if (wave.Steady.ChangesLater)
        {
            yield return $"The waves change after {Times.Show(Math.Round(wave.Steady.Fit.Window.To, 2))}, "
                + "as when a reflection arrives; that part is left out.";
        }

        foreach (var same in responses.Where(one => one.Gain is not null && one.Sensor.IsLoad)
            .GroupBy(one => one.StillWaterBasis))
        {
            string names = Wording.Names([.. same.Select(one => one.Name)]);
            yield return same.Key is null
                ? $"{StillWater.Unknown.TrimEnd('.')} ({names})."
                : $"Still water is from {same.Key} ({names}).";
        }
    }
}
