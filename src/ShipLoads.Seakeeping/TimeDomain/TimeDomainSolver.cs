using ShipLoads.Core;
using ShipLoads.Seakeeping.PanelMethod;
using ShipLoads.Structure.Girder;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>
/// A ship's heave, pitch and vertical loads in steep waves, with slamming and whipping, at any scale. Keep one for many runs:
/// it remembers the hull's tables and the linear forces, and any number of threads may share it.
/// </summary>
public sealed class TimeDomainSolver
{
    private const int MaxCuts = 100;

    /// <summary>Radians of pitch, and ship lengths of any other motion. No ship that stays afloat gets there.</summary>
    private const double RunawayPitch = 0.8, Runaway = 0.5;

    /// <summary>In √(L/g): heave and pitch have died to a thousandth by then.</summary>
    private const double RigidSettling = 20;

    /// <summary>The vibration's amplitude falls by this many powers of e before the cycles that count.</summary>
    private const double VibrationDecays = 6;

    private const double HighFroudeNumber = 0.4;

    /// <summary>Against measurements, panels beat strips at rest and no longer do at Fn 0.2. This is halfway.</summary>
    private const double PanelFroudeNumber = 0.1;

    private readonly HullCells hull;
    private readonly ImpactTable impact;
    private readonly HullShapes shapes;
    private readonly LinearForces linear;

    public TimeDomainSolver(Ship ship, SimulationOptions options, CancellationToken cancellationToken = default)
    {
        Ship = ship;
        Options = options;
        Refuse();
        hull = new(ship, cancellationToken);
        impact = new(hull);
        var theory = new TheoryOptions
        {
            Method = options.Method,
            Panels = options.Panels,
            MomentAxis = options.MomentAxis,
            Springing = options.Elastic,
        };
        ILinearPart part = LinearTheory.UsesPanels(theory)
            ? new PanelLinearPart(new(ship, theory, cancellationToken), options.Cuts)
            : new StripPart(ship, StripOptions.From(theory), options.Cuts);
        Modes = part.Modes;
        shapes = new(ship, hull, Modes, options.Cuts, options.MomentAxis);
        linear = new(part, ship.Length);
    }

    public Ship Ship { get; }

    public SimulationOptions Options { get; }

    /// <summary>The girder's wet modes; empty for a rigid hull.</summary>
    public IReadOnlyList<BeamMode> Modes { get; }

    /// <summary>The linear part that measurements favour at a Froude number.</summary>
    public static TheoryMethod ChooseMethod(double froudeNumber) =>
        froudeNumber <= PanelFroudeNumber ? TheoryMethod.Panel : TheoryMethod.Stf;

    /// <param name="speed">m/s, ahead.</param>
    /// <param name="heading">Degrees: 180 is head seas.</param>
    /// <param name="waves">What the ship meets.</param>
    /// <param name="record">Is given each sample of the record in turn.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public SimulatedResponse Run(
        double speed, double heading, IncidentWaves waves, Action<SimulatedSample>? record = null,
        CancellationToken cancellationToken = default) => Run(speed, heading, waves, 0, record, cancellationToken);

    /// <summary>As the other, with the 2-node mode let go from a deflection of <paramref name="pluck"/> metres at the bow.</summary>
    internal SimulatedResponse Run(
        double speed, double heading, IncidentWaves waves, double pluck, Action<SimulatedSample>? record,
        CancellationToken cancellationToken)
    {
        double twoNode = Modes.Count > 0 ? Modes[0].Frequency : 0;
        double settling = Math.Max(
            RigidSettling * Math.Sqrt(Ship.Length / Physics.Gravity),
            twoNode > 0 ? VibrationDecays / (Ship.LogDecrement!.Value * twoNode) : 0);
        var course = new Course(Ship.Length, Require.NotNegative(speed, "The speed"), Require.Finite(heading, "The heading"), settling);
        WaveTrain train = waves.Meet(course);
        double highest = Math.Max(LinearSystem.MaxFrequency(Ship.Length), Modes.Count > 0 ? Math.Tau * Modes[^1].Frequency : 0);
        var steps = TimeSteps.Choose(train, Ship.Length, twoNode, highest, Options.Refinement);
        var field = new WaveField(train, course, hull, linear.WaveForces(course, train, cancellationToken), steps);
        var nonlinear = new NonlinearForces(Ship, hull, shapes, impact, train.Carrier, speed, steps.Step);
        var integrator = new Integrator(linear.System(speed, train, cancellationToken), nonlinear, field, steps);
        integrator.Displacements[HullShapes.FirstMode] = pluck;

        var tally = new ResponseTally(train, steps.Step, twoNode, Options.Cuts.Count);
        var events = new HullEvents(Ship, hull);
        var sample = new SimulatedSample(1 / steps.Step, Options.Cuts.Count);
        var recorded = new Interval(train.Record.From - steps.Step / 2, train.Record.To + steps.Step / 2);
        do
        {
            cancellationToken.ThrowIfCancellationRequested();
            integrator.Advance();
            RefuseRunaway(integrator);
            Read(sample, integrator, field, nonlinear);
            tally.Add(sample);
            events.Add(nonlinear, tally.Covers(sample.Time));
            if (recorded.Contains(sample.Time))
            {
                record?.Invoke(sample);
            }
        }
        while (sample.Time + steps.Step / 2 < tally.End);

        return tally.ToResponse(events, Ship, Warnings(course, train, field));
    }

    private void Refuse()
    {
        if (Options.Cuts.Count > MaxCuts)
        {
            throw new RefusalException($"A simulation takes at most {MaxCuts} stations.", RefusalKind.OverLimit);
        }

        foreach (double x in Options.Cuts)
        {
            Require.Between(x, -Ship.Length, 2 * Ship.Length, "A cut's x");
        }

        Require.Between(Options.MomentAxis ?? 0, -Ship.Length, Ship.Length, "The moment axis");
        Require.Between(Options.Refinement, 1, 16, "The refinement of the time step");
        if (Options.Elastic && Ship.LogDecrement is not > 0)
        {
            throw new RefusalException(
                $"Whipping needs the girder's damping: give '{Ship.Name}' a log_decrement, as a hammer test measures it.",
                RefusalKind.WrongState);
        }
    }

    private void RefuseRunaway(Integrator integrator)
    {
        for (int motion = 0; motion < shapes.Surge; motion++)
        {
            if (!(Math.Abs(integrator.Displacements[motion]) < (motion == HullShapes.Pitch ? RunawayPitch : Runaway * Ship.Length)))
            {
                string name = motion switch
                {
                    HullShapes.Heave => "heave",
                    HullShapes.Pitch => "pitch",
                    _ => $"{Modes[motion - HullShapes.FirstMode].Nodes}-node vibration",
                };
                throw new RefusalException(
                    $"The {name} grows without bound at {Numbers.Show(integrator.Time, 4)} s. The waves swamp or overturn the " +
                    "hull, or it is unstable at this speed. Check its depth and weights, or try lower waves or less speed.");
            }
        }
    }

    private void Read(SimulatedSample sample, Integrator integrator, WaveField field, NonlinearForces nonlinear)
    {
        sample.Time = integrator.Time;
        sample.Wave = field.Elevation;
        sample.Heave = integrator.Displacements[HullShapes.Heave];
        sample.Pitch = integrator.Displacements[HullShapes.Pitch];
        for (int cut = 0; cut < sample.Cuts.Length; cut++)
        {
            double acceleration = 0;
            for (int motion = 0; motion < shapes.Surge; motion++)
            {
                acceleration += shapes.AtCuts[cut][motion] * integrator.Accelerations[motion];
            }

            (int aft, double share) = shapes.CutPlaces[cut];
            int row = shapes.Surge + 1 + 2 * cut;
            sample.Cuts[cut] = new(
                integrator.NetForce(row),
                integrator.NetForce(row + 1),
                acceleration,
                double.Lerp(nonlinear.Level[aft], nonlinear.Level[aft + 1], share));
        }
    }

    private IEnumerable<string> Warnings(Course course, WaveTrain train, WaveField field)
    {
        foreach (string warning in Hydrostatics.Of(Ship).Warnings.Concat(train.Warnings))
        {
            yield return warning;
        }

        if (hull.Warning is { } topsides)
        {
            yield return topsides;
        }

        if (field.BreakingGroups > 0)
        {
            yield return $"Waves steep enough to break pass {field.BreakingGroups} time(s). They are simulated unbroken, so " +
                "the largest loads are less sure than the rest.";
        }

        if (course.Speed > Ship.SpeedAt(HighFroudeNumber))
        {
            yield return $"The Froude number is {Numbers.Show(course.Speed / Ship.SpeedAt(1), 3)} (limit " +
                $"{Numbers.Show(HighFroudeNumber)}). Running trim and the ship's own waves are left out.";
        }
    }
}
