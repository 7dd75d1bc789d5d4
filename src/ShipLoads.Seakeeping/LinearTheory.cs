using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.PanelMethod;

namespace ShipLoads.Seakeeping;

public enum TheoryMethod
{
    /// <summary>Salvesen, Tuck and Faltinsen's strips.</summary>
    Stf,

    /// <summary>The ordinary strip method.</summary>
    Osm,

    /// <summary>Three-dimensional panels.</summary>
    Panel,
}

/// <summary>How a ship is solved. Heights are in metres above the baseline.</summary>
public sealed record TheoryOptions
{
    public TheoryMethod Method { get; init; }

    /// <summary>For the panel method: how many on the whole wetted hull, if not <see cref="LinearTheory.UsualPanels"/>.</summary>
    public int? Panels { get; init; }

    /// <inheritdoc cref="StripOptions.MomentAxis"/>
    public double? MomentAxis { get; init; }

    /// <inheritdoc cref="StripOptions.ShearCentre"/>
    public double? ShearCentre { get; init; }

    /// <inheritdoc cref="StripOptions.WaveHeight"/>
    public double? WaveHeight { get; init; }

    /// <inheritdoc cref="StripOptions.Springing"/>
    public bool Springing { get; init; }

    /// <summary>Told of each frequency that the panel method has solved, from any thread.</summary>
    public IProgress<string>? Progress { get; init; }
}

/// <summary>
/// A ship's linear responses to regular waves in deep water, by any method and at any scale. Keep one for many calls: it
/// remembers its flows, and any number of threads may share it.
/// </summary>
public interface ILinearTheory
{
    Ship Ship { get; }

    TheoryOptions Options { get; }

    /// <summary>The modes that spring; null for a rigid hull.</summary>
    GirderModes? Modes { get; }

    /// <summary>How many the mesh has on the whole wetted hull; null for strips.</summary>
    int? Panels { get; }

    /// <summary>The same theory and flows, with quadratic roll damping linearised in a wave of this height.</summary>
    ILinearTheory WithWaveHeight(double height);

    /// <summary>Every combination of speed, heading and wave frequency, on all cores.</summary>
    /// <param name="speeds">m/s, ahead.</param>
    /// <param name="headings">Degrees: 180 is head seas, 90 from starboard.</param>
    /// <param name="frequencies">Of the waves, not of encounter; rad/s.</param>
    /// <param name="probes">What is wanted in each case.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    ResponseGrid Solve(
        IReadOnlyList<double> speeds,
        IReadOnlyList<double> headings,
        IReadOnlyList<double> frequencies,
        IReadOnlyList<Probe> probes,
        CancellationToken cancellationToken = default);

    /// <summary>Added mass, damping and wave forces of the rigid hull.</summary>
    /// <param name="speed">m/s, ahead.</param>
    /// <param name="oscillations">The frequencies for added mass and damping, rad/s.</param>
    /// <param name="headings">Of the waves, in degrees.</param>
    /// <param name="frequencies">Of the waves, not of encounter; rad/s.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    Coefficients SolveCoefficients(
        double speed,
        IReadOnlyList<double> oscillations,
        IReadOnlyList<double> headings,
        IReadOnlyList<double> frequencies,
        CancellationToken cancellationToken = default);
}

public static class LinearTheory
{
    public static int UsualPanels => PanelTheory.UsualPanels;

    public static int MaxPanels => PanelTheory.MaxPanels;

    /// <param name="ship">At any scale.</param>
    /// <param name="options">The method and its settings.</param>
    /// <param name="cancellationToken">Stops the search for the wet modes, which springing needs.</param>
    public static ILinearTheory Create(Ship ship, TheoryOptions options, CancellationToken cancellationToken = default) =>
        UsesPanels(options) ? new PanelTheory(ship, options, cancellationToken) : new StripTheory(ship, options, new(ship.Hull));

    /// <summary>The corners of the port panels: a ring for each x from aft forward, each from the keel up.</summary>
    public static IReadOnlyList<IReadOnlyList<Offset>> DrawMesh(Hull hull, int panels) => Array.ConvertAll(
        new HullMesh(hull, panels).Rings,
        ring => Array.ConvertAll(ring.Points, point => new Offset(ring.X, point.Y, point.Z + hull.Draught)));

    /// <summary>Refuses a number of panels that cannot be used, before anything is solved.</summary>
    public static void CheckPanels(TheoryOptions options)
    {
        if (UsesPanels(options))
        {
            HullMesh.CheckCount(options.Panels ?? UsualPanels);
        }
    }

    /// <summary>Refuses a number of panels for strips, where it would do nothing.</summary>
    internal static bool UsesPanels(TheoryOptions options) => options is { Method: not TheoryMethod.Panel, Panels: not null }
        ? throw new RefusalException("A number of panels counts only with the panel method.") { Setting = "method" }
        : options.Method == TheoryMethod.Panel;

    internal static void Check(Ship ship, TheoryOptions options)
    {
        Require.Between(options.MomentAxis ?? 0, -ship.Length, ship.Length, "The moment axis");
        Require.Between(options.ShearCentre ?? 0, -ship.Length, ship.Length, "The shear centre");
        Require.Positive(options.WaveHeight ?? 1, "The wave height");
        if (options.Springing && ship.LogDecrement is null)
        {
            throw new RefusalException(
                $"Springing needs the girder's damping: give '{ship.Name}' a log_decrement, as a hammer test measures it.",
                RefusalKind.WrongState);
        }
    }
}
