using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Exports;

/// <summary>
/// Says inside a CSV that its values are the ship's, or were converted, since the provenance beside it is easily left behind.
/// It is a last column of numbers, because a comment line would stop the programs that read a plain table.
/// </summary>
internal static class ScaleColumn
{
    private const string ScaleKey = "scale";
    private const string RatioKey = "scale ratio";

    /// <summary>None for values as a tank measured them. It holds the ratio they were converted by, or 1 for a trial's.</summary>
    public static IEnumerable<(string Header, Func<double[]> Load)> Of(IReadOnlyDictionary<string, string> properties, int rows)
    {
        bool converted = Numbers.TryParse(properties.GetValueOrDefault(RatioKey, ""), out double ratio);
        return properties.GetValueOrDefault(ScaleKey) is { } scale && (scale == "ship" || (scale == "model" && converted))
            ? [(HeaderOf(scale), () => [.. Enumerable.Repeat(converted ? ratio : 1, rows)])]
            : [];
    }

    /// <summary>Takes the column, if the table has it, into the file's properties, and returns the others.</summary>
    public static IReadOnlyList<Column> TakeFrom(IReadOnlyList<Column> columns, Reading reading)
    {
        if (columns is not [_, .., { Length: > 0 } last]
            || Array.Find(["ship", "model"], known => last.Name == HeaderOf(known)) is not { } scale)
        {
            return columns;
        }

        reading.Describe(ScaleKey, scale);
        reading.Describe(RatioKey, last.Values[0] is > 0 and not 1 and var ratio ? Numbers.Exact(ratio) : "");
        return [.. columns.SkipLast(1)];
    }

    private static string HeaderOf(string scale) => $"{scale} {RatioKey}";
}
