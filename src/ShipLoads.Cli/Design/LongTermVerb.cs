using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Design;

internal sealed class LongTermVerb : StudyVerb
{
    private readonly Func<ParseResult, (ShipStudy, ResponseChoice)> responses;
    private readonly Func<ParseResult, ClimateChoice> climate;
    private readonly Option<string> probability, lengths, whipping;
    private readonly Option<bool> simulate;

    public LongTermVerb()
        : base(
            "longterm",
            "Give the level that a response reaches in the ship's life.",
            "longterm ship.toml --fn 0.1 --response vbm --station 5 --probability 1e-8")
    {
        responses = ResponseOptions();
        probability = Option<string>("--probability", "Q", "That one peak passes the level; by default 1e-8.");
        climate = ClimateOptions();
        lengths = Option<string>("--lengths", "LIST", "Also the same hull at these lengths, m.");
        whipping = Option<string>("--whipping", "FACTOR", "The extreme with whipping over that without; it is shown apart.");
        simulate = Flag("--simulate", "Simulate the driving sea states, for hogging, sagging and whipping factors.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        (ShipStudy study, ResponseChoice choice) = responses(parsed);
        using var stop = new StopSignal();
        using var status = new StatusLine();
        study = study with { Progress = status };
        var request = new LongTermRequest(study)
        {
            Choice = choice,
            Climate = climate(parsed),
            Probability = parsed.Si(probability) ?? LongTerm.UsualProbability,
            Lengths = parsed.List(lengths, Dimension.Length),
            WhippingFactor = parsed.Si(whipping),
            Simulate = parsed.GetValue(simulate),
        };
        return LongTerm.Of(request, stop.Token);
    }
}
