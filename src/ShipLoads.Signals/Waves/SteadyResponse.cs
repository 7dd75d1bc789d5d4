using System.Numerics;

namespace ShipLoads.Signals.Waves;

/// <summary>A response's harmonics beside those of the waves that caused it.</summary>
/// <param name="Settled">False if the response kept changing against the wave.</param>
public sealed record SteadyResponse(HarmonicFit Fit, HarmonicFit Wave, bool Settled)
{
    // Windows that differ by more of their length have errors of their own.
    private const double MaxUnshared = 0.15;

    // Noise alone makes the first and last two thirds of a window differ with this many times the whole fit's variance.
    private const double NoiseInChange = 1.5;

    /// <summary>The two were fitted each over its own steady part, so nothing that disturbs them cancels.</summary>
    public bool Apart { get; init; }

    /// <summary>It does not answer the wave at all: <see cref="Fit"/> is of what it does instead.</summary>
    public bool AtOtherFrequency { get; init; }

    /// <summary>Standard, of the gain's size, from the fit alone. What disturbs wave and response alike cancels.</summary>
    public double Uncertainty => Apart
        ? double.Hypot(Fit.Uncertainty, Ratio.Magnitude * Wave.Uncertainty) / Wave.Harmonics[0].Magnitude
        : HarmonicFit.Deviation(Errors);

    /// <summary>Standard, relative: how the gain's size depends on the choice of window, beyond what noise explains.</summary>
    public double WindowUncertainty => Unexplained(Change.Real, WaveChange.Real);

    /// <summary>The same for the phase, rad.</summary>
    public double WindowPhaseUncertainty => Unexplained(Change.Imaginary, WaveChange.Imaginary);

    /// <summary>First harmonic over the wave's; its phase is the response's lead.</summary>
    internal Complex Gain => Fit.Harmonics[0] / Wave.FirstAt(Fit.Centre);

    /// <summary>See <see cref="HarmonicFit.ChangeIn"/>.</summary>
    internal Complex Change { get; init; }

    internal Complex WaveChange { get; init; }

    private Complex Ratio => Fit.Harmonics[0] / Wave.Harmonics[0];

    private Complex[] Errors => [.. Fit.Errors.Zip(Wave.Errors, (error, waves) => (error - Ratio * waves) / Wave.Harmonics[0])];

    /// <summary>
    /// The standard uncertainty of a weighted sum of gains, with what their errors share. Over different windows that
    /// cannot be told, and they are taken to add up.
    /// </summary>
    public static double UncertaintyOf(IReadOnlyList<(SteadyResponse Response, double Weight)> terms)
    {
        HarmonicFit first = terms[0].Response.Fit;
        double Unshared(HarmonicFit fit) =>
            Math.Abs(fit.Window.From - first.Window.From) + Math.Abs(fit.Window.To - first.Window.To);
        if (terms.Any(term =>
            term.Response.Apart || Unshared(term.Response.Fit) > MaxUnshared * (first.Window.To - first.Window.From)))
        {
            return terms.Sum(term => Math.Abs(term.Weight) * term.Response.Uncertainty);
        }

        return HarmonicFit.Deviation(terms
            .Select(term => term.Response.Errors.Select(error => term.Weight * error))
            .Aggregate((sum, errors) => sum.Zip(errors, Complex.Add)));
    }

    private double Unexplained(double own, double waves)
    {
        double change = Apart ? double.Hypot(own, waves) : own - waves;
        double noise = Uncertainty / Ratio.Magnitude;
        return change * change - NoiseInChange * noise * noise is > 0 and double rest ? Math.Sqrt(rest) : 0;
    }
}
