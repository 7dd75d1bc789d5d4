namespace ShipLoads.Tank.Design;

internal enum SectionKind
{
    /// <summary>A resin shell inside foam.</summary>
    Shell,

    /// <summary>Two metal plates at the neutral axis.</summary>
    Backbone,
}

/// <summary>A ship, and the model's length or the scale. SI.</summary>
internal sealed record ModelRequest
{
    /// <summary>A ship file; by default the campaign's.</summary>
    public string? Ship { get; init; }

    /// <summary>
    /// The campaign's folder. With its ship, the model's length and the tank's water are by default its own too.
    /// </summary>
    public string? Campaign { get; init; }

    /// <summary>The campaign's loading; null for the default one.</summary>
    public string? Loading { get; init; }

    public double? ModelLength { get; init; }

    /// <summary>Ship length over model length.</summary>
    public double? ScaleRatio { get; init; }

    /// <summary>By default 1000 kg/m3.</summary>
    public double? TankDensity { get; init; }

    /// <summary>The ship's midship EI; by default the ship file's.</summary>
    public double? Stiffness { get; init; }

    /// <summary>The ship's moulded depth; by default the ship file's.</summary>
    public double? Depth { get; init; }

    /// <summary>Froude numbers to test at.</summary>
    public IReadOnlyList<double> Fn { get; init; } = [];

    /// <summary>Wavelengths over the ship's length.</summary>
    public IReadOnlyList<double> LambdaOverL { get; init; } = [];

    /// <summary>Crest to trough at the ship's scale; by default a fiftieth of the length.</summary>
    public double? WaveHeight { get; init; }

    /// <summary>Stations.</summary>
    public IReadOnlyList<double> Gauges { get; init; } = [];

    public SectionRequest Section { get; init; } = new();
}

/// <summary>The model's construction, SI at model scale.</summary>
internal sealed record SectionRequest
{
    /// <summary>By default a shell, unless a plate is described.</summary>
    public SectionKind? Kind { get; init; }

    /// <summary>Of the resin or the plates; by default Sawada's resin, or aluminium.</summary>
    public double? Modulus { get; init; }

    public double? FoamModulus { get; init; }

    /// <summary>By default a twentieth of the depth.</summary>
    public double? FoamThickness { get; init; }

    /// <summary>The share of the breadth that is open at the deck.</summary>
    public double? DeckOpening { get; init; }

    /// <summary>Of each plate; its height is then found.</summary>
    public double? PlateThickness { get; init; }

    /// <summary>Of each plate; its thickness is then found.</summary>
    public double? PlateHeight { get; init; }
}
