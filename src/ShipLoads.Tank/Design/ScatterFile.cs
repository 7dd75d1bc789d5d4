using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Tank.Design;

/// <summary>
/// Reads a scatter diagram: a row for each sea state, or a grid with heights down the side and periods along the top.
/// </summary>
internal static class ScatterFile
{
    private const int MaxStates = 20_000;
    private const int MaxPeriods = 500;

    // Hs over the period's wavelength. Waves break before this, but a table's classes put a few seas beyond it.
    private const double MaxSteepness = 1.0 / 7;
    private const double MaxSteepShare = 0.05;

    private static readonly HashSet<string> Totals = new(
        ["sum", "total", "all", "summe", "gesamt", "合計", "計"], StringComparer.OrdinalIgnoreCase);

    private static readonly string[] PeriodColumns = ["tz", "t02", "tm02", "t2", "t1", "t01", "tm01", "tm", "tp", "period", "t"];

    /// <param name="path">Of the table.</param>
    /// <param name="stated">Which period the file gives, where its header does not say.</param>
    /// <param name="warnings">Is told what the reader left out or assumed.</param>
    public static ScatterDiagram Read(string path, WavePeriodKind? stated, List<string> warnings)
    {
        Table table = TableFile.Read(path, "hs", "period", "count");
        warnings.AddRange(table.Warnings);
        (IEnumerable<SeaState> states, ScatterAxes axes) =
            table.Find("count", "probability", "frequency", "occurrence", "occurrences", "weight", "percent", "n") is { } counts
            ? Listed(table, counts, warnings)
            : Grid(table, warnings);
        var scatter = new ScatterDiagram(Path.GetFileName(path), states, PeriodOf(path, axes, stated, warnings));
        double steep = scatter.States
            .Where(state => state.Height > MaxSteepness * Physics.Gravity * state.Period * state.Period / Math.Tau)
            .Sum(state => state.Weight);
        if (steep > MaxSteepShare)
        {
            warnings.Add($"{path}: {Numbers.Show(100 * steep, 2)} % of its seas are steeper than waves can be. Check the "
                + "heights' unit, and that a grid's corner names the side first and then the top, as Hs [ft]/Tz.");
        }

        return scatter.States.Count <= MaxStates && scatter.States.DistinctBy(state => state.Period).Count() <= MaxPeriods
            ? scatter
            : throw new RefusalException(
                $"{path} has more than {MaxStates} sea states or {MaxPeriods} periods. Bin them.", RefusalKind.OverLimit);
    }

    private static WavePeriodKind PeriodOf(string path, ScatterAxes axes, WavePeriodKind? stated, List<string> warnings)
    {
        if (axes.Period is { } named && stated is { } said && named != said)
        {
            throw new RefusalException(
                $"{path} gives the {Names.Of(named)} period, but it was said to be the {Names.Of(said)} one.");
        }

        if (axes.OtherPeriod is { } other)
        {
            string gives = $"{path} gives the period {other}, which is not Tz, T1 or Tp.";
            warnings.Add(stated is { } taken
                ? $"{gives} It is taken as the {Names.Of(taken)} period, as was said, and is not converted."
                : throw new RefusalException($"{gives} Convert the periods to one of those, and name it in the header."));
        }

        return axes.Period ?? stated ?? throw new RefusalException(
            $"{path} does not say which wave period it gives. Name it Tz, T1 or Tp in the header, or say which it is.")
        {
            Setting = "scatter-period",
        };
    }

    private static (IEnumerable<SeaState>, ScatterAxes) Listed(Table table, TableColumn counts, List<string> warnings)
    {
        double[] heights = table.Require("hs", "hm0", "h1/3", "height", "wave height", "h").Si(Dimension.Length);
        TableColumn period = table.Require(PeriodColumns);
        double[] periods = period.Si(Dimension.Time);
        return (
            heights.Select((height, row) => new SeaState(height, periods[row], Count(counts, row))),
            ScatterAxes.Parse(period.Name, table.Origin, warnings));
    }

    private static (IEnumerable<SeaState>, ScatterAxes) Grid(Table table, List<string> warnings)
    {
        // A top row of bare numbers may have been taken for values.
        TableColumn side = table.Columns[0];
        int firstRow = !table.HasHeader && Class(side.Text(0)) is null ? 1 : 0;
        string Label(TableColumn column) =>
            firstRow == 1 ? column.Text(0) : column.NameAsNumber is { } number ? Numbers.Exact(number) : column.Name;

        TableColumn[] columns = [.. table.Columns.Skip(1).Where(column => !Totals.Contains(Label(column)))];
        if (columns.All(column => Class(Label(column)) is null))
        {
            throw new RefusalException(
                $"{table.Origin} is no scatter diagram. It needs the columns hs, tz and count, or periods along its top row.");
        }

        // Heights along the top may each carry the unit.
        IEnumerable<string?> units = columns.Select(column => column.Unit).Distinct()
            .Where(unit => Unit.TryParse(unit, Dimension.Length, out _)).Prepend(side.Unit);
        var axes = ScatterAxes.Parse(
            Label(side) + string.Concat(units.OfType<string>().Select(unit => $" [{unit}]")), table.Origin, warnings);
        return (
            from row in Enumerable.Range(firstRow, table.RowCount - firstRow)
            from column in columns
            let down = Class(side.Text(row)) ?? throw NoClass(side.Place(row), side.Text(row))
            let across = Class(Label(column)) ?? throw NoClass($"{table.Origin}, top row", Label(column))
            select axes.PeriodFirst
                ? new SeaState(across * axes.Metres, down, Count(column, row))
                : new SeaState(down * axes.Metres, across, Count(column, row)),
            axes);
    }

    /// <summary>A number, or the middle of a class such as <c>6-7</c>.</summary>
    private static double? Class(string text) => text.Split('-', '–', '~') switch
    {
        _ when Numbers.TryParse(text, out double value) => value,
        [string a, string b] when Numbers.TryParse(a, out double from) && Numbers.TryParse(b, out double to) => (from + to) / 2,
        _ => null,
    };

    private static RefusalException NoClass(string place, string text) =>
        new($"{place}: '{text}' is neither a number nor a class such as 6-7.");

    private static double Count(TableColumn column, int row) =>
        column.Text(row) is "" or "-" ? 0 : Require.NotNegative(column.Number(row), column.Place(row));
}
