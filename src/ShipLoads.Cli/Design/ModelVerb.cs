using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Design;

internal sealed class ModelVerb : Verb
{
    private readonly Argument<string> ship;
    private readonly Option<string> campaign, loading, modelLength, scale, tankDensity, stiffness, depth;
    private readonly Option<string> fn, wavelengths, waveHeight, gauges;
    private readonly Option<string> section, modulus, foamModulus, foamThickness, deckOpening, plateThickness, plateHeight;

    public ModelVerb()
        : base(
            "design",
            "Design an elastic model: its targets by similitude, and the section that meets them.",
            "design ship.toml --model-length 4.5",
            analysis: true)
    {
        ship = Argument<string>("SHIP.toml", "The ship; by default the campaign's.");
        ship.Arity = ArgumentArity.ZeroOrOne;
        campaign = CampaignOption();
        loading = LoadingOption();
        modelLength = Option<string>("--model-length", "L", "Between perpendiculars, m.");
        scale = Option<string>("--scale", "R", "Or ship length over model length, as 50 or 1:50.");
        scale.Aliases.Add("--ratio");
        tankDensity = Option<string>("--tank-density", "RHO", "Of the tank's water, kg/m3; by default 1000.");
        stiffness = Option<string>("--stiffness", "EI", "The ship's amidships, N m2; by default the ship file's.");
        depth = Option<string>("--depth", "D", "The ship's moulded depth, m; by default the ship file's.");
        fn = Option<string>("--fn", "LIST", "Froude numbers to test at; by default 0,0.2.");
        wavelengths = Option<string>("--wavelength", "LIST", "Over the ship's length; by default six from 0.5 to 2.");
        waveHeight = Option<string>("--wave-height", "H", "Crest to trough at the ship's scale, m; by default L/50.");
        gauges = Option<string>("--gauges", "LIST", "Their stations; by default 2.5,5,7.5.");
        section = Option<string>("--section", "shell|backbone", "A resin shell inside foam (the default), or two metal plates.");
        modulus = Option<string>("--modulus", "E", "Of the resin or the plates, as \"1.5 GPa\"; by default epoxy or aluminium.");
        foamModulus = Option<string>("--foam-modulus", "E", "By default 2.3 kgf/mm2.");
        foamThickness = Option<string>("--foam-thickness", "T", "In the model, m; by default a twentieth of its depth.");
        deckOpening = Option<string>(
            "--deck-opening", "SHARE", "How much of the breadth is open at the deck, 0 to 1; by default 0.");
        plateThickness = Option<string>("--plate-thickness", "T", "Of each plate, m; by default 10 mm. Its height is found.");
        plateHeight = Option<string>("--plate-height", "B", "Or its height, m; its thickness is found.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(parsed.GetValue(ship) is not null, "beside a ship file", campaign);
        return ModelDesign.Of(new()
        {
            Ship = parsed.GetValue(ship),
            Campaign = parsed.GetValue(campaign),
            Loading = parsed.GetValue(loading),
            ModelLength = parsed.Si(modelLength, Dimension.Length),
            ScaleRatio =
                parsed.GetValue(scale) is ['1', ':', .. string ratio] ? Numbers.Parse(ratio, scale.Name) : parsed.Si(scale),
            TankDensity = parsed.Si(tankDensity, Dimension.Density),
            Stiffness = parsed.Si(stiffness, Dimension.BendingStiffness),
            Depth = parsed.Si(depth, Dimension.Length),
            Fn = parsed.List(fn),
            LambdaOverL = parsed.List(wavelengths),
            WaveHeight = parsed.Si(waveHeight, Dimension.Length),
            Gauges = parsed.Stations(gauges),
            Section = new()
            {
                Kind = parsed.Choice<SectionKind>(section),
                Modulus = parsed.Si(modulus, Dimension.Pressure),
                FoamModulus = parsed.Si(foamModulus, Dimension.Pressure),
                FoamThickness = parsed.Si(foamThickness, Dimension.Length),
                DeckOpening = parsed.Si(deckOpening),
                PlateThickness = parsed.Si(plateThickness, Dimension.Length),
                PlateHeight = parsed.Si(plateHeight, Dimension.Length),
            },
        });
    }
}
