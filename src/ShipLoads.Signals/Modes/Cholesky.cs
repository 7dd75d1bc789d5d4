namespace ShipLoads.Signals.Modes;

/// <summary>
/// Solves normal equations that may be singular, as when a mode has died before a stretch's first sound sample: an unknown that
/// the earlier ones already explain is held at 0. MathNet's factorisation throws there.
/// </summary>
internal sealed class Cholesky
{
    /// <summary>Of its diagonal element: a smaller pivot is rounding.</summary>
    private const double LeastPivot = 1e-11;

    private readonly double[][] lower;

    /// <summary>Factors the leading <paramref name="size"/> rows, of which only the lower triangle is read.</summary>
    public Cholesky(double[,] matrix, int size)
    {
        lower = new double[size][];
        for (int i = 0; i < size; i++)
        {
            double[] row = lower[i] = new double[i + 1];
            for (int j = 0; j < i; j++)
            {
                row[j] = lower[j][j] == 0 ? 0 : (matrix[i, j] - Kernels.Dot(row.AsSpan(0, j), lower[j])) / lower[j][j];
            }

            double pivot = matrix[i, i] - Kernels.Dot(row, row);
            row[i] = pivot > LeastPivot * matrix[i, i] && pivot > Kernels.Tiny ? Math.Sqrt(pivot) : 0;
        }
    }

    /// <summary>L^-1 b, whose square is b' A^-1 b.</summary>
    public double[] Whiten(ReadOnlySpan<double> b)
    {
        var y = new double[lower.Length];
        for (int i = 0; i < y.Length; i++)
        {
            y[i] = lower[i][i] == 0 ? 0 : (b[i] - Kernels.Dot(y.AsSpan(0, i), lower[i])) / lower[i][i];
        }

        return y;
    }

    public double[] Solve(ReadOnlySpan<double> b)
    {
        double[] x = Whiten(b);
        for (int i = x.Length - 1; i >= 0; i--)
        {
            x[i] = lower[i][i] == 0 ? 0 : x[i] / lower[i][i];
            Kernels.AddScaled(x.AsSpan(0, i), -x[i], lower[i]);
        }

        return x;
    }

    /// <summary>A diagonal element of the inverse; infinite for an unknown that was held.</summary>
    public double Variance(int index)
    {
        var unit = new double[lower.Length];
        unit[index] = 1;
        double[] y = Whiten(unit);
        return lower[index][index] == 0 ? double.PositiveInfinity : Kernels.Dot(y, y);
    }

    public static double[] Row(double[,] matrix, int row, int count) => Indexed.Table(count, j => matrix[row, j]);

    /// <summary>The Levenberg-Marquardt step: the solution with the diagonal raised by this share.</summary>
    public static double[] DampedStep(double[,] matrix, double[] gradient, double damping)
    {
        var raised = (double[,])matrix.Clone();
        for (int i = 0; i < gradient.Length; i++)
        {
            raised[i, i] *= 1 + damping;
        }

        return new Cholesky(raised, gradient.Length).Solve(gradient);
    }
}
