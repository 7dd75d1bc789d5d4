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
    public double Combined => Math.Sqrt(new[] { Calibration, WaveAmplitude, Fit, Repeats, Scale }.Sum(part => part * part));

    /// <summary>For 95 %: Student's t at the Welch-Satterthwaite degrees of freedom.</summary>
    public double CoverageFactor
    {
        get
        {
            double shares = Math.Pow(Fit / Combined, 4) / FitFreedom + Math.Pow(Repeats / Combined, 4) / RepeatFreedom;
            return shares > 1e-3 ? StudentT.InvCDF(0, 1, 1 / shares, 0.975) : 1.96;
        }
    }

    internal double FitFreedom { get; init; } = double.PositiveInfinity;

    internal double RepeatFreedom { get; init; } = double.PositiveInfinity;
}
