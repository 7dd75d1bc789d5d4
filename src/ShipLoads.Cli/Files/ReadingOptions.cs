using System.CommandLine;
using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Cli.Files;

/// <summary>
/// The options that settle what a file leaves open. The rarer ones are shown only in the help of inspect and import.
/// </summary>
internal sealed class ReadingOptions(Command command)
{
    private readonly Option<string> rate = Add(command, "--rate", "HZ", "The sample rate of a file without times.", rare: false);
    private readonly Option<string> timeColumn =
        Add(command, "--time-column", "NAME", "The column of times, by name or number, or 'none'.");
    private readonly Option<string> timeUnit = Add(command, "--time-unit", "UNIT", "The unit of the time column, such as ms.");
    private readonly Option<string> separator =
        Add(command, "--separator", "comma|semicolon|tab|space|bar", "What separates the columns.");
    private readonly Option<string> decimalMark = Add(command, "--decimal", "point|comma", "The decimal mark.");
    private readonly Option<string> encoding = Add(command, "--encoding", "NAME", "The text's encoding, such as shift_jis.");
    private readonly Option<string> sheet = Add(command, "--sheet", "NAME", "The worksheet of a workbook, by name or number.");

    public Option[] All => [rate, timeColumn, timeUnit, separator, decimalMark, encoding, sheet];

    public ReadOptions Of(ParseResult parsed) => new()
    {
        Rate = parsed.GetValue(rate) is { } hertz ? Quantity.ParseSi(hertz, Dimension.Frequency, "--rate") : null,
        TimeColumn = parsed.GetValue(timeColumn),
        TimeUnit = parsed.GetValue(timeUnit),
        Separator = parsed.GetValue(separator),
        DecimalMark = parsed.GetValue(decimalMark),
        Encoding = parsed.GetValue(encoding),
        Sheet = parsed.GetValue(sheet),
    };

    private static Option<string> Add(Command command, string name, string helpName, string description, bool rare = true)
    {
        var option = new Option<string>(name)
        {
            HelpName = helpName,
            Description = description,
            Hidden = rare && command.Name is not ("inspect" or "import"),
        };
        command.Add(option);
        return option;
    }
}
