using ShipLoads.Seakeeping.Sections;
using ShipLoads.Seakeeping.Strips;

namespace ShipLoads.Seakeeping;

/// <summary>
/// A ship's linear responses to regular waves in deep water, at any scale. Keep one for many calls: it remembers
/// the sectional flows, and any number of threads may share it.
/// </summary>
public sealed class StripTheory : ILinearTheory
{
    internal const int MaxValues = 10_000_000;

    private readonly HullFlow flow;
    private readonly Lazy<RollDamping> roll;
    private readonly TheoryOptions general;

    public StripTheory(Ship ship, StripOptions? options = null)
        : this(ship, (options ?? new()).ToTheoryOptions(), new HullFlow(ship.Hull))
    {
    }

    internal StripTheory(Ship ship, TheoryOptions options, HullFlow flow)
    {
        Ship = ship;
        general = options;
        this.flow = flow;
        Options = StripOptions.From(options);
        LinearTheory.Check(ship, options);
        roll = new(() => new(ship, flow));
        Modes = options.Springing ? new(ship, flow, GirderModes.UsualCount) : null;
    }

    public Ship Ship { get; }

    public StripOptions Options { get; }

    /// <summary>The modes that spring; null for a rigid hull.</summary>
    public GirderModes? Modes { get; }

    /// <summary>rad/s, with added inertia; NaN for a ship that is not stable.</summary>
    public double RollNaturalFrequency => roll.Value.NaturalFrequency;

    TheoryOptions ILinearTheory.Options => general;

    int? ILinearTheory.Panels => null;

    ILinearTheory ILinearTheory.WithWaveHeight(double height) =>
        new StripTheory(Ship, general with { WaveHeight = height }, flow);

    ResponseGrid ILinearTheory.Solve(
        IReadOnlyList<double> speeds,
        IReadOnlyList<double> headings,
        IReadOnlyList<double> frequencies,
        IReadOnlyList<Probe> probes,
        CancellationToken cancellationToken) => Solve(speeds, headings, frequencies, probes, cancellationToken);

    Coefficients ILinearTheory.SolveCoefficients(
        double speed,
        IReadOnlyList<double> oscillations,
        IReadOnlyList<double> headings,
        IReadOnlyList<double> frequencies,
        CancellationToken cancellationToken)
    {
        var job = new CoefficientCases(Ship, speed, oscillations, headings, frequencies);
        double shortest = job.Cases.Select(one => Math.Tau / one.WaveNumber).DefaultIfEmpty(Ship.Length).Min();
        var model = new StripModel(Ship, Options, flow, null, [], shortest, () => roll.Value);
        Workers.Run(job.Cases.Length, NewWorker, cancellationToken);
        return job.Finish(new(Ship, null, []));

        Action<int> NewWorker()
        {
            var forces = new RigidForces(model);
            return i => forces.Sum(job.Cases[i], job.Radiation[i], job.Waves[i]);
        }
    }

    /// <summary>Every combination of speed, heading and wave frequency, on all cores.</summary>
    /// <param name="speeds">m/s, ahead.</param>
    /// <param name="headings">Degrees: 180 is head seas, 90 from starboard.</param>
    /// <param name="frequencies">Of the waves, not of encounter; rad/s.</param>
    /// <param name="probes">What is wanted in each case.</param>
    /// <param name="token">Stops the work.</param>
    public ResponseGrid Solve(
        IReadOnlyList<double> speeds,
        IReadOnlyList<double> headings,
        IReadOnlyList<double> frequencies,
        IReadOnlyList<Probe> probes,
        CancellationToken token = default)
    {
        Probe[] wanted = [.. probes];
        Validity.Refuse(Ship, speeds, headings, frequencies, wanted);
        var validity = new Validity(Ship, Options.WaveHeight, wanted) { Modes = Modes };
        bool[] nodes = new bool[FrequencyGrid.Count];
        foreach (double speed in speeds)
        {
            foreach (double heading in headings)
            {
                foreach (double frequency in frequencies)
                {
                    var encounter = Encounter.Of(Ship, speed, heading, frequency);
                    validity.Add(encounter);
                    int first = flow.Grid.At(encounter.Bridged ? encounter.Bridge : encounter.Omega).First;
                    for (int node = first; node < first + FrequencyGrid.Order; node++)
                    {
                        nodes[node] = true;
                    }
                }
            }
        }

        flow.Prepare(nodes, token);
        var model = new StripModel(Ship, Options, flow, Modes, wanted, validity.ShortestWave, () => roll.Value);
        var grid = new ResponseGrid(speeds.Count, headings.Count, frequencies.Count, wanted.Length, validity.Warnings());
        Workers.Run(headings.Count * frequencies.Count, NewWorker, token);
        return grid;

        // A worker takes a wave through all its speeds, which share the wave's values on the panels.
        Action<int> NewWorker()
        {
            var solver = new CaseSolver(model);
            return wave =>
            {
                int heading = wave / frequencies.Count;
                int frequency = wave % frequencies.Count;
                for (int speed = 0; speed < speeds.Count; speed++)
                {
                    token.ThrowIfCancellationRequested();
                    var encounter = Encounter.Of(Ship, speeds[speed], headings[heading], frequencies[frequency]);
                    grid.Set(speed, heading, frequency, solver.Solve(encounter));
                }
            };
        }
    }
}
