using MathNet.Numerics.LinearAlgebra;

namespace ShipLoads.Structure.Calibration;

/// <summary>
/// What the bridges of one cut read of its loads: reading k = sum over j of S[k][j] x load j. Bridge k is the one meant for
/// load k. The covariance of S[k][j] and S[l][m] is ReadingCovariance[k][l] x LoadCofactors[j][m].
/// It is stored with a calibration: add members, never rename one.
/// </summary>
/// <param name="Sensitivity">S, a row for each bridge.</param>
/// <param name="ReadingCovariance">Of the readings about the fit.</param>
/// <param name="LoadCofactors">The inverse of the applied loads' sums of products.</param>
public sealed record BridgeMatrix(double[][] Sensitivity, double[][] ReadingCovariance, double[][] LoadCofactors)
{
    /// <summary>Of the scale of each applied load, independently: relative, standard.</summary>
    public double LoadUncertainty { get; init; }

    /// <summary>The standard uncertainty of one element of S.</summary>
    public double UncertaintyOf(int bridge, int load) => double.Hypot(
        Math.Sqrt(ReadingCovariance[bridge][bridge] * LoadCofactors[load][load]), LoadUncertainty * Sensitivity[bridge][load]);

    /// <summary>Inverts S. A bridge whose gain was calibrated apart keeps only its shares of cross-talk from S.</summary>
    /// <param name="gains">For each bridge, its own load per unit of reading; null where S gives it.</param>
    public ResolvedLoads Resolve(IReadOnlyList<BridgeGain?> gains)
    {
        int count = Sensitivity.Length;
        double[] rescale = [.. gains.Select((gain, k) => gain is null ? 1 : 1 / (gain.Factor * Sensitivity[k][k]))];
        Matrix<double> rescaled = Matrix<double>.Build.Dense(count, count, (k, j) => rescale[k] * Sensitivity[k][j]);
        Matrix<double> inverse = rescaled.Inverse();
        double[][] Propagate(Func<int, int, double> change) =>
            (-inverse * Matrix<double>.Build.Dense(count, count, change) * inverse).ToRowArrays();

        // With a gain of its own, a bridge's row counts only relative to its diagonal element.
        double[][] OfFit(Func<int, int, double> error) => Propagate((k, j) =>
            rescale[k] * (error(k, j) - (gains[k] is null ? 0 : Sensitivity[k][j] * error(k, k) / Sensitivity[k][k])));

        double[,] readings = Root(ReadingCovariance);
        double[,] loads = Root(LoadCofactors);
        IEnumerable<int> each = Enumerable.Range(0, count);
        return new(
            inverse.ToRowArrays(),
            [
                .. each.SelectMany(a => each.Select(b => OfFit((k, j) => readings[k, a] * loads[j, b]))),
                .. each.Select(load => OfFit((k, j) => j == load ? LoadUncertainty * Sensitivity[k][j] : 0)),
            ],
            [.. each.Select(bridge => Propagate((k, j) => k == bridge ? -(gains[k]?.Uncertainty ?? 0) * rescaled[k, j] : 0))]);
    }

    /// <summary>Cholesky's factor. Written out because a covariance from few load cases is only semi-definite.</summary>
    private static double[,] Root(double[][] square)
    {
        const double Rounding = 1e-12;
        double[,] root = new double[square.Length, square.Length];
        for (int column = 0; column < square.Length; column++)
        {
            double Rest(int row) => square[row][column] - Enumerable.Range(0, column).Sum(i => root[row, i] * root[column, i]);
            double pivot = Rest(column);
            for (int row = column; row < square.Length && pivot > Rounding * square[column][column]; row++)
            {
                root[row, column] = Rest(row) / Math.Sqrt(pivot);
            }
        }

        return root;
    }
}

/// <param name="Factor">The bridge's own load per unit of reading.</param>
/// <param name="Uncertainty">Relative, standard.</param>
public sealed record BridgeGain(double Factor, double Uncertainty);

/// <summary>
/// Load i = sum over k of Factors[i][k] x reading k. Each error is the change of the factors by one standard deviation of an
/// independent cause, so their products sum to the covariance.
/// </summary>
/// <param name="Factors">A row for each load.</param>
/// <param name="FitErrors">From the scatter of the readings and the uncertainty of the applied loads.</param>
/// <param name="GainErrors">One for each bridge; zero unless its gain was calibrated apart.</param>
public sealed record ResolvedLoads(double[][] Factors, IReadOnlyList<double[][]> FitErrors, IReadOnlyList<double[][]> GainErrors);
