using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>A ship at one speed in one regular wave. Frequencies are in rad/s.</summary>
/// <param name="Omega">Of encounter; negative where the ship overtakes the waves.</param>
/// <param name="Restraint">Below this frequency surge, sway and yaw are held softly, as nothing else restores them.</param>
internal readonly record struct Encounter(
    double Speed, double Cos, double Sin, double WaveFrequency, double Omega, double Restraint)
{
    public double WaveNumber => WaveFrequency * WaveFrequency / Physics.Gravity;

    /// <summary>
    /// Heave added mass grows without bound towards zero frequency, so within this of zero the two sides are joined.
    /// </summary>
    public double Bridge => Restraint / 5;

    public bool Bridged => Math.Abs(Omega) < Bridge;

    /// <summary>ω² for the ship's inertia in the horizontal plane: the restraint acts like more of it.</summary>
    public double HorizontalOmegaSquared => Math.Max(Omega * Omega, Restraint * Restraint);

    public static Encounter Of(Ship ship, double speed, double heading, double frequency) => new(
        speed,
        double.CosPi(heading / 180),
        double.SinPi(heading / 180),
        frequency,
        Waves.EncounterFrequency(frequency, speed, heading),
        Math.Min(Math.Sqrt(Physics.Gravity / ship.Length), frequency / 2));

    /// <summary>A forced oscillation, with nothing to restrain it.</summary>
    public static Encounter Calm(double speed, double omega) => new(speed, -1, 0, omega, omega, 0);

    /// <summary>The undisturbed elevation at a distance forward of midship and to port.</summary>
    public Complex Elevation(double forward, double y = 0)
    {
        (double sin, double cos) = Math.SinCos(WaveNumber * (forward * Cos + y * Sin));
        return new(cos, -sin);
    }
}
