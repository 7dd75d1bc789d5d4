using ShipLoads.Storage.Formats;
using ShipLoads.Storage.Formats.Columnar;

namespace ShipLoads.Storage.Tables;

/// <summary>
/// Reads a calibration table, offsets, weights, a run plan or a scatter diagram, from delimited text or a workbook.
/// </summary>
public static class TableFile
{
    private const int RowsStudied = 2000;

    private static readonly HashSet<string> Totals = ["total", "totals", "sum", "summe", "gesamt", "合計", "計"];

    /// <param name="namesWithoutHeader">What the columns are, in order, if the file has no header and just this many.</param>
    public static Table Read(string path, params string[] namesWithoutHeader)
    {
        using FileStream file = InputFile.Open(path, FileLimits.TableBytes);
        var reading = new Reading(path, file.Length, new()) { HasOptions = false };
        if (Workbook.Recognises(InputFile.Head(file)))
        {
            return Of(Workbook.Rows(file, reading), Separators.None, namesWithoutHeader, reading);
        }

        string[] lines = TextFile.Read(path).Split('\n');
        char separator = Separators.Find(lines[..Math.Min(lines.Length, RowsStudied)], reading);
        return Of(RowSplitter.Rows(lines, separator), separator, namesWithoutHeader, reading);
    }

    private static Table Of(List<Row> all, char separator, string[] names, Reading reading)
    {
        TableLayout layout = TableLayout.Find(all[..Math.Min(all.Count, RowsStudied)], separator, reading);
        bool headed = layout.HeaderRows.Length > 0;
        int headerLine = headed ? layout.HeaderRows[0].Line : all[Math.Min(layout.FirstRow, all.Count - 1)].Line;
        List<Row> rows = all.FindAll(row => row.Line >= headerLine && !row.Commented
            && !Array.Exists(layout.HeaderRows, header => header.Line == row.Line) && (row.Values > 0 || !layout.Repeats(row)));
        DropFootnotes(rows, layout, separator, reading);
        if (rows.Count == 0)
        {
            throw reading.Refusal("it has no rows of values.");
        }

        if (rows.Find(row => IsMisshapen(row, layout.Width, separator)) is { } odd)
        {
            throw reading.Refusal($"line {odd.Line}", $"it has {odd.Width} cells, but the table has {layout.Width} columns.");
        }

        NumberStyle[] styles = DecimalMarks.Find(rows, layout.Width, separator, reading);
        int[] kept = [.. Enumerable.Range(0, layout.Width).Where(cell => layout.Headings[cell].Name.Length > 0
            || (rows.Exists(row => row[cell].Length > 0)
                && !(cell == 0 && (headed || layout.Width == names.Length + 1) && CountsRows(rows))))];
        string NameOf(int cell, int order) =>
            layout.Headings[cell].Name is { Length: > 0 } name ? name
                : !headed && kept.Length == names.Length ? names[order] : $"column {cell + 1}";
        return new(reading.Path, rows,
            [.. kept.Select((cell, order) => (layout.Headings[cell] with { Name = NameOf(cell, order) }, cell, styles[cell]))])
        {
            HasHeader = headed,
            Warnings = reading.Warnings,
        };
    }

    // Between spaces an empty cell leaves no trace, so a short row cannot say which of its cells is missing.
    private static bool IsMisshapen(Row row, int width, char separator) =>
        (row.Width > width && !row.Cells.Skip(width).First(cell => cell.Length > 0).StartsWith('#'))
            || (separator == ' ' && row.Width < width);

    private static bool CountsRows(List<Row> rows) =>
        rows[0][0] is "0" or "1" && rows.Select((row, i) => row[0] == $"{i + (rows[0][0] == "1" ? 1 : 0)}").All(fits => fits);

    private static void DropFootnotes(List<Row> rows, TableLayout layout, char separator, Reading reading)
    {
        while (rows is [_, .., Row last] && last.KindOf(0) is CellKind.Text && IsFootnote(last))
        {
            reading.Warn($"line {last.Line} is not a row of the table and is left out: {Reading.Quote(last.ToString())}.");
            rows.RemoveAt(rows.Count - 1);
        }

        bool IsFootnote(Row row) => Totals.Contains(Heading.Key(row[0]))
            || (layout.Width > 1 && layout.Kinds[0] != CellKind.Text && row.Values == 0 && (row.Filled == 1 || separator == ' '));
    }
}
