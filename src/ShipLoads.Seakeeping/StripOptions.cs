using ShipLoads.Core;

namespace ShipLoads.Seakeeping;

public enum StripMethod
{
    /// <summary>Salvesen, Tuck and Faltinsen.</summary>
    Stf,

    /// <summary>The ordinary strip method.</summary>
    Osm,
}

/// <summary>Heights are in metres above the baseline.</summary>
public sealed record StripOptions
{
    public StripMethod Method { get; init; }

    /// <summary>
    /// The height about which vbm is taken, with the moments of longitudinal forces, which then also act on pitch.
    /// Without it vbm and pitch feel vertical forces only.
    /// </summary>
    public double? MomentAxis { get; init; }

    /// <summary>The height about which torsion is taken; by default the waterline.</summary>
    public double? ShearCentre { get; init; }

    /// <summary>
    /// Crest to trough, m: the wave in which the ship's quadratic roll damping is linearised. Without it there is none.
    /// </summary>
    public double? WaveHeight { get; init; }

    /// <summary>Lets the girder bend in its wet modes, with the ship's log decrement.</summary>
    public bool Springing { get; init; }

    internal static StripOptions From(TheoryOptions options) => new()
    {
        Method = options.Method == TheoryMethod.Osm ? StripMethod.Osm : StripMethod.Stf,
        MomentAxis = options.MomentAxis,
        ShearCentre = options.ShearCentre,
        WaveHeight = options.WaveHeight,
        Springing = options.Springing,
    };

    internal TheoryOptions ToTheoryOptions() => new()
    {
        Method = Method == StripMethod.Stf ? TheoryMethod.Stf : TheoryMethod.Osm,
        MomentAxis = MomentAxis,
        ShearCentre = ShearCentre,
        WaveHeight = WaveHeight,
        Springing = Springing,
    };
}

/// <summary>
/// A response and where it is wanted, in metres from the aft perpendicular, the centreline and the baseline.
/// Motions are those of the centre of gravity, and loads need only X. Pressure is taken at the nearest point of the section.
/// </summary>
public readonly record struct Probe(Response Response, double X = 0, double Y = 0, double Z = 0);
