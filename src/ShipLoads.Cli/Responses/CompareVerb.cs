using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Responses;

internal sealed class CompareVerb : Verb
{
    private readonly Option<string> campaign, scale;

    public CompareVerb()
        : base(
            "compare",
            "Set the regular-wave runs beside strip theory, with uncertainties.",
            "compare --campaign day1 --plot compare.html",
            true)
    {
        campaign = CampaignOption();
        scale = Option<string>("--scale", "non-dimensional|model|ship", "Of the tables and plots; the JSON has all three.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        Scale shown = parsed.Choice<Scale>(scale) ?? Scale.NonDimensional;
        using var status = new StatusLine();
        return ComparisonAnalysis.Of(Campaign.Open(parsed.GetRequiredValue(campaign)), status).At(shown);
    }
}
