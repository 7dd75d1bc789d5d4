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
    private readonly Option<bool> force;

    public ZeroVerb()
        : base(
            "zero",
            "With the model at rest, take the zero for the runs to come and show the drift over the last.",
            "zero --campaign tank")
    {
        campaign = CampaignOption();
        seconds = Option<string>("--seconds", "N", $"How long to average. Default: {Recorder.UsualZeroSeconds}.");
        force = Flag("--force", "Take it although the water or the model moves.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        using var stop = new StopSignal();
        double length = parsed.Si(seconds, Dimension.Time) ?? Recorder.UsualZeroSeconds;
        return Recorder.Zero(Campaign.Open(parsed.GetRequiredValue(campaign)), length, parsed.GetValue(force), stop.Token);
    }
}
