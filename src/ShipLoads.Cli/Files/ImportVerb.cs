using System.CommandLine;
using ShipLoads.Cli.Recordings;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Cli.Files;

internal sealed class ImportVerb : SourceVerb
{
    private readonly ConditionOptions conditions;
    private readonly Option<string[]> renames;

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
    }

    protected override IResult Run(ParseResult parsed)
    {
        SourceRequest source = RequestOf(parsed);
        Campaign campaign = Campaign.Open(source.CampaignFolder);
        var names = new Dictionary<string, string>();
        foreach (string pair in parsed.GetValue(renames) ?? [])
        {
            int equals = pair.LastIndexOf('=');
            names[equals > 0 ? pair[..equals] : throw new RefusalException($"--rename: write '{pair}' as OLD=NEW.")] =
                pair[(equals + 1)..];
        }

        return FileImport.Store(campaign, new(source.Name, conditions.Of(parsed).Resolve(campaign))
        {
            Reading = source.Reading,
            Window = source.Window,
            Channels = source.Channels,
            Renames = names,
        });
    }
}
