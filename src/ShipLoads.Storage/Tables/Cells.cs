using System.Globalization;
using System.Text;

namespace ShipLoads.Storage.Tables;

internal enum CellKind
{
    Gap,
    Number,
    Clock,
    Date,
    Text,
}

/// <summary>How a column writes its numbers.</summary>
/// <param name="Mark">The decimal mark, or <see cref="Either"/> while the file has shown none.</param>
/// <param name="Grouped">Whether the other mark alone, as in 1,234, sets off thousands.</param>
internal readonly record struct NumberStyle(char Mark, bool Grouped = false)
{
    public const char Either = '\0';
}

/// <summary>What one cell of a table holds.</summary>
internal static class Cells
{
    private const int LongestNumber = 400;

    private static readonly char[] Padding = [' ', '\t', '\r', '\n', '\u00A0', '\u202F', '\u3000', '\uFEFF', '\u200B', '\u001A'];

    private static readonly HashSet<string> Gaps = new(StringComparer.OrdinalIgnoreCase)
    {
        "nan", "nan(ind)", "na", "n/a", "n.a.", "null", "none", "nat", "<na>", "missing", "inf", "infinity", "∞", "?",
        "#n/a", "#nv", "#div/0!", "#value!", "#wert!", "#num!", "#zahl!", "1.#qnan", "1.#ind", "1.#inf", "over", "overflow",
    };

    public static string Trim(string text) => text.Trim(Padding);

    public static CellKind KindOf(string text) =>
        IsGap(text) ? CellKind.Gap
        : TryNumber(text, new(NumberStyle.Either), out _) ? CellKind.Number
        : ClockText.TryParse(text, out _) ? CellKind.Clock
        : ClockText.IsDate(text) ? CellKind.Date
        : CellKind.Text;

    /// <summary>Empty, a dash, Fortran's row of stars, a logger's row of signs, or a word for "no value".</summary>
    public static bool IsGap(string text) => text.AsSpan().IndexOfAnyExcept("-–—*") < 0 || IsOverRange(text)
        || (text.Length <= 12 && Gaps.Contains(text.TrimStart('+', '-').TrimEnd('0')));

    /// <summary>A row of the reading's sign in place of its digits, or the word for it.</summary>
    public static bool IsOverRange(string text) =>
        text is "-------" or "OVER" or "+OVER" or "-OVER" || (text.Length > 2 && text.AsSpan().IndexOfAnyExcept('+') < 0);

    public static bool TryNumber(string text, NumberStyle style, out double value)
    {
        value = double.NaN;
        if (Plain(text) is not { } plain)
        {
            return false;
        }

        int exponent = plain.IndexOf('e', StringComparison.Ordinal) is int at and >= 0 ? at : plain.Length;
        string digits = plain[..exponent];
        char shown = MarkShown(digits);
        char mark = style.Mark != NumberStyle.Either ? style.Mark : shown != NumberStyle.Either ? shown
            : digits.Contains(',') ? ',' : '.';
        int point = digits.LastIndexOf(mark);
        string whole = point < 0 ? digits : digits[..point];
        int group = whole.AsSpan().IndexOfAny(",.' ");
        if (group >= 0)
        {
            bool proven = style.Grouped || shown == mark || whole[group] is ' ' or '\'';
            if (!proven || whole[group] == mark || !IsGrouped(whole, whole[group]))
            {
                return false;
            }

            whole = whole.Replace(whole[group].ToString(), "", StringComparison.Ordinal);
        }

        string number = point < 0 ? whole + plain[exponent..] : $"{whole}.{plain[(point + 1)..]}";
        const NumberStyles Allowed = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        return double.TryParse(number, Allowed, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    /// <summary>The decimal mark that this number proves: none for 12, or for 1,234, which may be a thousand.</summary>
    public static char MarkShown(string number)
    {
        int last = number.AsSpan().LastIndexOfAny(',', '.');
        if (last < 0)
        {
            return NumberStyle.Either;
        }

        char mark = number[last];
        return number.IndexOf(mark) < last ? (mark == ',' ? '.' : ',') : IsGrouped(number, mark) ? NumberStyle.Either : mark;
    }

    private static bool IsGrouped(string whole, char mark)
    {
        string[] groups = whole.TrimStart('+', '-').Split(mark);
        return groups[0] is [>= '1' and <= '9', ..] and { Length: <= 3 }
            && groups.Skip(1).All(group => group.Length == 3)
            && groups.All(group => group.All(char.IsAsciiDigit));
    }

    // ASCII digits and signs, with 'e' for every kind of exponent; null if it cannot be a number.
    private static string? Plain(string text)
    {
        if (text.Length is 0 or > LongestNumber)
        {
            return null;
        }

        // A spreadsheet keeps a number as text by writing '0.5 or ="0.5".
        ReadOnlySpan<char> bare = text is ['=', '"', .., '"'] ? text.AsSpan(2, text.Length - 3) : text.AsSpan().TrimStart('\'');
        var plain = new StringBuilder(text.Length + 1);
        for (int i = 0; i < bare.Length; i++)
        {
            char letter = bare[i] switch
            {
                >= '！' and <= '～' and var wide => (char)(wide - 0xFEE0),
                '−' or '–' => '-',
                'E' or 'D' or 'd' => 'e',
                '\u00A0' or '\u202F' or '\u2009' => ' ',
                '’' => '\'',
                var other => other,
            };
            if (!char.IsAsciiDigit(letter) && !"+-.,e' ".Contains(letter, StringComparison.Ordinal))
            {
                return null;
            }

            // Some loggers keep the sign in the first column, and pad the digits.
            if (letter == ' ' && plain.Length == 1 && plain[0] is '+' or '-')
            {
                continue;
            }

            // Fortran drops the letter to make room for an exponent of three digits: 0.1234-100.
            if (letter is '+' or '-' && i > 4 && i == bare.Length - 4 && char.IsAsciiDigit(bare[i - 1])
                && bare[..3].Contains('.'))
            {
                plain.Append('e');
            }

            plain.Append(letter);
        }

        return plain.ToString();
    }
}
