using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Tables;

/// <summary>Finds the separator: the one that cuts the lines into the most numbers and leaves none stuck together.</summary>
internal static class Separators
{
    /// <summary>Stands for the separator of a table that has one column.</summary>
    public const char None = '\u001F';

    private const int LinesTried = 40;

    public static char Find(string[] lines, Reading reading)
    {
        if (reading.Options.Separator is { } named)
        {
            return Named(named);
        }

        if (lines.Length > 0 && lines[0].Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char declared])
        {
            return declared;
        }

        string[] body = [.. lines.Reverse().Where(line => line.AsSpan().ContainsAnyInRange('0', '9')
            && line.AsSpan().TrimStart() is not (['#' or '%' or '!', ..] or ['/', '/', ..])).Take(LinesTried)];
        Trial[] trials =
            [.. "\t;,| ".Where(mark => mark == ' ' || body.Any(line => line.Contains(mark, StringComparison.Ordinal)))
            .Select(mark => new Trial(mark, body))];
        Trial spaces = trials[^1];
        Trial? best = trials[..^1].Where(trial => trial.Splits).MaxBy(trial => trial.Score);
        if (best is null)
        {
            return spaces.Splits ? ' '
                : body.Length > 0 ? None : "\t;,".MaxBy(mark => lines.Sum(line => line.AsSpan().Count(mark)));
        }

        bool aligned = best.Separator == '\t' && best.Ragged && !spaces.Ragged && spaces.Stuck == 0;
        if (spaces.Splits && (aligned || (best.Stuck > 0 && spaces.Score > best.Score)))
        {
            return ' ';
        }

        return best.Separator == ',' && IsOneColumn(lines, body, reading) ? None : best.Separator;
    }

    private static char Named(string name) => name.ToUpperInvariant() switch
    {
        "COMMA" or "," => ',',
        "SEMICOLON" or ";" => ';',
        "TAB" or "\t" or "\\T" => '\t',
        "SPACE" or " " => ' ',
        "BAR" or "|" => '|',
        _ => throw new RefusalException($"The separator '{name}' is not one of comma, semicolon, tab, space, bar."),
    };

    // Lines such as 12,5 are one column with decimal commas, or two of whole numbers.
    private static bool IsOneColumn(string[] lines, string[] body, Reading reading)
    {
        string[] numbers =
            [.. body.Select(Cells.Trim).Where(line => Cells.KindOf(line) != CellKind.Text || !line.Any(char.IsLetter))];
        if (numbers.Length == 0 || numbers.Any(line => line.AsSpan().ContainsAny(". ") || line.AsSpan().Count(',') > 1
            || line.EndsWith(',') || line.StartsWith(',') || Cells.KindOf(line) != CellKind.Number))
        {
            return false;
        }

        if (reading.Options.DecimalMark is { } mark)
        {
            return DecimalMarks.Named(mark) == ',';
        }

        string? header = lines.Select(Cells.Trim).TakeWhile(line => Cells.KindOf(line) != CellKind.Number)
            .LastOrDefault(line => line.Length > 0);
        if (header is not null && RowSplitter.Split(header, 0, ',', out _).Cells.Length > 1)
        {
            return false;
        }

        if (header is not null || numbers.Any(line => line.Split(',') is [_] or ["-0", _] or [_, ['0', _, ..]]))
        {
            return true;
        }

        throw reading.Undecided(
            "decimal",
            $"{Reading.Quote(numbers[^1])} may be one number with a decimal comma, or two whole numbers. "
            + (reading.HasOptions ? "State the decimal mark: comma for one column, or point for two." : "Add a header row."));
    }

    private sealed class Trial
    {
        public Trial(char separator, string[] lines)
        {
            Row[] rows = [.. lines.Select(line => RowSplitter.Split(line, 0, separator, out _))];
            Row[] valued = [.. rows.Where(row => row.Values > 0)];
            Separator = separator;
            Stuck = valued.Sum(row => row.Cells.Where((cell, i) => row.KindOf(i) == CellKind.Text).Count(IsStuck));
            Score = valued.Sum(row => row.Values) - 2 * Stuck;
            Splits = 2 * valued.Count(row => row.Cells.Length > 1) > valued.Length
                && (separator != ' ' || 4 * valued.Count(row => row.Values > 1) > lines.Length
                    || 2 * valued.Count(row => row.Cells.Length > 1) > lines.Length);
            Ragged = valued.Select(row => row.Width).Distinct().Count() > 1;
        }

        public char Separator { get; }

        /// <summary>Cells that are numbers with another separator between them.</summary>
        public int Stuck { get; }

        public int Score { get; }

        public bool Splits { get; }

        public bool Ragged { get; }

        private static bool IsStuck(string cell)
        {
            string[] parts = cell.Split([' ', '\t', ';', ',', '|'], StringSplitOptions.RemoveEmptyEntries);
            return parts is not [string only] ? 2 * parts.Count(part => Cells.KindOf(part) == CellKind.Number) > parts.Length
                : only != cell && Cells.KindOf(only) == CellKind.Number;
        }
    }
}
