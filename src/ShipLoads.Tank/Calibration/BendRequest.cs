using ShipLoads.Core;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Calibration;

/// <summary>
/// Known loads on the model, for a bend calibration, a matrix or a check. All the sources and steps are pooled.
/// </summary>
internal sealed record BendRequest : CalibrationRequest
{
    /// <summary>Tables, and ids of the campaign's bend runs.</summary>
    public IReadOnlyList<string> Sources { get; init; } = [];

    /// <summary>One for all the sources, or one each. A bend run, or a table with set-up columns, needs none.</summary>
    public IReadOnlyList<BendSetUp> SetUps { get; init; } = [];

    /// <summary>Readings given directly.</summary>
    public IReadOnlyList<BendSteps> Steps { get; init; } = [];

    /// <summary>The model's, m; by default the campaign's.</summary>
    public double? Length { get; init; }

    /// <summary>By default the campaign's.</summary>
    public IReadOnlyList<BendGauge> Gauges { get; init; } = [];

    /// <summary>Of a table's load column that names none.</summary>
    public string? LoadUnit { get; init; }

    /// <summary>Measured over true strain, for the as-built EI alone; by default the campaign's.</summary>
    public double? Tracking { get; init; }

    /// <summary>Of the weights: relative, standard.</summary>
    public double LoadUncertainty { get; init; }

    /// <summary>Of the place of each support, load and gauge: m, standard.</summary>
    public double PositionUncertainty { get; init; }

    public void CheckUncertainties()
    {
        Require.Between(LoadUncertainty, 0, 0.2, "The weights' relative uncertainty");
        Require.Between(PositionUncertainty, 0, 0.1, "The uncertainty of positions in m");
    }

    /// <summary>The channels that it names, or else the usual ones.</summary>
    public IEnumerable<ChannelSettings> ChannelsIn(Campaign campaign, Func<ChannelSettings, bool> usual) => Gauges.Count == 0
        ? campaign.Channels.Where(usual)
        : Gauges.Select(gauge => CalibrationFiling.Find(campaign, gauge.Name)
            ?? throw new RefusalException($"The campaign has no channel '{gauge.Name}'.", RefusalKind.NotFound)).Distinct();
}

/// <summary>Stations.</summary>
internal sealed record BendSetUp(double AftSupport, double ForeSupport, double LoadAt)
{
    /// <summary>Null for a run's own, or else vertical.</summary>
    public HammerDirection? Mode { get; init; }

    /// <summary>To starboard, m, in torsion.</summary>
    public double? Arm { get; init; }
}

/// <param name="Name">Its column or channel.</param>
/// <param name="Station">By default the campaign's.</param>
/// <param name="Distance">From the neutral axis, m, for the as-built EI; by default the campaign's.</param>
internal sealed record BendGauge(string Name, double? Station = null, double? Distance = null);

/// <summary>One set-up's loads, and what the gauges read under each.</summary>
internal sealed record BendSteps(BendLoading Loading, IReadOnlyList<GaugeReadings> Gauges)
{
    public const int MaxSteps = 2000;

    /// <summary>Null for torsion if the loading has an arm, or else vertical.</summary>
    public HammerDirection? Mode { get; init; }

    /// <summary>The id of the run that holds them.</summary>
    internal string? Run { get; init; }

    internal string Origin { get; init; } = "readings given directly";

    internal Func<int, string> PlaceOf { get; init; } = step => $"step {step + 1}";

    internal bool Simulated { get; init; }

    /// <param name="length">The model's, m.</param>
    public DeadWeightSetUp SetUpOn(double length) => new(
        new(length, Loading.AftSupport, Loading.ForeSupport, Loading.LoadAt),
        Mode ?? (Loading.Arm is null ? HammerDirection.Vertical : HammerDirection.Torsion),
        Loading.Arm);

    public BendSteps Checked()
    {
        int loads = Loading.Loads.Count;
        if (loads is 0 or > MaxSteps || !Loading.Loads.All(double.IsFinite))
        {
            throw new RefusalException($"A set-up needs from 1 to {MaxSteps} loads, each a finite number.");
        }

        return Gauges.FirstOrDefault(read => read.Readings.Count != loads) is { } odd
            ? throw new RefusalException($"Gauge '{odd.Name}' has {odd.Readings.Count} readings for {loads} loads.")
            : this;
    }
}

/// <param name="Name">The gauge's.</param>
/// <param name="Unit">Null for the channel's own.</param>
/// <param name="Readings">Raw, one for each load; NaN where there is none.</param>
internal sealed record GaugeReadings(string Name, string? Unit, IReadOnlyList<double> Readings);
