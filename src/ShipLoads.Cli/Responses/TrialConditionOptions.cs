using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Cli.Responses;

/// <summary>The options that state a sea trial's conditions, at full scale.</summary>
internal sealed class TrialConditionOptions(Command command, bool required)
{
    private readonly Option<string> speed = Add(command, "--speed", "M/S", "The ship's speed; \"18 kn\" will do.", required);
    private readonly Option<string> heading =
        Add(command, "--heading", "DEG", "Where the waves travel: 180 is head seas.", required);
    private readonly Option<string> height = Add(command, "--wave-height", "M", "The reported Hm0, if there is no wave channel.");
    private readonly Option<string> period = Add(command, "--wave-period", "S", "The reported peak period.");
    private readonly Option<string> gamma =
        Add(command, "--gamma", "GAMMA", "JONSWAP's peak enhancement (default 1, the ISSC spectrum).");

    private readonly Option<string> loading = Add(command, "--loading", "NAME", "The [[loading]] that the ship was in.");
    private readonly Option<string> notes = Add(command, "--notes", "TEXT", "Stored with the run.");

    public ConditionsRequest Of(ParseResult parsed) => new()
    {
        Speed = parsed.Si(speed, Dimension.Speed),
        Heading = parsed.Degrees(heading),
        WaveHeight = parsed.Si(height, Dimension.Length),
        WavePeriod = parsed.Si(period, Dimension.Time),
        PeakEnhancement = parsed.Si(gamma),
        Loading = parsed.GetValue(loading),
        Notes = parsed.GetValue(notes),
    };

    private static Option<string> Add(Command command, string name, string helpName, string description, bool required = false)
    {
        var option = new Option<string>(name) { HelpName = helpName, Description = description, Required = required };
        command.Add(option);
        return option;
    }
}
