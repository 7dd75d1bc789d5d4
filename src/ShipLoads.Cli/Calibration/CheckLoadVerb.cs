using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Calibration;

internal sealed class CheckLoadVerb : Verb
{
    private readonly LoadCaseOptions cases;
    private readonly Option<string> campaign, tolerance;

    public CheckLoadVerb()
        : base("check", "Confirm the calibrations with a known load, or show their drift.", "calibrate check 41", analysis: true)
    {
        cases = new(this, "The channels to check; by default all that the loads say something of.");
        campaign = CampaignOption();
        tolerance = Option<string>("--tolerance", "T", "The drift up to which a calibration is confirmed; by default 1%.");
    }

    protected override IResult Run(ParseResult parsed) =>
        LoadCheck.Check(cases.Of(parsed) with { Campaign = parsed.GetValue(campaign) }, parsed.Si(tolerance));
}
