using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Calibration;

namespace ShipLoads.Cli.Calibration;

/// <summary>The arguments that name known loads and their readings.</summary>
internal sealed class LoadCaseOptions
{
    private readonly Argument<string[]> sources = new("SOURCE")
    {
        Description = "Tables with 'applied NAME [unit]' and 'NAME [unit]' for each channel, tables of weights, or bend runs.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string[]> channels = new("--channel") { HelpName = "NAME" };
    private readonly Option<string> loadUncertainty = new("--load-uncertainty")
    {
        HelpName = "U",
        Description = "The applied loads' standard uncertainty, as 0.2%.",
    };

    private readonly SetUpOptions setUps;

    public LoadCaseOptions(Command command, string ofChannels)
    {
        channels.Description = ofChannels;
        command.Add(sources);
        command.Add(channels);
        command.Add(loadUncertainty);
        setUps = new(command);
    }

    public BendRequest Of(ParseResult parsed) => new()
    {
        Sources = parsed.GetRequiredValue(sources),
        SetUps = setUps.Of(parsed),
        Gauges = [.. (parsed.GetValue(channels) ?? []).SelectMany(names => names.Split(','))
            .Select(name => new BendGauge(name.Trim()))],
        LoadUncertainty = parsed.Si(loadUncertainty) ?? 0,
    };
}
