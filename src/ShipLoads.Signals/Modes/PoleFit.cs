using static ShipLoads.Signals.Indexed;

namespace ShipLoads.Signals.Modes;

/// <summary>
/// A least-squares fit of damped sinusoids to unfiltered samples. All stretches and channels share the poles; each has its own
/// amplitudes and drift.
/// </summary>
internal sealed class PoleFit
{
    /// <summary>Marquardt's parameter: small for a good start; at the largest, no step helps.</summary>
    private const double FirstDamping = 1e-4, DampingAfterFailure = 0.1, MaxDamping = 1e6;

    /// <summary>
    /// Nepers over the longest stretch. A pole may grow, so that a driven vibration can be told, but not without bound.
    /// </summary>
    private const double MaxGrowth = 2;

    /// <param name="channels">NaN marks a sample to leave out.</param>
    /// <param name="weights">One over each channel's noise variance.</param>
    public PoleFit(IReadOnlyList<double[]> channels, double[] weights, IEnumerable<FreeStretch> stretches, Pole[] poles)
    {
        (Channels, Weights, Poles) = (channels, weights, poles);
        Parts = [.. stretches.Select(stretch => new StretchFit(channels, weights, stretch, poles))];
        (Normal, Gradient) = (new double[2 * poles.Length, 2 * poles.Length], new double[2 * poles.Length]);
        foreach (StretchFit part in Parts)
        {
            Cost += Kernels.Dot(weights, part.Squares);
            Freedom += Sum(weights.Length, c => Math.Max(0, part.Used[c] - part.Unknowns));
            Kernels.AddScaled(Gradient, 1, part.Gradient);
            for (int i = 0; i < Gradient.Length; i++)
            {
                for (int j = 0; j < Gradient.Length; j++)
                {
                    Normal[i, j] += part.Normal[i, j];
                }
            }
        }
    }

    public IReadOnlyList<double[]> Channels { get; }

    public double[] Weights { get; }

    public Pole[] Poles { get; }

    public StretchFit[] Parts { get; }

    /// <summary>The weighted sum of squared residuals.</summary>
    public double Cost { get; }

    public double Freedom { get; }

    public double[,] Normal { get; }

    public double[] Gradient { get; }

    /// <summary>The weighted residual's variance: near 1 when the weights are right.</summary>
    public double Noise => Cost / Math.Max(1, Freedom);

    public int Longest => Parts.Max(part => part.Stretch.Count);

    public IEnumerable<FreeStretch> Stretches => Parts.Select(part => part.Stretch);

    /// <summary>A fit that has no poles yet, weighted by what the drift alone leaves.</summary>
    public static PoleFit Start(IReadOnlyList<double[]> channels, IEnumerable<FreeStretch> stretches) =>
        new PoleFit(channels, [.. channels.Select(_ => 1.0)], stretches, []).Reweighted();

    public PoleFit With(Pole[] poles) => new(Channels, Weights, Stretches, poles);

    /// <summary>Weighted by the residual that each channel now has.</summary>
    public PoleFit Reweighted()
    {
        double[] weights = [.. Enumerable.Range(0, Channels.Count).Select(c =>
            Parts.Sum(part => part.Squares[c]) is > Kernels.Tiny and var squares
                ? Parts.Sum(part => Math.Max(0, part.Used[c] - part.Unknowns)) / squares
                : 0)];
        return new(Channels, weights, Stretches, Poles);
    }

    /// <summary>Levenberg-Marquardt on the poles, until a step would gain less than this many noise variances.</summary>
    public PoleFit Refined(double tolerance = 1e-3, int mostSteps = 40)
    {
        PoleFit best = this;
        double damping = FirstDamping;
        for (int i = 0; i < mostSteps && damping < MaxDamping; i++)
        {
            double[] step = Cholesky.DampedStep(best.Normal, best.Gradient, damping);
            if (!(Kernels.Dot(step, best.Gradient) > tolerance * best.Noise))
            {
                break;
            }

            PoleFit trial =
                best.With([.. best.Poles.Select((pole, k) => Bounded(pole.Decay + step[2 * k], pole.Turn + step[2 * k + 1]))]);
            damping = trial.Cost < best.Cost ? damping / 10 : Math.Max(damping * 10, DampingAfterFailure);
            best = trial.Cost < best.Cost ? trial : best;
        }

        return best;
    }

    /// <summary>The pole's weighted sum of squares in one stretch.</summary>
    public double Energy(int pole, StretchFit part) => Poles[pole].Persistence(part.Stretch.Count) / 2
        * Sum(Weights.Length, c => Weights[c] * Fourier.Power(part.Amplitude(c, pole)));

    public double Energy(int pole) => Parts.Sum(part => Energy(pole, part));

    private Pole Bounded(double decay, double turn) =>
        new(Math.Clamp(decay, -MaxGrowth / Longest, 1), Math.Clamp(turn, 1.0 / Longest, Math.PI - 1.0 / Longest));
}
