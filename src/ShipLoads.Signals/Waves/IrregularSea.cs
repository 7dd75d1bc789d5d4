using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>An irregular wave record, cut to where the waves run and thinned to their band.</summary>
public sealed class IrregularSea
{
    private const int FewestWaves = 8;

    /// <summary>
    /// The band, in peak frequencies. A sea has nothing below a fifth, and under 0.1 % of its variance above 8.
    /// </summary>
    private const double LowestOfPeak = 0.2, HighestOfPeak = 8;

    /// <summary>Samples in a peak period: thinning then leaves the whole band as it is.</summary>
    private const double SamplesInPeriod = 3 * HighestOfPeak;

    /// <summary>Of the sample rate.</summary>
    private const double HighestOfRate = 0.45;

    /// <summary>A segment is this share of the record, so that about 15 overlapping ones are averaged.</summary>
    private const double SegmentShare = 1.0 / 8;

    /// <summary>Peak periods in a segment: fewer smear the peak, and more show nothing new.</summary>
    private const double FewestInSegment = 8, MostInSegment = 32;

    /// <summary>Of the sea's variance: a seiche under this would change Hm0 by under a quarter of a per cent.</summary>
    private const double LeastSeiche = 0.005;

    /// <summary>Standard deviations: about every other wave of a sea reaches this.</summary>
    private const double FullSized = 1.2;

    /// <summary>An end is calm if this many periods there stay under <see cref="CalmLevel"/>, which a lull hardly does.</summary>
    private const double CalmPeriods = 2;

    /// <summary>Of the sea's standard deviation.</summary>
    private const double CalmLevel = 0.15;

    /// <summary>Periods without a full-sized wave: no lull in a sea lasts so long.</summary>
    private const double LongestLull = 8;

    private readonly TimeSeries inBand;

    private IrregularSea(TimeSeries wave, WaveSystems systems, double thinnedAway)
    {
        Wave = wave;
        Band = BandOf(systems, wave.SampleRate);
        Systems = [.. systems.All.Select(system => system.Band)];
        IsRegular = systems.Main.IsLine;
        ThinnedAway = thinnedAway;
        inBand = BandVariance.Filtered(wave, new(Band.From, double.PositiveInfinity));
        Variance = VarianceOf(wave, Band, thinnedAway);
        Seiche = Variance.Below >= LeastSeiche * Variance.Within ? Seiche.Find(wave, Band.From) : null;

        // Half the usual stretch at most, so that each pass of a pool gives several segments.
        double period = 1 / systems.All[0].Peak;
        double stretch = UsualStretch(wave);
        double shortest = Math.Min(FewestInSegment * period, Math.Min(wave.Duration / 3, stretch));
        SegmentSeconds = Math.Clamp(Math.Min(SegmentShare * wave.Duration, stretch / 2), shortest, MostInSegment * period);
        Spectrum welch = Spectra.Welch(inBand, SegmentSeconds);
        double scale = Variance.Within / welch.Moment(0, Band.From, Band.To);
        Spectrum = welch with { Density = [.. welch.Density.Select(density => scale * density)] };
    }

    public TimeSeries Wave { get; }

    public Interval Window => new(Wave.Start, Wave.TimeAt(Wave.Length - 1));

    public double SegmentSeconds { get; }

    /// <summary>Hz, as the probe meets them. Below lies drift, above only noise and whipping.</summary>
    public Interval Band { get; }

    /// <summary>
    /// Against the frequency at which the probe meets the waves. Its area in the band is the record's variance.
    /// </summary>
    public Spectrum Spectrum { get; }

    /// <summary>Of the record before it was thinned.</summary>
    public BandVariance Variance { get; }

    /// <summary>The variance that lay above the rate of <see cref="Wave"/>.</summary>
    public double ThinnedAway { get; }

    /// <summary>Hz, as met: the band of each peak of the sea, such as a swell and a wind sea, lowest first.</summary>
    public IReadOnlyList<Interval> Systems { get; }

    /// <summary>It lies below <see cref="Band"/>; null if there is none to speak of.</summary>
    public Seiche? Seiche { get; }

    /// <summary>Its spectrum is as narrow as a regular wave's.</summary>
    public bool IsRegular { get; }

    /// <summary>Seconds of samples, gaps not counted.</summary>
    public double Seconds => Wave.Values.Count(double.IsFinite) / Wave.SampleRate;

    /// <param name="chosen">The series is a window that someone chose, so calm water at its ends stays in.</param>
    public static IrregularSea Of(TimeSeries series, bool chosen) => Of(series, chosen, 0);

    /// <summary>Of a record that was cut and thinned before, such as several passes with gaps between them.</summary>
    /// <param name="thinnedAway">The variance that it lost then.</param>
    public static IrregularSea OfThinned(TimeSeries series, double thinnedAway) => Of(series, chosen: true, thinnedAway);

    /// <summary>The variance that a series has, over the time of its thinned copy, and the copy has not.</summary>
    public static double LostInThinning(TimeSeries series, TimeSeries thinned) => Math.Max(
        0, BandVariance.Total(series, new(thinned.Start, thinned.TimeAt(thinned.Length - 1))) - BandVariance.Total(thinned));

    /// <summary>Of a thinned series, with what the thinning took counted as above the band.</summary>
    public static BandVariance VarianceOf(TimeSeries thinned, Interval band, double thinnedAway)
    {
        var variance = BandVariance.Of(thinned, band);
        return variance with { Above = variance.Above + thinnedAway };
    }

    /// <summary>The standard uncertainty of a standard deviation that is measured over a finite time, relative.</summary>
    public static double SamplingError(Spectrum spectrum, Interval band, double seconds)
    {
        double squares =
            spectrum.Density.Where((_, line) => band.Contains(spectrum.FrequencyAt(line))).Sum(density => density * density);
        return 0.5
            * Math.Sqrt(squares * spectrum.Step / (1 + 1 / spectrum.Averages) / seconds) / spectrum.Moment(0, band.From, band.To);
    }

    /// <summary>Another channel on the wave's time base.</summary>
    public TimeSeries Beside(TimeSeries series) => Resampling.Onto(series, Wave.Start, Wave.SampleRate, Wave.Length);

    /// <summary>
    /// The wave at another place, each frequency turned by its own angle. Correcting a cross-spectrum's phase afterwards
    /// would not do: the waves' travel time would already have lowered its size.
    /// </summary>
    /// <param name="turn">The factor, of size 1, at a frequency in Hz.</param>
    public TimeSeries Moved(Func<double, Complex> turn)
    {
        const int Knots = 2048;
        Complex[] table = [.. Enumerable.Range(0, Knots + 1).Select(knot => turn(Math.Max(knot, 1) * Band.To / Knots))];
        double[] moved = [.. inBand.Values];
        foreach ((int first, int count) in inBand.SoundStretches())
        {
            double mean = Kernels.Sum(moved.AsSpan(first, count)) / count;
            int size = Fourier.SizeFor(2 * count);
            Complex[] lines = Fourier.Forward([.. moved.Skip(first).Take(count).Select(value => value - mean)], size);
            for (int line = 1; line < lines.Length - 1; line++)
            {
                double at = Math.Min(line * Wave.SampleRate / size / Band.To * Knots, Knots - 1);
                lines[line] *= table[(int)at]
                    * Complex.FromPolarCoordinates(1, at % 1 * (table[(int)at + 1] / table[(int)at]).Phase);
            }

            Fourier.Inverse(lines).AsSpan(0, count).CopyTo(moved.AsSpan(first));
        }

        return Wave with { Values = moved };
    }

    private static IrregularSea Of(TimeSeries series, bool chosen, double thinnedAway)
    {
        WaveSystems systems = WaveSystems.Find(series) ?? throw new RefusalException($"Channel '{series.Name}' holds no waves.");
        double peak = systems.Main.Peak;
        TimeSeries wave = Resampling.DownTo(series, SamplesInPeriod * systems.All[^1].Peak);
        wave = chosen ? wave : WithoutCalm(wave, systems);
        int longest = wave.SoundStretches().Select(stretch => stretch.Count).DefaultIfEmpty().Max();
        return longest / wave.SampleRate * peak >= FewestWaves && BandVariance.Total(wave) > 0
            ? new(wave, systems, thinnedAway + LostInThinning(series, wave))
            : throw new RefusalException(
                $"Channel '{series.Name}' holds about {Numbers.Show(longest / wave.SampleRate * peak, 2)} waves in a row "
                + "without a gap; "
                + $"a spectrum needs {FewestWaves}, and 100 to be trusted.");
    }

    /// <summary>It begins half way, in octaves, between the sea and a seiche that lies close below.</summary>
    private static Interval BandOf(WaveSystems systems, double rate) => new(
        Math.Max(LowestOfPeak * systems.All[0].Peak, Math.Sqrt(systems.Slower * systems.All[0].Peak)),
        Math.Min(HighestOfPeak * systems.All[^1].Peak, HighestOfRate * rate));

    /// <summary>s. Nine tenths of the samples lie in stretches at least this long.</summary>
    private static double UsualStretch(TimeSeries wave)
    {
        int[] counts = [.. wave.SoundStretches().Select(stretch => stretch.Count).Order()];
        double left = counts.Sum() / 10.0;
        return counts.First(count => (left -= count) < 0) / wave.SampleRate;
    }

    /// <summary>From the first full-sized wave to the last, where the water before or after them is calm.</summary>
    private static TimeSeries WithoutCalm(TimeSeries wave, WaveSystems systems)
    {
        TimeSeries waves = BandVariance.Filtered(wave, BandOf(systems, wave.SampleRate));
        double deviation = Math.Sqrt(BandVariance.Total(waves));
        double period = wave.SampleRate / systems.All[0].Peak;
        int first = Calm(waves.Values);
        return wave.Slice(first, wave.Length - first - Calm([.. Enumerable.Reverse(waves.Values)]));

        int Calm(double[] values)
        {
            int quiet = Math.Max(0, Array.FindIndex(values, value => Math.Abs(value) > FullSized * deviation));
            double squares = values.Where(double.IsFinite).Take((int)(CalmPeriods * period)).DefaultIfEmpty().Average(x => x * x);
            return quiet > LongestLull * period || Math.Sqrt(squares) < CalmLevel * deviation ? quiet : 0;
        }
    }
}
