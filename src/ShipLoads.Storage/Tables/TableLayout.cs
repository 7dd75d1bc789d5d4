using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Tables;

/// <summary>Where a table's values start, and what its columns are called and hold.</summary>
/// <param name="FirstRow">Index of the first row of values among the rows given.</param>
/// <param name="HeaderRows">The rows that gave names and units; empty if there is no header.</param>
internal sealed record TableLayout(int FirstRow, Heading[] Headings, CellKind[] Kinds, Row[] HeaderRows)
{
    private static readonly HashSet<string> NameLabels =
        ["name", "names", "chname", "channelname", "signalname", "ch名称", "名称", "kanalname"];
    private static readonly HashSet<string> UnitLabels = ["unit", "units", "einheit", "einheiten", "単位"];

    // A row with one of these is the header, rather than a title or a first row of words beside it.
    private static readonly HashSet<string> ColumnNames =
    [
        "x", "y", "z", "station", "xaft", "xfore", "mass", "weight", "load", "force", "reference", "reading", "hs", "tz",
        "count", "kind", "fn", "heading",
    ];

    public int Width => Headings.Length;

    /// <param name="rows">The file's first rows, without the empty ones.</param>
    /// <param name="separator">As <see cref="Separators"/> found it.</param>
    public static TableLayout Find(List<Row> rows, char separator, Reading reading)
    {
        reading.CheckChannels(rows.Count == 0 ? throw reading.Refusal("it is empty.") : rows.Max(row => row.Values));
        List<Row> valued = rows.FindAll(row => !row.Commented && row.Values > 0);
        List<Row> typical = valued.Count > 0 ? valued[(valued.Count / 2)..] : rows;
        int width = typical.CountBy(row => row.Width).MaxBy(count => (count.Value, count.Key)).Key;
        reading.CheckChannels(width);
        CellKind[] kinds = KindsOf(typical, width);
        int first = FirstValues(rows, kinds, separator);
        first += IsColumnNumbers(rows, first) ? 1 : 0;
        List<Row> above = rows[..first];
        if (separator == ' ')
        {
            above = above.ConvertAll(row => SpacedHeaders.Recut(row, width, first < rows.Count ? rows[first] : null));
        }

        (Row? names, Row? units) = Header(above, width, rows[first..]);
        if (names is null && above.Count > 0 && first < rows.Count)
        {
            CheckMisfit(above[^1], rows[first], separator, reading);
        }

        List<Row> values = rows[first..].FindAll(row => !row.Commented && row.Values > 0);
        width = names is null ? values.Select(row => row.Width).Append(width).Max() : Math.Max(width, names.Width);
        reading.CheckChannels(width);
        return new(first, HeadingsOf(names, units, width), KindsOf(values, width), [.. new[] { names, units }.OfType<Row>()]);
    }

    /// <summary>Whether the row says again what the header said, as on each page of a printout.</summary>
    public bool Repeats(Row row) => Array.Exists(HeaderRows, header => header.ToString() == row.ToString());

    /// <summary>Whether the row heads another table: it starts as the header does, but goes on differently.</summary>
    public bool Renames(Row row) => HeaderRows is [Row names, ..] && row.Values == 0 && row.Filled > 1 && row[0] == names[0]
        && row[0].Length > 0 && !Repeats(row);

    /// <summary>For a recording. A first row with no time, such as one of the gauges' stations, belongs to the header.</summary>
    public TableLayout FromFirstTime(List<Row> rows)
    {
        int time = Array.FindIndex(Headings, heading => TimeNames.IsTime(heading, out _));
        int timed = time < 0 ? -1 : rows.FindIndex(Math.Min(FirstRow, rows.Count), row => row[time].Length > 0);
        return timed > FirstRow && timed <= FirstRow + 3 ? this with { FirstRow = timed } : this;
    }

    private static CellKind[] KindsOf(List<Row> rows, int width) =>
    [
        .. Enumerable.Range(0, width).Select(column => rows.Select(row => row.KindOf(column)).Where(kind => kind != CellKind.Gap)
            .CountBy(kind => kind).OrderByDescending(count => count.Value).ThenBy(count => count.Key)
            .Select(count => count.Key).FirstOrDefault(CellKind.Gap)),
    ];

    private static int FirstValues(List<Row> rows, CellKind[] kinds, char separator)
    {
        int[] numeric =
            [.. Enumerable.Range(0, kinds.Length).Where(column => kinds[column] is CellKind.Number or CellKind.Clock)];
        if (numeric.Length == 0)
        {
            return rows.FindIndex(row => row.Width >= kinds.Length) + 1;
        }

        int first = rows.FindIndex(HoldsValues);
        if (first < 0)
        {
            return rows.Count;
        }

        // A few rows of numbers before the first row of names, or amid a tall header, are a logger's settings.
        int header = rows.FindIndex(IsNames);
        bool apart = header >= 0 && (first - header >= 3 || (first > header && HasWords(rows[first])));
        int last = apart ? rows.FindLastIndex(Math.Min(rows.Count - 1, first + 60), IsNames) : header;
        if (last > first && last - first <= 60 && rows[first..last].Count(row => HoldsValues(row) && !HasWords(row)) <= 3
            && rows.Skip(last).Count(HoldsValues) > 3)
        {
            return rows.FindIndex(last, HoldsValues);
        }

        // So are short rows with no header above them, such as a count of the rows to come.
        int full = rows.FindIndex(first, row => HoldsValues(row) && row.Reaches(kinds.Length));
        return (header < 0 || header > first) && full > first && full - first <= 3 ? full : first;

        // As in the list of events that stands above a logger's values.
        bool HasWords(Row row) =>
            numeric.Any(column => row.KindOf(column) == CellKind.Text && !row[column].Any(char.IsAsciiDigit));

        bool IsNames(Row row) => !row.Commented && row.Values == 0 && row.Count(CellKind.Text) >= Math.Max(2, kinds.Length)
            && (separator != ' ' || SpacedHeaders.Recut(row, kinds.Length, null).Width == kinds.Length);

        // A slip such as 1.2x must not turn a row of values into a header, so only a word in front does that.
        bool HoldsValues(Row row) => !row.Commented
            && !(row.KindOf(numeric[0]) == CellKind.Text && (!char.IsAsciiDigit(row[numeric[0]][0]) || row.Values == 0))
            && numeric.Count(column => row.KindOf(column) == kinds[column]) is int fitting
            && (fitting > 0 || (row.Count(CellKind.Text) + row.Count(CellKind.Date) == 0
                && row.Cells.Any(cell => cell.Length > 2 && cell[0] is 'n' or 'N')))
            && fitting >= numeric.Count(column => row.KindOf(column) == CellKind.Text);
    }

    // pandas heads columns that have no names with 0, 1, 2.
    private static bool IsColumnNumbers(List<Row> rows, int first)
    {
        if (first != 0 || rows.Count < 3 || rows[0].Width < 2 || rows[1][0] is not ("0" or "0.0"))
        {
            return false;
        }

        int skip = rows[0][0].Length == 0 ? 1 : 0;
        return rows[0].Cells.Skip(skip).Select((cell, i) => cell == $"{i}").All(fits => fits)
            && (skip == 1 || rows[1].Cells.Any(cell => cell.Contains('.', StringComparison.Ordinal)) && rows[2][0] != "0");
    }

    private static (Row? Names, Row? Units) Header(List<Row> above, int width, List<Row> values)
    {
        // A table may start some columns in from the edge.
        int margin = values.Count == 0 ? 0 : values.Min(row => Array.FindIndex(row.Cells, cell => cell.Length > 0));
        List<Row> wide = above.FindAll(row => row.Reaches(width) && row.Filled > 0
            && (2 * row.Filled > width - margin || (row.Filled == 1 && width - margin == 2 && row.Width == width)));
        if (wide.Count == 0)
        {
            // R leaves out the header of its column of row numbers.
            bool counted = values.Count > 1 && values[0][0] is "0" or "1" && values[1][0] == (values[0][0] == "0" ? "1" : "2");
            return counted && above is [.., { Commented: false, Values: 0 } last] && last.Width == width - 1 && width > 2
                ? (new Row(last.Line, ["", .. last.Cells]), null)
                : (null, null);
        }

        Row? units = above.Find(row => row.Line > wide[0].Line && IsUnits(row, width))
            ?? wide.Skip(1).Where((row, i) => IsPartlyUnits(row, wide[i])).FirstOrDefault();
        List<Row> candidates = wide.FindAll(row => units is null || row.Line < units.Line);
        Row names = candidates.Find(
            row => NameLabels.Contains(Heading.Key(row[0])) && units is not null && UnitLabels.Contains(Heading.Key(units[0])))
            ?? candidates.MaxBy(row => (Merit(row, width), row.Line))!;

        // A comment that happens to have the right number of words does not outrank a plain header that looks like units.
        if (units is not null && names.Commented && !units.Commented && wide.Contains(units)
            && Merit(units, width) > Merit(names, width) + 1)
        {
            return (units, null);
        }

        return names.Commented && names.Width != width ? (null, null) : (names, units);
    }

    private static int Merit(Row row, int width) =>
        (row.Commented ? 0 : 1)
        + (row.Values == 0 ? 2 : 0)
        + (row.Filled >= width - 1 && row.Cells.Where(cell => cell.Length > 0).Distinct().Count() == row.Filled ? 1 : 0)
        + (row.Cells.Take(3).Any(cell => TimeNames.IsTime(Heading.Parse(cell), out _))
            && row.Values + row.Count(CellKind.Date) == 0 ? 1 : 0)
        + (row.Cells.Take(8).Any(cell => ColumnNames.Contains(Heading.Key(Heading.Parse(cell).Name))) && row.Values == 0 ? 1 : 0)
        + (row.Width >= width ? 1 : 0)
        - (row[0].EndsWith(':') ? 2 : 0);

    private static bool IsUnits(Row row, int width) =>
        row.Filled > 0
        && ((UnitLabels.Contains(Heading.Key(row[0])) && row.Reaches(width))
            || (2 * row.Cells.Count(Heading.IsUnitCell) >= row.Filled
                + (row.Filled == 2 && row[0] is not ("s" or "ms" or "sec") ? 1 : 0)
                && row.Values <= row.Cells.Count(cell => cell == "1")));

    /// <summary>Units that are mostly unknown still show by their place: right under the names, one of which is a time.</summary>
    private static bool IsPartlyUnits(Row row, Row names)
    {
        static bool NamesTime(string cell) => !Heading.IsUnit(cell) && TimeNames.IsTime(Heading.Parse(cell), out _);

        return row.Line == names.Line + 1 && !row.Commented && row.Values + names.Values == 0 && names.Cells.Any(NamesTime)
            && !row.Cells.Any(NamesTime)
            && row.Cells.Any(cell => Heading.IsUnitCell(cell) && (cell.Length > 1 || cell is "s" or "V"));
    }

    private static Heading[] HeadingsOf(Row? names, Row? units, int width)
    {
        var headings = new Heading[width];
        bool labelled = units is not null && UnitLabels.Contains(Heading.Key(units[0]));
        for (int i = 0; i < width; i++)
        {
            Heading heading = Heading.Parse(names?[i] ?? "");
            string? unit = units is null || (i == 0 && labelled) ? null : Heading.BareUnit(units[i]);
            headings[i] = i == 0 && labelled && NameLabels.Contains(Heading.Key(heading.Name)) ? new("", null)
                : unit is null || unit == heading.Unit ? heading
                : new(heading.Unit is null ? heading.Name : names![i], unit);
        }

        // In "Gauge (N)" and "Gauge (G)" the brackets are what tells the two apart.
        HashSet<string> twice =
            [.. headings.CountBy(heading => heading.Name).Where(count => count.Value > 1).Select(count => count.Key)];
        return [.. headings.Select((heading, i) => twice.Contains(heading.Name) && names?[i] is [.., ')'] whole && units is null
            && !TimeNames.IsTime(heading, out _) ? heading with { Name = whole } : heading)];
    }

    private static void CheckMisfit(Row last, Row values, char separator, Reading reading)
    {
        if (last.Commented || last.Filled < 2 || last.Values > 0)
        {
            return;
        }

        string misfit = $"line {last.Line} has {last.Width} names, but line {values.Line} has {values.Width} values";
        if (separator == ',' && values.Width > last.Width
            && !values.Cells.Any(cell => cell.Contains('.', StringComparison.Ordinal)))
        {
            throw reading.Refusal(
                $"{misfit}. If commas mark both decimals and columns, save it again with semicolons or decimal points.");
        }

        if (last.Cells.Any(
            cell => Heading.Parse(cell) is var heading && (heading.Unit is not null || TimeNames.IsTime(heading, out _))))
        {
            throw reading.Refusal($"{misfit}. Give each column one name, in quotes if it holds the separator.");
        }

        reading.Warn($"{misfit}, so it is taken for a title and the columns are numbered.");
    }
}
