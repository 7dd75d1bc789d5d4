using ShipLoads.Core;

namespace ShipLoads.Cli.Shell;

/// <summary>A list of quantities, in which people often write the unit only once, at the end.</summary>
internal static class QuantityList
{
    /// <param name="parse">Gives one item in SI, with or without its unit.</param>
    public static double[] Parse(string text, string option, Func<string, double> parse)
    {
        string[] items = text.Split([',', ':'], StringSplitOptions.TrimEntries);
        string[] withUnits = Array.FindAll(items, item => !IsBare(item));
        double[] values = Numbers.ParseList(text, option, parse);
        if (Array.Find(items, item => IsBare(item) && parse(item) != 0) is not { } bare
            || withUnits.Select(UnitOf).FirstOrDefault(unit => parse($"1 {unit}") != parse("1")) is not { } other)
        {
            return values;
        }

        // A range's step is always in SI.
        if (withUnits is [_] && !IsBare(items[^1]) && !text.Contains(':', StringComparison.Ordinal))
        {
            Console.Error.WriteLine($"warning: {option}: every value is taken in {other}, the unit at the end.");
            return Numbers.ParseList(text, option, item => parse(IsBare(item) ? $"{item} {other}" : item));
        }

        Console.Error.WriteLine($"warning: {option}: {bare} has no unit, and is taken in SI, not in {other}.");
        return values;
    }

    private static bool IsBare(string item) => Numbers.TryParse(item.Replace('−', '-'), out _);

    private static string UnitOf(string item) => item.AsSpan().TrimStart("0123456789+-−.eE ").ToString();
}
