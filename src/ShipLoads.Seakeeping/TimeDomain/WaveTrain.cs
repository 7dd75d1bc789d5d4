using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>One sinusoid of the first-order pressure head at the still-water level, as the ship meets it.</summary>
/// <param name="Encounter">rad/s; negative where the ship overtakes it.</param>
/// <param name="Head">m, at midship when the time is 0.</param>
internal readonly record struct WaveComponent(double WaveNumber, double Encounter, Complex Head);

/// <summary>
/// Long-crested waves as one ship meets them. Around any point they are taken as a regular wave of the carrier's length, with
/// the local amplitude and phase of the components' sum ζ: p / ρ g = Re ζ exp(k Z) - k |ζ|² exp(2 k Z) / 2 γ - Z.
/// </summary>
/// <param name="Carrier">k, rad/m.</param>
/// <param name="Dispersion">γ = ω² / g k, which exceeds 1 in steep waves.</param>
internal sealed record WaveTrain(WaveComponent[] Components, double Carrier, double Dispersion)
{
    /// <summary>k H / 2 of the highest wave, whose height is 0.142 of its length.</summary>
    public const double BreakingSlope = 0.142 * Math.PI;

    /// <summary>s. The waves grow from nothing over this stretch.</summary>
    public required Interval Ramp { get; init; }

    /// <summary>s. The record.</summary>
    public required Interval Record { get; init; }

    /// <summary>s, of encounter; null unless the wave is regular.</summary>
    public double? Period { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The root mean square of the encounter frequency, rad/s.</summary>
    public double MeanEncounter => Components.Sum(Energy) is > 0 and var total
        ? Math.Sqrt(Components.Sum(one => Energy(one) * one.Encounter * one.Encounter) / total)
        : Math.Abs(Components[0].Encounter);

    /// <summary>Solves Stokes's ω² = g k (1 + (k a)²) for k.</summary>
    public static double SteepWaveNumber(double omega, double amplitude)
    {
        double linear = Waves.Number(omega);
        double k = linear;
        for (int i = 0; i < 60; i++)
        {
            double slope = k * amplitude;
            k -= (k * (1 + slope * slope) - linear) / (1 + 3 * slope * slope);
        }

        return k;
    }

    /// <summary>The height at which the pressure is zero. It falls steadily with height, so there is just one.</summary>
    public static double Surface(double waveNumber, double head, double kinetic)
    {
        double height = head / (1 + Math.Abs(waveNumber * head)) - kinetic / (1 + 2 * waveNumber * kinetic);
        height += 2 * waveNumber * Math.Max(0, height) * Math.Max(0, height);
        for (int i = 0; i < 50; i++)
        {
            double growth = Math.Exp(waveNumber * height);
            double first = head * growth;
            double second = kinetic * growth * growth;
            double step = (first - second - height) / (1 - waveNumber * (first - 2 * second));
            height += step;

            // Newton's next step would be the square of this one.
            if (Math.Abs(waveNumber * step) < 1e-3)
            {
                break;
            }
        }

        return height;
    }

    public double Kinetic(double headSquared) => Carrier * headSquared / (2 * Dispersion);

    /// <summary>From 0 to 1, without a jump in its first two derivatives.</summary>
    public double Growth(double time)
    {
        double share = Math.Clamp((time - Ramp.From) / (Ramp.To - Ramp.From), 0, 1);
        return share - double.SinPi(2 * share) / Math.Tau;
    }

    private static double Energy(WaveComponent component) => Math.Pow(component.Head.Magnitude, 2);
}
