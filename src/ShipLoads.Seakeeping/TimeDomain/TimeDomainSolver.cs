using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.PanelMethod;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Structure.Girder;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>
/// A ship's heave, pitch and vertical loads in steep waves, with slamming and whipping, at any scale. Keep one for many runs:
/// it remembers the hull's tables and the linear forces, and any number of threads may share it.
/// </summary>
public sealed class TimeDomainSolver
{
    private const int MaxCuts = 100;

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

    /// <summary>What every run is warned of: what is estimated or missing in the ship's data.</summary>
    public IReadOnlyList<string> Warnings =>
        field ??= [.. Hydrostatics.Of(Ship).Warnings, .. hull.Warning is { } topsides ? [topsides] : Array.Empty<string>()];

    /// <summary>Hz; 0 for a rigid hull.</summary>
    private double TwoNode => Modes.Count > 0 ? Modes[0].Frequency : 0;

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

    /// <summary>
    /// The peaks of a cut's moment as it passes a rare level: a random sea is changed by the least amount that makes the linear
    /// moment peak at that level, and the ship runs through that one episode.
    /// </summary>
    /// <param name="speed">m/s, ahead.</param>
    /// <param name="heading">Degrees.</param>
    /// <param name="sea">The sea state.</param>
    /// <param name="cut">Of <see cref="SimulationOptions.Cuts"/>.</param>
    /// <param name="deviations">The level over the linear moment's standard deviation; negative for sagging.</param>
    /// <param name="seed">Picks the random sea.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The episode's peaks over the size of the linear level, and its warnings.</returns>
    public (MomentPeaks Peaks, IReadOnlyList<string> Warnings) RunEpisode(
        double speed, double heading, WaveSpectrum sea, int cut, double deviations, int seed, CancellationToken cancellationToken)
    {
        Course course = CourseOf(speed, heading);
        WaveTrain random = new RandomSea(sea, sea.PeakPeriod, seed).Meet(course);
        LinearSystem system = linear.System(speed, random, cancellationToken);
        Complex[] moments = [.. random.Components.Zip(
            linear.WaveForces(course, random, cancellationToken),
            (wave, forces) => system.Respond(wave.Encounter, forces, shapes.MomentRow(cut)))];
        (WaveTrain train, double level) = DesignEpisode.Condition(random, moments, deviations);
        SimulatedResponse response = Run(course, train, 0, null, cancellationToken);
        MomentPeaks peaks = response.Cuts[cut].Extremes;
        return (
            new(peaks.Hogging / level, peaks.Sagging / level, peaks.TotalHogging / level, peaks.TotalSagging / level),
            response.Warnings);
    }

    /// <summary>The samples of a run that has no set end, made as they are asked for. Each replaces the one before.</summary>
    public IEnumerable<SimulatedSample> Follow(double speed, double heading, IncidentWaves waves)
    {
        Course course = CourseOf(speed, heading);
        Voyage voyage = Start(course, waves.Meet(course), CancellationToken.None);
        while (true)
        {
            yield return voyage.Advance();
        }
    }

    /// <summary>A run with the 2-node mode let go from a deflection of <paramref name="pluck"/> metres at the bow.</summary>
    internal SimulatedResponse Run(
        double speed, double heading, IncidentWaves waves, double pluck, Action<SimulatedSample>? record,
        CancellationToken cancellationToken)
    {
        Course course = CourseOf(speed, heading);
        return Run(course, waves.Meet(course), pluck, record, cancellationToken);
    }

    private SimulatedResponse Run(
        Course course, WaveTrain train, double pluck, Action<SimulatedSample>? record, CancellationToken cancellationToken)
    {
        Voyage voyage = Start(course, train, cancellationToken);
        voyage.Pluck(pluck);
        double step = voyage.Steps.Step;
        var tally = new ResponseTally(train, step, TwoNode, Options.Cuts.Count);
        var events = new HullEvents(Ship, hull);
        var recorded = new Interval(train.Record.From - step / 2, train.Record.To + step / 2);
        SimulatedSample sample;
        do
        {
            cancellationToken.ThrowIfCancellationRequested();
            sample = voyage.Advance();
            tally.Add(sample);
            events.Add(voyage.Water, tally.Covers(sample.Time));
            if (recorded.Contains(sample.Time))
            {
                record?.Invoke(sample);
            }
        }
        while (sample.Time + step / 2 < tally.End);

        return tally.ToResponse(events, Ship, WarningsOf(course, train, voyage.Waves));
    }

    private Course CourseOf(double speed, double heading) => new(
        Ship.Length,
        Require.NotNegative(speed, "The speed"),
        Require.Finite(heading, "The heading"),
        Math.Max(
            RigidSettling * Math.Sqrt(Ship.Length / Physics.Gravity),
            TwoNode > 0 ? VibrationDecays / (Ship.LogDecrement!.Value * TwoNode) : 0));

    private Voyage Start(Course course, WaveTrain train, CancellationToken cancellationToken)
    {
        double highest = Math.Max(LinearSystem.MaxFrequency(Ship.Length), Modes.Count > 0 ? Math.Tau * Modes[^1].Frequency : 0);
        var steps = TimeSteps.Choose(train, Ship.Length, TwoNode, highest, Options.Refinement);
        return new(
            Ship,
            shapes,
            steps,
            new(train, course, hull, linear.WaveForces(course, train, cancellationToken), steps),
            new(Ship, hull, shapes, impact, train.Carrier, course.Speed, steps.Step),
            linear.System(course.Speed, train, cancellationToken));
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

    private IEnumerable<string> WarningsOf(Course course, WaveTrain train, WaveField field)
    {
        foreach (string warning in Warnings.Concat(train.Warnings))
        {
            yield return warning;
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
