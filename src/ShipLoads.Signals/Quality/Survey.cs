using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShipLoads.Signals.Quality;

/// <summary>What is usual for a channel, against which a fault stands out.</summary>
internal sealed class Survey
{
    // So many samples place a quantile well enough, however long the record.
    private const int Probes = 4001;

    // Three equal samples are a spike's widest, or chance.
    private const int ShortestHold = 4;

    // The share of the samples at each extreme that may be slams or faults.
    private const double Outer = 0.02;

    // Samples that are taken one by one after a hold or a gap, since more of them are likely to follow.
    private const int Pause = 64;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Survey(double[] values)
    {
        int[] holdsOfLength = new int[1024];
        (double lowest, double highest) = (double.PositiveInfinity, double.NegativeInfinity);
        (int finite, int changes, int holds) = (0, 0, 0);
        for (int i = 0, retry = 0; i < values.Length;)
        {
            if (i >= retry)
            {
                (int plain, lowest, highest) = Plain(values.AsSpan(i), lowest, highest);
                (i, finite, changes, retry) = (i + plain, finite + plain, changes + plain, i + plain + Pause);
            }

            double value = values[i];
            int first = i++;
            if (!double.IsFinite(value))
            {
                continue;
            }

            while (i < values.Length && values[i] == value)
            {
                i++;
            }

            finite += i - first;
            changes++;
            lowest = double.MinNative(value, lowest);
            highest = double.MaxNative(value, highest);
            if (i - first > 1)
            {
                holdsOfLength[Math.Min(i - first, holdsOfLength.Length - 1)]++;
                holds++;
                if (i - first >= ShortestHold)
                {
                    Holds.Add((first, i - first));
                }
            }
        }

        (Finite, Lowest, Highest) = (finite, lowest, highest);
        (AtLowest, AtHighest) = Kernels.Count(values, lowest, highest);
        holdsOfLength[1] = changes - holds;
        for (int seen = holdsOfLength[1]; 2 * seen < changes; seen += holdsOfLength[Hold])
        {
            Hold++;
        }

        double[] probed = Probe(values.Length, i => values[i]);
        (double low, double high) = (QuantileOfUnsorted(probed, Outer), QuantileOfUnsorted(probed, 1 - Outer));
        (Middle, Swing) = ((high + low) / 2, (high - low) / 2);
    }

    public int Finite { get; }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>Samples that equal <see cref="Lowest"/>.</summary>
    public int AtLowest { get; }

    public int AtHighest { get; }

    /// <summary>The centre of the <see cref="Swing"/>.</summary>
    public double Middle { get; }

    /// <summary>Half the range that holds all but the outer 2 % on each side.</summary>
    public double Swing { get; }

    /// <summary>The median number of samples from one change of value to the next: above 1 in a slowly updated channel.</summary>
    public int Hold { get; } = 1;

    /// <summary>Each run of four equal samples or more.</summary>
    public List<(int First, int Count)> Holds { get; } = [];

    /// <summary>
    /// A measure at every index of a short record; of a long one, at a golden-ratio scatter, which cannot lock on to a wave.
    /// </summary>
    public static double[] Probe(int length, Func<int, double> measure)
    {
        var measures = new double[Math.Clamp(length, 0, Probes)];
        for (int i = 0; i < measures.Length; i++)
        {
            double turns = (i + 1) * 0.6180339887498949;
            measures[i] = measure(length <= Probes ? i : (int)((turns - (long)turns) * length));
        }

        return measures;
    }

    /// <summary>The finite ones, in a new array.</summary>
    public static double[] Sorted(IEnumerable<double> values) => Kernels.Sorted(WithoutGaps(values as double[] ?? [.. values]));

    /// <summary>The finite ones, in a new array and in their own order.</summary>
    public static double[] WithoutGaps(double[] values)
    {
        double[] finite = new double[values.Length];
        int count = 0;
        foreach (double value in values)
        {
            finite[count] = value;
            count += double.IsFinite(value) ? 1 : 0;
        }

        Array.Resize(ref finite, count);
        return finite;
    }

    public static double Quantile(double[] sorted, double fraction) =>
        sorted.Length == 0 ? double.NaN : sorted[Rank(sorted.Length, fraction)];

    /// <summary>Of the finite ones, without sorting them.</summary>
    public static double QuantileOfUnsorted(double[] values, double fraction) =>
        WithoutGaps(values) is [_, ..] finite ? Kernels.AtRank(finite, Rank(finite.Length, fraction)) : double.NaN;

    public static List<(int First, int Count)> Stretches(double[] values, Func<double, bool> belongs)
    {
        var stretches = new List<(int First, int Count)>();
        for (int i = 0; i < values.Length; i++)
        {
            int first = i;
            while (i < values.Length && belongs(values[i]))
            {
                i++;
            }

            if (i > first)
            {
                stretches.Add((first, i - first));
            }
        }

        return stretches;
    }

    private static int Rank(int count, double fraction) => (int)Math.Round(fraction * (count - 1));

    /// <summary>Passes by whole vectors over samples that are finite and unlike the next, never over the last.</summary>
    [MethodImpl(Kernels.Hot)]
    private static (int Passed, double Lowest, double Highest) Plain(ReadOnlySpan<double> values, double lowest, double highest)
    {
        Vector<double> low = new(lowest), high = new(highest);
        int passed = 0;
        for (; passed + Vector<double>.Count < values.Length; passed += Vector<double>.Count)
        {
            Vector<double> these = new(values[passed..]);
            if (Vector.EqualsAny(these, new(values[(passed + 1)..])) || !Vector.LessThanAll(
                Vector.Abs(these), new Vector<double>(double.PositiveInfinity)))
            {
                break;
            }

            low = Vector.MinNative(low, these);
            high = Vector.MaxNative(high, these);
        }

        return (passed, Kernels.Least(low), Kernels.Greatest(high));
    }
}
