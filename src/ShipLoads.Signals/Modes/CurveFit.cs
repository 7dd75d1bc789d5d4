namespace ShipLoads.Signals.Modes;

/// <summary>Non-linear least squares for a few parameters (Levenberg-Marquardt), with their covariance.</summary>
internal sealed record CurveFit(double[] Parameters, double[] Residuals, Cholesky Normal)
{
    /// <summary>A fit that starts near its answer needs under ten.</summary>
    private const int MaxSteps = 60;

    /// <summary>Noise variances: the fit stops when a step would gain less.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>Marquardt's parameter: small for a good start; at the largest, no step helps.</summary>
    private const double FirstDamping = 1e-4, DampingAfterFailure = 1e-3, MaxDamping = 1e6;

    /// <summary>The step of a numerical derivative: about the root of a double's precision.</summary>
    private const double Nudge = 1e-7;

    /// <param name="residuals">Data less model.</param>
    /// <param name="start">Scaled so that a change of 1e-7 in any is small, but not lost in rounding.</param>
    /// <param name="held">The index of a parameter that keeps its starting value, if any.</param>
    public static CurveFit Of(Func<double[], double[]> residuals, double[] start, int held = -1)
    {
        (double[] best, double[] left, double damping) = (start, residuals(start), FirstDamping);
        (double[,] normal, double[] gradient) = Linearise(residuals, best, left, held);
        for (int i = 0; i < MaxSteps && damping < MaxDamping; i++)
        {
            double[] step = Cholesky.DampedStep(normal, gradient, damping);
            double cost = Kernels.Dot(left, left);
            if (!(Kernels.Dot(step, gradient) > Tolerance * cost / left.Length))
            {
                break;
            }

            double[] trial = [.. best.Zip(step, (value, change) => value + change)], trialLeft = residuals(trial);
            if (Kernels.Dot(trialLeft, trialLeft) < cost)
            {
                (best, left, damping) = (trial, trialLeft, damping / 10);
                (normal, gradient) = Linearise(residuals, best, left, held);
            }
            else
            {
                damping = Math.Max(10 * damping, DampingAfterFailure);
            }
        }

        return new(best, left, new(normal, best.Length));
    }

    private static (double[,] Normal, double[] Gradient) Linearise(
        Func<double[], double[]> residuals, double[] at, double[] left, int held)
    {
        double[][] slopes = [.. at.Select((_, j) => j == held
            ? new double[left.Length]
            : [.. residuals([.. at.Select((value, k) => k == j ? value + Nudge : value)])
                .Zip(left, (moved, was) => (was - moved) / Nudge)])];
        var normal = new double[at.Length, at.Length];
        for (int i = 0; i < at.Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                normal[i, j] = Kernels.Dot(slopes[i], slopes[j]);
            }
        }

        return (normal, [.. slopes.Select(slope => Kernels.Dot(slope, left))]);
    }
}
