using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>Heave, pitch, the elastic modes and surge, with the axial force and the vertical shear and bending moment.</summary>
internal sealed class VerticalPlane(StripModel model, StripFlow flow)
    : Plane(model, model.Shapes.Length + 1, model.Shapes.Length + 2)
{
    public const int AxialLoad = 0, ShearLoad = 1, MomentLoad = 2;

    /// <summary>For the cause in hand, each point's force and momentum.</summary>
    private readonly Complex[] force = new Complex[model.Points.Length], momentum = new Complex[model.Points.Length];

    public Complex Surge => Amplitudes[SurgeCause];

    private int SurgeCause => Motions - 1;

    private int WaveCause => Motions;

    public Complex Axial(int cut) => Load(cut, AxialLoad);

    public Complex Shear(int cut) => Load(cut, ShearLoad);

    public Complex Moment(int cut) => Load(cut, MomentLoad);

    public Complex Deflection(double x) => Sum(shape => shape.DeflectionAt(x));

    /// <summary>Of the section, bow-down positive.</summary>
    public Complex Rotation(double x) => -Sum(shape => shape.RotationAt(x));

    public Complex Sum(Func<VerticalShape, double> value)
    {
        Complex sum = default;
        for (int i = 0; i < Model.Shapes.Length; i++)
        {
            sum += Amplitudes[i] * value(Model.Shapes[i]);
        }

        return sum;
    }

    public void Solve(in Encounter encounter)
    {
        Assemble(encounter);
        Eliminate();
        for (int motion = 0; motion < Motions; motion++)
        {
            Amplitudes[motion] = Equation(motion, WaveCause);
        }

        Amplitudes[WaveCause] = 1;
    }

    /// <summary>Fills the equations and the unit loads. The causes are the shapes, then surge, then the wave.</summary>
    public void Assemble(in Encounter encounter)
    {
        for (int cause = 0; cause <= WaveCause; cause++)
        {
            VerticalShape? shape = cause < SurgeCause ? Model.Shapes[cause] : null;
            SetForces(encounter, shape, cause == WaveCause);
            SumVertical(encounter, cause, shape);
            SumLongitudinal(encounter, cause, shape);
            Complex shear = UnitLoad(StripModel.WholeShip, ShearLoad, cause);
            Equation(VerticalShape.Heave, cause) = shear;
            Equation(VerticalShape.Pitch, cause) =
                UnitLoad(StripModel.WholeShip, MomentLoad, cause) + (Model.Ship.Lcg - Model.Stern) * shear;
            Equation(SurgeCause, cause) = UnitLoad(StripModel.WholeShip, AxialLoad, cause);
            for (int mode = VerticalShape.FirstElastic; mode < SurgeCause; mode++)
            {
                Equation(mode, cause) = ModalForce(encounter, mode, shape);
            }
        }
    }

    private void SetForces(in Encounter encounter, VerticalShape? shape, bool wave)
    {
        double omega = encounter.Omega;
        double buoyancy = Model.Ship.WaterDensity * Physics.Gravity;
        for (int i = 0; i < force.Length; i++)
        {
            Strip strip = Model.Points[i];
            ref StripCoefficients water = ref flow.Points[i];
            if (shape is not null)
            {
                double deflection = shape.Deflection[i];
                Complex velocity = new Complex(-encounter.Speed * shape.Slope[i], omega * deflection);
                momentum[i] = new Complex(shape.Reduction * water.HeaveMass.Real, water.HeaveMass.Imaginary) * velocity;
                force[i] = (omega * omega * strip.Mass - buoyancy * strip.Breadth * strip.Length) * deflection
                    - water.HeaveDamping * strip.Length * velocity;
            }
            else
            {
                momentum[i] = wave ? water.HeaveMomentum * water.Elevation : default;
                force[i] = wave ? strip.Length * water.HeaveForce * water.Elevation : default;
            }
        }
    }

    // U ∂/∂x of the momentum is integrated by parts, which leaves the momentum that flows out aft, and none to differentiate.
    private void SumVertical(in Encounter encounter, int cause, VerticalShape? shape)
    {
        var rate = new Complex(0, encounter.Omega);
        double rotary = encounter.Omega * encounter.Omega * (shape?.RotaryGyradiusSquared ?? 0);
        Complex shear = default, lever = default;
        int i = 0;
        foreach (Cut cut in Model.CutsFromBow)
        {
            for (; i < cut.StripsForward; i++)
            {
                Strip strip = Model.Points[i];
                Complex carried = strip.Length * momentum[i];
                Complex lift = force[i] - rate * carried;
                shear += lift;
                lever += strip.X * lift - encounter.Speed * carried
                    + (shape is null ? 0 : rotary * strip.Mass * shape.Rotation[i]);
            }

            Complex outflow = -encounter.Speed * momentum[cut.Outflow];
            UnitLoad(cut.Index, ShearLoad, cause) = shear + outflow;
            UnitLoad(cut.Index, MomentLoad, cause) = cut.X * shear - lever - (Model.Points[cut.Outflow].X - cut.X) * outflow;
        }
    }

    // By Gauss's theorem the pressure's force along the hull is -∂p/∂x over the volume, less the pressure on the cut's face.
    // Forces are along the pitched hull, so weight and buoyancy have a share. The elastic modes push nothing along it.
    private void SumLongitudinal(in Encounter encounter, int cause, VerticalShape? shape)
    {
        Ship ship = Model.Ship;
        double buoyancy = ship.WaterDensity * Physics.Gravity;
        bool wave = cause == WaveCause;
        double pitch = cause == VerticalShape.Pitch ? 1 : 0;
        double perMass = cause == SurgeCause ? encounter.HorizontalOmegaSquared : pitch * Physics.Gravity;
        var gradient = new Complex(0, encounter.WaveNumber * encounter.Cos);
        Complex axial = default, moment = default;
        int i = 0;
        foreach (Cut cut in Model.CutsFromBow)
        {
            for (; i < cut.StripsForward && (wave || perMass != 0); i++)
            {
                Strip strip = Model.Points[i];
                if (wave)
                {
                    Complex push = strip.Length * gradient * flow.Points[i].Elevation;
                    axial += flow.Points[i].Thrust * push;
                    moment += flow.Points[i].ThrustMoment * push;
                }
                else
                {
                    axial += perMass * strip.Mass - pitch * buoyancy * strip.Area * strip.Length;
                    moment += perMass * strip.Mass * (ship.Kg - ship.Draught)
                        - pitch * buoyancy * strip.AreaMoment * strip.Length;
                }
            }

            ref StripCoefficients face = ref flow.Points[cut.Face];
            Complex elevation = wave ? face.Elevation : default;
            double rise = cause < VerticalShape.FirstElastic ? buoyancy * shape!.Deflection[cut.Face] : 0;
            Complex total = axial - face.Thrust * elevation + rise * Model.Points[cut.Face].Area;
            UnitLoad(cut.Index, AxialLoad, cause) = total;
            if (Model.Options.MomentAxis is { } axis)
            {
                UnitLoad(cut.Index, MomentLoad, cause) +=
                    moment - face.ThrustMoment * elevation + rise * Model.Points[cut.Face].AreaMoment
                        - (axis - ship.Draught) * total;
            }
        }
    }

    private Complex ModalForce(in Encounter encounter, int index, VerticalShape? cause)
    {
        VerticalShape mode = Model.Shapes[index];
        Cut whole = Model.Cuts[StripModel.WholeShip];
        double rotary = encounter.Omega * encounter.Omega * (cause?.RotaryGyradiusSquared ?? 0);
        Complex sum = -encounter.Speed * mode.Deflection[whole.Outflow] * momentum[whole.Outflow];
        for (int i = 0; i < whole.StripsForward; i++)
        {
            Strip strip = Model.Points[i];
            var rate = new Complex(encounter.Speed * mode.Slope[i], encounter.Omega * mode.Deflection[i]);
            sum += mode.Deflection[i] * force[i] - strip.Length * rate * momentum[i]
                + (cause is null ? 0 : rotary * strip.Mass * cause.Rotation[i] * mode.Rotation[i]);
        }

        return cause is { Stiffness.Length: > 0 }
            ? sum - new Complex(
                cause.Stiffness[index - VerticalShape.FirstElastic], cause == mode ? encounter.Omega * mode.Damping : 0)
            : sum;
    }
}
