using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ShipLoads.Core;
using ShipLoads.Signals.Modes;

namespace ShipLoads.Signals.Loads;

/// <summary>The plain statistics of a split, over the samples that were split. Deviations are of the population.</summary>
public sealed record SplitSummary
{
    /// <summary>Of the range: wider than the margin by which a rail is found, so that none is missed.</summary>
    private const double NearRangeEnd = 1e-3;

    /// <summary>Samples that are summed by themselves, which bounds the rounding and finds the loudest part.</summary>
    private const int Chunk = 1024;

    /// <summary>Samples that were split.</summary>
    public required int Count { get; init; }

    /// <summary>Of the wave part, which holds the record's mean.</summary>
    public required double Mean { get; init; }

    public required double WaveStd { get; init; }

    public required double WhippingStd { get; init; }

    public required double Max { get; init; }

    public required double Min { get; init; }

    public required double WaveMax { get; init; }

    public required double WaveMin { get; init; }

    /// <summary>The largest whipping, to either side.</summary>
    public required double WhippingMax { get; init; }

    /// <summary>Samples at which the total seems to have met the end of its range.</summary>
    public required int Clipped { get; init; }

    /// <summary>A sample within a thousand of the strongest whipping.</summary>
    internal int Loudest { get; init; }

    /// <summary>Null if nothing could be split.</summary>
    /// <param name="range">The readings at which the channel clips, where known.</param>
    [MethodImpl(Kernels.Hot)]
    public static SplitSummary? Of(WhippingSplit split, Interval? range = null)
    {
        Vector128<double> max = Vector128.Create(double.MinValue), min = -max, waveMax = max, waveMin = min;
        (double waveSum, double waveSquares, double whippingSum, double whippingSquares, double whippingMax) = (0, 0, 0, 0, 0);
        (int samples, int loudest, double loudness, double origin) = (0, 0, 0, double.NaN);
        foreach ((int first, int count) in Kernels.Stretches(split.Wave))
        {
            origin = samples == 0 ? split.Wave.Values[first] : origin;
            samples += count;
            for (int at = first; at < first + count; at += Chunk)
            {
                int length = Math.Min(Chunk, first + count - at);
                ReadOnlySpan<double> total = split.Total.Values.AsSpan(at, length), wave = split.Wave.Values.AsSpan(at, length);
                Vector128<double> s1 = default, s2 = default, r1 = default, r2 = default, peak = default;
                var shift = Vector128.Create(origin);
                for (int i = 0; i < length; i += 2)
                {
                    // An odd last sample fills both lanes, and counts half in each.
                    bool pair = i + 1 < length;
                    Vector128<double> t = pair ? Vector128.Create(total[i..]) : Vector128.Create(total[i]);
                    Vector128<double> w = pair ? Vector128.Create(wave[i..]) : Vector128.Create(wave[i]);
                    Vector128<double> r = t - w, d = w - shift, dShare = pair ? d : d / 2, rShare = pair ? r : r / 2;
                    (max, min) = (Vector128.MaxNative(max, t), Vector128.MinNative(min, t));
                    (waveMax, waveMin) = (Vector128.MaxNative(waveMax, w), Vector128.MinNative(waveMin, w));
                    (s1, s2, r1, r2) = (s1 + dShare, s2 + dShare * d, r1 + rShare, r2 + rShare * r);
                    peak = Vector128.MaxNative(peak, Vector128.Abs(r));
                }

                double squares = Vector128.Sum(r2);
                (waveSum, waveSquares) = (waveSum + Vector128.Sum(s1), waveSquares + Vector128.Sum(s2));
                (whippingSum, whippingSquares) = (whippingSum + Vector128.Sum(r1), whippingSquares + squares);
                whippingMax = Math.Max(whippingMax, Math.Max(peak[0], peak[1]));
                (loudest, loudness) = squares >= loudness ? (at + length / 2, squares) : (loudest, loudness);
            }
        }

        return samples == 0 ? null : new()
        {
            Count = samples,
            Mean = origin + waveSum / samples,
            WaveStd = Deviation(waveSum, waveSquares),
            WhippingStd = Deviation(whippingSum, whippingSquares),
            Max = Math.Max(max[0], max[1]),
            Min = Math.Min(min[0], min[1]),
            WaveMax = Math.Max(waveMax[0], waveMax[1]),
            WaveMin = Math.Min(waveMin[0], waveMin[1]),
            WhippingMax = whippingMax,
            Clipped = CountClipped(split.Total.Values, Math.Min(min[0], min[1]), Math.Max(max[0], max[1]), range),
            Loudest = loudest,
        };

        double Deviation(double sum, double squares) => Math.Sqrt(Math.Max(0, squares / samples - Math.Pow(sum / samples, 2)));
    }

    private static int CountClipped(double[] values, double min, double max, Interval? range)
    {
        // The full search is slow, and can find nothing unless an extreme recurs or is near the end of the range.
        double margin = NearRangeEnd * (range?.To - range?.From ?? 0);
        bool near = max >= range?.To - margin || min <= range?.From + margin;
        return max > min && (near || Repeats(max) >= Rails.FewestRepeats || Repeats(min) >= Rails.FewestRepeats)
            ? Rails.Of(values, range).Count(values)
            : 0;

        int Repeats(double extreme) => Kernels.Count(values, extreme);
    }
}
