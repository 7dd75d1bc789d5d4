using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Signals;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>An irregular-wave analysis under way: the sea is known, and responses are taken one at a time.</summary>
internal sealed class IrregularRun
{
    // A response function is given where the wave spectrum has this share of its peak.
    private const double Excited = 0.03;

    private readonly Source source;
    private readonly IrregularSea sea;
    private readonly WaveSpectrum? target;
    private readonly SeaMap map;
    private readonly SeaPart[] lines;
    private readonly TimeSeries midship;
    private readonly Interval band;

    public IrregularRun(Source source, WaveRequest request)
    {
        this.source = source;
        Probe = WaveProbe.Of(source, request);
        sea = IrregularSea.Of(Probe.Reading.Unbroken, chosen: source.Window is not null);
        target = source.Run?.Conditions is
        { Kind: not RunKind.Regular, WaveHeight: > 0 and double height, WavePeriod: { } period } conditions
            ? WaveSpectrum.Jonswap(height, period, conditions.PeakEnhancement)
            : null;
        map = new(sea, Probe.Own, target);
        double least = Excited * map.Parts.Max(part => sea.Spectrum.Density[part.Line]);
        lines =
        [
            .. map.Parts.GroupBy(part => part.Line, (_, parts) => parts.MaxBy(part => part.Variance)!)
                .Where(part => sea.Band.Contains(sea.Spectrum.FrequencyAt(part.Line)) && sea.Spectrum.Density[part.Line] >= least)
                .OrderBy(part => part.Omega),
        ];
        midship = Probe.IsLeftBehind || Probe.Ahead is null ? sea.Wave : sea.Moved(ToMidship);

        // The band stops short of whipping, which a rigid-hull theory does not predict.
        double whipping = 0.7 * (source.Run?.Conditions.Kind == RunKind.Trial ? null : source.Campaign?.Model.TwoNodeFrequency)
            ?? double.MaxValue;
        double highest = Probe.IsLeftBehind ? 0.3 * sea.Wave.SampleRate : sea.Band.To;
        band = new(
            Probe.IsLeftBehind && Probe.Hull.Frequency(1) < 1 ? sea.Band.From / 4 : sea.Band.From, Math.Min(highest, whipping));
    }

    public WaveProbe Probe { get; }

    public IEnumerable<string> SeaWarnings => Probe.Reading.SpectralWarnings.Concat(Wording.If(
        map.Ambiguous,
        "In these following seas up to three wavelengths are met at one frequency, so the periods, wave frequencies, phases and "
        + "predictions are ambiguous. "
        + $"Each line is given to {(target is null ? "the longest" : "them in the target spectrum's proportions")}. "
        + "Hm0 lacks only the waves that the hull keeps pace with."));

    public IrregularResponse Take(CheckedChannel channel)
    {
        Sensor sensor = channel.Sensor;
        var response = new IrregularResponse(sensor.Name, sensor.Unit) { Sensor = sensor };
        IrregularResponse Failed(string why) =>
            response with { Problem = why, Warnings = [$"Channel '{sensor.Name}' gives no response: {why}."] };
        if (channel.Ruin is { } ruin)
        {
            return Failed($"it {ruin}");
        }

        if (channel.Channel.UnevenTimes is not null)
        {
            return Failed("it is sampled unevenly");
        }

        TimeSeries series = sea.Beside(channel.Unbroken);
        TimeSeries both = series with { Values = [.. series.Values.Zip(midship.Values, (value, wave) => value + wave)] };
        if (!both.SoundStretches().Any(stretch => stretch.Count >= sea.SegmentSeconds * series.SampleRate + 1))
        {
            return Failed($"it has no {Numbers.Show(sea.SegmentSeconds, 3)} s without a gap");
        }

        CrossSpectrum cross = Spectra.Cross(midship, series, sea.SegmentSeconds);
        double variance = cross.Output.Moment(0, band.From, band.To);
        double error = IrregularSea.SamplingError(cross.Output, band, both.Values.Count(double.IsFinite) / series.SampleRate);
        double coherent = Enumerable.Range(0, cross.Density.Length)
            .Where(line => band.Contains(cross.Output.FrequencyAt(line)))
            .Sum(line => cross.Coherence(line) * cross.Output.Density[line] * cross.Output.Step) / variance;
        return response with
        {
            Std = Math.Sqrt(variance),
            StdUncertainty = error * Math.Sqrt(variance),
            ZeroCrossingPeriod = Math.Sqrt(variance / cross.Output.Moment(2, band.From, band.To)),
            Transfer = Probe.IsLeftBehind ? [] : [.. lines.Select(part => LineOf(cross, part))],
            Spectrum = cross.Output,
            Excitation = Probe.IsLeftBehind ? sea.Spectrum : cross.Input,
            UnsharedError = error * Math.Sqrt(2 * Math.Max(0, 1 - (Probe.IsLeftBehind || map.Ambiguous ? 0 : coherent))),
            Warnings = [.. channel.SpectralWarnings],
        };
    }

    public IrregularWaves Finish(IReadOnlyList<IrregularResponse> responses)
    {
        SeaState measured = map.Measured;
        SeaPart[] shown = [.. map.Parts.Where(part => part.Omega <= map.Highest)];
        double[] frequencies = [.. shown.Select(part => part.Omega / Math.Tau)];
        double? metres = Probe.Sensor.ToSi(Dimension.Length);
        double met = Math.Sqrt(
            shown.Sum(part => Math.Pow(Probe.Hull.Frequency(part.Omega) / Math.Tau, 2) * part.Variance)
                / shown.Sum(part => part.Variance));
        Trace[] wanted = target is null || metres is null
            ? []
            :
            [
                new(
                    "target",
                    frequencies,
                    [.. shown.Select(part => Math.Tau * target.Density(part.Omega) / (metres.Value * metres.Value))],
                    TraceStyle.Dashed),
            ];
        return new()
        {
            Source = source.Name,
            Wave = Probe.Sensor.Name,
            WaveUnit = Probe.Sensor.Unit,
            Sea = measured,
            SignificantHeightUncertainty =
                measured.SignificantHeight * IrregularSea.SamplingError(sea.Spectrum, sea.Band, sea.Seconds),
            Target = target is null || metres is null ? null : map.Of(target, metres.Value),
            Window = sea.Window,
            Encounters = met * sea.Seconds,
            Ambiguous = map.Ambiguous,
            Responses = responses,
            Simulated = source.Simulated,
            Warnings =
            [
                .. source.Warnings,
                .. SeaWarnings,
                .. Wording.If(
                    Probe.IsLeftBehind,
                    "A fixed probe and a moving hull meet the waves at different frequencies, "
                    + "so there are no response functions."),
                .. responses.SelectMany(response => response.Warnings),
            ],
            Run = source.Run?.Id,
            Hull = Probe.Hull,
            WaveSensor = Probe.Sensor,
            Band = band,
            Map = map,
            ProbeSpectrum = sea.Spectrum,
            WaveSpectra = [new("measured", frequencies, [.. shown.Select(part => part.Density)]), .. wanted],
            Notes =
            [
                .. source.Notes,
                $"Welch spectra at {Numbers.Show(sea.Wave.SampleRate)} Hz: "
                + $"Hann segments of {Numbers.Show(sea.SegmentSeconds, 3)} s, worth "
                + $"{Numbers.Show(sea.Spectrum.Averages, 2)} averages. Responses count from {Numbers.Show(band.From, 2)} to "
                + $"{Numbers.Show(band.To, 2)} Hz.",
                Probe.PhaseNote,
            ],
        };
    }

    private Complex ToMidship(double frequency)
    {
        IReadOnlyList<double> omegas = Probe.Own.WaveFrequencies(Math.Tau * frequency);
        return omegas.Count == 0 ? 1 : Probe.ToMidship(1, omegas.MaxBy(map.Weight), 0);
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
