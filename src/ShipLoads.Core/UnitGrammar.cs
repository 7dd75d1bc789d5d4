using System.Globalization;
using System.Text;

namespace ShipLoads.Core;

/// <remarks>A class, since every command would first compile a list of a struct.</remarks>
internal sealed record UnitSize(Dimension Dimension, double Factor);

/// <summary>Reads a product of symbols with powers; everything after a slash divides.</summary>
internal static class UnitGrammar
{
    private const int LongestText = 40;
    private const int MaxSymbols = 5;

    public static UnitSize? Read(string text, Dimension? expected)
    {
        if (text.Length > LongestText)
        {
            return null;
        }

        string plain = Plain(text);
        ReadOnlySpan<StringComparison> letterCases = [StringComparison.Ordinal, StringComparison.OrdinalIgnoreCase];
        foreach (StringComparison letterCase in letterCases)
        {
            List<UnitSize> readings = Readings(plain, letterCase);
            if (readings.FindIndex(reading => expected is null || reading.Dimension == expected) is int first and >= 0)
            {
                // Without its letter case, "MN" could be "mN".
                UnitSize size = readings[first];
                bool ambiguous = letterCase != StringComparison.Ordinal
                    && readings.Exists(other => other.Dimension == size.Dimension && other.Factor != size.Factor);
                return ambiguous ? null : size;
            }
        }

        return null;
    }

    private static List<UnitSize> Readings(string text, StringComparison letterCase)
    {
        List<UnitSize> whole = UnitSymbols.Find(text.Replace(" ", "", StringComparison.Ordinal), letterCase);
        bool spaced = text.Contains(' ', StringComparison.Ordinal) && !text.Contains('/', StringComparison.Ordinal);
        if (whole.Count > 0 && !spaced)
        {
            return whole;
        }

        List<UnitSize> readings = [new(Dimension.None, 1)];
        string[] parts = text.Split('/');
        int symbols = 0;
        for (int part = 0; part < parts.Length; part++)
        {
            string[] words = parts[part].Split(' ', StringSplitOptions.RemoveEmptyEntries);
            symbols += words.Length;
            if (words.Length == 0 || symbols > MaxSymbols)
            {
                return [];
            }

            foreach (string word in words)
            {
                readings = Multiply(readings, word, part == 0 ? 1 : -1, letterCase);
            }
        }

        return readings;
    }

    private static List<UnitSize> Multiply(List<UnitSize> readings, string word, int sign, StringComparison letterCase)
    {
        int power = 1;
        string symbol = word.TrimEnd("0123456789-".ToCharArray());
        if (symbol.Length == 0)
        {
            symbol = word;
        }
        else if (symbol.Length < word.Length
            && !(int.TryParse(word.AsSpan(symbol.Length), CultureInfo.InvariantCulture, out power) && Math.Abs(power) <= 6))
        {
            return [];
        }

        var products = new List<UnitSize>();
        foreach (UnitSize size in UnitSymbols.Find(symbol, letterCase))
        {
            products.AddRange(readings.Select(reading => Times(reading, size, sign * power)));
        }

        if (products.Count > 0)
        {
            return products;
        }

        // A force run into a length, as in kNm or kgfmm2, where the power is the length's.
        for (int split = 1; split < symbol.Length; split++)
        {
            foreach (UnitSize force in UnitSymbols.Find(symbol[..split], letterCase).Where(s => s.Dimension == Dimension.Force))
            {
                foreach (UnitSize arm in UnitSymbols.Find(symbol[split..], letterCase)
                    .Where(s => s.Dimension == Dimension.Length))
                {
                    products.AddRange(readings.Select(reading => Times(Times(reading, force, sign), arm, sign * power)));
                }
            }
        }

        return products;
    }

    private static UnitSize Times(UnitSize left, UnitSize right, int power) =>
        new(left.Dimension.Times(right.Dimension, power), left.Factor * Math.Pow(right.Factor, power));

    private static string Plain(string text)
    {
        var plain = new StringBuilder();
        string trimmed = text.Trim().Replace("**", "", StringComparison.Ordinal);
        for (int i = 0; i < trimmed.Length; i++)
        {
            char letter = trimmed[i] is >= '！' and <= '～' ? (char)(trimmed[i] - 0xFEE0) : trimmed[i];
            plain.Append(letter switch
            {
                'µ' or 'μ' or 'Μ' => "u",
                'ε' or 'ɛ' or 'Ε' => "e",
                '°' or 'º' => "deg",
                '¹' => "1",
                '²' => "2",
                '³' => "3",
                '⁴' => "4",
                '⁻' or '−' => "-",
                '^' or '(' or ')' => "",
                '·' or '⋅' or '・' or '･' or '*' or '.' or '×' or '_' or '\u00A0' or '\u3000' => " ",
                '-' when i + 1 < trimmed.Length && char.IsLetter(trimmed[i + 1]) => " ",
                _ => letter.ToString(),
            });
        }

        return plain.ToString().Trim();
    }
}
