using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Vibration;

/// <summary>The whipping of several passes together. It has no one series to draw.</summary>
internal static class WhippingPoolSheet
{
    public const string ExtremesMethod =
        "A three-hour extreme is the level that the ship exceeds once, on average, in three hours of this sea: Weibull's "
        + "law fitted to the highest third of the peaks. Its 95 % interval is that of the sample's size and of the "
        + "law's fit, without the calibration.";

    private const double Mega = 1e6;

    public static Sheet Of(WhippingResult result, WhippingPool pool)
    {
        WhippingChannel lead = result.LeadChannel;
        ResultTable passes = new(
            $"Passes, by {lead.Name}",
            ["run", "from [s]", "to [s]", "start in the pool [s]", "slams", "whipping factor"],
            [.. pool.Passes.Select(pass => (Cell[])[
                pass.Run, pass.Window.From, pass.Window.To, pass.Start, pass.SlamCount, pass.WhippingFactor])])
        { Detail = true };
        return new($"Whipping: {result.Source}")
        {
            Facts =
            [
                new("Passes", RunNumbers.Show(pool.Passes.Select(pass => pass.Run))),
                .. ExtremeFacts(result),
                .. lead.IsLoad ? [new Fact("Whipping factor", Numbers.Show(pool.WhippingFactor, 3))] : Array.Empty<Fact>(),
                new("Slam rate", $"{Numbers.Show(pool.SlamsPerHour, 3)} an hour at full scale"),
                .. WhippingSheet.Facts(result, lead),
            ],
            Tables = [.. ExtremesTable([.. pool.Extremes.Select(one => (one.Channel, one))]),
                .. WhippingSheet.Tables(result, lead), passes],
            Charts = [.. WhippingSheet.PeakCharts(lead)],
            Notes = [.. result.Notes(), .. WhippingSheet.Method(result), .. Wording.If(pool.Extremes.Count > 0, ExtremesMethod)],
        };
    }

    /// <summary>The lead channel's three-hour extremes, where there are any.</summary>
    public static Fact[] ExtremeFacts(WhippingResult result) =>
        result.Pool?.Extremes.FirstOrDefault(one => one.Channel == result.Lead) is { } extreme
            ?
            [
                .. ExtremeFact("Three-hour hogging, ship", extreme.Hogging, extreme.Unit),
                .. ExtremeFact("Three-hour sagging, ship", extreme.Sagging, extreme.Unit),
            ]
            : [];

    /// <summary>One table, or none if nothing could be estimated.</summary>
    public static ResultTable[] ExtremesTable(IReadOnlyList<(string Name, ShipExtreme Extreme)> extremes)
    {
        Cell[][] rows =
        [
            .. from one in extremes
               from side in new[]
               {
                   (Name: "hogging", Total: one.Extreme.Hogging, Wave: one.Extreme.WaveHogging),
                   (Name: "sagging", Total: one.Extreme.Sagging, Wave: one.Extreme.WaveSagging),
               }
               where side.Total is not null || side.Wave is not null
               select (Cell[])[
                   one.Name, $"M{one.Extreme.Unit}", side.Name, one.Extreme.FromStillWater ? "still water" : "the mean",
                   .. Cells(side.Total), .. Cells(side.Wave)],
        ];
        string[] headers =
            ["channel", "unit", "side", "from", "with whipping", "95 % from", "to", "wave part", "95 % from", "to"];
        return rows.Length == 0 ? [] : [new("Three-hour extremes at full scale", headers, rows)];

        static Cell[] Cells(TailExtreme? level) => [level?.MostProbable / Mega, level?.Lower / Mega, level?.Upper / Mega];
    }

    private static Fact[] ExtremeFact(string label, TailExtreme? level, string unit) => level is null
        ? []
        :
        [
            new(label, $"{Numbers.Show(level.MostProbable / Mega, 3)} M{unit} "
                + $"({Numbers.Show(level.Lower / Mega, 3)} to {Numbers.Show(level.Upper / Mega, 3)}, 95 %)"),
        ];
}
