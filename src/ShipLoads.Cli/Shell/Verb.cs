using System.CommandLine;
using System.CommandLine.Parsing;
using ShipLoads.Storage.Exports;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Shell;

/// <summary>A command that runs one use case and shows its result as text or JSON. A subclass adds its options.</summary>
internal abstract class Verb : Command
{
    private readonly Option<bool> json = new("--json") { Description = "Print one JSON document instead of text." };
    private readonly Option<string>? plot;
    private readonly Option<string>? table;
    private readonly List<Option<string>> outputs = [];

    /// <param name="example">A whole command line, without the leading <c>shiploads</c>.</param>
    /// <param name="analysis">Offer <c>--plot</c> and <c>--table</c>.</param>
    protected Verb(string name, string description, string example, bool analysis = false)
        : base(name, description)
    {
        Example = example;
        Add(json);
        if (analysis)
        {
            plot = Output("--plot", "FILE.html", "Also write the result with its plots as one page.");
            table = Output("--table", "FILE.csv|FILE.xlsx", "Also write the result's tables.");
        }

        SetAction(Show);
    }

    public string Example { get; }

    protected abstract IResult Run(ParseResult parsed);

    /// <summary>Adds the option and returns it, to keep in a field.</summary>
    protected Option<T> Option<T>(string name, string helpName, string description, bool required = false)
    {
        Option<T> option = this.AddOption<T>(name, helpName, description);
        option.Required = required;
        return option;
    }

    /// <summary>An option that names a file to write, which is then kept from replacing any that the command reads.</summary>
    protected Option<string> Output(string name, string helpName, string description, bool required = false)
    {
        outputs.Add(Option<string>(name, helpName, description, required));
        return outputs[^1];
    }

    protected Option<bool> Flag(string name, string description)
    {
        var option = new Option<bool>(name) { Description = description };
        Add(option);
        return option;
    }

    protected Argument<T> Argument<T>(string name, string description)
    {
        var argument = new Argument<T>(name) { Description = description };
        Add(argument);
        return argument;
    }

    protected Option<string> CampaignOption()
    {
        Option<string> option = Option<string>("--campaign", "DIR", "The campaign's folder.");
        option.DefaultValueFactory = _ => ".";
        return option;
    }

    /// <param name="absent">What the command does without it.</param>
    protected Option<string> LoadingOption(string absent = "the default one") =>
        Option<string>("--loading", "NAME", $"A [[loading]] of campaign.toml. Without it: {absent}.");

    protected bool Plots(ParseResult parsed) => plot is not null && parsed.Has(plot);

    // Any other word of the command line may name a file that is read, so no command has to list its own.
    private void CheckOutputs(ParseResult parsed)
    {
        ILookup<bool, string> words = parsed.CommandResult.Children
            .SelectMany(given => given.Tokens, (given, token) => (given, token.Value))
            .Where(word => !string.IsNullOrWhiteSpace(word.Value))
            .ToLookup(word => word.given is OptionResult { Option: var option } && outputs.Contains(option), word => word.Value);
        OutputFiles.Check([.. words[true]], [.. words[false]]);
    }

    private void Show(ParseResult parsed)
    {
        string? plotFile = plot is null ? null : parsed.GetValue(plot);
        if (plotFile is not null)
        {
            SheetPage.CheckPath(plotFile);
        }

        if (outputs.Exists(parsed.Has))
        {
            CheckOutputs(parsed);
        }

        IResult result = Run(parsed);
        if (table is not null && parsed.GetValue(table) is { } tableFile)
        {
            ResultTables.Write(tableFile, result.ToSheet().TablesOrFacts());
        }

        if (plotFile is not null)
        {
            SheetPage.Write(plotFile, result);
        }

        foreach (string warning in result.Warnings)
        {
            Console.Error.WriteLine($"warning: {SheetText.Printable(warning)}");
        }

        Console.Out.WriteLine(parsed.GetValue(json) ? ResultJson.Write(result, indented: true) : SheetText.Of(result.ToSheet()));
    }
}
