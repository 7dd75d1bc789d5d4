using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.PanelMethod;
using ShipLoads.Seakeeping.Sections;
using ShipLoads.Structure.Girder;

namespace ShipLoads.Seakeeping;

/// <summary>The hull girder's vertical modes, in air and afloat, from the 2-node mode up.</summary>
public sealed class GirderModes
{
    public const int UsualCount = 3;

    /// <summary>A wet frequency that changes by less than this is final.</summary>
    private const double Settled = 2e-3;

    private readonly Ship ship;
    private readonly IGirderWater water;
    private readonly Lazy<double> waveDampingRatio;
    private readonly Strip[] strips;

    /// <summary>The EI that <see cref="Ship.ShearStiffness"/> goes with.</summary>
    private readonly double nominal;

    internal GirderModes(Ship ship, HullFlow flow, int count)
        : this(ship, new StripAddedMass(ship, flow), count)
    {
    }

    internal GirderModes(Ship ship, IGirderWater water, int count)
    {
        this.ship = ship;
        this.water = water;
        Require.Between(count, 1, TimoshenkoBeam.MostModes, "The number of modes");
        strips = Strip.Along(ship.Hull, ship.Weights.Blocks, []);
        nominal = ship.Stiffness ?? UniformBeamStiffness(ship);
        Stiffness = ship.TwoNodeFrequency is { } frequency ? Tune(frequency) : nominal;
        Dry = Modes(Stiffness, null, count);
        Wet = [.. Dry.Select(Settle)];
        waveDampingRatio = new(FindWaveDampingRatio);
    }

    /// <summary>
    /// The midship EI behind these modes, N m2: tuned where the ship has a 2-node frequency, else the ship's own.
    /// </summary>
    public double Stiffness { get; }

    public IReadOnlyList<BeamMode> Dry { get; }

    public IReadOnlyList<BeamMode> Wet { get; }

    /// <summary>The part of the 2-node mode's log decrement that is due to the waves it makes, at rest.</summary>
    public double WaveLogDecrement => Math.Tau * waveDampingRatio.Value;

    /// <summary>Says that the stated decrement is less than the waves alone give; else null.</summary>
    internal string? DampingWarning => ship.LogDecrement < WaveLogDecrement
        ? $"The log decrement of {Numbers.Show(ship.LogDecrement.Value)} is less than the {Numbers.Show(WaveLogDecrement, 3)} " +
            "that the 2-node mode's waves alone give, so the structure is left undamped. State the decrement measured afloat."
        : null;

    /// <summary>Refuses a ship with neither a stiffness nor a 2-node frequency.</summary>
    public static GirderModes Of(Ship ship, int count = UsualCount) => new(ship, new HullFlow(ship.Hull), count);

    /// <summary>With the added mass of the options' method.</summary>
    public static GirderModes Solve(Ship ship, TheoryOptions options, int count, CancellationToken cancellationToken) =>
        LinearTheory.UsesPanels(options)
            ? new(ship, new PanelAddedMass(ship, PanelFlow.Around(ship.Hull, options), cancellationToken), count)
            : Of(ship, count);

    /// <summary>
    /// N s/m. The ship's decrement is measured afloat, so the structure has what the 2-node mode's waves leave of it.
    /// </summary>
    internal double StructuralDamping(BeamMode mode) =>
        2 * Math.Max(0, Physics.DampingRatio(ship.LogDecrement ?? 0) - waveDampingRatio.Value)
            * Math.Tau * mode.Frequency * mode.ModalMass;

    /// <summary>
    /// The share of the strips' added mass that is left when water also flows along the hull (Townsin's formula).
    /// </summary>
    internal static double AddedMassReduction(Ship ship, int nodes) =>
        Math.Clamp(1.02 - 3 * (1.2 - 1.0 / nodes) * ship.Breadth / ship.Length, 0.2, 1);

    private static double UniformBeamStiffness(Ship ship) => ship.TwoNodeFrequency is { } frequency
        ? Math.Pow(Math.Tau * frequency / 22.373, 2) * ship.Mass * Math.Pow(ship.Length, 3)
        : throw new RefusalException(
            $"The ship '{ship.Name}' has no girder: give its stiffness or its two_node_frequency in the ship file.",
            RefusalKind.WrongState);

    private double Tune(double frequency)
    {
        // The frequency squared is nearly linear in the stiffness, with buoyancy as its intercept.
        double stiffness = nominal;
        double squared = Math.Pow(Afloat(2, stiffness, frequency).Frequency, 2);
        double slope = squared / stiffness;
        for (int i = 0; i < 30 && stiffness > 1e-6 * nominal; i++)
        {
            if (Math.Abs(squared / (frequency * frequency) - 1) < 1e-7)
            {
                return stiffness;
            }

            double next = Math.Max(stiffness + (frequency * frequency - squared) / slope, stiffness / 10);
            double nextSquared = Math.Pow(Afloat(2, next, frequency).Frequency, 2);
            slope = (nextSquared - squared) / (next - stiffness);
            stiffness = next;
            squared = nextSquared;
        }

        throw new RefusalException(
            $"No stiffness gives '{ship.Name}' a 2-node frequency of {Numbers.Show(frequency)} Hz: buoyancy alone makes it " +
            "higher.");
    }

    private BeamMode Settle(BeamMode mode)
    {
        for (int i = 0; i < water.Iterations; i++)
        {
            double before = mode.Frequency;
            mode = Afloat(mode.Nodes, Stiffness, before);
            if (i > 0 && Math.Abs(mode.Frequency / before - 1) < Settled)
            {
                break;
            }
        }

        return mode;
    }

    private double FindWaveDampingRatio()
    {
        BeamMode mode = Wet[0];
        double omega = Math.Tau * mode.Frequency;
        double damping = water.At(strips, mode.Nodes, omega).Damping(Array.ConvertAll(strips, strip => mode.Deflection(strip.X)));
        return Math.Max(0, damping) / (2 * omega * mode.ModalMass);
    }

    /// <summary>One mode, with the added mass of its own shape and of the given frequency in Hz.</summary>
    private BeamMode Afloat(int nodes, double stiffness, double frequency) =>
        Modes(stiffness, water.At(strips, nodes, Math.Tau * frequency), nodes - 1)[^1];

    private IReadOnlyList<BeamMode> Modes(double stiffness, GirderWater? added, int count) => TimoshenkoBeam.Modes(
        Math.Min(ship.Hull.Aft, ship.Weights.Aft),
        Math.Max(ship.Hull.Fore, ship.Weights.Fore),
        [.. strips.Select((strip, i) =>
            new BeamSlice(strip.X, strip.Length, strip.Mass + (added?.Mass[i] ?? 0), stiffness * FractionAt(strip.X))
            {
                ShearStiffness = ship.ShearStiffness * stiffness / nominal * FractionAt(strip.X) ?? double.PositiveInfinity,
                RotaryInertia = strip.Mass * ship.RotaryGyradius * ship.RotaryGyradius,
                Foundation = added is null ? 0 : ship.WaterDensity * Physics.Gravity * strip.Breadth * strip.Length,
            })],
        count,
        added?.Coupled);

    private double FractionAt(double x) => ship.StiffnessFractionAt(Station.FromX(x, ship.Length));
}
