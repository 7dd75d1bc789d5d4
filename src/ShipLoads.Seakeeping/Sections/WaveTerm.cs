using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShipLoads.Seakeeping.Sections;

/// <summary>
/// The wave part of the two-dimensional Green function in deep water: F(v), the principal value of the integral of
/// exp(m v) / (m - 1) over m > 0, for Re v &lt;= 0. It equals exp(v) Ein(v) - exp(v) (γ + ln(-v)).
/// </summary>
internal static class WaveTerm
{
    public const double EulerGamma = 0.5772156649015329;

    /// <summary>Up to this |v| the power series serves, and beyond it the asymptotic one; both are good to 1e-7 there.</summary>
    public const double SeriesLimit = 16;

    /// <summary>Arrays for <see cref="Series"/> are a multiple of this long: two of the widest vectors.</summary>
    public const int Padding = 16;

    /// <summary>exp(v) Ein(v) is the sum of H(n) v^n / n!, with H the harmonic numbers.</summary>
    private static readonly double[] Coefficients = HarmonicOverFactorial(72);

    /// <summary>exp(v) Ein(v) at v = k (x + i y), where no |v| that matters exceeds <paramref name="largest"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Series(double k, double[] x, double[] y, double largest, double[] real, double[] imaginary)
    {
        double[] coefficients = Coefficients;
        int terms = Math.Min(coefficients.Length - 1, (int)(9 + 2.4 * largest + 4.5 * Math.Sqrt(largest)));
        int width = Vector<double>.Count;

        // Real coefficients allow Goertzel's recurrence, half the work of Horner's. Two vectors at once hide its latency.
        for (int i = 0; i < x.Length; i += 2 * width)
        {
            Vector<double> x0 = k * new Vector<double>(x, i);
            Vector<double> y0 = k * new Vector<double>(y, i);
            Vector<double> x1 = k * new Vector<double>(x, i + width);
            Vector<double> y1 = k * new Vector<double>(y, i + width);
            Vector<double> sum0 = x0 + x0;
            Vector<double> product0 = -(x0 * x0 + y0 * y0);
            Vector<double> sum1 = x1 + x1;
            Vector<double> product1 = -(x1 * x1 + y1 * y1);
            Vector<double> a0 = default, b0 = default, a1 = default, b1 = default;
            for (int n = terms; n >= 0; n--)
            {
                var coefficient = new Vector<double>(coefficients[n]);
                (a0, b0) = (Vector.MultiplyAddEstimate(sum0, a0, b0), Vector.MultiplyAddEstimate(product0, a0, coefficient));
                (a1, b1) = (Vector.MultiplyAddEstimate(sum1, a1, b1), Vector.MultiplyAddEstimate(product1, a1, coefficient));
            }

            (a0 * x0 + b0).CopyTo(real, i);
            (a0 * y0).CopyTo(imaginary, i);
            (a1 * x1 + b1).CopyTo(real, i + width);
            (a1 * y1).CopyTo(imaginary, i + width);
        }
    }

    /// <summary>F(x + i y) for |v| beyond <see cref="SeriesLimit"/>, given exp(v).</summary>
    public static (double Real, double Imaginary) Asymptotic(double x, double y, double expReal, double expImaginary)
    {
        double size = x * x + y * y;
        (double inverseX, double inverseY) = (x / size, -y / size);
        (double real, double imaginary) = (inverseX, inverseY);
        for (int n = 12; n > 0; n--)
        {
            (double factorX, double factorY) = (1 - n * real, -n * imaginary);
            real = inverseX * factorX - inverseY * factorY;
            imaginary = inverseX * factorY + inverseY * factorX;
        }

        double residue = Math.CopySign(Math.PI, y);
        return (real - residue * expImaginary, imaginary + residue * expReal);
    }

    private static double[] HarmonicOverFactorial(int count)
    {
        double[] coefficients = new double[count];
        (double harmonic, double factorial) = (0, 1);
        for (int n = 1; n < count; n++)
        {
            (harmonic, factorial) = (harmonic + 1.0 / n, factorial * n);
            coefficients[n] = harmonic / factorial;
        }

        return coefficients;
    }
}
