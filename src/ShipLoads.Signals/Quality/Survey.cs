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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Survey(double[] values)
    {
        int[] holdsOfLength = new int[1024];
        (double lowest, double highest) = (double.PositiveInfinity, double.NegativeInfinity);
        (int finite, int changes) = (0, 0);
        for (int i = 0; i < values.Length;)
        {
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
            lowest = value < lowest ? value : lowest;
            highest = value > highest ? value : highest;
            if (i - first > 1)
            {
                holdsOfLength[Math.Min(i - first, holdsOfLength.Length - 1)]++;
                if (i - first >= ShortestHold)
                {
                    Holds.Add((first, i - first));
                }
            }
        }

        (Finite, Lowest, Highest) = (finite, lowest, highest);
        holdsOfLength[1] = changes - holdsOfLength.Sum();
        for (int seen = holdsOfLength[1]; 2 * seen < changes; seen += holdsOfLength[Hold])
        {
            Hold++;
        }

        double[] probed = Sorted(Positions(values.Length).Select(i => values[i]));
        Middle = (Quantile(probed, 1 - Outer) + Quantile(probed, Outer)) / 2;
        Swing = (Quantile(probed, 1 - Outer) - Quantile(probed, Outer)) / 2;
    }

    public int Finite { get; }

    public double Lowest { get; }

    public double Highest { get; }

    /// <summary>The centre of the <see cref="Swing"/>.</summary>
    public double Middle { get; }

    /// <summary>Half the range that holds all but the outer 2 % on each side.</summary>
    public double Swing { get; }

    /// <summary>The median number of samples from one change of value to the next: above 1 in a slowly updated channel.</summary>
    public int Hold { get; } = 1;

    /// <summary>Each run of four equal samples or more.</summary>
    public List<(int First, int Count)> Holds { get; } = [];

    /// <summary>Every index of a short record; of a long one, a golden-ratio scatter, which cannot lock on to a wave.</summary>
    public static IEnumerable<int> Positions(int length) => length <= Probes
        ? Enumerable.Range(0, Math.Max(length, 0))
        : Enumerable.Range(1, Probes).Select(i => (int)(i * 0.6180339887498949 % 1 * length));

    public static double[] Sorted(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite)];
        Array.Sort(sorted);
        return sorted;
    }

    public static double Quantile(double[] sorted, double fraction) =>
        sorted.Length == 0 ? double.NaN : sorted[(int)Math.Round(fraction * (sorted.Length - 1))];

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
}
