using MathNet.Numerics.Distributions;

namespace ShipLoads.Tank.Comparison;

/// <summary>
/// The standard uncertainties behind a compared value, in its unit. They are independent, and combine as the GUM's eq. 10.
/// </summary>
/// <param name="Calibration">Of the response's sensors.</param>
/// <param name="WaveAmplitude">The calibration of the wave probe.</param>
/// <param name="Fit">Noise and unsteadiness in response and wave.</param>
/// <param name="Repeats">The scatter between repeated runs that their fits do not explain.</param>
/// <param name="Scale">The model's length, or for an angle the wave number, by which the value is made non-dimensional.</param>
internal sealed record UncertaintyBudget(double Calibration, double WaveAmplitude, double Fit, double Repeats, double Scale)
{
    /// <summary>Inverting Student's distribution for each of 20,000 points would take seconds; this errs by under 3e-6.</summary>
    private const int TableSteps = 256;
    private static readonly double[] LogFactors = new double[TableSteps + 2];

    public double Combined =>
        Math.Sqrt(Calibration * Calibration + WaveAmplitude * WaveAmplitude + Fit * Fit + Repeats * Repeats + Scale * Scale);

    /// <summary>For 95 %: Student's t at the Welch-Satterthwaite degrees of freedom.</summary>
    public double CoverageFactor
    {
        get
        {
            double shares = Math.Pow(Fit / Combined, 4) / FitFreedom + Math.Pow(Repeats / Combined, 4) / RepeatFreedom;
            double place = shares * TableSteps;
            return shares > 1 ? Exact(shares)
                : shares > 1e-3 ? Math.Exp(double.Lerp(LogFactor((int)place), LogFactor((int)place + 1), place % 1))
                : 1.96;
        }
    }

    internal double FitFreedom { get; init; } = double.PositiveInfinity;

    internal double RepeatFreedom { get; init; } = double.PositiveInfinity;

    /// <param name="shares">One over the degrees of freedom.</param>
    private static double Exact(double shares) => shares == 0 ? Normal.InvCDF(0, 1, 0.975)
        : StudentT.InvCDF(0, 1, 1 / shares, 0.975);

    private static double LogFactor(int step) =>
        LogFactors[step] != 0 ? LogFactors[step] : LogFactors[step] = Math.Log(Exact((double)step / TableSteps));
}
