using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Responses;

internal sealed class SeasVerb : Verb
{
    private readonly Argument<string> runs;
    private readonly Option<string> campaign, loading;

    public SeasVerb()
        : base("seas", "The campaign's sea states, each pooled from its passes, with the three-hour extremes.",
            "seas --campaign day1", analysis: true)
    {
        runs = Argument<string>("RUNS", "The passes of one sea state, such as 17-22. By default every sea state is found.");
        runs.Arity = ArgumentArity.ZeroOrOne;
        campaign = CampaignOption();
        loading = LoadingOption("all");
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.RefuseBeside(loading, runs);
        using var status = new StatusLine();
        var log = Logbook.Of(Campaign.Open(parsed.GetRequiredValue(campaign)), status);
        return parsed.GetValue(runs) is { } named
            ? SeaStatesAnalysis.Analyse(log, RunNumbers.Parse(named))
            : SeaStatesAnalysis.Analyse(log, parsed.GetValue(loading) is { } name ? log.Campaign.Under(name).Loading : null);
    }
}
