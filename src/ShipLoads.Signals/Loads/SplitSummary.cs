using System.Numerics;
using System.Runtime.CompilerServices;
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
        Tally total = new(), wave = new(), whipping = new();
        Span<double> part = stackalloc double[Chunk];
        (int samples, int loudest, double loudness, double origin) = (0, 0, 0, double.NaN);
        foreach ((int first, int count) in Kernels.Stretches(split.Wave))
        {
            origin = samples == 0 ? split.Wave.Values[first] : origin;
            samples += count;
            for (int at = first; at < first + count; at += Chunk)
            {
                int length = Math.Min(Chunk, first + count - at);
                Span<double> rest = part[..length];
                split.Total.Values.AsSpan(at, length).CopyTo(rest);
                total.Add(rest, origin);
                wave.Add(split.Wave.Values.AsSpan(at, length), origin);
                Kernels.AddScaled(rest, -1, split.Wave.Values.AsSpan(at));
                double squares = whipping.Add(rest, 0);
                (loudest, loudness) = squares >= loudness ? (at + length / 2, squares) : (loudest, loudness);
            }
        }

        return samples == 0 ? null : new()
        {
            Count = samples,
            Mean = origin + wave.Sum / samples,
            WaveStd = wave.Deviation(samples),
            WhippingStd = whipping.Deviation(samples),
            Max = total.Max,
            Min = total.Min,
            WaveMax = wave.Max,
            WaveMin = wave.Min,
            WhippingMax = Math.Max(whipping.Max, -whipping.Min),
            Clipped = CountClipped(split.Total.Values, total.Min, total.Max, range),
            Loudest = loudest,
        };
    }

    private static int CountClipped(double[] values, double min, double max, Interval? range)
    {
        // The full search is slow, and can find nothing unless an extreme recurs or is near the end of the range.
        double margin = NearRangeEnd * (range?.To - range?.From ?? 0);
        bool near = max >= range?.To - margin || min <= range?.From + margin;
        (int atMin, int atMax) = Kernels.Count(values, min, max);
        return max > min && (near || Math.Max(atMin, atMax) >= Rails.FewestRepeats) ? Rails.Of(values, range).Count(values) : 0;
    }

    /// <summary>The extremes of a series, and its sums about an origin near its mean.</summary>
    private sealed class Tally
    {
        private double sumOfSquares;

        public double Sum { get; private set; }

        public double Min { get; private set; } = double.MaxValue;

        public double Max { get; private set; } = double.MinValue;

        public double Deviation(int count) => Math.Sqrt(Math.Max(0, sumOfSquares / count - Math.Pow(Sum / count, 2)));

        /// <summary>Returns the squares of these values alone.</summary>
        [MethodImpl(Kernels.Hot)]
        public double Add(ReadOnlySpan<double> values, double origin)
        {
            Vector<double> sums = default, squares = default, low = new(Min), high = new(Max);
            int i = 0;
            for (; i + Vector<double>.Count <= values.Length; i += Vector<double>.Count)
            {
                Vector<double> lanes = new(values[i..]), shifted = lanes - new Vector<double>(origin);
                low = Vector.MinNative(low, lanes);
                high = Vector.MaxNative(high, lanes);
                sums += shifted;
                squares += shifted * shifted;
            }

            (Min, Max) = (Kernels.Least(low), Kernels.Greatest(high));
            (double sum, double square) = (Vector.Sum(sums), Vector.Sum(squares));
            foreach (double last in values[i..])
            {
                (Min, Max) = (double.MinNative(Min, last), double.MaxNative(Max, last));
                sum += last - origin;
                square += (last - origin) * (last - origin);
            }

            Sum += sum;
            sumOfSquares += square;
            return square;
        }
    }
}
