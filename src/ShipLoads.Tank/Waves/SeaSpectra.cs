using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Signals;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>The spectra and response functions of a pass, or of several joined.</summary>
internal sealed class SeaSpectra
{
    /// <summary>A response function is given where the wave spectrum has this share of its peak.</summary>
    private const double Excited = 0.03;

    /// <summary>
    /// Of the 2-node frequency: the responses' band stops short of whipping, which a rigid hull's theory lacks.
    /// </summary>
    private const double BelowWhipping = 0.7;

    /// <summary>
    /// Of the thinned rate, which passes this much unchanged: the band's top where no probe shows the waves as met.
    /// </summary>
    private const double HighestOfRate = 0.3;

    /// <summary>Following seas are met at up to this many times lower frequencies than a fixed probe shows.</summary>
    private const double FollowingSlower = 4;

    /// <summary>Of the wave's variance: leaving out this much lowers Hm0 by 2.5 %.</summary>
    private const double MuchOfTheSea = 0.05;

    /// <summary>Of a response's variance. Some whipping and drift are usual, and are left out on purpose.</summary>
    private const double MuchOfAResponse = 0.2;

    /// <summary>
    /// Noise has a flat spectrum. A response's mean density is this many times that of its lowest quarter.
    /// </summary>
    private const double AboveNoise = 3;

    private readonly SeaPass pass;
    private readonly IrregularSea sea;
    private readonly SeaMap map;
    private readonly SeaPart[] lines = [];
    private readonly Interval band;

    /// <param name="sea">Of the pass's lead channel.</param>
    public SeaSpectra(SeaPass pass, IrregularSea sea, SeaMap map)
    {
        this.pass = pass;
        this.sea = sea;
        this.map = map;
        double whipping = BelowWhipping * pass.TwoNodeFrequency ?? double.MaxValue;
        if (pass.Midship is null)
        {
            double lowest = Math.Min(sea.Band.From, map.Lowest) / (pass.Hull.Frequency(1) < 1 ? FollowingSlower : 1);
            band = new(lowest, Math.Min(HighestOfRate * sea.Wave.SampleRate, whipping));
            return;
        }

        band = new(sea.Band.From, Math.Min(sea.Band.To, whipping));
        double least = Excited * map.Parts.Max(part => sea.Spectrum.Density[part.Line]);
        lines =
        [
            .. map.Parts.GroupBy(part => part.Line, (_, parts) => parts.MaxBy(part => part.Variance)!)
                .Where(part => sea.Band.Contains(sea.Spectrum.FrequencyAt(part.Line)) && sea.Spectrum.Density[part.Line] >= least)
                .OrderBy(part => part.Omega),
        ];
    }

    public IEnumerable<string> SeaWarnings
    {
        get
        {
            if (map.Sea is not { } measured)
            {
                yield return "No channel measures the wave, so the sea is the stated one. There are no response functions, and "
                    + "the predictions are only as good as the wave maker.";
                yield break;
            }

            if (map.Ambiguous)
            {
                yield return "In these following seas up to three wavelengths are met at one frequency, so the periods, wave "
                    + "frequencies, phases and predictions are ambiguous. Each line is given to "
                    + $"{(pass.Nominal is null ? "the longest" : "them in the target spectrum's proportions")}. "
                    + "Hm0 lacks only the waves that the hull keeps pace with.";
            }

            if (Seiche is { } seiche)
            {
                yield return $"A seiche of amplitude {Wording.Amount(seiche.Amplitude, WaveSensor.Unit, 2)} and period "
                    + $"{Numbers.Show(seiche.Period, 3)} s lies under the sea. It is left out of Hm0 and the periods.";
            }

            if (measured.Variance.Outside > MuchOfTheSea)
            {
                yield return LeftOut(WaveSensor.Name, measured.Band, measured.Variance);
            }

            if (map.Peaks.Count > 1)
            {
                yield return $"The sea has {map.Peaks.Count} peaks, at "
                    + $"{string.Join(" and ", map.Peaks.Select(peak => Numbers.Show(peak.PeakPeriod, 3)))} s. Tp is the "
                    + "highest one's; Hm0, T1 and Tz are of the whole sea.";
            }
        }
    }

    private Sensor WaveSensor => map.Sensor;

    /// <summary>In the unit of the wave channel.</summary>
    private SeaCalibration? Calibration
    {
        get
        {
            double factor = pass.Calibration?.Lead.Sensor.ToSi(Dimension.Length) / WaveSensor.ToSi(Dimension.Length) ?? 1;
            return pass.Calibration?.Figures is { Run: var run, Sea: var state }
                ? new(run, state with { SignificantHeight = factor * state.SignificantHeight }, pass.Calibrated)
                : null;
        }
    }

    private string CalibrationNote => pass.Calibrated
        ? $"The sea is the undisturbed one of the wave calibration, run {pass.Calibration?.Run}."
        : $"The wave calibration, run {pass.Calibration?.Run}, met another train of waves, so the run's own probe is the "
            + "reference.";

    /// <summary>A hull that keeps pace with following waves meets them as slowly as a seiche.</summary>
    private Seiche? Seiche => map.Folded ? null : map.Sea?.Seiche;

    public IrregularResponse Respond(SeaChannel channel)
    {
        Sensor sensor = channel.Sensor;
        var response = new IrregularResponse(sensor.Name, sensor.Unit) { Sensor = sensor };
        if (channel.Series is not { } series)
        {
            return Failed(channel.Problem!);
        }

        TimeSeries wave = pass.Midship ?? sea.Wave;
        series = series with { Values = [.. series.Values.Zip(wave.Values, (value, other) => value + 0 * other)] };
        if (!series.SoundStretches().Any(stretch => stretch.Count >= Math.Round(sea.SegmentSeconds * series.SampleRate)))
        {
            return Failed($"it has no {Numbers.Show(sea.SegmentSeconds, 3)} s without a gap");
        }

        CrossSpectrum cross = Spectra.Cross(wave, series, sea.SegmentSeconds);
        BandVariance variance = IrregularSea.VarianceOf(series, band, channel.ThinnedAway);
        double tapered = cross.Output.Moment(0, band.From, band.To);
        double error = IrregularSea.SamplingError(cross.Output, band, series.Values.Count(double.IsFinite) / series.SampleRate);
        double coherent = Enumerable.Range(0, cross.Density.Length)
            .Where(line => band.Contains(cross.Output.FrequencyAt(line)))
            .Sum(line => cross.Coherence(line) * cross.Output.Density[line] * cross.Output.Step) / tapered;
        bool narrowed = variance.Outside > MuchOfAResponse && IsSignal(cross.Output);
        return response with
        {
            Std = Math.Sqrt(variance.Within),
            StdUncertainty = error * Math.Sqrt(variance.Within),
            OutsideBand = variance.Outside,
            ZeroCrossingPeriod = Math.Sqrt(tapered / cross.Output.Moment(2, band.From, band.To)),
            Transfer = [.. lines.Select(part => LineOf(cross, part))],
            Spectrum = Scaled(cross.Output),
            Excitation = pass.Midship is null ? null : Scaled(cross.Input),
            UnsharedError = error * Math.Sqrt(2 * Math.Max(0, 1 - (pass.Midship is null || map.Ambiguous ? 0 : coherent))),
            Warnings = [.. channel.Warnings, .. Wording.If(narrowed, LeftOut(sensor.Name, band, variance))],
        };

        IrregularResponse Failed(string why) =>
            response with { Problem = why, Warnings = [$"Channel '{sensor.Name}' gives no response: {why}."] };

        // The taper passes over the same waves in both spectra, so one factor restores both and keeps their ratio.
        Spectrum Scaled(Spectrum spectrum) =>
            spectrum with { Density = Array.ConvertAll(spectrum.Density, density => density * variance.Within / tapered) };
    }

    public IrregularWaves Finish(IReadOnlyList<IrregularResponse> responses)
    {
        SeaState measured = map.Measured;
        SeaPart[] shown = [.. map.Parts.Where(part => part.Omega <= map.Highest)];
        double[] frequencies = [.. shown.Select(part => part.Omega / Math.Tau)];
        double met = Math.Sqrt(
            shown.Sum(part => Math.Pow(pass.Hull.Frequency(part.Omega) / Math.Tau, 2) * part.Variance)
                / shown.Sum(part => part.Variance));
        List<Trace> traces = [new(map.Sea is null ? "stated" : "measured", frequencies, [.. shown.Select(one => one.Density)])];
        SeaState? wanted = null;
        if (map.Sea is not null && pass.Nominal?.ToSpectrum() is { } target && WaveSensor.ToSi(Dimension.Length) is { } metres)
        {
            wanted = map.StateOf(target, metres);
            double[] densities = [.. shown.Select(part => Math.Tau * target.Density(part.Omega) / (metres * metres))];
            traces.Add(new("target", frequencies, densities, TraceStyle.Dashed));
        }

        return new()
        {
            Source = pass.Source,
            Wave = WaveSensor.Name,
            WaveUnit = WaveSensor.Unit,
            WaveStated = map.Sea is null,
            Sea = measured,
            SignificantHeightUncertainty = map.Sea is { } known
                ? measured.SignificantHeight * IrregularSea.SamplingError(known.Spectrum, known.Band, known.Seconds)
                : double.NaN,
            Peaks = map.Peaks.Count > 1 ? map.Peaks : [],
            Seiche = Seiche,
            OutsideBand = map.Sea?.Variance.Outside,
            Target = wanted,
            Calibration = Calibration,
            Window = sea.Window,
            Encounters = met * sea.Seconds,
            Ambiguous = map.Ambiguous,
            Responses = responses,
            Simulated = pass.Simulated,
            Warnings =
            [
                .. pass.Warnings,
                .. SeaWarnings,
                .. Wording.If(
                    pass is { Probe: not null, Midship: null },
                    "A fixed probe and a moving hull meet the waves at different frequencies, so there are no response "
                    + "functions."),
                .. responses.SelectMany(response => response.Warnings),
            ],
            Hull = pass.Hull,
            WaveSensor = WaveSensor,
            Band = band,
            Parts = map.Parts,
            Highest = map.Highest,
            ProbeSpectrum = map.Sea?.Spectrum,
            WaveSpectra = traces,
            Notes =
            [
                $"Welch spectra at {Numbers.Show(sea.Wave.SampleRate)} Hz: "
                + $"Hann segments of {Numbers.Show(sea.SegmentSeconds, 3)} s, worth "
                + $"{Numbers.Show(sea.Spectrum.Averages, 2)} averages. Responses count from {Numbers.Show(band.From, 2)} to "
                + $"{Numbers.Show(band.To, 2)} Hz.",
                .. pass.Notes,
                .. Wording.If(pass.Calibration is not null, CalibrationNote),
            ],
        };
    }

    private static string LeftOut(string name, Interval band, BandVariance variance) =>
        $"The band from {Numbers.Show(band.From, 2)} to {Numbers.Show(band.To, 2)} Hz leaves out "
        + $"{Wording.Percent(variance.Outside)} of the variance of '{name}', most of it "
        + (variance.Below > variance.Above ? "below: a seiche, drift or slow motion." : "above: vibration, impacts or noise.");

    /// <summary>A channel that the waves do not move holds only noise, of which any band leaves out most.</summary>
    private bool IsSignal(Spectrum spectrum)
    {
        double[] densities = [.. spectrum.Density.Where((_, line) => band.Contains(spectrum.FrequencyAt(line))).Order()];
        return densities.Length > 0 && densities.Average() > AboveNoise * densities[densities.Length / 4];
    }

    /// <summary>Bendat and Piersol's random error of the gain, with one average spent on the estimate itself.</summary>
    private TransferLine LineOf(CrossSpectrum cross, SeaPart part)
    {
        Complex gain = cross.Transfer(part.Line);
        double coherence = Math.Min(1, cross.Coherence(part.Line));
        double error = cross.Input.Averages < 2
            ? double.NaN
            : Math.Sqrt((1 - coherence) / (2 * coherence * (cross.Input.Averages - 1)));
        return new(
            cross.Input.FrequencyAt(part.Line),
            part.Omega / Math.Tau,
            gain.Magnitude,
            error * gain.Magnitude,
            Wording.Degrees(gain),
            Math.Min(180, double.RadiansToDegrees(error)),
            coherence,
            map.AmbiguousLines.Contains(part.Line));
    }
}
