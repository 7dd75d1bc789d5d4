using System.CommandLine;
using ShipLoads.Cli.Recordings;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Cli.Files;

internal sealed class ImportVerb : SourceVerb
{
    private readonly ConditionOptions conditions;
    private readonly Option<string[]> renames, units;
    private readonly Option<string> zeroWindow, date;

    public ImportVerb()
        : base(
            "import",
            "Store a file as the campaign's next run. Conditions are at model scale, SI unless a unit is given.",
            "import old/run12.bin --campaign tank --fn 0.2 --wave-height \"80 mm\" --wave-period 1.4 --rename WP_1=wave",
            analysis: false)
    {
        Arguments[0].Description = "The recording's file.";
        conditions = new(this);
        renames =
            Option<string[]>("--rename", "OLD=NEW", "Give a channel the name it has in campaign.toml. Repeat it for several.");
        units = Option<string[]>("--unit", "NAME=UNIT", "The unit of a channel whose file gives none. Repeat it for several.");
        zeroWindow = Option<string>(
            "--zero-window", "T0:T1", "Take the zero from these quiet seconds. Default: from the last imported zero run.");
        date = Option<string>("--date", "DATE", "When the run was made, as 2019-05-14T10:30. Default: the file's own date.");
    }

    protected override bool Imports => true;

    protected override IResult Run(ParseResult parsed)
    {
        SourceRequest source = RequestOf(parsed);
        Campaign campaign = Campaign.Open(source.CampaignFolder);
        RunConditions stated = conditions.Of(parsed).Resolve(campaign);
        conditions.WarnIgnored(parsed, stated.Kind);
        return FileImport.Store(campaign, new(source.Name, stated)
        {
            Reading = source.Reading,
            Window = source.Window,
            Channels = source.Channels,
            Renames = parsed.Pairs(renames),
            Units = parsed.Pairs(units),
            ZeroWindow = parsed.GetValue(zeroWindow) is { } quiet ? Interval.Parse(quiet, zeroWindow.Name) : null,
            Date = parsed.GetValue(date) is { } day ? FileDate.Parse(day, date.Name) : null,
        });
    }
}
