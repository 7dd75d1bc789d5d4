using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <summary>What becomes of a calibration once it is fitted.</summary>
internal abstract record CalibrationRequest
{
    /// <summary>The campaign's folder; null to work from a table alone.</summary>
    public string? Campaign { get; init; }

    /// <summary>
    /// Stores it as the campaign's next version. It holds for later runs, and for earlier ones that had no calibration.
    /// </summary>
    public bool Save { get; init; }

    /// <summary>A version that was wrong: every run that used it is re-derived with this one.</summary>
    public int? Corrects { get; init; }

    /// <summary>The sensor was replaced, so no earlier run may use this, calibrated or not.</summary>
    public bool NewSensor { get; init; }

    /// <summary>It holds for exactly these runs; with <see cref="NewSensor"/>, also for those yet to be made.</summary>
    public RunNumbers? Runs { get; init; }

    /// <summary>A request that is sent again under the same id, as after a lost reply, is saved once.</summary>
    public string? RequestId { get; init; }

    public string Note { get; init; } = "";
}

internal abstract record CalibrationResult : IResult
{
    /// <summary>What it was saved as; null if it was not.</summary>
    public int? Version { get; init; }

    /// <summary>Earlier runs whose values change with this calibration.</summary>
    public IReadOnlyList<string> ChangedRuns { get; init; } = [];

    /// <summary>Earlier runs of these channels that keep the values they had.</summary>
    public IReadOnlyList<string> KeptRuns { get; init; } = [];

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal string Origin { get; init; } = "";

    /// <summary>The version whose factor it has with the other sign.</summary>
    internal int? Reverses { get; init; }

    private protected IEnumerable<Fact> Filed =>
    [
        new("Saved", Version is { } version ? $"as calibration {version}" : "no"),
        .. ChangedRuns.Count > 0 ? [new Fact("Earlier runs re-derived", RunNumbers.Show(ChangedRuns))] : Array.Empty<Fact>(),
        .. KeptRuns.Count > 0 ? [new Fact("Earlier runs unchanged", RunNumbers.Show(KeptRuns))] : Array.Empty<Fact>(),
    ];

    private protected string Provenance =>
        $"From {Origin}{(Simulated ? " (simulated)" : "")}. Uncertainties are standard (k = 1).";

    public abstract Sheet ToSheet();
}
