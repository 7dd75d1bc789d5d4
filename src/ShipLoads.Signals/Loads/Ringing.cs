using System.Buffers;
using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Signals.Modes;

namespace ShipLoads.Signals.Loads;

/// <summary>A sudden rise of the whipping. Values are in the channel's unit.</summary>
/// <param name="Time">s, to within about a quarter cycle of the vibration.</param>
/// <param name="Amplitude">The largest whipping in the cycles that follow.</param>
/// <param name="Max">
/// The total's highest value from then until the next slam, or for 15 cycles; likewise <paramref name="Min"/>.
/// </param>
public sealed record Slam(double Time, double Amplitude, double Max, double Min);

/// <summary>How the hull rings under way: the slams, and the frequency and damping of the decays after them.</summary>
/// <param name="Frequency">Hz: the whipping's spectral peak.</param>
/// <param name="Mode">Null where no slam is followed by a clean decay.</param>
public sealed record Ringing(double Frequency, IReadOnlyList<Slam> Slams, ModeEstimate? Mode)
{
    /// <summary>Of the vibration's frequency: the highest cut-off whose transition still ends below it.</summary>
    internal const double HighestCutoff = 0.75;

    /// <summary>Enough to time a slam to a quarter cycle, and to keep the 3-node mode from folding.</summary>
    private const int SamplesPerCycle = 12;

    /// <summary>Of the wave part's deviation: less whipping than this is none.</summary>
    private const double Negligible = 0.01;

    /// <summary>Of the mean: whipping this small is rounding.</summary>
    private const double Rounding = 1e-12;

    /// <summary>Of the largest whipping: the least slam that is listed, and the least impact that ends a free decay.</summary>
    private const double LeastSlam = 0.07, LeastImpact = 0.02;

    /// <summary>Of the wave part's deviation: a smaller slam adds under 4 % to a crest, and every real hull shivers so.</summary>
    private const double LeastOfWaves = 0.05;

    /// <summary>Where the vibration is under this many times the encounter frequency, wave load reaches up to it.</summary>
    private const double CrowdedRatio = 6.5;

    /// <summary>Cycles after a slam: in which its amplitude is read, and in which the total's extremes are.</summary>
    private const int EarlyCycles = 3, SlamCycles = 15;

    /// <summary>A swell within this many cycles of a sudden change is the same slam.</summary>
    private const int SameSlamCycles = 5;

    /// <summary>Of the expected frequency: speed and immersion change the added mass, but not by more than this.</summary>
    private const double NearExpected = 0.25;

    /// <summary>The samples at which the ringing was disturbed, by the slams and by lesser impacts.</summary>
    internal IReadOnlyList<int> Disturbances { get; private init; } = [];

    /// <summary>Null if the whipping part has no spectral peak but hum.</summary>
    /// <param name="expected">Hz: the 2-node frequency, where known; a peak within 25 % of it is preferred.</param>
    /// <param name="threshold">
    /// The least rise that is a slam. By default 7 % of the largest whipping, or 5 % of the wave's deviation if that is more.
    /// </param>
    public static Ringing? Of(WhippingSplit split, SplitSummary summary, double? expected = null, double? threshold = null)
    {
        if (summary.WhippingMax <= Negligible * summary.WaveStd + Rounding * Math.Abs(summary.Mean))
        {
            return null;
        }

        var waves = new WaveCycles(split, summary);
        if (Peak(split, summary.Loudest, expected, waves.Frequency) is not { } frequency)
        {
            return null;
        }

        // Wave load that is left in the whipping would hide slams and pass for others, so they are looked for above it.
        TimeSeries total = split.Total;
        bool crowded = frequency < CrowdedRatio * waves.Frequency && split.Cutoff < HighestCutoff * frequency;
        WhippingSplit clear = crowded ? WhippingSplit.Of(total, HighestCutoff * frequency) : split;
        int block = (int)Math.Max(1, total.SampleRate / (SamplesPerCycle * frequency));
        int length = total.Length / block;
        double[] whipping = ArrayPool<double>.Shared.Rent(length);
        Thin(clear, block, whipping.AsSpan(0, length));
        double period = total.SampleRate / (block * frequency);
        double least = threshold ?? Math.Max(LeastSlam * summary.WhippingMax, LeastOfWaves * summary.WaveStd);
        List<SlamOnset> onsets = Merge(
            SlamOnsets.Find(whipping.AsSpan(0, length), period, Math.Min(least, LeastImpact * summary.WhippingMax)),
            SlamSwells.Find(whipping.AsSpan(0, length), period, least, at => waves.PhaseAt(at * block)),
            SameSlamCycles * period);
        var slams = new List<Slam>();
        var decays = new RingingDecays(period, total.SampleRate / block, clear.Cutoff);
        for (int i = 0; i < onsets.Count; i++)
        {
            int at = onsets[i].At, next = i + 1 < onsets.Count ? onsets[i + 1].At : length;
            Slam slam = Measure(
                split, at * block, Math.Min(next, at + (int)(SlamCycles * period)) * block, (int)(EarlyCycles * period) * block);
            if (onsets[i].Size > least)
            {
                slams.Add(slam);
                decays.Add(at, next, slam.Amplitude);
            }
        }

        ModeEstimate? mode = decays.Fit(whipping);
        ArrayPool<double>.Shared.Return(whipping);
        return new(frequency, slams, mode) { Disturbances = onsets.ConvertAll(onset => onset.At * block) };
    }

    /// <summary>
    /// Both lists in order of time. A sudden change times a slam better, and the larger of the two gives its size.
    /// </summary>
    private static List<SlamOnset> Merge(List<SlamOnset> changes, List<SlamOnset> swells, double reach)
    {
        var merged = new List<SlamOnset>(changes);
        int next = 0;
        foreach (SlamOnset swell in swells)
        {
            while (next < changes.Count && changes[next].At < swell.At - reach)
            {
                next++;
            }

            if (next < changes.Count && changes[next].At <= swell.At + reach)
            {
                merged[next] = changes[next] with { Size = Math.Max(changes[next].Size, swell.Size) };
            }
            else
            {
                merged.Add(swell);
            }
        }

        merged.Sort((a, b) => a.At.CompareTo(b.At));
        return merged;
    }

    /// <summary>The whipping's means over blocks of samples.</summary>
    [MethodImpl(Kernels.Hot)]
    private static void Thin(WhippingSplit split, int block, Span<double> means)
    {
        (double[] total, double[] wave) = (split.Total.Values, split.Wave.Values);
        for (int j = 0, i = 0; j < means.Length; j++)
        {
            double sum = 0;
            for (int end = i + block; i < end; i++)
            {
                sum += total[i] - wave[i];
            }

            means[j] = sum / block;
        }
    }

    [MethodImpl(Kernels.Hot)]
    private static Slam Measure(WhippingSplit split, int first, int end, int early)
    {
        ReadOnlySpan<double> wave = split.Wave.Values.AsSpan(first, Math.Max(0, end - first));
        ReadOnlySpan<double> total =
            split.Total.Values.AsSpan(first, Kernels.CountWhileWithin(wave, double.NegativeInfinity, double.PositiveInfinity));
        (double min, double max) = Kernels.Extremes(total);
        double amplitude = 0;
        for (int i = 0; i < Math.Min(early, total.Length); i++)
        {
            amplitude = double.MaxNative(amplitude, Math.Abs(total[i] - wave[i]));
        }

        return new(split.Total.TimeAt(first), amplitude, max, min);
    }

    /// <summary>The lowest strong peak in the spectrum of the whipping around its loudest part.</summary>
    private static double? Peak(WhippingSplit split, int loudest, double? expected, double? wave)
    {
        // So many periods of the cut-off hold several slams, and resolve the vibration to about 1 %.
        const int Periods = 48, FewestSamples = 2048;

        // Of the variance that hum leaves, which is taken as no less than the second figure: a weaker peak is noise.
        const double LeastShare = 0.01, LeastRest = 0.05;

        // A peak this strong and this far below the strongest is the lower mode, unless it lies at the cut-off's edge.
        const double LowerShare = 0.3, LowerRatio = 0.6, ClearOfCutoff = 1.4;
        int count = Math.Min(
            split.Total.Length, Fourier.SizeFor((int)Math.Max(FewestSamples, Periods * split.Total.SampleRate / split.Cutoff)));
        int first = Math.Clamp(loudest - count / 2, 0, split.Total.Length - count);
        double[] whipping = split.Total.Values[first..(first + count)];
        Kernels.AddScaled(whipping, -1, split.Wave.Values.AsSpan(first));
        Spectrum spectrum = Samples.Periodogram([whipping], split.Total.SampleRate);
        List<SpectralPeak> peaks = VibrationPeaks.Find(spectrum, wave);
        double rest = 1;
        peaks.ForEach(peak => rest -= peak.IsHum(spectrum) ? peak.Variance : 0);
        peaks = peaks.FindAll(peak => peak.Frequency > split.Cutoff && peak.Variance > LeastShare * Math.Max(rest, LeastRest));
        List<SpectralPeak> near =
            peaks.FindAll(peak => expected is { } frequency && Math.Abs(peak.Frequency / frequency - 1) < NearExpected);
        peaks = near.Count > 0 ? near : peaks.FindAll(peak => !peak.IsHum(spectrum));
        peaks.Sort((a, b) => b.Variance.CompareTo(a.Variance));
        return peaks.Count == 0 ? null : (peaks.Find(IsLowerMode) ?? peaks[0]).Frequency;

        bool IsLowerMode(SpectralPeak peak) => peak.Variance > LowerShare * peaks[0].Variance
            && peak.Frequency < LowerRatio * peaks[0].Frequency && peak.Frequency > ClearOfCutoff * split.Cutoff;
    }
}
