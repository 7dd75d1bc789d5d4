using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Cli.Recordings;

internal sealed class AmendVerb : Verb
{
    private readonly Argument<string> runs;
    private readonly ConditionOptions conditions;
    private readonly Option<string> campaign, reason, window, zeroWindow, zeroRun, setup;
    private readonly Option<string[]> units;
    private readonly Option<bool> setAside, restore, accept, unaccept;

    public AmendVerb()
        : base(
            "amend",
            "Put right what was stated of runs, or set them aside. The samples stay, and so does the history.",
            "amend 8-12 --heading 150 --reason \"The heading was not typed\"")
    {
        runs = Argument<string>("RUNS", "Such as 3, 3,5 or 8-12.");
        campaign = CampaignOption();
        reason = Option<string>("--reason", "TEXT", "Why. It is stored with the time.", required: true);
        conditions = new(this);
        setAside = Flag("--set-aside", "Leave them out of every result.");
        restore = Flag("--restore", "Undo --set-aside.");
        accept = Flag("--accept", "Count them despite their verdicts.");
        unaccept = Flag("--unaccept", "Undo --accept.");
        window = Option<string>("--window", "T0:T1|all", "The stretch to analyse, in seconds.");
        zeroWindow = Option<string>("--zero-window", "T0:T1", "Take each run's zero from this quiet stretch of it.");
        zeroRun = Option<string>(
            "--zero-run", "RUN|original", "Take their zero from that run, or go back to the one that they were stored with.");
        units = Option<string[]>("--unit", "NAME=UNIT", "The right unit of a channel's readings. Repeat it for several.");
        setup = Option<string>("--setup", "current", "Adopt today's campaign.toml and ship files.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        using var status = new StatusLine();
        var request = new AmendRequest(RunNumbers.Parse(parsed.GetRequiredValue(runs)), parsed.GetRequiredValue(reason))
        {
            Conditions = conditions.Of(parsed),
            SetAside = parsed.Either(setAside, restore),
            Accepted = parsed.Either(accept, unaccept),
            Window = parsed.GetValue(window) switch
            {
                null => null,
                "all" => SourceRequest.Everything,
                var stretch => Interval.Parse(stretch, window.Name),
            },
            ZeroWindow = parsed.GetValue(zeroWindow) is { } quiet ? Interval.Parse(quiet, zeroWindow.Name) : null,
            ZeroRun = parsed.GetValue(zeroRun),
            Units = parsed.Pairs(units) is { Count: > 0 } stated ? stated : null,
            AdoptSetup = AmendRequest.IsCurrent(parsed.GetValue(setup)),
        };
        return Amending.Amend(Campaign.Open(parsed.GetRequiredValue(campaign)), request, status);
    }
}
