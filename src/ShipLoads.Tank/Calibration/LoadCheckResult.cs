using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <summary>How one channel met a check load.</summary>
/// <param name="Calibration">The one that was checked, in words.</param>
/// <param name="Applied">The span of its applied load, in <paramref name="Unit"/>.</param>
/// <param name="Error">The span of value less applied load.</param>
internal sealed record CheckedLoad(string Name, string Unit, string Calibration, double Applied, double Error)
{
    /// <summary>Value over applied load, less 1; null where it carried too little load.</summary>
    public double? Drift { get; init; }

    /// <summary>Standard.</summary>
    public double? DriftUncertainty { get; init; }

    /// <summary>For an unloaded bridge of a matrix: its error over the largest load of its cut.</summary>
    public double? CrossTalk { get; init; }

    public bool Confirmed { get; init; }
}

/// <param name="Tolerance">The drift or cross-talk up to which a calibration is confirmed.</param>
internal sealed record LoadCheckResult(
    IReadOnlyList<CheckedLoad> Channels, double Tolerance, IReadOnlyList<string> Warnings) : IResult
{
    public bool Confirmed => Channels.All(channel => channel.Confirmed);

    public bool Simulated { get; init; }

    internal string Origin { get; init; } = "";

    public Sheet ToSheet() => new("Check load")
    {
        Facts =
        [
            new("Calibrations", Confirmed ? "confirmed" : "drifted"),
            new($"Within {Wording.Percent(Tolerance)}",
                $"{Channels.Count(channel => channel.Confirmed)} of {Channels.Count} channels"),
        ],
        Tables =
        [
            new(
                "Channels",
                ["channel", "applied", "unit", "drift [%]", "uncertainty [%]", "cross-talk left [%]", "verdict"],
                [.. Channels.Select(channel => new Cell[]
                {
                    channel.Name, channel.Applied, channel.Unit, 100 * channel.Drift, 100 * channel.DriftUncertainty,
                    100 * channel.CrossTalk, channel.Confirmed ? "confirmed" : "drifted",
                })]),
        ],
        Notes = [$"From {Origin}{(Simulated ? " (simulated)" : "")}. Uncertainties are standard (k = 1). Nothing was saved."],
    };
}
