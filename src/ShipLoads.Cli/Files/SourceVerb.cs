using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Cli.Files;

/// <summary>A command that takes a SOURCE: a file, or a run of a campaign.</summary>
internal abstract class SourceVerb : Verb
{
    private readonly Argument<string> source;
    private readonly Option<string> campaign;
    private readonly Option<string> window;
    private readonly Option<string[]> channels;
    private readonly ReadingOptions reading;

    protected SourceVerb(string name, string description, string example, bool analysis = true)
        : base(name, description, example, analysis)
    {
        source = Argument<string>("SOURCE", "A recording's file, or the id of a run of the campaign.");
        campaign = CampaignOption();
        window = Option<string>(
            "--window", "T0:T1", "Use only these seconds of its own time axis. ':' sets a run's saved window aside.");
        channels = Option<string[]>("--channel", "NAME", "Use only this channel. Repeat it for several.");
        reading = new(this);
    }

    protected Option[] FileOptions => reading.All;

    protected Option ChannelOption => channels;

    /// <summary>It stores a file in the campaign. Any other command takes nothing from a campaign for a file.</summary>
    protected virtual bool Imports => false;

    protected SourceRequest RequestOf(ParseResult parsed)
    {
        parsed.WarnIgnored(
            !Imports && NamesFile(parsed), "for a file, which gets no zero or calibration until it is imported", campaign);
        return new(
            parsed.GetRequiredValue(source),
            parsed.GetRequiredValue(campaign),
            parsed.GetValue(window) is { } stretch ? Interval.Parse(stretch, "--window") : null,
            parsed.GetValue(channels))
        {
            Reading = reading.Of(parsed),
        };
    }

    protected bool NamesFile(ParseResult parsed) =>
        parsed.GetRequiredValue(source) is var name && !name.All(char.IsAsciiDigit) && File.Exists(name);

    protected Source OpenSource(ParseResult parsed) => SourceReader.Open(RequestOf(parsed));
}
