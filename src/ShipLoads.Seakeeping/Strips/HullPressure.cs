using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.Sections;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>
/// The pressure on a gauge in the hull: the wave's, the diffracted and radiated flows', and the change of head as the
/// gauge moves. As in Tasai's method, the speed acts on the motions but not on the change of section along the hull.
/// </summary>
internal sealed class HullPressure(StripModel model, StripFlow flow, VerticalPlane vertical, LateralPlane lateral)
{
    private readonly Potentials[] potentials = new Potentials[model.Flow.MaxPanels];

    public static bool IsWet(Hull hull, Probe probe) => probe.Z <= hull.Draught * (1 + 1e-6) && hull.Bracket(probe.X) is not null;

    public Complex At(Encounter encounter, Probe probe)
    {
        Ship ship = model.Ship;
        if (!IsWet(ship.Hull, probe) || ship.Hull.Bracket(probe.X) is not var (aft, fore, share))
        {
            return default;
        }

        // The motions' accelerations as the passing water sees them: (iω - U ∂/∂x)².
        var rate = new Complex(0, encounter.Omega);
        Complex heave = Heave(_ => 1);
        Complex reduced = Heave(shape => shape.Reduction);
        Complex sway = rate * (rate * lateral.Displacement(probe.X, ship.Draught) - 2 * encounter.Speed * lateral.Yaw);
        Complex roll = rate * rate * lateral.Roll;
        GridWeights weights = model.Flow.Grid.At(encounter.Omega);
        double side = probe.Y < 0 ? -1 : 1;
        double forward = probe.X - ship.Length / 2;
        return (1 - share) * OnSection(aft) + share * OnSection(fore);

        Complex Heave(Func<VerticalShape, double> weight) =>
            rate * (rate * vertical.Sum(shape => weight(shape) * shape.DeflectionAt(probe.X))
                - 2 * encounter.Speed * vertical.Sum(shape => weight(shape) * shape.SlopeAt(probe.X)));

        Complex OnSection(int index)
        {
            SectionFlow section = model.Flow.Sections[index];
            section.Radiate(weights, potentials);
            (int panel, int neighbour, double blend, ContourPoint point) =
                Nearest(section.Panels, new(Math.Abs(probe.Y), probe.Z - ship.Draught));
            Complex head = Math.Exp(encounter.WaveNumber * point.Z) * encounter.Elevation(forward, side * point.Y)
                - vertical.Deflection(probe.X) - side * point.Y * lateral.Roll;
            Complex disturbance = (1 - blend) * RateOfPotential(panel) + blend * RateOfPotential(neighbour);
            return ship.WaterDensity * (Physics.Gravity * head - disturbance);

            Complex RateOfPotential(int j)
            {
                Potentials own = potentials[j];
                var (heaving, swaying) =
                    (new Complex(own.HeaveReal, own.HeaveImaginary), side * new Complex(own.SwayReal, own.SwayImaginary));
                SectionWave wave = flow.Waves[index];
                Complex diffracted = model.Options.Method == StripMethod.Osm
                    ? -heaving * new Complex(0, wave.MeanRise) - swaying * wave.MeanDrift
                    : Diffracted(section, wave, weights, j, side);
                return own.HeaveReal * reduced + new Complex(0, own.HeaveImaginary) * heave
                    + swaying * sway + side * new Complex(own.RollReal, own.RollImaginary) * roll
                    + new Complex(0, encounter.WaveFrequency) * diffracted * encounter.Elevation(forward);
            }
        }
    }

    private static Complex Diffracted(SectionFlow section, SectionWave wave, GridWeights weights, int panel, double side)
    {
        Complex sum = default;
        for (int moving = 0; moving < section.Panels.Length; moving++)
        {
            sum -= section.Influence(weights, even: true, panel, moving) * new Complex(0, wave.Even[moving])
                + section.Influence(weights, even: false, panel, moving) * (side * wave.Odd[moving]);
        }

        return sum;
    }

    /// <summary>The contour's nearest point, with the two panels between whose middles it lies.</summary>
    private static (int Panel, int Neighbour, double Blend, ContourPoint Point) Nearest(Panel[] panels, ContourPoint target)
    {
        int best = 0;
        double offset = 0;
        ContourPoint nearest = new(double.PositiveInfinity, 0);
        for (int j = 0; j < panels.Length; j++)
        {
            Panel panel = panels[j];
            double along = (target.Z - panel.Z) * panel.NormalY - (target.Y - panel.Y) * panel.NormalZ;
            along = Math.Clamp(along, -panel.Length / 2, panel.Length / 2);
            var point = new ContourPoint(panel.Y - along * panel.NormalZ, panel.Z + along * panel.NormalY);
            (best, offset, nearest) =
                point.DistanceTo(target) < nearest.DistanceTo(target) ? (j, along, point) : (best, offset, nearest);
        }

        int neighbour = Math.Clamp(best + Math.Sign(offset), 0, panels.Length - 1);
        return (best, neighbour, 2 * Math.Abs(offset) / (panels[best].Length + panels[neighbour].Length), nearest);
    }
}
