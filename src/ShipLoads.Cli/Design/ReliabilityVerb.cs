using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Structure.Plating;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Design;

internal sealed class ReliabilityVerb : StudyVerb
{
    private readonly Func<ParseResult, ClimateChoice> climate;
    private readonly Option<string> steel, slenderness, coefficients, yieldStress;
    private readonly Option<string> stillWater, waveStress, sectionModulus, whipping;
    private readonly Option<string> peaks, initialDeflection, target, range, length, breadth, block;
    private readonly Option<int?> panels;
    private readonly Option<bool> residualStress, masuda, asPrinted;

    public ReliabilityVerb()
        : base(
            "reliability",
            "Give the safety of deck plating against collapse. What is not given is taken from Yasukawa's tankers.",
            "reliability --slenderness 38 --wave-stress \"136 MPa\" --residual-stress",
            panelsName: "--hull-panels")
    {
        steel = Option<string>("--steel", "mild|high-tensile", "By default mild.");
        slenderness = Option<string>("--slenderness", "S/T", "Stiffener spacing over plate thickness; by default 38.");
        residualStress = Flag("--residual-stress", "Allow for welding residual stress in the tabulated strength.");
        coefficients = Option<string>(
            "--coefficients", "ALPHA,BETA,EPSILON|FILE", "Your own strength curve, or a table of them by slenderness.");
        yieldStress = Option<string>("--yield", "S", "The yield stress for that curve, as \"315 MPa\".");
        stillWater = Option<string>(
            "--still-water",
            "MEAN,DEVIATION",
            "The deck's still-water stress, as 33MPa,17MPa. Compression (sagging) is positive.");
        waveStress = Option<string>("--wave-stress", "S", "That one wave peak in 1e8 passes, in place of a ship.");
        sectionModulus = Option<string>("--section-modulus", "Z", "At the deck amidships, m3; by default the ship file's.");
        whipping = Option<string>("--whipping", "FACTOR", "On the ship's wave stress.");
        peaks = Option<string>("--peaks", "N", "Wave peaks in the ship's life; by default 1e6.");
        initialDeflection = Option<string>("--initial-deflection", "MEAN,DEVIATION", "One panel's, over its thickness.");
        panels = Option<int?>("--panels", "N", "Deck panels within 0.4 L amidships.");
        target = Option<string>(
            "--target", "P", "The failure probability that the tolerable deflection is for; by default 1e-4.");
        range = Option<string>("--range", "LIST", "The S/t at which to give it; by default 35:50:2.5.");
        masuda = Flag(
            "--masuda", "Take the wave moment from Masuda's closed form, for the ship or for --length, --breadth and --block.");
        asPrinted = Flag("--masuda-as-printed", "The same, with the paper's oblique-sea formula to the letter.");
        length = Option<string>("--length", "L", "For --masuda, m.");
        breadth = Option<string>("--breadth", "B", "For --masuda, m.");
        block = Option<string>("--block", "CB", "For --masuda.");
        climate = ClimateOptions();
    }

    protected override IResult Run(ParseResult parsed)
    {
        var hull = new MasudaShip(parsed.Si(length, Dimension.Length), parsed.Si(breadth, Dimension.Length), parsed.Si(block));
        bool fromFile = parsed.GetValue(coefficients) is { } text
            && (File.Exists(text) || !text.Contains(',', StringComparison.Ordinal));
        var request = new ReliabilityRequest
        {
            Steel = parsed.Choice<Steel>(steel) ?? Steel.Mild,
            Slenderness = parsed.Si(slenderness),
            ResidualStress = parsed.GetValue(residualStress),
            CurveTable = fromFile ? parsed.GetValue(coefficients) : null,
            Curves = (fromFile ? [] : parsed.List(coefficients)) switch
            {
                [] => [],
                [double alpha, double beta, double epsilon] => [new(null, alpha, beta, epsilon)],
                _ => throw new RefusalException("--coefficients needs three numbers: alpha, beta and epsilon."),
            },
            YieldStress = parsed.Si(yieldStress, Dimension.Pressure),
            StillWaterStress = Pair(parsed, stillWater, Dimension.Pressure),
            WaveStress = parsed.Si(waveStress, Dimension.Pressure),
            Study = NamesShip(parsed) ? Study(parsed) : null,
            Climate = climate(parsed),
            Masuda = parsed.GetValue(masuda) || parsed.GetValue(asPrinted) || hull != new MasudaShip()
                ? hull with { AsPrinted = parsed.GetValue(asPrinted) }
                : null,
            SectionModulus = parsed.Si(sectionModulus, Dimension.Volume),
            WhippingFactor = parsed.Si(whipping),
            Peaks = parsed.Si(peaks),
            InitialDeflection = Pair(parsed, initialDeflection, Dimension.None),
            Panels = parsed.GetValue(panels),
            Range = parsed.List(range),
        };
        bool stated = request is { Study: null, Masuda: null };
        parsed.WarnIgnored(stated, "without a ship to compute the wave stress for", [.. TheoryOptions, .. SeaOptions]);
        parsed.WarnIgnored(request.Masuda is not null, "by Masuda's closed form", TheoryOptions);
        return DeckReliability.Of(request with { Target = parsed.Si(target) ?? request.Target });
    }

    private static Variate? Pair(ParseResult parsed, Option<string> option, Dimension dimension) =>
        parsed.List(option, dimension) switch
        {
            [] => null,
            [double mean, double deviation] => new(mean, deviation),
            _ => throw new RefusalException($"{option.Name} needs a mean and a standard deviation, with a comma between them."),
        };
}
