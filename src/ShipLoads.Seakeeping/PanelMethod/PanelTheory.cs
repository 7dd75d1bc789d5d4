using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Strips;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// Three-dimensional radiation and diffraction in deep water. At speed the zero-speed flow is solved at the encounter frequency,
/// and the speed enters as in Salvesen, Tuck and Faltinsen's strips.
/// </summary>
internal sealed class PanelTheory : ILinearTheory
{
    /// <summary>On the whole wetted hull.</summary>
    public const int MinPanels = 100, UsualPanels = 1200, MaxPanels = 6000;

    /// <summary>Added inertia in roll hardly changes within this ratio of frequencies, so one solution serves.</summary>
    private const double SameRollFrequency = 0.1;

    private readonly PanelBody body;
    private readonly RollDamping?[] roll;

    public PanelTheory(Ship ship, TheoryOptions options, CancellationToken cancellationToken)
        : this(new PanelBody(ship, options, cancellationToken), options, [null])
    {
    }

    private PanelTheory(PanelBody body, TheoryOptions options, RollDamping?[] roll)
    {
        this.body = body;
        Options = options;
        this.roll = roll;
    }

    public Ship Ship => body.Ship;

    public TheoryOptions Options { get; }

    public GirderModes? Modes => body.Modes;

    public int? Panels => 2 * body.Flow.Mesh.Panels.Length;

    public ILinearTheory WithWaveHeight(double height) =>
        new PanelTheory(body, Options with { WaveHeight = Require.Positive(height, "The wave height") }, roll);

    public ResponseGrid Solve(
        IReadOnlyList<double> speeds,
        IReadOnlyList<double> headings,
        IReadOnlyList<double> frequencies,
        IReadOnlyList<Probe> probes,
        CancellationToken cancellationToken = default)
    {
        Probe[] wanted = [.. probes];
        Validity.Refuse(Ship, speeds, headings, frequencies, wanted);
        var validity = new Validity(Ship, Options.WaveHeight, wanted) { Mesh = body.Flow.Mesh, Modes = Modes };
        var cases = new Encounter[speeds.Count * headings.Count * frequencies.Count];
        for (int i = 0; i < cases.Length; i++)
        {
            (int speed, int heading, int frequency) = Split(i);
            validity.Add(cases[i] = Encounter.Of(Ship, speeds[speed], headings[heading], frequencies[frequency]));
        }

        RollDamping? damping = Array.Exists(wanted, StripModel.IsLateral) ? roll[0] ??= FindRollDamping(cancellationToken) : null;
        var job = new PanelJob(body, wanted, damping, Options.WaveHeight / 2 ?? 0);
        var grid = new ResponseGrid(speeds.Count, headings.Count, frequencies.Count, wanted.Length, validity.Warnings());
        GaugeReadings.Take(body, job.Gauges, cases, Keep, cancellationToken);
        return grid;

        (int Speed, int Heading, int Frequency) Split(int index) =>
            (index / frequencies.Count / headings.Count, index / frequencies.Count % headings.Count, index % frequencies.Count);

        void Keep(int index, GaugeReadings readings)
        {
            (int speed, int heading, int frequency) = Split(index);
            grid.Set(speed, heading, frequency, job.Solve(cases[index], readings));
        }
    }

    public Coefficients SolveCoefficients(
        double speed,
        IReadOnlyList<double> oscillations,
        IReadOnlyList<double> headings,
        IReadOnlyList<double> frequencies,
        CancellationToken cancellationToken = default)
    {
        var job = new CoefficientCases(Ship, speed, oscillations, headings, frequencies);
        Gauge[] gauges = body.RigidForces;
        GaugeReadings.Take(body, gauges, job.Cases, Keep, cancellationToken);
        return job.Finish(new(Ship, null, []) { Mesh = body.Flow.Mesh });

        void Keep(int index, GaugeReadings readings)
        {
            for (int force = 0; force < gauges.Length; force++)
            {
                Complex[] row = readings.Hydrodynamic(force);
                job.Waves[index].Whole[force] = row[^1];
                job.Waves[index].Incident[force] = readings.Incident(force);
                for (int motion = force % 2; motion < gauges.Length; motion += 2)
                {
                    job.Radiation[index].Forces[force, motion] = row[body.IndexOf((Response)motion)];
                }
            }
        }
    }

    private RollDamping FindRollDamping(CancellationToken cancellationToken)
    {
        double[] flux = body.Odd.Motions[PanelBody.Roll].Flux;
        Weighting[] moment = [new(flux, odd: true)];
        (double solvedAt, Complex inertia) = (0, 0);
        return new(Ship, omega =>
        {
            if (Math.Abs(solvedAt / omega - 1)
                > (Ship.RollDecayDampingRatio is null ? SameRollFrequency : SameRollFrequency / 10))
            {
                solvedAt = omega;
                body.Flow.Solve(
                    [omega],
                    moment,
                    () => (_, flows) => inertia = -2 * Ship.WaterDensity * Sums.ComplexDot(flows[0], flux),
                    cancellationToken);
            }

            return inertia;
        });
    }
}
