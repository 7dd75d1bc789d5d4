using System.CommandLine;
using ShipLoads.Core;

namespace ShipLoads.Cli.Shell;

/// <summary>Declares options, and reads them as the quantities they are; each is null where it was not given.</summary>
internal static class OptionValues
{
    public static Option<T> AddOption<T>(this Command command, string name, string? helpName, string description)
    {
        var option = new Option<T>(name) { HelpName = helpName, Description = description };
        command.Add(option);
        return option;
    }

    /// <summary>SI. A bare number is in <paramref name="bareUnit"/>, or else SI.</summary>
    public static double? Si(
        this ParseResult parsed, Option<string> option, Dimension dimension = default, string? bareUnit = null) =>
        parsed.GetValue(option) is { } text ? Quantity.ParseSi(text, dimension, option.Name, bareUnit) : null;

    /// <summary>Empty where it was not given.</summary>
    public static double[] List(this ParseResult parsed, Option<string> option, Dimension dimension = default)
    {
        double Item(string item) => Quantity.ParseSi(item, dimension, option.Name);
        return parsed.GetValue(option) is not { } text ? []
            : dimension == Dimension.None ? Numbers.ParseList(text, option.Name, Item)
            : QuantityList.Parse(text, option.Name, Item);
    }

    /// <summary>Empty where it was not given.</summary>
    public static double[] Stations(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? Numbers.ParseList(text, option.Name, item => Station.Parse(item, option.Name)) : [];

    public static T? Choice<T>(this ParseResult parsed, Option<string> option)
        where T : struct, Enum => parsed.GetValue(option) is { } text ? Names.Parse<T>(text, option.Name) : null;

    /// <summary>Degrees, whatever unit of angle it was typed in.</summary>
    public static double? Degrees(this ParseResult parsed, Option<string> option) =>
        parsed.Si(option, Dimension.Angle, "deg") is { } radians ? Math.Round(double.RadiansToDegrees(radians), 9) : null;

    /// <summary>True for the first flag, false for its opposite, and null for neither.</summary>
    public static bool? Either(this ParseResult parsed, Option<bool> yes, Option<bool> no) =>
        (parsed.GetValue(yes), parsed.GetValue(no)) switch
        {
            (true, true) => throw new RefusalException($"Give {yes.Name} or {no.Name}, not both."),
            (false, false) => null,
            var (first, _) => first,
        };

    /// <summary>Of an option that is repeated as NAME=VALUE.</summary>
    public static Dictionary<string, string> Pairs(this ParseResult parsed, Option<string[]> option)
    {
        var pairs = new Dictionary<string, string>();
        foreach (string pair in parsed.GetValue(option) ?? [])
        {
            int equals = pair.LastIndexOf('=');
            if (equals <= 0)
            {
                throw new RefusalException($"{option.Name}: write '{pair}' as {option.HelpName}.");
            }

            string name = pair[..equals].Trim();
            string value = pair[(equals + 1)..];
            if (!pairs.TryAdd(name, value) && pairs[name] != value)
            {
                throw new RefusalException($"{option.Name}: '{name}' is given twice.");
            }
        }

        return pairs;
    }

    public static bool Has(this ParseResult parsed, Option option) => parsed.GetResult(option) is { Implicit: false };

    /// <summary>Warns of those of the options that were given. They are not refused, since scripts may carry them.</summary>
    /// <param name="when">They do not apply.</param>
    /// <param name="why">Completes "... is ignored", as in "without --plot".</param>
    public static void WarnIgnored(this ParseResult parsed, bool when, string why, params IEnumerable<Option> options)
    {
        if (when && options.Where(parsed.Has).Select(option => option.Name).ToArray() is [_, .. var more] names)
        {
            Console.Error.WriteLine($"warning: {string.Join(", ", names)} {(more.Length == 0 ? "is" : "are")} ignored {why}.");
        }
    }

    /// <summary>Refuses an option that would be ignored beside an argument.</summary>
    public static void RefuseBeside(this ParseResult parsed, Option<string> option, Argument argument)
    {
        if (parsed.GetValue(option) is not null && parsed.GetResult(argument) is { Tokens.Count: > 0 })
        {
            throw new RefusalException($"Give {argument.Name} or {option.Name}, not both.");
        }
    }
}
