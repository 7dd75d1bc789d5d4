using ShipLoads.Tank.Runs;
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

/// <summary>The responses measured in a campaign's regular-wave runs, beside theory.</summary>
internal sealed record ComparisonResult : IResult
{
    public IReadOnlyList<ComparedPoint> Points { get; init; } = [];

    /// <summary>The regular-wave runs that do not count. One that is set aside has no points.</summary>
    public IReadOnlyList<LeftOutRun> LeftOut { get; init; } = [];

    /// <summary>Each irregular sea state beside its simulation.</summary>
    public IReadOnlyList<ComparedSea> SeaStates { get; init; } = [];

    /// <summary>What could not be known of the runs' set-ups.</summary>
    public IReadOnlyList<string> SetupNotes { get; init; } = [];

    /// <summary>Ship length over model length.</summary>
    public double ScaleRatio { get; init; }

    /// <summary>Some of the runs are simulated.</summary>
    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The runs that meet the waves so often that the girder's flexibility adds a tenth to their moments.</summary>
    internal IReadOnlyList<string> Springing { get; init; } = [];

    /// <summary>Null where there is nothing to compare.</summary>
    internal ComparedTheory? Theory { get; init; }

    internal IEnumerable<ComparedPoint> Counted => Points.Where(point => point.Counted);

    internal Scale Shown { get; init; }

    /// <summary>The same comparison, with a sheet at this scale.</summary>
    public ComparisonResult At(Scale scale) => this with { Shown = scale };

    public Sheet ToSheet() => ToSheet(Shown);

    public Sheet ToSheet(Scale scale) => ComparedSea.AddTo(
        Points.Count > 0 ? new ComparisonSheet(this, scale).Lay() : new("Model against theory")
        {
            Notes = Wording.If(
                SeaStates.Count == 0,
                "There is nothing to compare yet. It takes a run in regular waves that counts, and whose set-up says what its "
                + "channels measure. If they were described after the run was stored, amend its setup to 'current'."),
        },
        SeaStates);
}
