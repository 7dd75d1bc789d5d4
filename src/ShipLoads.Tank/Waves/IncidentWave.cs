using ShipLoads.Core;

namespace ShipLoads.Tank.Waves;

/// <summary>A regular wave whose height is known from elsewhere than a probe in this run.</summary>
/// <param name="Amplitude">m.</param>
/// <param name="Uncertainty">Standard and relative.</param>
/// <param name="Basis">Completes "The wave's height is ...".</param>
internal sealed record IncidentWave(double Amplitude, double Uncertainty, string Basis)
{
    // A wave passes the checks when it is within 5 % of its target; an even spread over that has this deviation.
    private const double StatedUncertainty = 0.03;

    public bool IsStated { get; private init; }

    /// <param name="height">m, crest to trough.</param>
    public static IncidentWave Stated(double height)
    {
        double amplitude = Require.Positive(height, "The wave height") / 2;
        return new(amplitude, StatedUncertainty, $"the stated {Numbers.Show(height)} m, not a measured one") { IsStated = true };
    }
}
