using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Trials;

namespace ShipLoads.Cli.Responses;

internal sealed class TrialImportVerb : TrialVerb
{
    private readonly Option<string> speed, heading, height, period, gamma, notes;

    public TrialImportVerb()
        : base(
            "import",
            "Store a sea trial's record as a run, and compare it.",
            "trial import voyage.csv --gauge deck=5 --speed \"18 kn\" --heading 180 --wave-height 4.2 --wave-period 9.5")
    {
        speed = Option<string>("--speed", "M/S", "The ship's speed; \"18 kn\" will do.", required: true);
        heading = Option<string>("--heading", "DEG", "Where the waves travel: 180 is head seas.", required: true);
        height = Option<string>("--wave-height", "M", "The reported Hm0, if there is no wave channel.");
        period = Option<string>("--wave-period", "S", "The reported peak period.");
        gamma = Option<string>("--gamma", "GAMMA", "JONSWAP's peak enhancement (default 1, the ISSC spectrum).");
        notes = Option<string>("--notes", "TEXT", "Stored with the run.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        var conditions = new RunConditions
        {
            Speed = parsed.Si(speed, Dimension.Speed)!.Value,
            Heading = parsed.Degrees(heading)!.Value,
            WaveHeight = parsed.Si(height, Dimension.Length),
            WavePeriod = parsed.Si(period, Dimension.Time),
            PeakEnhancement = parsed.Si(gamma) ?? 1,
            Notes = parsed.GetValue(notes) ?? "",
        };
        (Scale shown, TrialSetup setup) = (ScaleOf(parsed), SetupOf(parsed, new()));
        return TrialImport.Import(Campaign.Open(RequestOf(parsed).CampaignFolder), OpenSource(parsed), conditions, setup)
            .At(shown);
    }
}
