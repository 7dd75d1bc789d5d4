using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;

namespace ShipLoads.Cli.Responses;

internal sealed class TrialAmendVerb : TrialVerb
{
    private readonly TrialConditionOptions conditions;
    private readonly Option<string> reason;

    public TrialAmendVerb()
        : base(
            "amend",
            "Put a stored trial's gauges or conditions right. To withdraw one, use 'amend RUN --set-aside'.",
            "trial amend 12 --section-modulus 14.2 --reason \"The keel's modulus was typed\"")
    {
        conditions = new(this, required: false);
        reason = Option<string>("--reason", "TEXT", "Why. It is stored with the time.", required: true);
    }

    protected override IResult Run(ParseResult parsed)
    {
        (Scale shown, SourceRequest run) = (ScaleOf(parsed), RequestOf(parsed));
        parsed.WarnIgnored(true, "for a trial that is stored already", FileOptions);
        return run is { Window: null, Channels: null or [] }
            ? TrialAmending.Amend(
                Campaign.Open(run.CampaignFolder), run.Name, parsed.GetRequiredValue(reason), conditions.Of(parsed),
                stored => SetupOf(parsed, stored), TheoryOf(parsed)).At(shown)
            : throw new RefusalException("--window and --channel amend nothing here. Save a window with 'amend'.");
    }
}
