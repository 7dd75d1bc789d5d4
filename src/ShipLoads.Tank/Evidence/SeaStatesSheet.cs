using ShipLoads.Core;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Evidence;

internal static class SeaStatesSheet
{
    /// <summary>A line for each sea state; a single one is shown in full.</summary>
    public static Sheet Of(SeaStatesResult result) =>
        result.SeaStates is [{ Irregular: not null } or { Whipping: not null }] ? Of(result.SeaStates[0]) : Overview(result);

    public static Sheet Of(PooledSea sea)
    {
        Sheet[] parts = [.. new IResult?[] { sea.Whipping, sea.Irregular }.OfType<IResult>().Select(part => part.ToSheet())];
        return new($"Sea state: {ConditionsText.Of(sea.Conditions)}")
        {
            Facts = [.. parts.Reverse().SelectMany(part => part.Facts).DistinctBy(fact => fact.Label)
                .Select(fact => fact.Label == "Passes" && sea.UnlikePasses is { } unlike ? new(fact.Label, unlike) : fact)],
            Tables = [.. parts.SelectMany(part => part.Tables)],
            Charts = [.. parts.SelectMany(part => part.Charts)],
            Notes = [.. parts.SelectMany(part => part.Notes).Distinct()],
        };
    }

    public static Sheet Overview(SeaStatesResult result)
    {
        (int Number, PooledSea Sea)[] seas = [.. result.SeaStates.Select((sea, i) => (i + 1, sea))];
        (string, ShipExtreme)[] extremes =
        [
            .. from one in seas
               from extreme in one.Sea.Whipping?.Pool!.Extremes ?? []
               where extreme.Channel == one.Sea.Whipping!.Lead
               select ($"{one.Number}: {extreme.Channel}", extreme),
        ];
        ResultTable list = new(
            "Sea states",
            ["sea state", "conditions", "runs", "encounters", "passes needed", "Hm0", "unit", "slams an hour, ship",
                "whipping factor"],
            [.. seas.Select(one => (Cell[])[
                one.Number, ConditionsText.Of(one.Sea.Conditions), RunNumbers.Show(one.Sea.Runs), Math.Round(one.Sea.Encounters),
                one.Sea.PassesNeeded, one.Sea.Irregular?.Sea.SignificantHeight, one.Sea.Irregular?.WaveUnit,
                one.Sea.Whipping?.Pool!.SlamsPerHour, one.Sea.Whipping?.Pool!.WhippingFactor])]);
        return new($"Sea states: {result.Campaign}")
        {
            Facts = [new("Sea states", $"{seas.Length}")],
            Tables = seas.Length == 0 ? [] : [list, .. WhippingPoolSheet.ExtremesTable(extremes)],
            Notes =
            [
                .. seas.Where(one => one.Sea.UnlikePasses is not null)
                    .Select(one => $"Sea state {one.Number}: {one.Sea.UnlikePasses}"),
                .. Wording.If(extremes.Length > 0, WhippingPoolSheet.ExtremesMethod),
            ],
        };
    }
}
