using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>
/// Least squares for a parabolic drift and harmonics 1 to 3 of one frequency. Missing samples are left out, never filled in.
/// The outer quarters of the window are tapered, so that transients and whipping do not leak into the harmonics.
/// </summary>
public sealed class HarmonicFit
{
    private const int DriftTerms = HarmonicTerms.Drift;
    private const int UsualHarmonics = 3;

    // In steep waves the fourth and fifth harmonics still move a moment's trough by some per cent.
    private const int ExtremeHarmonics = 5;

    // Of the sample rate. Nearer to a half, a harmonic cannot be told from its alias.
    private const double MaxFrequency = 0.45;

    private const double LeastPresent = 0.5;

    // The error is drawn from lines one cycle per window apart, out to this share of the frequency on each side: well short
    // of the drift and the second harmonic.
    private const double NeighbourReach = 0.6;
    private const int MinNeighbours = 2;
    private const int MaxNeighbours = 10;

    private readonly double[] coefficients;

    private HarmonicFit(double frequency, Interval window, double[] coefficients)
    {
        (Frequency, Window, this.coefficients) = (frequency, window, coefficients);
        Harmonics = [.. coefficients.Skip(DriftTerms).Chunk(2).Select(pair => new Complex(pair[0], -pair[1]))];
    }

    /// <summary>Hz.</summary>
    public double Frequency { get; }

    public Interval Window { get; }

    public double Centre => (Window.From + Window.To) / 2;

    public double Cycles => (Window.To - Window.From) * Frequency;

    /// <summary>Harmonic n is Re(A exp(i n w (t - Centre))). Those near or past half the sample rate are left out.</summary>
    public IReadOnlyList<Complex> Harmonics { get; }

    public double Mean => coefficients[0] + coefficients[2] / 3;

    /// <summary>The share of the window's samples that are missing.</summary>
    public double Missing { get; private init; }

    /// <summary>The first harmonic's share of the variance about the drift.</summary>
    internal double Purity { get; private init; }

    /// <summary>
    /// What the same fit finds in the residual at neighbouring frequencies: draws of the first harmonic's error.
    /// </summary>
    internal Complex[] Errors { get; private init; } = [];

    /// <summary>
    /// Of the standard uncertainty. Tapered neighbours overlap, so each pair of parts counts for less than two.
    /// </summary>
    public double DegreesOfFreedom => 1.6 * Errors.Length;

    /// <summary>Standard, of the first harmonic's amplitude.</summary>
    public double Uncertainty => Deviation(Errors);

    /// <summary>Null where half the window is missing or it holds too few samples.</summary>
    public static HarmonicFit? Of(TimeSeries series, double frequency, Interval window) =>
        Solve(series, frequency, window, UsualHarmonics, withErrors: true);

    /// <summary>
    /// The lowest and highest value of a mean cycle, its mean included, from five harmonics of this frequency over this window.
    /// </summary>
    public Interval? ExtremesOf(TimeSeries series) =>
        Solve(series, Frequency, Window, ExtremeHarmonics, withErrors: false) is { } fit && fit.Swing() is var swing
            ? new(fit.Mean + swing.From, fit.Mean + swing.To)
            : null;

    /// <summary>
    /// The logarithm of the first harmonic over the window's last two thirds, less that over its first: the real part is the
    /// relative change of size, and the imaginary part the change of phase. It is what another choice of window would do.
    /// </summary>
    internal Complex ChangeIn(TimeSeries series)
    {
        double third = (Window.To - Window.From) / 3;
        HarmonicFit? Over(Interval part) => Solve(series, Frequency, part, UsualHarmonics, withErrors: false);
        HarmonicFit? early = Over(Window with { To = Window.To - third });
        HarmonicFit? late = Over(Window with { From = Window.From + third });
        Complex change = early is null || late is null ? 0 : Complex.Log(late.FirstAt(Centre) / early.FirstAt(Centre));
        return Complex.IsFinite(change) ? change : 0;
    }

    /// <param name="withErrors">Otherwise only the harmonics and the drift are known, which takes half as long.</param>
    private static HarmonicFit? Solve(TimeSeries series, double frequency, Interval window, int maxHarmonics, bool withErrors)
    {
        TimeSeries part = series.Within(window);
        int harmonics = (int)Math.Min(maxHarmonics, MaxFrequency * series.SampleRate / frequency);
        int terms = DriftTerms + 2 * harmonics;
        var normal = new double[terms * terms];
        var right = new double[terms];
        (int present, double weights) =
            harmonics == 0 ? default : Accumulate(new(part, frequency, window, terms), normal, right);
        double expected = Math.Max(part.Length, (window.To - window.From) * series.SampleRate - 2);
        if (present < Math.Max(terms + 2, LeastPresent * expected))
        {
            return null;
        }

        // The small ridge keeps the matrix positive where gaps hide one term; the uncertainty then grows with its inverse.
        Cholesky<double> solver = Matrix<double>.Build
            .Dense(terms, terms, (i, j) => normal[Math.Min(i, j) * terms + Math.Max(i, j)] + (i == j ? 1e-12 * weights : 0))
            .Cholesky();
        double[] solution = [.. solver.Solve(MathNet.Numerics.LinearAlgebra.Vector<double>.Build.Dense(right))];
        var fit = new HarmonicFit(frequency, window, solution);
        if (!withErrors)
        {
            return fit;
        }

        Matrix<double> inverse = solver.Solve(Matrix<double>.Build.DenseIdentity(terms));
        double widening = Math.Sqrt((inverse[DriftTerms, DriftTerms] + inverse[DriftTerms + 1, DriftTerms + 1]) * weights / 4);
        (Complex[] sums, double squares) = fit.Residual(part);
        double[] powers = [.. fit.Harmonics.Select(harmonic => Fourier.Power(harmonic) / 2)];
        return new(frequency, window, solution)
        {
            Missing = 1 - present / expected,
            Purity = powers[0] / (powers.Sum() + squares / weights),
            Errors = [.. sums.Select(sum => 2 * widening * sum / weights)],
        };
    }

    /// <summary>The first harmonic with its phase at another time.</summary>
    public Complex FirstAt(double time) => Harmonics[0] * Complex.FromPolarCoordinates(1, Math.Tau * Frequency * (time - Centre));

    public double DriftAt(double time)
    {
        double along = 2 * (time - Centre) / (Window.To - Window.From);
        return coefficients[0] + along * (coefficients[1] + along * coefficients[2]);
    }

    /// <summary>The lowest and highest point of the harmonics' sum, about the drift.</summary>
    public Interval Swing()
    {
        double[] cycle =
        [
            .. Enumerable.Range(0, 360).Select(degree => Harmonics
                .Select(
                    (harmonic, n) => (harmonic * Complex.FromPolarCoordinates(1, double.DegreesToRadians((n + 1) * degree))).Real)
                .Sum()),
        ];
        return new(cycle.Min(), cycle.Max());
    }

    /// <summary>
    /// What stands out in the two nearest lines is a slow change, such as the end of a transient, and counts in full.
    /// </summary>
    internal static double Deviation(IEnumerable<Complex> errors)
    {
        double[] powers = [.. errors.Select(Fourier.Power)];
        return Math.Sqrt(Math.Max(powers.Average(), powers.Take(2).Average()) / 2);
    }

    [MethodImpl(Kernels.Hot)]
    private static (int Present, double Weights) Accumulate(HarmonicTerms block, double[] normal, double[] right)
    {
        Span<double> scratch = stackalloc double[HarmonicTerms.BlockLength];
        (int present, double weights) = (0, 0);
        while (block.MoveNext())
        {
            Span<double> weighted = scratch[..block.Length];
            for (int row = 0; row < right.Length; row++)
            {
                Kernels.Multiply(block.Weights, block[row], weighted);
                right[row] += Kernels.Dot(weighted, block.Values);
                for (int column = row; column < right.Length; column++)
                {
                    normal[row * right.Length + column] += Kernels.Dot(weighted, block[column]);
                }
            }

            present += block.Length;
            weights += Kernels.Sum(block.Weights);
        }

        return (present, weights);
    }

    [MethodImpl(Kernels.Hot)]
    private (Complex[] Sums, double Squares) Residual(TimeSeries part)
    {
        int lines = (int)Math.Clamp(NeighbourReach * Cycles, MinNeighbours, MaxNeighbours);
        var sums = new Complex[2 * lines];
        double squares = 0;
        for (var block = new HarmonicTerms(part, Frequency, Window, coefficients.Length); block.MoveNext();)
        {
            Span<double> residuals = block.Values;
            for (int term = 0; term < coefficients.Length; term++)
            {
                Kernels.AddScaled(residuals, -coefficients[term], block[term]);
            }

            ReadOnlySpan<double> weights = block.Weights, cos = block[DriftTerms], sin = block[DriftTerms + 1];
            for (int i = 0; i < residuals.Length; i++)
            {
                squares += weights[i] * residuals[i] * residuals[i];
                Complex step = block.WindowPhases[i];
                Complex above = new(weights[i] * residuals[i] * cos[i], -weights[i] * residuals[i] * sin[i]), below = above;
                for (int line = 0; line < lines; line++)
                {
                    sums[2 * line] += above *= Complex.Conjugate(step);
                    sums[2 * line + 1] += below *= step;
                }
            }
        }

        return (sums, squares);
    }
}
