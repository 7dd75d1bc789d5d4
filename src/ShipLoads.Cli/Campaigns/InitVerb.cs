using System.CommandLine;
using ShipLoads.Cli.Files;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Cli.Campaigns;

internal sealed class InitVerb : Verb
{
    private readonly Argument<string> folder;
    private readonly Option<string> preset, sample, ship, modelLength;
    private readonly ReadingOptions reading;

    public InitVerb()
        : base(
            "init",
            "Make a campaign: on the simulator, ready to record, or for files that another program recorded.",
            "init my-model --preset container")
    {
        folder = Argument<string>("DIR", "The campaign's folder; it is made if need be.");
        preset = Option<string>("--preset", "patrol|container|bulk|segmented", "The model to start from; by default container.");
        sample = Option<string>("--from", "FILE", "Make a campaign without devices, with the channels of this recording.");
        ship = Option<string>("--ship", "SHIP.toml", "With --from: the ship file, which is copied in with its tables.");
        modelLength = Option<string>("--model-length", "L", "With --from: the model's length between perpendiculars.");
        reading = new(this);
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(!parsed.Has(sample), "without --from", reading.All);
        return CampaignSummary.Of(
            (parsed.GetValue(preset), parsed.GetValue(sample), parsed.GetValue(ship), parsed.GetValue(modelLength)) switch
            {
                (var model, null, null, null) =>
                    Presets.Init(parsed.GetRequiredValue(folder), Names.Parse<Preset>(model ?? "container", preset.Name)),
                (null, { } file, { } shipFile, { } length) => ImportCampaign.Init(
                    parsed.GetRequiredValue(folder),
                    SourceReader.Open(new(file) { Reading = reading.Of(parsed) }),
                    shipFile,
                    Quantity.ParseSi(length, Dimension.Length, modelLength.Name)),
                _ => throw new RefusalException(
                    "A campaign of imported files needs all of --from FILE, --ship SHIP.toml and --model-length L, "
                    + "and no --preset. A ship file needs only length, breadth, draught and block_coefficient."),
            });
    }
}
