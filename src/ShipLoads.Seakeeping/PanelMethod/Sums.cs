using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// Sums over the panels. TensorPrimitives has the same, but takes longer to compile than a job spends in these.
/// </summary>
internal static class Sums
{
    /// <summary>Over the length of <paramref name="b"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        Vector<double> lanes = default;
        int i = 0;
        for (; i <= b.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            lanes += new Vector<double>(a[i..]) * new Vector<double>(b[i..]);
        }

        double sum = Vector.Sum(lanes);
        for (; i < b.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    /// <param name="split">Real parts, then imaginary parts.</param>
    public static Complex ComplexDot(double[] split, ReadOnlySpan<double> real) =>
        new(Dot(split, real), Dot(split.AsSpan(real.Length), real));

    /// <summary>Over the length of <paramref name="sum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(double factor, ReadOnlySpan<double> values, Span<double> sum)
    {
        int i = 0;
        for (; i <= sum.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            (new Vector<double>(sum[i..]) + factor * new Vector<double>(values[i..])).CopyTo(sum[i..]);
        }

        for (; i < sum.Length; i++)
        {
            sum[i] += factor * values[i];
        }
    }
}
