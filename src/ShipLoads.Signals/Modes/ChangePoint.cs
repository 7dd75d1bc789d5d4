using System.Numerics;

namespace ShipLoads.Signals.Modes;

/// <summary>
/// The instant within a few cycles at which the amplitudes of known poles most likely changed: both sides of each candidate are
/// fitted apart, and the gain over one fit of the whole window is compared (a generalised likelihood ratio).
/// </summary>
internal sealed class ChangePoint
{
    /// <summary>Instants tried in a cycle: the guard after a contact is wider than their spacing.</summary>
    private const int CutsPerCycle = 10;

    /// <summary>Noise variances, beyond two for each unknown, by which the cost of a cut varies by chance.</summary>
    private const double ChanceMargin = 10;

    /// <summary>Of the gain: cuts this near the best are as good, where the model and not noise limits the fit.</summary>
    private const double GainMargin = 0.01;

    private const int DriftTerms = 2;
    private readonly double[][] columns;
    private readonly int count;

    /// <param name="poles">The main mode first.</param>
    /// <param name="noise">The samples' noise variance.</param>
    public ChangePoint(ReadOnlySpan<double> samples, Pole[] poles, double noise)
    {
        count = samples.Length;
        columns = Columns(samples, poles);
        int step = Math.Max(1, (int)(poles[0].Period / CutsPerCycle));
        int[] cuts = [.. Enumerable.Range(0, (count - 1) / step + 1).Select(i => i * step), count];
        double[][,] pieces = [.. cuts.Zip(cuts.Skip(1), (from, to) => Gram(columns, from, to))];
        double[] before = Costs(pieces), after = Costs([.. Enumerable.Reverse(pieces)]);
        double[] split = [.. before.Select((cost, i) => cost + after[^(i + 1)])];
        (Cost, Left) = (split[0], split.Min());

        // A short first part can be made to fit anything, so the cost stays low for a while after the change: take the earliest.
        double slack = (2 * columns.Length + ChanceMargin) * noise + GainMargin * (Cost - Left);
        At = cuts[Array.FindIndex(split, cost => !(cost > Left + slack))];
    }

    /// <summary>Samples from the window's start; 0 if one fit will do.</summary>
    public int At { get; }

    /// <summary>The sum of squared residuals without a change.</summary>
    public double Cost { get; }

    /// <summary>The same with it.</summary>
    public double Left { get; }

    /// <summary>
    /// The main mode's amplitude before and after the change if only that mode changes, both as at the window's start.
    /// </summary>
    public (Complex Before, Complex After) MainAmplitudes()
    {
        double[][] early =
            [.. columns[DriftTerms..(DriftTerms + 2)].Select(column => column.Select((x, i) => i < At ? x : 0).ToArray())];
        double[][] all = [.. columns[..^1], .. early, columns[^1]];
        double[,] gram = Gram(all, 0, count);
        double[] x = new Cholesky(gram, all.Length - 1).Solve(LastRow(gram));
        var after = new Complex(x[DriftTerms], -x[DriftTerms + 1]);
        return (after + new Complex(x[^2], -x[^1]), after);
    }

    /// <summary>Drift, the cosine and sine of each pole, and last the samples; all 0 where a sample is left out.</summary>
    private static double[][] Columns(ReadOnlySpan<double> samples, Pole[] poles)
    {
        int count = samples.Length;
        double[][] columns = [.. Enumerable.Range(0, DriftTerms + 2 * poles.Length + 1).Select(_ => new double[count])];
        foreach ((int k, Pole pole) in poles.Index())
        {
            StretchFit.AddPole(columns[DriftTerms + 2 * k], pole, 1);
            StretchFit.AddPole(columns[DriftTerms + 2 * k + 1], pole, -Complex.ImaginaryOne);
        }

        columns[^1] = Samples.Detrended(samples);
        for (int i = 0; i < count; i++)
        {
            (columns[0][i], columns[1][i]) = (1, (double)i / count);
            for (int j = 0; double.IsNaN(samples[i]) && j < columns.Length; j++)
            {
                columns[j][i] = 0;
            }
        }

        return columns;
    }

    private static double[,] Gram(double[][] columns, int from, int to)
    {
        var gram = new double[columns.Length, columns.Length];
        for (int i = 0; i < columns.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                gram[i, j] = Kernels.Dot(columns[i].AsSpan(from..to), columns[j].AsSpan(from));
            }
        }

        return gram;
    }

    /// <summary>The residual of a fit to none of the pieces, to the first, to the first two, and so on.</summary>
    private static double[] Costs(double[][,] pieces)
    {
        int size = pieces[0].GetLength(0);
        (var sum, var costs) = (new double[size, size], new double[pieces.Length + 1]);
        foreach ((int index, double[,] piece) in pieces.Index())
        {
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j <= i; j++)
                {
                    sum[i, j] += piece[i, j];
                }
            }

            double[] explained = new Cholesky(sum, size - 1).Whiten(LastRow(sum));
            costs[index + 1] = Math.Max(0, sum[size - 1, size - 1] - Kernels.Dot(explained, explained));
        }

        return costs;
    }

    private static double[] LastRow(double[,] gram) => Cholesky.Row(gram, gram.GetLength(0) - 1, gram.GetLength(0) - 1);
}
