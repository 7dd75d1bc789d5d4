using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Comparison;

/// <summary>How compared values are shown.</summary>
internal enum Scale
{
    NonDimensional,

    /// <summary>SI at model scale.</summary>
    Model,

    /// <summary>SI at full scale.</summary>
    Ship,
}

/// <summary>The responses measured in a campaign's regular-wave runs, beside strip theory.</summary>
internal sealed record ComparisonResult : IResult
{
    public IReadOnlyList<ComparedPoint> Points { get; init; } = [];

    /// <summary>Ship length over model length.</summary>
    public double ScaleRatio { get; init; }

    /// <summary>Some of the runs are simulated.</summary>
    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal ComparisonSheet? Layout { get; init; }

    internal Scale Shown { get; init; }

    /// <summary>The same comparison, with a sheet at this scale.</summary>
    public ComparisonResult At(Scale scale) => this with { Shown = scale };

    public Sheet ToSheet() => ToSheet(Shown);

    public Sheet ToSheet(Scale scale) => Layout?.At(scale) ?? new("Model against theory")
    {
        Notes = ["There is nothing to compare yet. Record a run in regular waves."],
    };
}
