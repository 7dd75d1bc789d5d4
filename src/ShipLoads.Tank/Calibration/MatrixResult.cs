using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <summary>One bridge of a matrix. Its lists have a value for each load, in the order of the bridges.</summary>
/// <param name="Unit">Of its load.</param>
/// <param name="Factor">Load per unit of reading, under its own load alone.</param>
/// <param name="FactorUncertainty">Standard.</param>
internal sealed record MatrixBridge(string Name, string Unit, string? ReadingUnit, double Factor, double FactorUncertainty)
{
    public double ReadingAtZero { get; init; }

    /// <summary>Reading per unit of each load.</summary>
    public IReadOnlyList<double> Sensitivities { get; init; } = [];

    /// <summary>Standard.</summary>
    public IReadOnlyList<double> SensitivityUncertainties { get; init; } = [];

    /// <summary>The load that it would falsely show, per unit of each load; 1 for its own.</summary>
    public IReadOnlyList<double> CrossTalk { get; init; } = [];

    /// <summary>How many times as uncertain its load's column is for having changed together with other loads.</summary>
    public double Inflation { get; init; }

    /// <summary>Reading less fit in each load case, as a share of the span of its readings.</summary>
    public IReadOnlyList<double> Residuals { get; init; } = [];
}

internal sealed record MatrixResult(IReadOnlyList<MatrixBridge> Bridges, int LoadCases, int DegreesOfFreedom) : CalibrationResult
{
    internal bool ScatterOnly { get; init; }

    public override Sheet ToSheet() => new("Matrix calibration")
    {
        Facts = [new("Bridges", string.Join(", ", Bridges.Select(bridge => bridge.Name))), new("Load cases", $"{LoadCases}"),
            .. Filed],
        Tables =
        [
            new(
                "Factors",
                ["bridge", "factor", "unit", "per", "uncertainty [%]", "largest residual [%]"],
                [.. Bridges.Select(bridge => new Cell[]
                {
                    bridge.Name, bridge.Factor, bridge.Unit, bridge.ReadingUnit,
                    100 * bridge.FactorUncertainty / Math.Abs(bridge.Factor), 100 * bridge.Residuals.Max(Math.Abs),
                })]),
            new(
                "Cross-talk",
                ["bridge", "shows", "of the load of", "uncertainty", "unit"],
                [
                    .. from bridge in Bridges
                       from load in Bridges.Index()
                       where load.Item != bridge
                       let alike = load.Item.Unit == bridge.Unit
                       let scale = alike ? 100 : 1
                       select new Cell[]
                       {
                           bridge.Name, scale * bridge.CrossTalk[load.Index], load.Item.Name,
                           scale * Math.Abs(bridge.Factor) * bridge.SensitivityUncertainties[load.Index],
                           alike ? "%" : Wording.Per(bridge.Unit, load.Item.Unit),
                       },
                ]),
        ],
        Charts =
        [
            new("Residuals", "load case", "reading less fit [% of the span]", [.. Bridges.Select(bridge => new Trace(
                bridge.Name,
                [.. bridge.Residuals.Select((_, row) => row + 1.0)],
                [.. bridge.Residuals.Select(residual => 100 * residual)],
                TraceStyle.Points))]),
        ],
        Notes = [Provenance + (ScatterOnly ? " They cover the scatter alone, not errors in the applied loads." : "")],
    };
}
