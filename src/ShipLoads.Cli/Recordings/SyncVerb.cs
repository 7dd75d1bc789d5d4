using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Influx;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Recordings;

internal sealed class SyncVerb : Verb
{
    private readonly Option<string> campaign;
    private readonly Option<bool> again;

    public SyncVerb()
        : base("sync", "Send InfluxDB what it lacks of the campaign's runs.", "sync --campaign tank")
    {
        campaign = CampaignOption();
        again = Flag("--again", "Send everything, whatever was sent before. No sample is stored twice.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        using var stop = new StopSignal();
        using var status = new StatusLine();
        return InfluxSync.Run(Campaign.Open(parsed.GetRequiredValue(campaign)), parsed.GetValue(again), status, stop.Token);
    }
}
