using System.CommandLine;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;

namespace ShipLoads.Cli.Responses;

internal sealed class TrialImportVerb : TrialVerb
{
    private readonly TrialConditionOptions conditions;

    public TrialImportVerb()
        : base(
            "import",
            "Store a sea trial's record as a run, and compare it.",
            "trial import voyage.csv --gauge deck=5 --speed \"18 kn\" --heading 180 --wave-height 4.2 --wave-period 9.5") =>
        conditions = new(this, required: true);

    protected override bool Imports => true;

    protected override IResult Run(ParseResult parsed)
    {
        WarnOfChannels(parsed);
        Scale shown = ScaleOf(parsed);
        TrialSetup setup = SetupOf(parsed, new());
        Campaign campaign = Campaign.Open(RequestOf(parsed).CampaignFolder);
        RunConditions stated = (conditions.Of(parsed) with { Kind = RunKind.Trial }).Resolve(campaign);
        return TrialImport.Import(campaign, OpenSource(parsed), stated, setup, TheoryOf(parsed)).At(shown);
    }
}
