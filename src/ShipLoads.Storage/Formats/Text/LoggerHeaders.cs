using System.Text.RegularExpressions;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Text;

/// <summary>
/// Headers that no general rule can read: they hold full rows of numbers such as zero offsets, or names and units in odd places.
/// </summary>
internal static partial class LoggerHeaders
{
    /// <summary>Within these a format's first line is sought, since a spreadsheet or a person may put others above it.</summary>
    public const int MaxLinesAbove = 30;

    /// <summary>The rows with only names and units above the values. Any other file's rows are returned as they are.</summary>
    public static List<Row> Shortened(List<Row> rows, Reading reading)
    {
        // These have readers of their own. As a plain table they would lose their units, rate and gaps.
        (string Format, string Program)? own = QualisysFile.Heads(rows) ? ("Qualisys export", "QTM")
            : FromOpening(rows, row => row.Cells.Contains(LvmFile.Signature)) is [_, ..] ? ("LabVIEW measurement file", "LabVIEW")
            : null;
        return own is var (format, program)
            ? throw reading.Refusal($"it is a {format} that was saved as a workbook, or in another layout that is not read. "
                + $"Give the file that {program} wrote, or save it as tab-separated text that starts with its header.")
            : Catman(rows) ?? Yokogawa(rows) ?? Tecplot(rows) ?? Campbell(rows) ?? Graphtec(rows) ?? Keyence(rows) ?? rows;
    }

    /// <summary>From a format's first line on; none if it is not there.</summary>
    private static List<Row> FromOpening(List<Row> rows, Predicate<Row> opens) =>
        rows.FindIndex(0, Math.Min(rows.Count, MaxLinesAbove), opens) is int at and >= 0 ? rows[at..] : [];

    /// <summary>In brackets a unit is taken as one, known or not.</summary>
    /// <param name="from">The columns before this one count or time the rows, and have labels in place of units.</param>
    private static Row Units(Row row, int from, params string[] labels) =>
        new(row.Line, [.. row.Cells.Select((cell, i) => i < from || labels.Contains(cell) ? "[]" : $"[{cell}]")]);

    // TOA5: the logger, the names, the units, and how each column was processed.
    private static List<Row>? Campbell(List<Row> rows)
    {
        if (FromOpening(rows, row => row[0] == "TOA5") is not [_, Row names, ..])
        {
            return null;
        }

        IEnumerable<Row> units = rows.Where(row => row.Line == names.Line + 1).Select(row => Units(row, 0, "TS", "RN"));
        return [names, .. units, .. rows.SkipWhile(row => row.Line <= names.Line + 2)];
    }

    // After the line "Data" come the inputs and their units. The table of amplifiers above may give each input a signal's name.
    private static List<Row>? Graphtec(List<Row> rows)
    {
        static bool IsMaker(Row row) => row[1].StartsWith("GRAPHTEC", StringComparison.OrdinalIgnoreCase);

        int at = rows.FindIndex(row => row is { Width: 1, Cells: ["Data", ..] });
        int inputs = at < 0 ? -1 : rows.FindIndex(at, row => row is { Commented: false, Filled: > 2 });
        if (inputs < 0 || inputs + 1 >= rows.Count || FromOpening(rows, IsMaker) is [])
        {
            return null;
        }

        int amplifiers = rows.FindIndex(0, at, row => row is { Cells: ["CH", "Signal name", ..] });
        string NameOf(string input) =>
            amplifiers >= 0 && rows[amplifiers..at].Find(row => row[0] == input)?[1] is { Length: > 0 } signal ? signal : input;
        Row names = rows[inputs];
        return
        [
            new(names.Line, [.. names.Cells.Select(NameOf)]),
            Units(rows[inputs + 1], names[2] is "ms" or "us" ? 3 : 2),
            .. rows.Skip(inputs + 2),
        ];
    }

    // The header's last line has the names, and the first two columns are the clock and its microseconds.
    private static List<Row>? Keyence(List<Row> rows)
    {
        int at = rows.FindIndex(row => row is { Commented: true, Cells: ["EndHeader", ..] });
        if (at < 0 || FromOpening(rows, row => row[0] == "BeginHeader") is [])
        {
            return null;
        }

        Row? inputs = rows[..at].Find(row => row[0] is "チャンネル番号" or "CH" or "Channel");
        string[] names = [.. rows[at].Cells.Select((name, i) => name.Length > 0 ? name : inputs?[i] ?? "").Skip(2)];
        IEnumerable<Row> units = rows[..at].Where(row => row[0] is "単位" or "Unit").Take(1);
        return
        [
            new(rows[0].Line, ["time", "microseconds", .. names]),
            .. units.Select(row => Units(row, 2)),
            .. rows.Skip(at + 1).TakeWhile(row => row[0] != "BeginMark"),
        ];
    }

    // Names, units and some thirty rows of settings, with an empty line before and after them.
    private static List<Row>? Catman(List<Row> rows)
    {
        int count = rows.FindIndex(row => row[0].StartsWith("MAXLINES", StringComparison.Ordinal));
        if (count < 0 || FromOpening(rows, row => row[0].StartsWith("HBM_CATMAN_DATAFILE", StringComparison.Ordinal)) is [])
        {
            return null;
        }

        // A row of settings may be empty too, so the values are those after the last row with words in it.
        int words = rows.FindLastIndex(Math.Min(rows.Count - 1, count + 60), row => row.Count(CellKind.Text) > 0);
        int first = Enumerable.Range(words + 1, rows.Count - words - 1).FirstOrDefault(i => rows[i].Line > rows[i - 1].Line + 1);
        return first > count + 2 && first - words < 20
            ? [rows[count + 1], .. rows[(count + 2)..(count + 3)].Where(IsUnits), .. rows[first..]]
            : null;

        bool IsUnits(Row row) => row.Line == rows[count + 1].Line + 1;
    }

    // Each setting has a label in the first column, which is empty beside the values or holds their times.
    private static List<Row>? Yokogawa(List<Row> rows)
    {
        int last = rows.FindIndex(row => row[0] == "HUnit");
        if (last < 0 || rows.Find(row => row[0] == "TraceName") is not { } names
            || rows.Find(row => row[0] == "VUnit") is not { } units)
        {
            return null;
        }

        return
        [
            new(names.Line, ["", .. names.Cells.Skip(1)]),
            new(units.Line, ["", .. units.Cells.Skip(1)]),
            .. rows.Skip(last).SkipWhile(row => row.KindOf(0) == CellKind.Text),
        ];
    }

    // VARIABLES = "t", "wave", and perhaps a ZONE line before the values.
    private static List<Row>? Tecplot(List<Row> rows)
    {
        int at = rows.FindIndex(
            0, Math.Min(rows.Count, MaxLinesAbove), row => row.Text is { } text && Variables().IsMatch(text));
        if (at < 0)
        {
            return null;
        }

        string list = rows[at].Text![Variables().Match(rows[at].Text!).Length..];
        string[] names = [.. Name().Matches(list).Select(name => name.Value.Trim('"'))];
        return
        [
            new(rows[at].Line, names) { Text = string.Join("  ", names) },
            .. rows.Skip(at + 1).SkipWhile(row => row.KindOf(0) == CellKind.Text),
        ];
    }

    [GeneratedRegex(@"^\s*VARIABLES\s*=")]
    private static partial Regex Variables();

    [GeneratedRegex("\"[^\"]*\"|[^\\s,\"]+")]
    private static partial Regex Name();
}
