using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Campaigns;

internal sealed class ScaleVerb : Verb
{
    private readonly Argument<string[]> quantity;
    private readonly Option<string> ratio;
    private readonly Option<string> to;
    private readonly Option<string> densityRatio;

    public ScaleVerb()
        : base("scale", "Scale any quantity between model and ship.", "scale \"10.6 Hz\" --ratio 16.222 --to ship")
    {
        quantity = Argument<string[]>("QUANTITY", "A number with its unit.");
        quantity.Arity = ArgumentArity.OneOrMore;
        ratio = Option<string>("--ratio", "R", "Ship length over model length, as 50 or 1:50.", required: true);
        to = Option<string>("--to", "ship|model", "The scale wanted.", required: true);
        densityRatio = Option<string>("--density-ratio", "Q", "Ship's water density over the model's; by default 1.025.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        string lengths = parsed.GetRequiredValue(ratio);
        Similitude similitude = Scaling.SimilitudeOf(
            Numbers.Parse(lengths is ['1', ':', .. string rest] ? rest : lengths, "--ratio"),
            parsed.GetValue(densityRatio) is { } densities ? Numbers.Parse(densities, "--density-ratio") : null);
        return Scaling.Of(
            string.Join(' ', parsed.GetRequiredValue(quantity)), similitude,
            Names.Parse<ScaleTarget>(parsed.GetRequiredValue(to), "--to"));
    }
}
