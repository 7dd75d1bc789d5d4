using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShipLoads.Seakeeping.Sections;

/// <summary>
/// A small complex least-squares problem, by modified Gram-Schmidt. Thousands are solved for one hull, which is why
/// it is written here in vector instructions: a general library takes longer to load than this takes to run.
/// </summary>
internal sealed class LeastSquares
{
    private readonly int unknowns;
    private readonly int columns;
    private readonly double[] upperReal, upperImaginary;

    /// <summary>The right-hand sides are the columns after the unknowns'.</summary>
    public LeastSquares(int rows, int unknowns, int rightHandSides)
    {
        this.unknowns = unknowns;
        columns = unknowns + rightHandSides;
        Stride = (rows + 7) / 8 * 8;
        Real = new double[Stride * columns];
        Imaginary = new double[Stride * columns];
        upperReal = new double[unknowns * columns];
        upperImaginary = new double[unknowns * columns];
    }

    /// <summary>Element (row, column) is at column * Stride + row.</summary>
    public int Stride { get; }

    public double[] Real { get; }

    public double[] Imaginary { get; }

    public (double Real, double Imaginary) Solution(int side, int unknown) =>
        (upperReal[(unknowns + side) * unknowns + unknown], upperImaginary[(unknowns + side) * unknowns + unknown]);

    /// <summary>Rows that are not then filled count for nothing.</summary>
    public void Clear()
    {
        Array.Clear(Real);
        Array.Clear(Imaginary);
    }

    /// <summary>Overwrites the matrix.</summary>
    public void Solve()
    {
        Orthogonalise();
        for (int side = unknowns; side < columns; side++)
        {
            for (int i = unknowns - 1; i >= 0; i--)
            {
                double real = upperReal[side * unknowns + i];
                double imaginary = upperImaginary[side * unknowns + i];
                for (int row = 0; row < i; row++)
                {
                    int at = i * unknowns + row;
                    upperReal[side * unknowns + row] -= upperReal[at] * real - upperImaginary[at] * imaginary;
                    upperImaginary[side * unknowns + row] -= upperReal[at] * imaginary + upperImaginary[at] * real;
                }
            }
        }
    }

    /// <summary>Leaves the columns orthogonal but not normalised, so that the triangular factor has a unit diagonal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Orthogonalise()
    {
        Span<Vector<double>> real = MemoryMarshal.Cast<double, Vector<double>>(Real.AsSpan());
        Span<Vector<double>> imaginary = MemoryMarshal.Cast<double, Vector<double>>(Imaginary.AsSpan());
        int height = Stride / Vector<double>.Count;
        for (int pivot = 0; pivot < unknowns; pivot++)
        {
            Span<Vector<double>> pivotReal = real.Slice(pivot * height, height);
            Span<Vector<double>> pivotImaginary = imaginary.Slice(pivot * height, height);
            Vector<double> squares = default;
            for (int i = 0; i < height; i++)
            {
                squares += pivotReal[i] * pivotReal[i] + pivotImaginary[i] * pivotImaginary[i];
            }

            double scale = 1 / Vector.Sum(squares);
            for (int column = pivot + 1; column < columns; column++)
            {
                Span<Vector<double>> columnReal = real.Slice(column * height, height);
                Span<Vector<double>> columnImaginary = imaginary.Slice(column * height, height);
                Vector<double> dotReal = default, dotImaginary = default;
                for (int i = 0; i < height; i++)
                {
                    dotReal += pivotReal[i] * columnReal[i] + pivotImaginary[i] * columnImaginary[i];
                    dotImaginary += pivotReal[i] * columnImaginary[i] - pivotImaginary[i] * columnReal[i];
                }

                double a = upperReal[column * unknowns + pivot] = scale * Vector.Sum(dotReal);
                double b = upperImaginary[column * unknowns + pivot] = scale * Vector.Sum(dotImaginary);
                for (int i = 0; i < height; i++)
                {
                    columnReal[i] -= a * pivotReal[i] - b * pivotImaginary[i];
                    columnImaginary[i] -= a * pivotImaginary[i] + b * pivotReal[i];
                }
            }
        }
    }
}
