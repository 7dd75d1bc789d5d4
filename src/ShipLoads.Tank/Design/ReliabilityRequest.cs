using ShipLoads.Structure.Plating;

namespace ShipLoads.Tank.Design;

/// <summary>
/// A deck's plating and its loads. Stresses in Pa. What is left out is taken from Yasukawa's tankers, and the result says so.
/// </summary>
internal sealed record ReliabilityRequest
{
    public Steel Steel { get; init; }

    /// <summary>S/t: stiffener spacing over plate thickness.</summary>
    public double? Slenderness { get; init; }

    /// <summary>Allows for welding residual stress in the tabulated strength.</summary>
    public bool ResidualStress { get; init; }

    /// <summary>Eq. 11's coefficients, in place of the tabulated strength: one set, or a set for each of several S/t.</summary>
    public IReadOnlyList<StrengthCurve> Curves { get; init; } = [];

    /// <summary>
    /// A table of <c>slenderness</c>, <c>alpha</c>, <c>beta</c> and <c>epsilon</c>, in place of <see cref="Curves"/>.
    /// </summary>
    public string? CurveTable { get; init; }

    /// <summary>For eq. 11; by default the steel's.</summary>
    public double? YieldStress { get; init; }

    /// <summary>Compression of the deck, as in sagging, is positive.</summary>
    public Variate? StillWaterStress { get; init; }

    /// <summary>That one wave peak in 1e8 passes.</summary>
    public double? WaveStress { get; init; }

    /// <summary>Gives the wave stress from this ship's long-term midship moment.</summary>
    public ShipStudy? Study { get; init; }

    public ClimateChoice Climate { get; init; } = new();

    /// <summary>Gives the wave stress from Masuda's closed form, for the study's ship or for these particulars.</summary>
    public MasudaShip? Masuda { get; init; }

    /// <summary>At the deck amidships, m3; by default the ship file's.</summary>
    public double? SectionModulus { get; init; }

    /// <summary>On a computed wave stress; by default the measured one, where the study is of measurements.</summary>
    public double? WhippingFactor { get; init; }

    /// <summary>In the ship's life.</summary>
    public double? Peaks { get; init; }

    /// <summary>One panel's initial deflection over its thickness.</summary>
    public Variate? InitialDeflection { get; init; }

    /// <summary>Within 0.4 L amidships.</summary>
    public int? Panels { get; init; }

    /// <summary>The failure probability that the tolerable deflection is for.</summary>
    public double Target { get; init; } = 1e-4;

    /// <summary>The S/t at which to give it; by default across the strength data.</summary>
    public IReadOnlyList<double> Range { get; init; } = [];
}

/// <summary>Strength over yield is beta / (deflection + alpha) + epsilon. A lone set needs no S/t.</summary>
internal sealed record StrengthCurve(double? Slenderness, double Alpha, double Beta, double Epsilon);

/// <summary>In m; what is left out comes from the study's ship.</summary>
internal sealed record MasudaShip(double? Length = null, double? Breadth = null, double? Block = null)
{
    /// <summary>Takes the paper's oblique-sea formula to the letter.</summary>
    public bool AsPrinted { get; init; }
}
