using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Tables;

/// <summary>Finds each column's decimal mark from the numbers that prove one.</summary>
internal static class DecimalMarks
{
    public static char Named(string name) => name.ToUpperInvariant() switch
    {
        "POINT" or "DOT" or "." => '.',
        "COMMA" or "," => ',',
        _ => throw new RefusalException($"The decimal mark '{name}' is neither point nor comma."),
    };

    public static NumberStyle[] Find(IReadOnlyList<Row> rows, int width, char separator, Reading reading)
    {
        if (reading.Options.DecimalMark is { } named)
        {
            return [.. Enumerable.Repeat(new NumberStyle(Named(named), Grouped: true), width)];
        }

        Evidence[] columns = [.. Enumerable.Range(0, width).Select(column => new Evidence(rows, column))];
        (int points, int commas) = (columns.Sum(column => column.Points), columns.Sum(column => column.Commas));
        char usual = points + commas == 0 ? NumberStyle.Either : points >= commas ? '.' : ',';
        return Array.ConvertAll(columns, column => StyleOf(column, usual, separator, reading));
    }

    private static NumberStyle StyleOf(Evidence column, char usual, char separator, Reading reading)
    {
        char mark = column.Points + column.Commas == 0 ? usual : column.Points >= column.Commas ? '.' : ',';
        char other = mark == ',' ? '.' : ',';
        if (column.Points + column.Commas == 0 && separator != ',' && column.HasHundreds
            && column.Open.Find(cell => cell.Text.AsSpan().TrimStart('-').IndexOfAny(',', '.') == 1
                && (mark == NumberStyle.Either || cell.Text.Contains(mark, StringComparison.Ordinal))) is ({ } doubtful, int at))
        {
            // Beside 986, a number such as 7.738 is more likely thousands than a fraction.
            string doubt = $"{Reading.Quote(doubtful)} stands among whole hundreds";
            reading.Warn(mark == NumberStyle.Either
                ? throw reading.Undecided(
                    "decimal", $"{doubt}, and may have decimals or thousands. {Remedy(reading)}", $"line {at}")
                : $"line {at}: {doubt}, but is read with decimals as the file's other numbers are.");
        }

        if (column.Open.Find(cell => cell.Text.Contains(other, StringComparison.Ordinal)) is not ({ } text, int line))
        {
            return new(mark, column.ShowsGroups);
        }

        if (mark == NumberStyle.Either && separator == ';')
        {
            return new(',');
        }

        // Thousands are believed where the column proves them, or where it has only whole numbers on both sides of 1000.
        if (mark != NumberStyle.Either && (column.ShowsGroups || (column.Points + column.Commas == 0 && column.HasSmallWhole)))
        {
            if (!column.ShowsGroups)
            {
                reading.Warn($"line {line}: {Reading.Quote(text)} is read as "
                    + $"{text.Replace(other.ToString(), "", StringComparison.Ordinal)}, "
                    + "since the file's other numbers have another decimal mark.");
            }

            return new(mark, Grouped: true);
        }

        throw reading.Undecided(
            "decimal", $"in {Reading.Quote(text)}, the '{other}' may mark decimals or thousands. {Remedy(reading)}",
                $"line {line}");
    }

    private static string Remedy(Reading reading) =>
        reading.HasOptions ? "State the decimal mark." : "Write it with a decimal point and no thousands mark.";

    private sealed class Evidence
    {
        public Evidence(IReadOnlyList<Row> rows, int column)
        {
            foreach (Row row in rows.Where(row => row.KindOf(column) == CellKind.Number))
            {
                string text = row[column];
                int marks = text.AsSpan().Count(',') + text.AsSpan().Count('.');
                char shown = Cells.MarkShown(text);
                Points += shown == '.' ? 1 : 0;
                Commas += shown == ',' ? 1 : 0;
                ShowsGroups |= marks > 1;
                HasSmallWhole |= marks == 0 && text.TrimStart('-').Length <= 3;
                HasHundreds |= marks == 0 && text.TrimStart('-') is [>= '1' and <= '9', _, _];
                if (marks > 0 && shown == NumberStyle.Either)
                {
                    Open.Add((text, row.Line));
                }
            }
        }

        public int Points { get; }

        public int Commas { get; }

        public bool ShowsGroups { get; }

        public bool HasSmallWhole { get; }

        public bool HasHundreds { get; }

        /// <summary>Numbers such as 1,234, which prove nothing.</summary>
        public List<(string Text, int Line)> Open { get; } = [];
    }
}
