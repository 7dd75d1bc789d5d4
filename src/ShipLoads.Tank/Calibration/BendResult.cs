using ShipLoads.Core;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <param name="Name">The gauge's.</param>
/// <param name="Station">Where it is.</param>
/// <param name="Factor">N m per unit of reading, hogging positive.</param>
/// <param name="FactorUncertainty">Standard, in the factor's unit.</param>
/// <param name="Unit">Of the readings.</param>
internal sealed record GaugeFactor(string Name, double Station, double Factor, double FactorUncertainty, string? Unit)
{
    /// <summary>A share of the span of the readings; NaN with fewer than three levels.</summary>
    public double NonLinearity { get; init; }

    /// <summary>A share of the span; NaN if the weights were not taken off again.</summary>
    public double Hysteresis { get; init; }

    public int Points { get; init; }

    public int SetUps { get; init; }

    /// <summary>As-built EI, N m2.</summary>
    public double? Stiffness { get; init; }

    /// <summary>What the EI allows for. It is never applied to the factor.</summary>
    public double? Tracking { get; init; }

    internal LineReview Review { get; init; } = null!;
}

internal sealed record SkippedGauge(string Name, string Reason);

internal sealed record BendResult(IReadOnlyList<GaugeFactor> Gauges, IReadOnlyList<SkippedGauge> Skipped) : CalibrationResult
{
    internal IReadOnlyList<DeadWeightSetUp> SetUps { get; init; } = [];

    internal bool ScatterOnly { get; init; }

    public override Sheet ToSheet() => new("Bend calibration")
    {
        Facts = [new("Gauges calibrated", $"{Gauges.Count} of {Gauges.Count + Skipped.Count}"), .. Filed],
        Tables =
        [
            new(
                "Factors",
                [
                    "gauge", "station", "factor [N m per unit]", "unit", "uncertainty [%]", "non-linearity [%]", "hysteresis [%]",
                    "points", "EI [N m2]",
                ],
                [.. Gauges.Select(gauge => new Cell[]
                {
                    gauge.Name, gauge.Station, gauge.Factor, gauge.Unit, 100 * gauge.FactorUncertainty / Math.Abs(gauge.Factor),
                    100 * gauge.NonLinearity, 100 * gauge.Hysteresis, gauge.Points, gauge.Stiffness,
                })]),
            .. Skipped.Count == 0 ? Array.Empty<ResultTable>()
                : [new(
                    "Not calibrated",
                    ["gauge", "reason"],
                    [.. Skipped.Select(gauge => new Cell[] { gauge.Name, gauge.Reason })])],
        ],
        Charts = [.. Gauges.GroupBy(gauge => gauge.Unit)
            .SelectMany(alike => LineReview.Charts([.. alike.Select(gauge => gauge.Review)], "moment [N m]", alike.Key))],
        Notes =
        [
            Provenance + (ScatterOnly ? " They cover the scatter alone, not errors in the weights or their places." : ""),
            .. SetUps.Select((bend, i) => $"Set-up {i + 1}: {bend}, on {Numbers.Show(bend.Bend.Length)} m."),
            "Hogging is positive. The factors contain the gauges' tracking.",
            .. Gauges.Any(gauge => gauge is { Stiffness: not null, Tracking: null })
                ? ["Where tracking is not known, EI is too high by as much as the gauge reads low."]
                : Array.Empty<string>(),
        ],
    };
}
