using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShipLoads.Signals;

/// <summary>Linear prediction by Burg's method, whose models are always stable.</summary>
internal static class Burg
{
    /// <summary>Of the record's power: errors this small are rounding, and add no term to the model.</summary>
    private const double Rounding = 1e-26;

    /// <summary>
    /// The coefficients a, with x[n] predicted as the sum of a[k] x[n - order + k]. Each stage is weighted by a parabola
    /// (Kaveh and Lippert), without which a sinusoid's frequency depends on its phase at the ends.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public static double[] Coefficients(ReadOnlySpan<double> samples, int order)
    {
        (double[] forward, double[] backward, double[] a) = (samples.ToArray(), samples.ToArray(), new double[order + 1]);
        a[0] = 1;
        double floor = Rounding * Kernels.Dot(samples, samples) * samples.Length * samples.Length;
        for (int m = 1; m <= order; m++)
        {
            int n = samples.Length - m;
            Span<double> f = forward.AsSpan(m, n), b = backward.AsSpan(0, n);
            double reflection = Reflection(f, b, floor);
            Reflect(f, b, reflection);
            for (int k = 0; k <= m / 2; k++)
            {
                (a[k], a[m - k]) = (a[k] + reflection * a[m - k], a[m - k] + reflection * a[k]);
            }
        }

        var coefficients = new double[order];
        for (int k = 0; k < order; k++)
        {
            coefficients[k] = -a[order - k];
        }

        return coefficients;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Reflection(ReadOnlySpan<double> forward, ReadOnlySpan<double> backward, double floor)
    {
        int n = forward.Length, i = 0;
        Vector<double> products = default, powers = default, index = Vector<double>.Indices;
        for (; i + Vector<double>.Count <= n; i += Vector<double>.Count, index += Vector.Create<double>(Vector<double>.Count))
        {
            Vector<double> f = new(forward[i..]), b = new(backward[i..]);
            Vector<double> weight = (index + Vector<double>.One) * (Vector.Create<double>(n) - index);
            products += weight * f * b;
            powers += weight * (f * f + b * b);
        }

        double product = Vector.Sum(products), power = Vector.Sum(powers) + floor + double.Epsilon;
        for (; i < n; i++)
        {
            double weight = (i + 1.0) * (n - i);
            product += weight * forward[i] * backward[i];
            power += weight * (forward[i] * forward[i] + backward[i] * backward[i]);
        }

        return -2 * product / power;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reflect(Span<double> forward, Span<double> backward, double reflection)
    {
        int i = 0;
        for (; i + Vector<double>.Count <= forward.Length; i += Vector<double>.Count)
        {
            Vector<double> f = new(forward[i..]), b = new(backward[i..]);
            (f + reflection * b).CopyTo(forward[i..]);
            (b + reflection * f).CopyTo(backward[i..]);
        }

        for (; i < forward.Length; i++)
        {
            (forward[i], backward[i]) = (forward[i] + reflection * backward[i], backward[i] + reflection * forward[i]);
        }
    }
}
