using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>
/// Sums the strips' hydrodynamic forces on the whole rigid hull. Surge has the wave's pressure alone, and pitch the moment of
/// vertical forces alone.
/// </summary>
internal sealed class RigidForces(StripModel model)
{
    private readonly StripFlow flow = new(model);

    public void Sum(in Encounter encounter, RadiationCoefficients radiation, WaveExcitation wave)
    {
        flow.Set(encounter);
        Cut whole = model.Cuts[StripModel.WholeShip];
        for (int i = 0; i < whole.StripsForward; i++)
        {
            Strip strip = model.Points[i];
            Add(encounter, i, new(0, strip.Length * encounter.Omega), strip.Length, radiation, wave);
            Complex thrust = strip.Length * new Complex(0, encounter.WaveNumber * encounter.Cos) * flow.Points[i].Thrust
                * flow.Points[i].Elevation;
            wave.Incident[(int)Response.Surge] += thrust;
            wave.Whole[(int)Response.Surge] += thrust;
        }

        Add(encounter, whole.Outflow, encounter.Speed, 0, radiation, wave);
    }

    private static Directions Through(in Directions motion, Complex heave, Complex sway, Complex swayRoll, Complex roll) =>
        new(heave * motion.Heave, sway * motion.Sway + swayRoll * motion.Roll, swayRoll * motion.Sway + roll * motion.Roll);

    /// <param name="rate">What multiplies the momentum: iω times a strip's length, or U where the flow leaves.</param>
    private void Add(
        in Encounter encounter, int point, Complex rate, double length, RadiationCoefficients radiation, WaveExcitation wave)
    {
        StripCoefficients water = flow.Points[point];
        for (Response force = Response.Sway; force <= Response.Yaw; force++)
        {
            Directions test = Moved(force, point, 1, 0);
            Directions carried = Moved(force, point, rate, encounter.Speed * length);
            Complex incident = length * water.Elevation * test.Dot(new(water.HeaveForce, water.SwayForce, water.RollForce));
            wave.Incident[(int)force] += incident;
            wave.Whole[(int)force] +=
                incident - water.Elevation * carried.Dot(new(water.HeaveMomentum, water.SwayMomentum, water.RollMomentum));
            for (Response motion = Response.Sway; motion <= Response.Yaw; motion++)
            {
                Directions velocity = Moved(motion, point, new(0, encounter.Omega), -encounter.Speed);
                radiation.Forces[(int)force, (int)motion] -=
                    carried.Dot(Through(velocity, water.HeaveMass, water.SwayMass, water.SwayRollMass, water.RollMass))
                    + length * test.Dot(
                        Through(velocity, water.HeaveDamping, water.SwayDamping, water.SwayRollDamping, water.RollDamping));
            }
        }
    }

    /// <summary>A multiple of a section's displacement in a unit motion, plus a multiple of its slope along the hull.</summary>
    private Directions Moved(Response motion, int point, Complex ofDisplacement, double ofSlope)
    {
        Ship ship = model.Ship;
        Complex turned = ofDisplacement * (model.Points[point].X - ship.Lcg) + ofSlope;
        return motion switch
        {
            Response.Sway => new(0, ofDisplacement, 0),
            Response.Heave => new(ofDisplacement, 0, 0),
            Response.Roll => new(0, ofDisplacement * (ship.Kg - ship.Draught), ofDisplacement),
            Response.Pitch => new(-turned, 0, 0),
            _ => new(0, turned, 0),
        };
    }

    /// <summary>Of a section, with roll about its waterline.</summary>
    private readonly record struct Directions(Complex Heave, Complex Sway, Complex Roll)
    {
        public Complex Dot(Directions other) => Heave * other.Heave + Sway * other.Sway + Roll * other.Roll;
    }
}
