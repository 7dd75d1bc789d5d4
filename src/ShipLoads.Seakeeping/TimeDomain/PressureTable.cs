using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>
/// The incident wave on one slice. At a height Z above the still water, its pressure over ρ g is
/// (Head + Shear (z - zG)) exp(k Z) - Kinetic exp(2 k Z) - Z, where z = Z - Rise is the height on the hull.
/// </summary>
/// <param name="Rise">Of the slice above its place at rest.</param>
/// <param name="Level">z of the surface.</param>
/// <param name="Head">The first-order head at Z = 0.</param>
/// <param name="Shear">The head's gradient along the ship times the pitch: a pitched section leans through the wave.</param>
/// <param name="Kinetic">The orbital velocity's head at Z = 0.</param>
internal readonly record struct Immersion(double Rise, double Level, double Head, double Shear, double Kinetic);

/// <summary>N up, N forward, and the moment of the latter about the waterline in N m, all in the hull's axes.</summary>
internal readonly record struct SliceForce(double Lift, double Thrust, double ThrustMoment)
{
    public static SliceForce operator -(SliceForce one, SliceForce other) =>
        new(one.Lift - other.Lift, one.Thrust - other.Thrust, one.ThrustMoment - other.ThrustMoment);

    public static SliceForce operator *(double factor, SliceForce force) =>
        new(factor * force.Lift, factor * force.Thrust, factor * force.ThrustMoment);
}

/// <summary>
/// Incident and hydrostatic pressure on the wetted hull, for one wave number. Every term of the pressure is integrated from
/// the keel to each level beforehand, so a slice's force is one look-up. The lift is -∂p/∂z over the immersed volume, which
/// holds the weight of water on deck when the surface is above it.
/// </summary>
internal sealed class PressureTable
{
    private const int Terms = 12;

    private readonly HullCells hull;
    private readonly double waveNumber, gravityHeight;
    private readonly double[][] integrals;

    public PressureTable(Ship ship, HullCells hull, double waveNumber)
    {
        this.hull = hull;
        this.waveNumber = waveNumber;
        gravityHeight = ship.Kg - ship.Draught;
        integrals = Array.ConvertAll(hull.Cells, cell => Integrate(cell, ship.WaterDensity * Physics.Gravity));
    }

    public SliceForce On(int cell, in Immersion water)
    {
        (int interval, double share) = hull.Locate(water.Level);
        if (interval == 0)
        {
            return default;
        }

        ReadOnlySpan<double> t = integrals[cell].AsSpan(interval * Terms, 2 * Terms);
        double k = waveNumber;
        double growth = Math.Exp(k * water.Rise);
        double head = growth * (water.Head - water.Shear * gravityHeight);
        double shear = growth * water.Shear;
        double kinetic = growth * growth * water.Kinetic;
        double gainMoment = At(t, 5);
        double waveMoment = At(t, 8);
        return new(
            At(t, 0) - (k * head + shear) * At(t, 1) - k * shear * At(t, 2) + 2 * k * kinetic * At(t, 3),
            head * At(t, 7) + shear * waveMoment - kinetic * At(t, 10) - water.Rise * At(t, 4) - gainMoment,
            head * waveMoment + shear * At(t, 9) - kinetic * At(t, 11) - water.Rise * gainMoment - At(t, 6));

        double At(ReadOnlySpan<double> rows, int term) => rows[term] + share * (rows[Terms + term] - rows[term]);
    }

    private double[] Integrate(HullCell cell, double weight)
    {
        double[] table = new double[hull.Levels.Length * Terms];
        for (int level = 1; level < hull.Levels.Length; level++)
        {
            double z = hull.Levels[level] - hull.Spacing / 2;
            double e = Math.Exp(waveNumber * z);
            double volume = weight * cell.Length * (cell.Area[level] - cell.Area[level - 1]);
            double gain = weight * (cell.AreaGain[level] - cell.AreaGain[level - 1]);
            ReadOnlySpan<double> terms =
            [
                volume, volume * e, volume * e * z, volume * e * e,
                gain, gain * z, gain * z * z, gain * e, gain * e * z, gain * e * z * z, gain * e * e, gain * e * e * z,
            ];
            for (int term = 0; term < Terms; term++)
            {
                table[level * Terms + term] = table[(level - 1) * Terms + term] + terms[term];
            }
        }

        return table;
    }
}
