using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Recordings;

internal sealed class RunsVerb : Verb
{
    private readonly Argument<string?> id;
    private readonly Option<string> campaign, loading;
    private readonly Option<bool> verify, plan;

    public RunsVerb()
        : base(
            "runs",
            "List the campaign's runs, or show one with its gaps, the drift of its zero and its history.",
            "runs --campaign tank",
            analysis: true)
    {
        id = Argument<string?>("RUN", "The run to show.");
        id.Arity = ArgumentArity.ZeroOrOne;
        campaign = CampaignOption();
        loading = LoadingOption("all");
        verify = Flag("--verify", "Check every block of every run, and judge even the largest.");
        plan = Flag("--plan", "List the rows of plan.csv instead, with the runs that fulfil them.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.RefuseBeside(loading, id);
        parsed.WarnIgnored(parsed.GetValue(plan), "beside --plan", loading, verify);
        using var status = new StatusLine();
        Campaign opened = Campaign.Open(parsed.GetRequiredValue(campaign));
        return parsed.GetValue(plan) ? RunPlan.Of(opened)
            : parsed.GetValue(id) is { } run ? RunSummary.Of(opened, RunLog.Open(opened, run), verify: true, Judge.Always)
            : RunListing.Of(opened, parsed.GetValue(verify), status, parsed.GetValue(loading));
    }
}
