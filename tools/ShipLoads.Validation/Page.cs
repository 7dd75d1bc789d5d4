using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage;

namespace ShipLoads.Validation;

/// <summary>A validation page. Its tables stand between comments that name them; the prose around them is left alone.</summary>
internal sealed class Page(string path)
{
    private string text = File.ReadAllText(path);

    public int Misses { get; private set; }

    /// <summary>A figure for a table, marked if its size is over its limit.</summary>
    public string Judge(double value, double limit, string format = "F1") =>
        Mark(value.ToString(format, CultureInfo.InvariantCulture), Math.Abs(value) <= limit);

    public string Mark(string figure, bool good)
    {
        Misses += good ? 0 : 1;
        return good ? figure : $"**{figure} (over)**";
    }

    public void Table(string name, string[] headers, IEnumerable<string[]> rows)
    {
        string table = string.Join(
            '\n', rows.Prepend([.. headers.Select(_ => "---")]).Prepend(headers).Select(row => $"| {string.Join(" | ", row)} |"));
        (string opening, string closing) = ($"<!-- {name} -->", $"<!-- /{name} -->");
        (int start, int end) = (text.IndexOf(opening, StringComparison.Ordinal), text.IndexOf(closing, StringComparison.Ordinal));
        text = start >= 0 && end > start
            ? $"{text[..start]}{opening}\n\n{table}\n\n{text[end..]}"
            : throw new RefusalException($"{path} has no {opening} and {closing}.");
        Console.WriteLine($"{name}\n{table}\n");
    }

    public void Save() => WholeFile.WriteText(path, text);
}
