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

    private static readonly HashSet<string> Totals = new(
        ["sum", "total", "all", "summe", "gesamt", "合計", "計"], StringComparer.OrdinalIgnoreCase);

    private static readonly (WavePeriodKind Kind, string[] Names)[] Periods =
    [
        (WavePeriodKind.ZeroCrossing, ["tz", "t02", "tm02", "t2"]),
        (WavePeriodKind.Mean, ["t1", "t01", "tm01", "tm"]),
        (WavePeriodKind.Peak, ["tp"]),
    ];

    /// <param name="path">Of the table.</param>
    /// <param name="stated">Which period the file gives, where its header does not say.</param>
    /// <param name="warnings">Is told what the reader left out or assumed.</param>
    public static ScatterDiagram Read(string path, WavePeriodKind? stated, List<string> warnings)
    {
        Table table = TableFile.Read(path, "hs", "period", "count");
        warnings.AddRange(table.Warnings);
        (IEnumerable<SeaState> states, WavePeriodKind? named) =
            table.Find("count", "probability", "frequency", "occurrence", "occurrences", "weight", "percent", "n") is { } counts
            ? Listed(table, counts)
            : Grid(table);
        if (named is not null && stated is not null && named != stated)
        {
            throw new RefusalException(
                $"{path} gives the {Names.Of(named.Value)} period, but it was said to be the {Names.Of(stated.Value)} one.");
        }

        var scatter = new ScatterDiagram(Path.GetFileName(path), states, named ?? stated ?? throw new RefusalException(
            $"{path} does not say which wave period it gives. Name it Tz, T1 or Tp in the header, or say which it is.")
        {
            Setting = "scatter-period",
        });
        return scatter.States.Count <= MaxStates && scatter.States.DistinctBy(state => state.Period).Count() <= MaxPeriods
            ? scatter
            : throw new RefusalException(
                $"{path} has more than {MaxStates} sea states or {MaxPeriods} periods. Bin them.", RefusalKind.OverLimit);
    }

    private static (IEnumerable<SeaState>, WavePeriodKind?) Listed(Table table, TableColumn counts)
    {
        (WavePeriodKind Kind, string[]? Names) named = Array.Find(Periods, period => table.Find(period.Names) is not null);
        double[] heights = table.Require("hs", "hm0", "h1/3", "height", "wave height", "h").Si(Dimension.Length);
        double[] periods = table.Require(named.Names ?? ["tz", "period", "t"]).Si(Dimension.Time);
        return (heights.Select((height, row) =>
            new SeaState(height, periods[row], Count(counts, row))), named.Names is null ? null : named.Kind);
    }

    private static (IEnumerable<SeaState>, WavePeriodKind?) Grid(Table table)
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

        string corner = $"{Label(side)} {side.Unit}".ToLowerInvariant();
        string[] words = corner.Split([' ', '/', '\\', '[', ']', '(', ')', '_', '-']);
        (WavePeriodKind Kind, string[]? Names) named = Array.Find(Periods, period => period.Names.Intersect(words).Any());
        return (
            from row in Enumerable.Range(firstRow, table.RowCount - firstRow)
            from column in columns
            let down = Class(side.Text(row)) ?? throw NoClass(side.Place(row), side.Text(row))
            let across = Class(Label(column)) ?? throw NoClass($"{table.Origin}, top row", Label(column))
            select corner.StartsWith('t')
                ? new SeaState(across, down, Count(column, row))
                : new SeaState(down, across, Count(column, row)),
            named.Names is null ? null : named.Kind);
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
