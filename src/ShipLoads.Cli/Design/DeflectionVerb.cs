using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Design;

internal sealed class DeflectionVerb : StudyVerb
{
    private readonly Func<ParseResult, DeflectionShip> particulars, other;
    private readonly Func<ParseResult, ClimateChoice> climate;
    private readonly Option<string> stiffness, moment, quarterMoments, taper, probability;
    private readonly List<Option> ofFactors = [];

    public DeflectionVerb()
        : base(
            "deflection",
            "Give the hull's extreme deflection in waves: integrated for a ship, or estimated from its extreme moment.",
            "deflection --length 156 --stiffness 1.352e13 --moment \"858.3 MN m\" --block 0.667")
    {
        stiffness = Option<string>("--stiffness", "EI", "Amidships, N m2; by default the ship file's.");
        moment = Option<string>("--moment", "M", "The extreme wave moment amidships, N m, in place of a ship.");
        particulars = ShipOptions("--", "The");
        quarterMoments = Option<string>("--quarter-moments", "AFT,FORE", "The extreme moments at stations 2.5 and 7.5, N m.");
        taper = Option<string>(
            "--taper", "EPSILON", "The share of each half length over which EI falls to zero; 0 for a uniform girder.");
        other = ShipOptions("--other-", "A second ship's");
        probability = Option<string>("--probability", "Q", "That one peak passes the deflection; by default 1e-8.");
        climate = ClimateOptions();
    }

    protected override IResult Run(ParseResult parsed)
    {
        bool ofShip = NamesShip(parsed) || (parsed.GetValue(moment) is null && File.Exists("campaign.toml"));
        DeflectionShip second = other(parsed);
        bool alone = second == new DeflectionShip();
        parsed.WarnIgnored(
            !ofShip, "beside --moment, which is the extreme already", [probability, .. TheoryOptions, .. SeaOptions]);
        parsed.WarnIgnored(ofShip, "for a ship, whose moments are computed", quarterMoments);
        parsed.WarnIgnored(alone, "without a second ship", ofFactors);
        return WaveDeflection.Of(new()
        {
            Study = ofShip ? Study(parsed) : null,
            Climate = climate(parsed),
            Probability = parsed.Si(probability) ?? LongTerm.UsualProbability,
            Particulars = particulars(parsed),
            Stiffness = parsed.Si(stiffness, Dimension.BendingStiffness),
            Moment = parsed.Si(moment, Dimension.Moment),
            QuarterMoments = parsed.List(quarterMoments, Dimension.Moment),
            Taper = parsed.Si(taper),
            Other = alone ? null : second,
        });
    }

    private Func<ParseResult, DeflectionShip> ShipOptions(string prefix, string whose)
    {
        Option<string> length = Option<string>($"{prefix}length", "L", $"{whose} length, m.");
        Option<string> block = Option<string>($"{prefix}block", "CB", $"{whose} block coefficient.");
        Option<string> depth = Option<string>($"{prefix}depth", "D", $"{whose} depth, m, for the factors between ships.");
        Option<string> stress = Option<string>($"{prefix}stress", "S", $"{whose} extreme wave stress, Pa, for the factors.");
        Option<string> fibre = Option<string>(
            $"{prefix}fibre-ratio", "R", $"{whose} distance from neutral axis to deck over the depth, for the factors.");
        ofFactors.AddRange([depth, stress, fibre]);
        return parsed => new()
        {
            Length = parsed.Si(length, Dimension.Length),
            Block = parsed.Si(block),
            Depth = parsed.Si(depth, Dimension.Length),
            Stress = parsed.Si(stress, Dimension.Pressure),
            FibreRatio = parsed.Si(fibre),
        };
    }
}
