using System.Buffers;

namespace ShipLoads.Storage.Tables;

/// <summary>A column's name and unit. The name is empty where the file gives none.</summary>
internal sealed record Heading(string Name, string? Unit)
{
    private static readonly SearchValues<char> UnitSigns = SearchValues.Create("°µμ%²³^");

    // Units of a laboratory that no analysis converts, but which still tell a unit from a part of a name.
    private static readonly HashSet<string> OtherUnits =
    [
        "degC", "K", "mA", "Ohm", "ohm", "Ω", "ml", "l", "L", "dB", "Volts", "Newtons", "counts", "count", "bit", "bits", "LSB",
        "ppm",
        "℃", "‰", "mmH2O", "mmAq", "EU", "a.u.", "--", "Deg C", "deg C", "DegC", "Deg F", "deg F", "degF",
    ];

    /// <summary>
    /// Reads <c>name [u]</c>, <c>name (u)</c> or <c>name / u</c>. Only square brackets make a unit of anything.
    /// </summary>
    public static Heading Parse(string text)
    {
        text = text is ['\'', _, .., '\''] ? text[1..^1] : text;
        int open = OpeningBracket(text);
        if (open >= 0)
        {
            string unit = Cells.Trim(text[(open + 1)..^1]);
            if (text[^1] is ']' or '］' or '】' || (IsUnit(unit) && !unit.All(char.IsAsciiDigit)))
            {
                return new(Cells.Trim(text[..open]).TrimEnd('_'), unit.Length > 0 ? unit : null);
            }
        }

        int slash = text.IndexOf(" / ", StringComparison.Ordinal);
        return slash > 0 && IsUnit(text[(slash + 3)..]) ? new(text[..slash].Trim(), text[(slash + 3)..].Trim()) : new(text, null);
    }

    /// <summary>A cell of a row of units, without its brackets. A dash says that there is none.</summary>
    public static string? BareUnit(string cell) =>
        Cells.Trim(OpeningBracket(cell) == 0 ? cell[1..^1] : cell) is var unit && !Core.Unit.IsBlank(unit) ? unit : null;

    // An accountant's (12.5) is a negative number.
    public static bool IsUnitCell(string cell) =>
        (OpeningBracket(cell) == 0 && (cell[1..^1] == "1" || Cells.KindOf(cell[1..^1]) != CellKind.Number))
            || (IsUnit(cell) && !cell.Any(char.IsAsciiDigit))
        || (cell.Length > 2 && cell.Contains('/', StringComparison.Ordinal) && IsUnit(cell)) || cell is "m2" or "m3" or "m4";

    public static bool IsUnit(string text) =>
        OtherUnits.Contains(text)
        || (text.Length <= 12 && text.AsSpan().ContainsAny(UnitSigns))
        || (Core.Unit.TryParse(text, out _) && text is not ("S" or "H" or "T" or "M" or "in" or "min" or "IN" or "Min")
            && Key(text) is not ("day" or "hour" or "minute"));

    /// <summary>A name without letter case, spacing or punctuation, to compare by.</summary>
    public static string Key(string name) => string.Concat(name
        .Select(letter => letter is >= '！' and <= '～' ? (char)(letter - 0xFEE0) : letter)
        .Where(char.IsLetterOrDigit).Select(char.ToLowerInvariant));

    /// <summary>
    /// The unit in a name such as <c>load_kgf</c>, <c>Zeit in ms</c> or <c>t/s</c>, if the rest is an accepted name.
    /// </summary>
    public string? UnitAfter(Func<string, bool> isName)
    {
        for (int at = 1; at < Math.Min(Name.Length - 1, 60); at++)
        {
            string rest = Name[(at + 1)..].Trim();
            rest = rest.StartsWith("in ", StringComparison.OrdinalIgnoreCase) || rest.StartsWith("in_", StringComparison.Ordinal)
                ? rest[3..]
                : rest;
            if (Name[at] is '_' or ' ' or '/' or '.' or ',' or '-' && !Name.AsSpan(0, at).Contains('(') && isName(Name[..at])
                && rest.Any(char.IsLetter) && Core.Unit.TryParse(rest, out _))
            {
                return rest;
            }
        }

        return null;
    }

    public override string ToString() => Unit is null ? Name : $"{Name} [{Unit}]";

    private static int OpeningBracket(string text)
    {
        int kind = text.Length > 1 ? "])］）】".IndexOf(text[^1], StringComparison.Ordinal) : -1;
        for (int at = text.Length - 1, depth = 0; kind >= 0 && at >= 0; at--)
        {
            depth += text[at] == text[^1] ? 1 : text[at] == "[(［（【"[kind] ? -1 : 0;
            if (depth == 0)
            {
                return at;
            }
        }

        return -1;
    }
}
