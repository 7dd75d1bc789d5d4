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
            (double product, double power) = (0, floor + double.Epsilon);
            for (int i = 0; i < f.Length; i++)
            {
                double weight = (i + 1.0) * (n - i);
                product += weight * f[i] * b[i];
                power += weight * (f[i] * f[i] + b[i] * b[i]);
            }

            double reflection = -2 * product / power;
            for (int i = 0; i < f.Length; i++)
            {
                (f[i], b[i]) = (f[i] + reflection * b[i], b[i] + reflection * f[i]);
            }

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
}
