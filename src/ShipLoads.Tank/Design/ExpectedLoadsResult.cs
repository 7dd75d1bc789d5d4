using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Design;

/// <summary>What one channel should read at most, from its level at rest. SI, at model scale.</summary>
/// <param name="Range">The size at which it clips; null where its range or its calibration is not known.</param>
internal sealed record ExpectedReading(string Channel, Response Response, double? Station, double Peak, double? Range)
{
    public string Unit => Response.GetDimension().SiSymbol;

    public double? ShareOfRange => Peak / Range;
}

/// <summary>One row of the plan, simulated. Moments are at midship, in N m from still water, with the whipping.</summary>
/// <param name="Refusal">Why it could not be simulated; else null.</param>
internal sealed record ExpectedRow(string Name, string Conditions, string? Refusal)
{
    public double? Hogging { get; init; }

    public double? Sagging { get; init; }

    /// <summary>Whether the keel slams, by Ochi's criterion.</summary>
    public bool BottomSlams { get; init; }

    public bool WaterOnDeck { get; init; }

    public IReadOnlyList<ExpectedReading> Readings { get; init; } = [];
}

/// <summary>The moments and accelerations to expect in each row of the plan that has waves.</summary>
internal sealed record ExpectedLoadsResult(IReadOnlyList<ExpectedRow> Rows, IReadOnlyList<string> Warnings) : IResult
{
    internal IReadOnlyList<string> Notes { get; init; } = [];

    public Sheet ToSheet() => new("Loads to expect in the plan")
    {
        Tables =
        [
            new(
                "Rows",
                [
                    "row", "conditions", "midship hogging [N m]", "midship sagging [N m]", "largest acceleration [m/s2]",
                    "fullest channel", "share of its range [%]", "remark",
                ],
                [.. Rows.Select(Line)]),
            new(
                "Channels, each in its worst row",
                ["channel", "station", "row", "peak", "range", "unit", "share of range [%]"],
                [
                    .. from row in Rows
                       from reading in row.Readings
                       group (row.Name, Reading: reading) by reading.Channel into channel
                       let worst = channel.MaxBy(one => one.Reading.Peak)
                       select new Cell[]
                       {
                           channel.Key, worst.Reading.Station, worst.Name, worst.Reading.Peak, worst.Reading.Range,
                           worst.Reading.Unit,
                           Percent(worst.Reading),
                       },
                ]),
        ],
        Notes =
        [
            .. Notes,
            "Peaks are from the level at rest and hold the whipping. A range must also hold the reading at rest, and an "
            + "irregular "
            + "sea's largest peak differs from one pass to the next.",
            SimulationSheet.Standing,
        ],
    };

    private static double? Percent(ExpectedReading? reading) =>
        reading?.ShareOfRange is { } share ? Math.Round(100 * share, 1) : null;

    private static Cell[] Line(ExpectedRow row)
    {
        ExpectedReading? fullest = row.Readings.Where(one => one.Range is not null).MaxBy(one => one.ShareOfRange);
        return
        [
            row.Name, row.Conditions, row.Hogging, row.Sagging,
            row.Readings.Where(one => one.Response == Response.AccelerationZ).Max(one => (double?)one.Peak),
            fullest?.Channel, Percent(fullest),
            row.Refusal
                ?? string.Join(
                    ", ", [.. Wording.If(row.BottomSlams, "bottom slams"), .. Wording.If(row.WaterOnDeck, "water on deck")]),
        ];
    }
}
