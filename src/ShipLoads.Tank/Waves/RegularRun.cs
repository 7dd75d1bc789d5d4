using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>A regular-wave analysis under way: the wave is known, and responses are taken one at a time.</summary>
internal sealed class RegularRun
{
    private const double MostClipped = 0.35;

    // Of encounter against wave frequency. Below it, an error of 1 % in speed moves the wave's period by more than 2 %.
    private const double FlattestSlope = 0.2;

    private readonly Source source;
    private readonly SteadyWave wave;
    private readonly List<string> warnings;

    // Wave frequency, rad/s.
    private readonly double omega;

    public RegularRun(Source source, WaveRequest request)
    {
        this.source = source;
        Probe = WaveProbe.Of(source, request);
        warnings = [.. Probe.Reading.Warnings];
        wave = SteadyWave.Find(Probe.Reading.Unbroken, chosen: source.Window is not null);
        if (Probe.Reading.Has(FaultKind.Clipped))
        {
            wave = wave.Refitted(Probe.Reading.Sound) is { Fit.Missing: <= MostClipped } refitted
                ? refitted
                : throw new RefusalException(
                    $"The wave channel '{Probe.Sensor.Name}' is clipped too much to give the wave's height.");
        }

        omega = WaveFrequency(
            Probe.Own.WaveFrequencies(Math.Tau * wave.Frequency), request.WavePeriod ?? source.Run?.Conditions.WavePeriod);
        if (!wave.Settled)
        {
            warnings.Add(
                $"The wave is never steady within {100 * SteadyWave.Unsettled} % for 4 cycles; "
                + $"the gains are averages over {wave.Fit.Window} s.");
        }
    }

    public WaveProbe Probe { get; }

    /// <summary>Hz.</summary>
    private double Met => Probe.IsLeftBehind ? Math.Abs(Probe.Hull.Frequency(omega)) / Math.Tau : wave.Frequency;

    public RegularResponse Take(CheckedChannel channel)
    {
        Sensor sensor = channel.Sensor;
        RegularResponse Failed(string why) =>
            new(sensor.Name, sensor.Unit)
            {
                Sensor = sensor,
                Problem = why,
                Faulty = channel.Faults.Count > 0,
                Warnings = [$"Channel '{sensor.Name}' gives no response: {why}."],
            };

        if (channel.Ruin is { } ruin)
        {
            return Failed($"it {ruin}");
        }

        if (channel.Channel.UnevenTimes is not null || channel.Channel.SampleRate < 2.5 * Met)
        {
            return Failed("it is sampled unevenly or too slowly");
        }

        bool passing = Probe.IsLeftBehind && sensor.Settings?.FixedInTank != true;
        if (Fit(channel, passing) is not { } response)
        {
            return Failed(
                passing
                    ? "it has no steady oscillation at the encounter frequency"
                    : "too much of it is missing in the steady window");
        }

        if (channel.Has(FaultKind.Clipped) && response.Fit.Missing > MostClipped)
        {
            return Failed("it is clipped for over a third of the steady window");
        }

        HarmonicFit fit = response.Fit;
        Complex midship = Probe.ToMidship(response.Wave.FirstAt(fit.Centre), omega, fit.Centre);
        double gain = fit.Harmonics[0].Magnitude / midship.Magnitude;
        double uncertainty = passing
            ? double.Hypot(fit.Uncertainty, gain * wave.Fit.Uncertainty) / midship.Magnitude
            : response.Uncertainty;
        double carried = passing ? Math.Tau * wave.FrequencyUncertainty * (fit.Centre - wave.Fit.Centre) : 0;
        Harmonic[] harmonics = HarmonicsOf(fit, midship);
        Interval swing = fit.Swing();
        Interval? peaks = MeanPeaks.Of(channel.Sound, fit);
        return new(sensor.Name, sensor.Unit)
        {
            Gain = gain,
            GainUncertainty = uncertainty,
            Phase = harmonics[0].Phase,
            PhaseUncertainty = Math.Min(180, double.RadiansToDegrees(double.Hypot(uncertainty / gain, carried))),
            Harmonics = harmonics,
            Mean = fit.Mean,
            Hogging = swing.To,
            Sagging = swing.From,
            TotalHogging = peaks?.To,
            TotalSagging = peaks?.From,
            Window = fit.Window,
            Settled = response.Settled,
            Sensor = sensor,
            Fit = fit,
            Paired = passing ? null : response,
            Warnings =
            [
                .. channel.Warnings,
                .. Wording.If(
                    !response.Settled,
                    $"Channel '{sensor.Name}' does not settle against the wave; its gain is an average over {fit.Window} s."),
                .. Wording.If(
                    passing
                        && Math.Abs(fit.Frequency - Met) * Math.Abs(fit.Centre) > 0.02
                        + 4 * fit.Uncertainty / fit.Harmonics[0].Magnitude,
                    $"Channel '{sensor.Name}' oscillates at {Numbers.Show(fit.Frequency, 5)} Hz, "
                    + "but the speed and the fixed probe give "
                    + $"{Numbers.Show(Met, 5)} Hz. Check the speed: the phase depends on it."),
            ],
        };
    }

    public RegularWaves Finish(IReadOnlyList<RegularResponse> responses)
    {
        HarmonicFit fit = wave.Fit;
        var result = new RegularWaves
        {
            Source = source.Name,
            Wave = Probe.Sensor.Name,
            WaveUnit = Probe.Sensor.Unit,
            Frequency = Met,
            FrequencyUncertainty = wave.FrequencyUncertainty * Math.Abs(Probe.Hull.Slope(omega) / Probe.Own.Slope(omega)),
            WaveFrequency = omega / Math.Tau,
            Wavelength = Math.Tau / Core.Waves.Number(omega, Probe.Hull.Depth),
            WaveAmplitude = fit.Harmonics[0].Magnitude,
            WaveHarmonics = HarmonicsOf(fit, fit.Harmonics[0]),
            Window = fit.Window,
            Cycles = Probe.IsLeftBehind ? responses.Max(response => response.Fit?.Cycles) ?? 0 : fit.Cycles,
            Settled = wave.Settled,
            Responses = responses,
            Simulated = source.Simulated,
            Warnings = [.. source.Warnings, .. warnings, .. responses.SelectMany(response => response.Warnings)],
            Run = source.Run?.Id,
            Hull = Probe.Hull,
            WaveSensor = Probe.Sensor,
            WaveFit = fit,
            Referred = Probe.Ahead is not null,
            WaveTraces =
            [
                Trace.Of(Probe.Reading.Unbroken, 1500),
                Trace.Of(wave.Amplitudes() with { Name = "amplitude" }, 300, TraceStyle.Dashed),
            ],
            Notes =
            [
                .. source.Notes,
                "Least squares for harmonics 1 to 3 and a parabolic drift, with the window's outer quarters tapered.",
                Probe.PhaseNote,
                .. Wording.If(
                    wave.ChangesLater,
                    $"The waves change after {Numbers.Show(fit.Window.To)} s, as when a reflection arrives; "
                    + "that part is left out."),
            ],
        };
        return source is { Campaign: { } campaign, Run.Conditions.Kind: not RunKind.Trial }
            ? Girder.Along(campaign, result)
            : result;
    }

    private static Harmonic[] HarmonicsOf(HarmonicFit fit, Complex wave) =>
    [
        .. fit.Harmonics.Select((harmonic, i) => new Harmonic(
            i + 1, harmonic.Magnitude, Wording.Degrees(harmonic * Complex.FromPolarCoordinates(1, -(i + 1) * wave.Phase)))),
    ];

    private SteadyResponse? Fit(CheckedChannel channel, bool passing)
    {
        SteadyResponse? response;
        try
        {
            response = passing ? OnItsOwn(channel.Unbroken) : wave.Response(channel.Unbroken);
        }
        catch (RefusalException)
        {
            return null;
        }

        return response is null || !channel.Has(FaultKind.Clipped) ? response
            : HarmonicFit.Of(channel.Sound, response.Fit.Frequency, response.Fit.Window) is { } fit ? response with { Fit = fit }
            : null;
    }

    private SteadyResponse OnItsOwn(TimeSeries series)
    {
        var own = SteadyWave.Find(series, Met, source.Window is not null);
        return new(own.Fit, wave.Fit, own.Settled);
    }

    private double WaveFrequency(IReadOnlyList<double> candidates, double? period)
    {
        double? wanted = period is { } given ? Math.Tau / Require.Positive(given, "--wave-period") : null;
        if (wanted is { } nominal && Math.Abs(Probe.Own.Slope(nominal)) < FlattestSlope
            && Math.Abs(Probe.Own.Frequency(nominal) / (Math.Tau * wave.Frequency) - 1) < 0.02)
        {
            warnings.Add(
                "At this speed and heading the encounter frequency hardly depends on the wave's period, "
                + $"so the nominal {Numbers.Show(Math.Tau / nominal)} s is taken as it is.");
            return nominal;
        }

        if (candidates.Count == 0)
        {
            throw new RefusalException(
                $"No wave is met at {Numbers.Show(wave.Frequency)} Hz at this speed and heading. Check both.");
        }

        double chosen = candidates.MinBy(candidate => Math.Abs(candidate - (wanted ?? 0)));
        if (candidates.Count > 1
            && (wanted is null || candidates.Count(candidate => Math.Abs(candidate / wanted.Value - 1) < 0.1) != 1))
        {
            warnings.Add(
                "In these following seas, waves of "
                + $"{string.Join(", ", candidates.Select(candidate => Numbers.Show(Math.Tau / candidate)))} s are all "
                + $"met at {Numbers.Show(wave.Frequency)} Hz. That of {Numbers.Show(Math.Tau / chosen)} s is assumed; "
                + "--wave-period chooses.");
        }

        if (Math.Abs(chosen / wanted - 1 ?? 0) > 0.1)
        {
            warnings.Add(
                $"The waves met have a period of {Numbers.Show(Math.Tau / chosen)} s, not the nominal "
                + $"{Numbers.Show(period!.Value)} s. Check the speed and the heading.");
        }

        return chosen;
    }
}
