using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Shell;

/// <summary>A sheet as plain text, the same in a terminal and in a pipe.</summary>
internal static class SheetText
{
    private const int MaxRows = 200;

    public static string Of(Sheet sheet)
    {
        int width = sheet.Facts.Select(fact => fact.Label.Length).DefaultIfEmpty().Max();
        List<string> lines = [sheet.Title, .. sheet.Facts.Select(fact => $"  {fact.Label.PadRight(width)}  {fact.Value}")];
        foreach (ResultTable table in sheet.Tables.Where(table => table.Rows.Count > 0))
        {
            lines.AddRange(["", .. Lines(table)]);
        }

        if (sheet.Notes.Count > 0)
        {
            lines.AddRange(["", .. sheet.Notes]);
        }

        return string.Join('\n', lines.Select(Printable));
    }

    /// <summary>A name or note from a file must not steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter));

    private static IEnumerable<string> Lines(ResultTable table)
    {
        var shown = table.Rows.Take(MaxRows).ToList();
        List<string[]> rows = [[.. table.Headers], .. shown.Select(row => row.Select(cell => cell.ToString()).ToArray())];
        int[] widths = [.. table.Headers.Select((_, column) => rows.Max(row => row[column].Length))];
        bool[] numeric = [.. table.Headers.Select((_, column) => shown.Exists(row => row[column].Number is not null))];
        if (table.Title.Length > 0)
        {
            yield return table.Title;
        }

        foreach (string[] row in rows)
        {
            var cells =
                row.Select((text, column) => numeric[column] ? text.PadLeft(widths[column]) : text.PadRight(widths[column]));
            yield return $"  {string.Join("  ", cells)}".TrimEnd();
        }

        if (table.Rows.Count > MaxRows)
        {
            yield return $"  ... and {table.Rows.Count - MaxRows} more rows, which --json gives.";
        }
    }
}
