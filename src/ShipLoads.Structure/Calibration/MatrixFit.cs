using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using ShipLoads.Core;

namespace ShipLoads.Structure.Calibration;

/// <summary>The loads put on a cut, and what its bridges read; both in the bridges' order.</summary>
public sealed record LoadCase(double[] Applied, double[] Readings);

/// <summary>
/// Every bridge's readings regressed on all the applied loads. Several series of load cases share the matrix; each has its own
/// zero, since moving the supports shifts it.
/// </summary>
public sealed class MatrixFit
{
    /// <summary>The scatter assumed, as a share of a bridge's span, where no load case is to spare.</summary>
    private const double AssumedScatter = 0.01;

    /// <summary>Of columns scaled to unit length. Below this, what parts them is the rounding of a typed table.</summary>
    private const double MinSingularValue = 1e-3;

    /// <summary>A combination of bridges must follow the loads by this many times its own scatter to be told from none.</summary>
    private const double MinSignalToScatter = 5;

    private MatrixFit(IReadOnlyList<string> names, IReadOnlyList<IReadOnlyList<LoadCase>> series, double loadUncertainty)
    {
        int cases = series.Sum(one => one.Count);
        Matrix<double> Rows(Func<LoadCase, double[]> part, bool centred) => Matrix<double>.Build.DenseOfRowArrays(
            series.SelectMany(one =>
            {
                double[] mean = [.. names.Select((_, i) => centred ? one.Average(row => part(row)[i]) : 0)];
                return one.Select(row => part(row).Select((value, i) => value - mean[i]).ToArray());
            }));

        // One case for each load, and none unloaded, can only be readings from zero.
        FromZero = series.Count == 1 && cases == names.Count;
        Matrix<double> applied = Rows(row => row.Applied, centred: !FromZero);
        Matrix<double> readings = Rows(row => row.Readings, centred: !FromZero);
        RequireSeparate(names, applied, Rows(row => row.Applied, centred: false));

        Matrix<double> products = applied.TransposeThisAndMultiply(applied);
        Matrix<double> cofactors = products.Inverse();
        Matrix<double> sensitivity = (cofactors * applied.TransposeThisAndMultiply(readings)).Transpose();
        Matrix<double> residuals = readings - applied.TransposeAndMultiply(sensitivity);
        DegreesOfFreedom = cases - names.Count - (FromZero ? 0 : series.Count);
        Spans = [.. readings.EnumerateColumns().Select(
            column => Math.Max(column.Maximum(), 0) - Math.Min(column.Minimum(), 0))];
        Matrix<double> scatter = DegreesOfFreedom > 0
            ? residuals.TransposeThisAndMultiply(residuals) / DegreesOfFreedom
            : Matrix<double>.Build.DenseOfDiagonalArray([.. Spans.Select(span => Math.Pow(AssumedScatter * span, 2))]);
        RequireInvertible(names, readings - residuals, scatter);

        // A scatter from few cases is itself uncertain. Student's t widens it, so that twice the uncertainty still covers 95 %.
        double widening = DegreesOfFreedom > 0 ? StudentT.InvCDF(0, 1, DegreesOfFreedom, 0.975) / Normal.InvCDF(0, 1, 0.975) : 1;
        Matrix = new(sensitivity.ToRowArrays(), (scatter * widening * widening).ToRowArrays(), cofactors.ToRowArrays())
        {
            LoadUncertainty = loadUncertainty,
        };
        Residuals = residuals.ToRowArrays();
        Inflation = [.. names.Select((_, j) => Math.Sqrt(cofactors[j, j] * products[j, j]))];
        ReadingsAtZero = [.. names.Select((_, k) => FromZero ? 0 : series[0].Average(
            row => row.Readings[k] - row.Applied.Select((load, j) => sensitivity[k, j] * load).Sum()))];
    }

    public BridgeMatrix Matrix { get; }

    /// <summary>The readings were taken as changes from zero, because no case was to spare for finding it.</summary>
    public bool FromZero { get; }

    public int DegreesOfFreedom { get; }

    /// <summary>What each bridge reads without load, in the first series.</summary>
    public IReadOnlyList<double> ReadingsAtZero { get; }

    /// <summary>Of each bridge's readings.</summary>
    public IReadOnlyList<double> Spans { get; }

    /// <summary>Reading less fit: a row for each load case, series after series.</summary>
    public IReadOnlyList<double[]> Residuals { get; }

    /// <summary>
    /// For each load, its column's uncertainty over what it would be had the load varied apart from the others.
    /// </summary>
    public IReadOnlyList<double> Inflation { get; }

    /// <summary>Refuses load cases that cannot separate the loads, and bridges that cannot resolve them.</summary>
    /// <param name="names">Of the bridges, for a refusal.</param>
    /// <param name="series">None may be empty.</param>
    /// <param name="loadUncertainty">Of the scale of each applied load: relative, standard.</param>
    public static MatrixFit Fit(
        IReadOnlyList<string> names, IReadOnlyList<IReadOnlyList<LoadCase>> series, double loadUncertainty = 0) =>
        series.Sum(one => one.Count) is int cases && cases < names.Count
            ? throw new RefusalException(
                $"{cases} load cases cannot separate {names.Count} loads: the matrix is singular. Apply each load in turn.")
            : new(names, series, loadUncertainty);

    private static void RequireSeparate(IReadOnlyList<string> names, Matrix<double> applied, Matrix<double> uncentred)
    {
        Vector<double> lengths = applied.ColumnNorms(2);
        Vector<double> sizes = uncentred.ColumnNorms(2);
        if (names.Where((_, j) => lengths[j] <= 1e-9 * sizes[j]).FirstOrDefault() is { } idle)
        {
            throw new RefusalException(
                $"The load of {idle} never changes, so the matrix is singular. Add load cases that apply it.");
        }

        if (Weakest(applied) is { Size: < MinSingularValue } weakest)
        {
            throw new RefusalException(
                $"The load cases do not separate {Involved(names, weakest.Shares)}: these loads always change together, "
                + "so the matrix is singular. Add cases that apply one without the others, and one without load.");
        }
    }

    private static void RequireInvertible(IReadOnlyList<string> names, Matrix<double> fitted, Matrix<double> scatter)
    {
        Vector<double> lengths = fitted.ColumnNorms(2);
        if (names.Where((_, k) => lengths[k] <= MinSignalToScatter * Math.Sqrt(scatter[k, k])).FirstOrDefault() is { } dead)
        {
            throw new RefusalException(
                $"The readings of {dead} do not follow any load, so the matrix is singular. Check its wiring, and the columns.");
        }

        (double size, Vector<double> shares) = Weakest(fitted);
        Vector<double> mix = shares.PointwiseDivide(lengths);
        if (size < Math.Max(MinSingularValue, MinSignalToScatter * Math.Sqrt(Math.Max(mix * scatter * mix, 0))))
        {
            throw new RefusalException(
                $"The bridges {Involved(names, shares)} read the same mix of the loads, within their scatter, so the matrix is "
                + "singular and cannot tell the loads apart. Check their wiring, the columns and the applied loads.");
        }
    }

    /// <summary>The combination of the columns, each scaled to unit length, that comes nearest to nothing.</summary>
    private static (double Size, Vector<double> Shares) Weakest(Matrix<double> columns)
    {
        Matrix<double> scaled = columns.NormalizeColumns(2);
        var parts = scaled.TransposeThisAndMultiply(scaled).Svd();
        return (Math.Sqrt(parts.S[^1]), parts.VT.Row(columns.ColumnCount - 1));
    }

    private static string Involved(IReadOnlyList<string> names, Vector<double> shares) =>
        string.Join(" and ", names.Where((_, i) => Math.Abs(shares[i]) > 0.1 * shares.AbsoluteMaximum()));
}
