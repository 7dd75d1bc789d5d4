using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Design;

internal sealed class ExpectVerb : Verb
{
    private readonly Option<string> campaign;

    public ExpectVerb()
        : base(
            "expect",
            "The moments and accelerations to expect in each row of the plan, against the sensors' ranges.",
            "expect --campaign tank",
            analysis: true) => campaign = CampaignOption();

    protected override IResult Run(ParseResult parsed)
    {
        using var status = new StatusLine();
        using var stop = new StopSignal();
        return ExpectedLoadsAnalysis.Analyse(Campaign.Open(parsed.GetRequiredValue(campaign)), status, stop.Token);
    }
}
