using System.Runtime.CompilerServices;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>The force on a metre of hull whose added mass m changes as the water rises along it at a speed V.</summary>
/// <remarks>
/// While the water keeps the kinetic energy m V² / 2, the force is m' V² / 2, on entry and on exit. That is the law of the flare.
/// It fails when the waterline's half-breadth c changes faster than waves of its own size travel, by the Froude number
/// F = c' / √(g c). A fast exit leaves the water behind and has no such force. A fast re-entry of the bottom throws spray, and
/// has Wagner's force, m' V² with the water piled up. The slow and the fast law are weighed as 1 to F².
/// </remarks>
internal sealed class ImpactTable
{
    /// <summary>Wagner: the water piles up on a wedge to π/2 times the depth of entry.</summary>
    private const double PileUp = Math.PI / 2;

    private readonly HullCells hull;
    private readonly Level[][] tables;

    public ImpactTable(HullCells hull)
    {
        this.hull = hull;
        double[][] gains = Array.ConvertAll(
            hull.Cells, cell => Array.ConvertAll(cell.AddedMass, mass => mass - hull.Read(cell.AddedMass, 0)));
        tables = [.. hull.Cells.Select((cell, i) => hull.Levels.Select((z, level) =>
        {
            // No water comes from ahead of the bow, and at the stern it leaves with the momentum that it has.
            double fore = i + 1 < gains.Length ? (gains[i][level] + gains[i + 1][level]) / 2 : 0;
            double aft = (gains[i][level] + gains[Math.Max(0, i - 1)][level]) / 2;
            double wetted = Math.Min(0, z > cell.Keel ? cell.Keel + PileUp * (z - cell.Keel) : z);
            return new Level(
                gains[i][level],
                (fore - aft) / cell.Length,
                z > 0 ? gains[i][level] : 0,
                WaveTime(cell.HalfWidth[level]),
                hull.Read(cell.AddedMass, wetted),
                WaveTime(hull.Read(cell.HalfWidth, wetted)));
        }).ToArray())];
    }

    /// <summary>The added mass beyond that at rest, kg/m, and its gradient along the ship at that level.</summary>
    public (double Mass, double Gradient) Gain(int cell, double level)
    {
        Level here = Read(cell, level);
        return (here.Gain, here.Gradient);
    }

    /// <summary>N/m, upward.</summary>
    /// <param name="cell">The slice.</param>
    /// <param name="level">Of the undisturbed surface on it.</param>
    /// <param name="velocity">At which that rises.</param>
    /// <param name="span">
    /// The range of levels within this step or this slice. The force is its mean over them, so that even a flat bottom gets
    /// its whole impulse, whatever the step.
    /// </param>
    public double Force(int cell, double level, double velocity, double span)
    {
        span = double.MaxNative(span, hull.Spacing);
        Level low = Read(cell, level - span / 2);
        Level high = Read(cell, level + span / 2);
        double perSpan = velocity / span;
        double froude = perSpan * (high.WaveTime - low.WaveTime);
        double slow = 1 / (1 + froude * froude);
        double gain = slow * (high.Gain - low.Gain) / 2;
        if (velocity > 0)
        {
            froude = perSpan * (high.PiledWaveTime - low.PiledWaveTime);
            gain += (1 - slow) * (high.FlareGain - low.FlareGain) / 2
                + (high.PiledMass - low.PiledMass) * froude * froude / (1 + froude * froude);
        }

        return gain * perSpan * velocity;
    }

    /// <summary>2 √(c / g), whose rate of change is F.</summary>
    private static double WaveTime(double halfWidth) => 2 * Math.Sqrt(halfWidth / Physics.Gravity);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Level Read(int cell, double level)
    {
        (int interval, double share) = hull.Locate(level);
        ref Level below = ref tables[cell][interval];
        ref Level above = ref tables[cell][interval + 1];
        return new(
            below.Gain + share * (above.Gain - below.Gain),
            below.Gradient + share * (above.Gradient - below.Gradient),
            below.FlareGain + share * (above.FlareGain - below.FlareGain),
            below.WaveTime + share * (above.WaveTime - below.WaveTime),
            below.PiledMass + share * (above.PiledMass - below.PiledMass),
            below.PiledWaveTime + share * (above.PiledWaveTime - below.PiledWaveTime));
    }

    /// <param name="FlareGain">The gain above the still waterline.</param>
    /// <param name="PiledMass">The added mass of what the piled-up water wets, up to the still waterline.</param>
    private readonly record struct Level(
        double Gain, double Gradient, double FlareGain, double WaveTime, double PiledMass, double PiledWaveTime);
}
