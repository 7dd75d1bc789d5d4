using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>Sway, roll and yaw, with the horizontal shear and bending moment and the torsion.</summary>
internal sealed class LateralPlane(StripModel model, StripFlow flow) : Plane(model, 3, 5)
{
    /// <summary>The last cause is a unit roll moment spread along the hull, which stands for viscous damping.</summary>
    private const int SwayCause = 0, RollCause = 1, YawCause = 2, WaveCause = 3, ViscousCause = 4;
    private const int ShearLoad = 0, TorsionLoad = 1, MomentLoad = 2;

    public Complex Sway => Amplitudes[SwayCause];

    public Complex Roll => Amplitudes[RollCause];

    public Complex Yaw => Amplitudes[YawCause];

    public Complex Shear(int cut) => Load(cut, ShearLoad);

    public Complex Moment(int cut) => Load(cut, MomentLoad);

    public Complex Torsion(int cut) =>
        Load(cut, TorsionLoad) + (Model.Options.ShearCentre - Model.Ship.Draught ?? 0) * Shear(cut);

    /// <summary>To port, of the point at x and at height z above the baseline.</summary>
    public Complex Displacement(double x, double z) => Sway + (x - Model.Ship.Lcg) * Yaw - (z - Model.Ship.Kg) * Roll;

    public void Solve(in Encounter encounter, RollDamping damping)
    {
        Hull hull = Model.Ship.Hull;
        foreach (Cut cut in Model.Cuts)
        {
            UnitLoad(cut.Index, TorsionLoad, ViscousCause) = RollDamping.ShareForwardOf(hull, cut.X);
        }

        for (int cause = 0; cause <= ViscousCause; cause++)
        {
            if (cause != ViscousCause)
            {
                Sum(encounter, cause);
            }

            for (int load = 0; load < Motions; load++)
            {
                Equation(load, cause) = UnitLoad(StripModel.WholeShip, load, cause);
            }
        }

        Eliminate();
        Amplitudes[WaveCause] = 1;
        Amplitudes[ViscousCause] = damping.Moment(
            encounter.Omega, Model.Options.WaveHeight / 2 ?? 0, Equation(RollCause, WaveCause),
            Equation(RollCause, ViscousCause));
        for (int motion = 0; motion < Motions; motion++)
        {
            Amplitudes[motion] = Equation(motion, WaveCause) + Amplitudes[ViscousCause] * Equation(motion, ViscousCause);
        }
    }

    // Forces are along the heeled hull's axes, so weight and buoyancy have a share. Torsion is about the waterline.
    private void Sum(in Encounter encounter, int cause)
    {
        Ship ship = Model.Ship;
        double omega = encounter.Omega;
        double speed = encounter.Speed;
        double buoyancy = ship.WaterDensity * Physics.Gravity;
        double height = ship.Kg - ship.Draught;
        double centre = ship.Lcg;
        double inertia = encounter.HorizontalOmegaSquared;
        double sway = cause == SwayCause ? 1 : 0;
        double roll = cause == RollCause ? 1 : 0;
        double yaw = cause == YawCause ? 1 : 0;
        var rate = new Complex(0, omega);
        var rollRate = new Complex(0, omega * roll);
        Complex shear = default, lever = default, torsion = default;
        int i = 0;
        foreach (Cut cut in Model.CutsFromBow)
        {
            for (; i < cut.StripsForward; i++)
            {
                Strip strip = Model.Points[i];
                ref StripCoefficients water = ref flow.Points[i];
                Complex velocity = Velocity(strip);
                Momentum(water, velocity, out Complex sideways, out Complex turning);
                Complex side, heel;
                if (cause == WaveCause)
                {
                    side = water.SwayForce * water.Elevation;
                    heel = water.RollForce * water.Elevation;
                }
                else
                {
                    side = buoyancy * strip.Area * roll - water.SwayDamping * velocity - water.SwayRollDamping * rollRate;
                    heel = -buoyancy * (strip.WaterlineInertia + strip.AreaMoment) * roll
                        - water.SwayRollDamping * velocity - water.RollDamping * rollRate;
                }

                double onMass = strip.Mass * (inertia * (sway + (strip.X - centre) * yaw) - Physics.Gravity * roll);
                side = strip.Length * (side - rate * sideways) + onMass;
                shear += side;
                lever += strip.X * side - speed * strip.Length * sideways;
                torsion += strip.Length * (heel - rate * turning)
                    + (omega * omega * strip.Mass * ship.RollGyradius * ship.RollGyradius * roll - height * onMass);
            }

            Strip exit = Model.Points[cut.Outflow];
            Momentum(flow.Points[cut.Outflow], Velocity(exit), out Complex sideOut, out Complex turnOut);
            UnitLoad(cut.Index, ShearLoad, cause) = shear - speed * sideOut;
            UnitLoad(cut.Index, TorsionLoad, cause) = torsion - speed * turnOut;
            UnitLoad(cut.Index, MomentLoad, cause) = lever - cut.X * shear - (exit.X - cut.X) * speed * sideOut;
        }

        Complex Velocity(Strip strip) => new(-speed * yaw, omega * (sway + (strip.X - centre) * yaw + height * roll));

        void Momentum(in StripCoefficients water, Complex velocity, out Complex sideways, out Complex turning)
        {
            bool wave = cause == WaveCause;
            sideways = wave ? water.SwayMomentum * water.Elevation : water.SwayMass * velocity + water.SwayRollMass * rollRate;
            turning = wave ? water.RollMomentum * water.Elevation : water.SwayRollMass * velocity + water.RollMass * rollRate;
        }
    }
}
