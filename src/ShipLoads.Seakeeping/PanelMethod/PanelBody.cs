using System.Collections.Concurrent;
using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Strips;
using ShipLoads.Structure.Girder;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>The motions of one symmetry, and the gauges of the net force on each, which the motions must bring to zero.</summary>
internal sealed record MotionSet(Motion[] Motions, Gauge[] Equations);

/// <summary>
/// A ship on its mesh: its motions, its girder, and gauges of its loads, which are kept so that their flows are too.
/// </summary>
internal sealed class PanelBody
{
    public const int Heave = 0, Pitch = 1, FirstElastic = 2;
    public const int Sway = 0, Roll = 1, Yaw = 2;

    /// <summary>A server is asked for ever new places.</summary>
    private const int MaxKeptGauges = 2000;

    private readonly TheoryOptions options;
    private readonly ConcurrentDictionary<Probe, Gauge[]> gauges = [];
    private readonly Lazy<MotionSet> even, odd;
    private readonly double[][] girderStiffness;
    private readonly double[] girderDamping;

    public PanelBody(Ship ship, TheoryOptions options, CancellationToken cancellationToken)
    {
        Ship = ship;
        this.options = options;
        LinearTheory.Check(ship, options);
        Flow = PanelFlow.Around(ship.Hull, options);
        Modes = options.Springing ? new(ship, new PanelAddedMass(ship, Flow, cancellationToken), GirderModes.UsualCount) : null;
        IReadOnlyList<BeamMode> wet = Modes?.Wet ?? [];
        girderStiffness = Modes is null ? [] : [.. wet.Select(mode => wet.Select(mode.StiffnessWith).ToArray())];
        girderDamping = Modes is null ? [] : [.. wet.Select(Modes.StructuralDamping)];
        even = new(() => VerticalPlane(wet));
        odd = new(LateralPlane);
    }

    public Ship Ship { get; }

    public PanelFlow Flow { get; }

    public GirderModes? Modes { get; }

    /// <summary>Heave, pitch, the girder's modes, and surge.</summary>
    public MotionSet Even => even.Value;

    /// <summary>Sway, roll and yaw.</summary>
    public MotionSet Odd => odd.Value;

    public Point3 Centre => new(Ship.Lcg, 0, Ship.Kg - Ship.Draught);

    /// <summary>The six forces and moments about the centre of gravity.</summary>
    public Gauge[] RigidForces => field ??=
    [
        .. Enumerable.Range(0, 6).Select(axis => Moving((Response)axis)).Select(shape =>
            Gauge.Force(Ship, Flow.Mesh, shape, double.NegativeInfinity, (shape.Odd ? Odd : Even).Motions)),
    ];

    /// <summary>Within the motion's own symmetry.</summary>
    public int IndexOf(Response motion) => motion switch
    {
        Response.Surge => Even.Motions.Length - 1,
        Response.Sway => Sway,
        Response.Heave => Heave,
        Response.Roll => Roll,
        Response.Pitch => Pitch,
        _ => Yaw,
    };

    /// <summary>One gauge for a load; an even and an odd one for a pressure under water; otherwise none.</summary>
    public Gauge[] GaugesOf(Probe probe)
    {
        if (gauges.Count > MaxKeptGauges)
        {
            gauges.Clear();
        }

        return gauges.GetOrAdd(probe, MakeGauges);
    }

    /// <summary>Takes the girder's own stiffness and damping from the even equations' reactions.</summary>
    public void AddGirder(double omega, Complex[][] equations)
    {
        for (int mode = 0; mode < girderDamping.Length; mode++)
        {
            for (int other = 0; other < girderDamping.Length; other++)
            {
                equations[FirstElastic + mode][FirstElastic + other] -=
                    new Complex(girderStiffness[mode][other], mode == other ? omega * girderDamping[mode] : 0);
            }
        }
    }

    private Gauge[] MakeGauges(Probe probe)
    {
        if (probe.Response.IsLoad())
        {
            BodyShape test = Test(probe.Response - Response.Axial, probe.X);
            return [Gauge.Force(Ship, Flow.Mesh, test, probe.X, (test.Odd ? Odd : Even).Motions)];
        }

        if (probe.Response != Response.Pressure || !HullPressure.IsWet(Ship.Hull, probe))
        {
            return [];
        }

        var point = new PressurePoint(Flow.Mesh, probe);
        return [point.GaugeOf(Ship, Even.Motions, odd: false), point.GaugeOf(Ship, Odd.Motions, odd: true)];
    }

    /// <summary>The virtual displacement that gives a force along an axis, or a moment about it, at x.</summary>
    private BodyShape Test(int axis, double x)
    {
        bool bending = axis == (int)Response.Pitch;
        double height = (bending ? options.MomentAxis : options.ShearCentre) ?? Ship.Draught;
        return BodyShape.Rigid(axis, new(x, 0, height - Ship.Draught)) with { Upright = bending && options.MomentAxis is null };
    }

    private MotionSet VerticalPlane(IReadOnlyList<BeamMode> modes)
    {
        BodyShape[] elastic = [.. modes.Select(BodyShape.Elastic)];
        return Set(
            [Moving(Response.Heave), Moving(Response.Pitch), .. elastic, Moving(Response.Surge)],
            [Whole(Response.Heave), Whole(Response.Pitch), .. elastic, Whole(Response.Surge)]);
    }

    private MotionSet LateralPlane() => Set(
        [Moving(Response.Sway), Moving(Response.Roll), Moving(Response.Yaw)],
        [Whole(Response.Sway), Whole(Response.Roll), Whole(Response.Yaw)]);

    private BodyShape Moving(Response motion) => BodyShape.Rigid((int)motion, Centre);

    private BodyShape Whole(Response motion) => Test((int)motion, Ship.Lcg);

    private MotionSet Set(BodyShape[] shapes, BodyShape[] tests)
    {
        Motion[] motions = Array.ConvertAll(shapes, shape => new Motion(Flow.Mesh, shape));
        return new(
            motions, Array.ConvertAll(tests, test => Gauge.Force(Ship, Flow.Mesh, test, double.NegativeInfinity, motions)));
    }
}
