using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Recordings;

internal sealed class RecordVerb : Verb
{
    private readonly Option<string> campaign, seconds, planRow, trigger, preTrigger, zeroBefore, zeroAfter, settle;
    private readonly Option<bool> plan, force, fast, noVerdict;
    private readonly ConditionOptions conditions;

    public RecordVerb()
        : base(
            "record",
            "Record a run; Ctrl-C stops it cleanly. Values are at model scale, in SI unless a unit is given.",
            "record --campaign tank --seconds 30 --fn 0.2 --wave-height \"80 mm\" --wavelength 1")
    {
        campaign = CampaignOption();
        seconds = Option<string>(
            "--seconds",
            "N",
            "How long, from the trigger if there is one. Default: until stopped, or until a blow has died away.");
        conditions = new(this);
        plan = Flag("--plan", "Take the conditions from the next row of the campaign's plan.csv. Other options override them.");
        planRow = Option<string>("--plan-row", "NAME", "Take them from this row instead.");
        trigger = Option<string>(
            "--trigger", "hit|NAME|NAME:LEVEL", "Wait for a blow, a blow on that channel, or a level in its calibrated unit.");
        preTrigger = Option<string>("--pre-trigger", "SECONDS", "How much to keep from before the trigger. Default: 0.5.");
        zeroBefore = Option<string>("--zero-before", "SECONDS", "Take a new zero first. Default: the latest zero serves.");
        force = Flag("--force", "Take that zero although the water or the model moves.");
        zeroAfter = Option<string>("--zero-after", "SECONDS", "Take a zero afterwards, and report the drift.");
        settle = Option<string>(
            "--settle", "SECONDS", "Let the water settle before that zero. Default: 30, or 0 on the simulator.");
        fast = Flag("--fast", "Run the simulator as fast as it can, with no loss.");
        noVerdict = Flag("--no-verdict", "Do not judge the run when it stops.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(!parsed.Has(zeroBefore), "without --zero-before", force);
        parsed.WarnIgnored(!parsed.Has(zeroAfter), "without --zero-after", settle);
        using var stop = new StopSignal();
        using var status = new StatusLine();
        Campaign opened = Campaign.Open(parsed.GetRequiredValue(campaign));
        RunPlan? rows = parsed.GetValue(plan) || parsed.GetValue(planRow) is not null ? RunPlan.Of(opened) : null;
        PlannedRun? row = rows?.Row(parsed.GetValue(planRow));
        Trigger? wanted = TriggerOf(parsed, opened);
        ConditionsRequest given = conditions.Of(parsed);
        bool blow = row is null && given.Bend is null && (given.Dry is true || wanted is { Level: null });
        var request = new RecordRequest
        {
            Conditions = (given with { Kind = given.Kind ?? (blow ? RunKind.Hammer : null) }).Resolve(opened, row?.Conditions),
            Seconds = parsed.Si(seconds, Dimension.Time) ?? row?.Seconds,
            Planned = row?.Name,
            Trigger = wanted,
            ZeroBefore = parsed.Si(zeroBefore, Dimension.Time),
            ForceZero = parsed.GetValue(force),
            ZeroAfter = parsed.Si(zeroAfter, Dimension.Time),
            Settle = parsed.Si(settle, Dimension.Time),
            Fast = parsed.GetValue(fast),
            Judge = !parsed.GetValue(noVerdict),
        };
        conditions.WarnIgnored(parsed, request.Conditions.Kind);
        RunSummary summary = Recorder.Record(opened.Under(request.Conditions.Loading), request, status, stop.Token);
        return summary with { Warnings = [.. rows?.Warnings ?? [], .. summary.Warnings] };
    }

    private Trigger? TriggerOf(ParseResult parsed, Campaign opened)
    {
        double? before = parsed.Si(preTrigger, Dimension.Time);
        if (parsed.GetValue(trigger) is not { } text)
        {
            return before is null ? null : throw new RefusalException("--pre-trigger needs --trigger.");
        }

        int colon = text.LastIndexOf(':');
        Trigger wanted = opened.Channels.Any(channel => channel.Name == text) ? new() { Channel = text }
            : colon > 0 ? new() { Channel = text[..colon], Level = Numbers.Parse(text[(colon + 1)..], trigger.Name) }
            : new() { Channel = text == "hit" ? null : text };
        return wanted with { PreTrigger = before ?? wanted.PreTrigger };
    }
}
