using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Comparison;

/// <summary>All that a comparison needs of one regular-wave run. It is plain data, and is kept.</summary>
/// <param name="WaveFrequency">Hz, at a point at rest.</param>
/// <param name="WaveHeight">m, of the first harmonic.</param>
internal sealed record MeasuredRun(string Run, Encounter Hull, double WaveFrequency, double WaveHeight, ModelParticulars Model)
{
    public IReadOnlyList<ComparedPoint> Points { get; init; } = [];

    /// <summary>Warnings that say what they concern, such as a channel or the theory.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>Warnings that need the run's name before them.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The descriptions of those that its points rest on.</summary>
    public IReadOnlyList<string> Calibrations { get; init; } = [];

    /// <summary>Its channels that have no uncertainty of calibration.</summary>
    public IReadOnlyList<string> Uncalibrated { get; init; } = [];

    public string TheoryNote { get; init; } = "";
}

/// <summary>What turns a run's non-dimensional values into the model's and the ship's. SI, at model scale.</summary>
/// <param name="TwoNodeFrequency">Hz afloat, as expected.</param>
internal sealed record ModelParticulars(
    double Length, double Breadth, double WaterDensity, Similitude Similitude, double? TwoNodeFrequency)
{
    public static ModelParticulars Of(Campaign campaign, Ship model) => new(
        model.Length, model.Breadth, model.WaterDensity, campaign.Similitude,
        campaign.Model.TwoNodeFrequency ?? model.TwoNodeFrequency);

    /// <summary>The response per metre of wave amplitude whose non-dimensional value is 1.</summary>
    public double Norm(Response response, double lambdaOverL) =>
        response.Norm(Math.Tau / (lambdaOverL * Length), Length, Breadth, WaterDensity);
}
