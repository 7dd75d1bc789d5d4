using System.Runtime.CompilerServices;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// The deep-water wave source, for time as exp(iωt): G = 1/r + (P - 1)/r' + k exp(-Y) W(X). Here r' is the distance from the
/// source's image above the surface, X and Y are its horizontal and vertical parts times k, and d = k r'.
/// </summary>
/// <remarks>
/// W = 4/√(1 + X²) - 2π (H0 + i J0) holds all the waves, and depends on X alone. P = 2 + d N does not oscillate, and falls from
/// 2 at zero frequency to 0 at infinite frequency, with N = exp(-Y) (π (H0 - Y0) - 4/√(1 + X²)) - 2 ∫ exp(t - Y)/√(X² + t²) dt
/// from 0 to Y. So both are small tables that interpolate linearly, to a few parts in 10,000.
/// </remarks>
internal static class GreenTable
{
    /// <summary>
    /// The nodes of X and Y are the floats above this offset whose low bits are zero, 16 to an octave, so that the bits of a
    /// number are its place in the table.
    /// </summary>
    public const float Offset = 1f / 32;

    public const int FractionBits = 19;

    public const int Nodes = 14 * 16 + 1;

    /// <summary>Beyond this X or Y, P falls as 1/d.</summary>
    public const float Reach = 500;

    public const int WaveSteps = 32;

    /// <summary>Forty wavelengths. Waves from further off are left out: no mesh resolves them.</summary>
    public const int WaveReach = 256;

    /// <summary>From this Y on, exp(-Y) is nothing and N is its asymptotic series.</summary>
    private const double Deep = 30;

    /// <summary>Stands for X = 0, where the parts of N are infinite.</summary>
    private const double NearAxis = 1.0 / 1024;

    private static readonly double[] GaussPlaces =
        [0.0694318442029737, 0.3300094782075719, 0.6699905217924281, 0.9305681557970263];
    private static readonly double[] GaussWeights =
        [0.1739274225687269, 0.3260725774312731, 0.3260725774312731, 0.1739274225687269];

    /// <summary>P and d² ∂N/∂X, by X and then by Y.</summary>
    public static readonly float[] Local = TabulateLocal();

    /// <summary>The real and imaginary parts of W, then those of dW/dX.</summary>
    public static readonly float[] Waves = TabulateWaves();

    private static double Node(int index) =>
        BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(Offset) + (index << FractionBits)) - (double)Offset;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] TabulateLocal()
    {
        float[] table = new float[2 * Nodes * Nodes];
        double[] xs = new double[Nodes];
        double[] values = new double[Nodes];
        double[] slopes = new double[Nodes];
        for (int i = 0; i < Nodes; i++)
        {
            xs[i] = Math.Max(Node(i), NearAxis);
            (values[i], slopes[i]) = OnSurface(xs[i]);
        }

        values[0] -= 4 * NearAxis;
        for (int j = 0; j < Nodes; j++)
        {
            double y = Node(j);
            if (j > 0 && y < Deep)
            {
                Descend(xs, Node(j - 1), y, values, slopes);
            }

            slopes[0] = 4 * Math.Exp(-y);
            for (int i = 0; i < Nodes; i++)
            {
                double x = Node(i);
                double d = Math.Sqrt(x * x + y * y);
                (double value, double slope) = y < Deep ? (values[i], slopes[i]) : FarBelow(x, y, d);
                table[2 * (i * Nodes + j)] = (float)(2 + d * value);
                table[2 * (i * Nodes + j) + 1] = (float)(d * d * slope);
            }
        }

        return table;
    }

    /// <summary>N and ∂N/∂X at Y = 0, from π (H0 - Y0) = 2 ∫ exp(-X sinh u) du.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Value, double Slope) OnSurface(double x)
    {
        const int Steps = 24;
        double step = Math.Asinh(Deep / x) / Steps;
        double root = 1 / Math.Sqrt(1 + x * x);
        (double value, double slope) = (-4 * root, 4 * x * root * root * root);
        for (int i = 0; i < Steps * GaussPlaces.Length; i++)
        {
            double sinh = Math.Sinh(step * (i / GaussPlaces.Length + GaussPlaces[i % GaussPlaces.Length]));
            double part = 2 * step * GaussWeights[i % GaussPlaces.Length] * Math.Exp(-x * sinh);
            value += part;
            slope -= part * sinh;
        }

        return (value, slope);
    }

    /// <summary>One step of ∂N/∂Y = -N - 2/d, for every X.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Descend(double[] xs, double from, double to, double[] values, double[] slopes)
    {
        for (int g = 0; g < GaussPlaces.Length; g++)
        {
            double t = double.Lerp(from, to, GaussPlaces[g]);
            double weight = 2 * (to - from) * GaussWeights[g] * Math.Exp(t - to);
            double kept = g == 0 ? Math.Exp(from - to) : 1;
            for (int i = 0; i < xs.Length; i++)
            {
                double inverse = 1 / Math.Sqrt(xs[i] * xs[i] + t * t);
                values[i] = kept * values[i] - weight * inverse;
                slopes[i] = kept * slopes[i] + weight * xs[i] * inverse * inverse * inverse;
            }
        }
    }

    /// <summary>N = -2 Σ n! Pn(Y/d) / d^(n+1), to n = 3.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Value, double Slope) FarBelow(double x, double y, double d)
    {
        (double c, double s) = (y / d, 1 / d);
        return (
            -2 * s * (1 + s * (c + s * (3 * c * c - 1 + s * c * (15 * c * c - 9)))),
            2 * x * s * s * s * (1 + s * (3 * c + s * (15 * c * c - 3 + s * c * (105 * c * c - 45)))));
    }

    /// <summary>
    /// With Z = H + iJ: Z0' = 2/π - Z1 and Z1' = Z0 - Z1/X. Series start the solution, and Runge-Kutta steps continue it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] TabulateWaves()
    {
        const double Step = 1.0 / WaveSteps;
        float[] table = new float[4 * (WaveReach * WaveSteps + 2)];
        for (int part = 0; part < 2; part++)
        {
            double forcing = part == 0 ? 2 / Math.PI : 0;
            (double zero, double one) = (0, 0);
            for (int i = 0; i < WaveReach * WaveSteps; i++)
            {
                double x = i * Step;
                if (i <= 2 * WaveSteps)
                {
                    (zero, one) = Series(x, struve: part == 0);
                }

                double root = part == 0 ? 1 / Math.Sqrt(1 + x * x) : 0;
                table[4 * i + part] = (float)(4 * root - Math.Tau * zero);
                table[4 * i + 2 + part] = (float)(-4 * x * root * root * root - Math.Tau * (forcing - one));
                double sumZero = 0;
                double sumOne = 0;
                double rateZero = 0;
                double rateOne = 0;
                for (int stage = 0; stage < 4; stage++)
                {
                    double ahead = stage == 0 ? 0 : stage == 3 ? Step : Step / 2;
                    double trialZero = zero + ahead * rateZero;
                    double trialOne = one + ahead * rateOne;
                    rateZero = forcing - trialOne;
                    rateOne = trialZero - trialOne / (x + ahead);
                    sumZero += stage is 0 or 3 ? rateZero : 2 * rateZero;
                    sumOne += stage is 0 or 3 ? rateOne : 2 * rateOne;
                }

                zero += Step / 6 * sumZero;
                one += Step / 6 * sumOne;
            }
        }

        return table;
    }

    private static (double Zero, double One) Series(double x, bool struve)
    {
        (double zero, double one) = (0, 0);
        double term = struve ? 2 * x / Math.PI : 1;
        for (double order = struve ? 2 : 1; order < 24; order += 2)
        {
            zero += term;
            one += term * x / (order + 1);
            term *= -x * x / ((order + 1) * (order + 1));
        }

        return (zero, one);
    }
}
