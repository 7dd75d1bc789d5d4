using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Responses;

internal sealed class AuditVerb : Verb
{
    private readonly Option<string> campaign, loading;

    public AuditVerb()
        : base(
            "audit",
            "Set the model's stiffness, mass, frequency and damping against the ship's.",
            "audit --campaign day1",
            true)
    {
        campaign = CampaignOption();
        loading = LoadingOption();
    }

    protected override IResult Run(ParseResult parsed) =>
        SimilitudeAudit.Of(Campaign.Open(parsed.GetRequiredValue(campaign)).Under(parsed.GetValue(loading)));
}
