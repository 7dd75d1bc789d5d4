using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Instruments;

internal sealed class DevicesVerb : Verb
{
    private readonly Option<string> campaign, seconds;
    private readonly Option<bool> offline;

    public DevicesVerb()
        : base(
            "devices",
            "List the serial ports, and try each device of a campaign. Outside a campaign, list the drivers.",
            "devices --campaign tank")
    {
        campaign = Option<string>("--campaign", "DIR", "The campaign's folder. Default: the current one, if it is a campaign.");
        seconds = Option<string>("--seconds", "N", "How long to listen to the devices. Default: 2.");
        offline = Flag("--offline", "Check the settings only, and touch no device.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        using var stop = new StopSignal();
        using var status = new StatusLine();
        string? folder = parsed.GetValue(campaign) ?? (File.Exists("campaign.toml") ? "." : null);
        Campaign? opened = folder is null ? null : Campaign.Open(folder);
        parsed.WarnIgnored(opened is null || parsed.GetValue(offline), "where no device is tried", seconds);
        return opened is null || parsed.GetValue(offline)
            ? DeviceSurvey.Of(opened)
            : DeviceSurvey.Check(
                opened, Quantity.ParseSi(parsed.GetValue(seconds) ?? "2", Dimension.Time, seconds.Name), status, stop.Token);
    }
}
