using System.Numerics;
using ShipLoads.Structure.Girder;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>
/// A linear method's equations of the vertical plane before they are solved, for one ship, moment axis and set of cuts. SI.
/// </summary>
/// <remarks>
/// The columns are the motions: heave, pitch, each of <see cref="Modes"/>, and surge. The first rows are the net generalised
/// forces on those motions, in the same order. Pitch's is about the LCG, at the height of the moment axis if there is one.
/// Then come the shear force and the bending moment of each cut. Every row is complete: it holds the ship's inertia and weight,
/// hydrostatics, radiation, and the girder's stiffness and damping. Nothing restrains surge. So the method's own response q
/// makes the first rows of Reactions q + WaveForces zero, and the other rows are then its loads.
/// </remarks>
internal interface ILinearPart
{
    /// <summary>The girder's wet modes; empty for a rigid hull.</summary>
    IReadOnlyList<BeamMode> Modes { get; }

    /// <summary>The limit of the reactions over ω² at infinite frequency: mass plus added mass, by row and motion.</summary>
    double[,] Inertia(CancellationToken cancellationToken);

    /// <summary>For each frequency of encounter (rad/s, positive), the rows' forces per unit amplitude of each motion.</summary>
    Complex[][,] Reactions(double speed, IReadOnlyList<double> frequencies, CancellationToken cancellationToken);

    /// <summary>
    /// For each wave frequency (rad/s), the rows' Froude-Krylov and diffraction forces when the elevation at midship is
    /// cos(ωe t), with ωe signed.
    /// </summary>
    Complex[][] WaveForces(double speed, double heading, IReadOnlyList<double> frequencies, CancellationToken cancellationToken);
}
