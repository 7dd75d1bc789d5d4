using System.CommandLine;
using ShipLoads.Core;
using ShipLoads.Seakeeping;

namespace ShipLoads.Cli.Theory;

/// <summary>The options that choose a linear theory.</summary>
internal sealed class MethodOptions
{
    private readonly Option<string> method = new("--method")
    {
        HelpName = "stf|osm|panel",
        Description = "Salvesen-Tuck-Faltinsen strips (the default), the ordinary strip method, or three-dimensional panels.",
    };

    private readonly Option<string> panels = new("--panels")
    {
        HelpName = "N",
        Description = $"For the panel method: how many on the whole wetted hull. Default: {LinearTheory.UsualPanels}.",
    };

    public MethodOptions(Command command)
    {
        command.Add(method);
        command.Add(panels);
    }

    public TheoryOptions Read(ParseResult parsed) => new()
    {
        Method = parsed.GetValue(method) is { } name ? Names.Parse<TheoryMethod>(name, method.Name) : TheoryMethod.Stf,
        Panels = ReadPanels(parsed, panels),
    };

    public static int? ReadPanels(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is not { } text ? null
        : Numbers.Parse(text, option.Name) is var count && double.IsInteger(count) ? (int)count
        : throw new RefusalException($"{option.Name} must be a whole number.");
}
