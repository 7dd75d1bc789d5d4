using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>Solves one case after another on one thread, and reads the probes.</summary>
internal sealed class CaseSolver
{
    private readonly StripModel model;
    private readonly StripFlow flow;
    private readonly VerticalPlane vertical;
    private readonly LateralPlane lateral;
    private readonly HullPressure pressure;

    public CaseSolver(StripModel model)
    {
        this.model = model;
        flow = new(model);
        vertical = new(model, flow);
        lateral = new(model, flow);
        pressure = new(model, flow, vertical, lateral);
    }

    public Complex[] Solve(Encounter encounter)
    {
        if (!encounter.Bridged)
        {
            return SolveAsItIs(encounter);
        }

        Complex[] values = SolveAsItIs(encounter with { Omega = encounter.Bridge });
        Complex[] overtaking = SolveAsItIs(encounter with { Omega = -encounter.Bridge });
        double share = (1 - encounter.Omega / encounter.Bridge) / 2;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] += share * (overtaking[i] - values[i]);
        }

        return values;
    }

    private Complex[] SolveAsItIs(Encounter encounter)
    {
        flow.Set(encounter);
        vertical.Solve(encounter);
        if (model.Roll is { } damping)
        {
            lateral.Solve(encounter, damping);
        }

        var values = new Complex[model.Probes.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = Read(encounter, model.Probes[i], model.CutOf[i]);
        }

        return values;
    }

    private Complex Read(in Encounter encounter, in Probe probe, int cut) => probe.Response switch
    {
        Response.Surge => vertical.Surge,
        Response.Sway => lateral.Sway,
        Response.Heave => vertical.Amplitudes[VerticalShape.Heave],
        Response.Roll => lateral.Roll,
        Response.Pitch => vertical.Amplitudes[VerticalShape.Pitch],
        Response.Yaw => lateral.Yaw,
        Response.Axial => vertical.Axial(cut),
        Response.Hsf => lateral.Shear(cut),
        Response.Vsf => vertical.Shear(cut),
        Response.Torsion => lateral.Torsion(cut),
        Response.Vbm => vertical.Moment(cut),
        Response.Hbm => lateral.Moment(cut),
        Response.Pressure => pressure.At(encounter, probe),
        _ => AtPoint(encounter, probe),
    };

    private Complex AtPoint(in Encounter encounter, in Probe probe)
    {
        Ship ship = model.Ship;
        double squared = encounter.Omega * encounter.Omega;
        Complex rise = vertical.Deflection(probe.X) + probe.Y * lateral.Roll;
        Complex tilt = vertical.Rotation(probe.X);
        return probe.Response switch
        {
            Response.AccelerationX =>
                -squared * (vertical.Surge + (probe.Z - ship.Kg) * tilt - probe.Y * lateral.Yaw) - Physics.Gravity * tilt,
            Response.AccelerationY => -squared * lateral.Displacement(probe.X, probe.Z) + Physics.Gravity * lateral.Roll,
            Response.AccelerationZ => -squared * rise,
            Response.RelativeMotion => encounter.Elevation(probe.X - ship.Length / 2, probe.Y) - rise,
            _ => throw new ArgumentOutOfRangeException(nameof(probe)),
        };
    }
}
