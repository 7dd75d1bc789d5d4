using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Recordings;

internal sealed class ZeroVerb : Verb
{
    private readonly Option<string> campaign, seconds;

    public ZeroVerb()
        : base(
            "zero",
            "With the model at rest, take the zero for the runs to come and show the drift over the last.",
            "zero --campaign tank")
    {
        campaign = CampaignOption();
        seconds = Option<string>("--seconds", "N", $"How long to average. Default: {Recorder.UsualZeroSeconds}.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        using var stop = new StopSignal();
        double length = parsed.GetValue(seconds) is { } text
            ? Quantity.ParseSi(text, Dimension.Time, seconds.Name)
            : Recorder.UsualZeroSeconds;
        return Recorder.Zero(Campaign.Open(parsed.GetRequiredValue(campaign)), length, stop.Token);
    }
}
