using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping;

/// <summary>
/// The water's reaction to a forced oscillation of the rigid hull, without hydrostatics. SI, about the centre of gravity.
/// Forces and moments are named after the motions along which they act.
/// </summary>
public sealed class RadiationCoefficients
{
    private readonly double omega;

    internal RadiationCoefficients(double omega) => this.omega = omega;

    /// <summary>By force and then by motion, per unit amplitude: ω² A - iω B.</summary>
    internal Complex[,] Forces { get; } = new Complex[6, 6];

    public double AddedMass(Response force, Response motion) => Forces[(int)force, (int)motion].Real / (omega * omega);

    public double Damping(Response force, Response motion) => -Forces[(int)force, (int)motion].Imaginary / omega;
}

/// <summary>
/// The forces of a wave on the restrained hull, in SI per metre of wave amplitude, with the phases of a <see
/// cref="ResponseGrid"/>.
/// Moments are about the centre of gravity.
/// </summary>
public sealed class WaveExcitation
{
    internal WaveExcitation()
    {
    }

    internal Complex[] Incident { get; } = new Complex[6];

    internal Complex[] Whole { get; } = new Complex[6];

    /// <summary>Of the undisturbed wave's pressure.</summary>
    public Complex FroudeKrylov(Response force) => Incident[(int)force];

    /// <summary>With diffraction.</summary>
    public Complex Total(Response force) => Whole[(int)force];
}

/// <summary>The coefficients of the equations of motion at one speed.</summary>
/// <param name="Radiation">For each frequency of oscillation.</param>
/// <param name="Waves">For each heading, and then each wave frequency.</param>
/// <param name="Warnings">Where the ship's data or the theory is weak.</param>
public sealed record Coefficients(
    IReadOnlyList<RadiationCoefficients> Radiation,
    IReadOnlyList<IReadOnlyList<WaveExcitation>> Waves,
    IReadOnlyList<string> Warnings);
