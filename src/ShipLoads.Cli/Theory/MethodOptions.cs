using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Seakeeping;

namespace ShipLoads.Cli.Theory;

/// <summary>The options that choose a linear theory.</summary>
internal sealed class MethodOptions
{
    private const string Theories =
        "Salvesen-Tuck-Faltinsen strips (the default), the ordinary strip method, or three-dimensional panels.";

    private readonly Option<string> method = new("--method") { HelpName = "stf|osm|panel" };

    private readonly Option<string> panels;

    /// <param name="panelsName">Another for a command whose own panels are those of a deck.</param>
    public MethodOptions(Command command, string description = Theories, string panelsName = "--panels")
    {
        panels = new(panelsName)
        {
            HelpName = "N",
            Description = $"For the panel method: how many on the whole wetted hull. Default: {LinearTheory.UsualPanels}.",
        };
        method.Description = description;
        command.Add(method);
        command.Add(panels);
    }

    public Option[] All => [method, panels];

    public TheoryOptions Read(ParseResult parsed) =>
        new() { Method = Method(parsed) ?? TheoryMethod.Stf, Panels = Panels(parsed) };

    /// <summary>Null where it was not given.</summary>
    public TheoryMethod? Method(ParseResult parsed) => parsed.Choice<TheoryMethod>(method);

    public int? Panels(ParseResult parsed) => ReadPanels(parsed, panels);

    public static int? ReadPanels(ParseResult parsed, Option<string> option) => parsed.GetValue(option) is not { } text ? null
        : Numbers.Parse(text, option.Name) is var count && double.IsInteger(count) ? (int)count
        : throw new RefusalException($"{option.Name} must be a whole number.");
}
