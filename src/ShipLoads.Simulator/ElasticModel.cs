using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Simulator.Scenes;

namespace ShipLoads.Simulator;

/// <summary>
/// The model that the simulator plays, in SI at model scale. What is not given is the ship's by similitude, or else typical.
/// </summary>
public sealed class ElasticModel(Ship ship, Similitude similitude)
{
    private readonly Ship scaled =
        ship.ScaledTo(ship.Length / similitude.LengthRatio, ship.WaterDensity / similitude.DensityRatio);

    private TimeDomainSolver? solved;

    /// <summary>EI amidships.</summary>
    public double? Stiffness { get; init; }

    public double? HorizontalStiffness { get; init; }

    public double? NeutralAxis { get; init; }

    /// <summary>Afloat, Hz.</summary>
    public double? TwoNodeFrequency { get; init; }

    public double? LogDecrement { get; init; }

    public double WaterDepth { get; init; } = double.PositiveInfinity;

    internal double Length => scaled.Length;

    internal double Breadth => scaled.Breadth;

    internal double Draught => scaled.Draught;

    internal double Mass => scaled.Mass;

    internal double WaterDensity => scaled.WaterDensity;

    internal double SidewaysStiffness => HorizontalStiffness ?? 3 * UprightStiffness;

    /// <summary>rad/s, with as much added mass as mass.</summary>
    internal double HeaveOmega => Math.Sqrt(WaterDensity * Physics.Gravity * Floating.WaterplaneArea / (2 * Mass));

    /// <summary>rad/s, with a fifth more inertia for the water.</summary>
    internal double RollOmega =>
        Math.Sqrt(Physics.Gravity * Require.Positive(Floating.Gm, "The ship's GM") / 1.2) / scaled.RollGyradius;

    // Typical: about the container ship's EI / (m g L^2).
    private double UprightStiffness => Stiffness ?? scaled.Stiffness ?? 3 * Mass * Physics.Gravity * Length * Length;

    private double Damping => LogDecrement ?? scaled.LogDecrement ?? 0.08;

    private Ship AsBuilt => scaled with
    {
        Stiffness = UprightStiffness,
        TwoNodeFrequency = TwoNodeFrequency ?? (Stiffness is null ? scaled.TwoNodeFrequency : null),
    };

    private Hydrostatics Floating => field ??= Hydrostatics.Of(scaled);

    private StripTheory Theory =>
        field ??= new(scaled, new() { MomentAxis = NeutralAxis ?? scaled.NeutralAxis, ShearCentre = scaled.ShearCentre });

    private GirderModes Girder => field ??= GirderModes.Of(AsBuilt);

    /// <summary>What the sensor reads for 1 N m of hogging.</summary>
    internal double PerVerticalMoment(SimulatedSensor sensor) => (sensor.Senses, sensor.Response) switch
    {
        (Sensing.Strain, _) => (sensor.GaugeDistance ?? Draught / 2) / UprightStiffness,
        (Sensing.Response, Response.Vbm) => 1,
        _ => 0,
    };

    /// <summary>The first three modes; each is damped half as much again as the one below.</summary>
    internal IReadOnlyList<Mode> Modes(bool dry) =>
    [
        .. (dry ? Girder.Dry : Girder.Wet).Take(3).Select((mode, i) => new Mode(
            2 * Math.PI * mode.Frequency,
            Physics.DampingRatio(Damping * Math.Pow(1.5, i)),
            mode.ModalMass,
            mode.Deflection,
            mode.Moment)),
    ];

    /// <summary>What the sensor reads for 1 N m of horizontal bending.</summary>
    internal double PerHorizontalMoment(SimulatedSensor sensor) =>
        sensor.Senses == Sensing.Strain ? -sensor.Y / SidewaysStiffness : sensor.Measures(Response.Hbm) ? 1 : 0;

    /// <summary>
    /// The first mode of horizontal bending: the vertical one's shape, at a frequency that goes with the root of the stiffness.
    /// Its deflection is to port, where a positive moment is the opposite of hogging.
    /// </summary>
    internal Mode HorizontalMode(bool dry)
    {
        Mode vertical = Modes(dry)[0];
        double stiffer = SidewaysStiffness / UprightStiffness;
        return vertical with
        {
            Omega = vertical.Omega * Math.Sqrt(stiffer),
            Moment = x => -stiffer * vertical.Moment(x),
            Direction = HammerDirection.Horizontal,
        };
    }

    /// <summary>
    /// The one-node twist of a uniform shaft, at three quarters of the vertical frequency as in an open container ship.
    /// Its deflection is the angle, and its moment the torque that the inertia forward of x gives.
    /// </summary>
    internal Mode TorsionalMode(bool dry)
    {
        Mode vertical = Modes(dry)[0];
        double omega = 0.75 * vertical.Omega;
        double inertia = Mass * scaled.RollGyradius * scaled.RollGyradius;
        return new(
            omega,
            1.25 * vertical.DampingRatio,
            inertia / 2,
            x => -double.CosPi(x / Length),
            x => omega * omega * inertia / Math.PI * double.SinPi(x / Length))
        {
            Direction = HammerDirection.Torsion,
        };
    }

    /// <summary>The elastic model in the time domain, on strips. Nothing is solved until the first sample is asked for.</summary>
    internal IEnumerable<SimulatedSample> Follow(double speed, double heading, IncidentWaves waves, double[] cuts)
    {
        var options = new SimulationOptions { Cuts = cuts, MomentAxis = NeutralAxis ?? scaled.NeutralAxis, Elastic = true };
        TimeDomainSolver solver = solved is { } known && known.Options.Cuts.SequenceEqual(cuts)
            ? known
            : solved = new(AsBuilt with { LogDecrement = Damping }, options);
        foreach (SimulatedSample sample in solver.Follow(speed, heading, waves))
        {
            yield return sample;
        }
    }

    /// <summary>Each probe's response per metre of wave at each frequency, rad/s.</summary>
    internal Dictionary<Probe, Complex[]> Transfers(double speed, double heading, double[] omegas, Probe[] probes)
    {
        ResponseGrid grid = Theory.Solve([speed], [heading], omegas, probes);
        return probes.Index()
            .ToDictionary(probe => probe.Item, probe => omegas.Select((_, i) => grid[0, 0, i, probe.Index]).ToArray());
    }
}
