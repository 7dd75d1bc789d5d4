using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Cli.Theory;

internal sealed class ModesVerb : Verb
{
    private readonly Argument<string?> ship;
    private readonly Option<string> campaign, loading, count;
    private readonly MethodOptions method;

    public ModesVerb()
        : base(
            "modes",
            "The hull girder's dry and wet modes: a ship's, or a model's beside its hammer tests.",
            "modes --campaign day1",
            analysis: true)
    {
        ship = Argument<string?>("SHIP.toml", "A ship with a stiffness or a 2-node frequency. Without it: the campaign's model.");
        ship.Arity = ArgumentArity.ZeroOrOne;
        campaign = CampaignOption();
        loading = LoadingOption();
        count = Option<string>("--count", "N", $"How many modes, from the 2-node mode up. Default: {GirderModes.UsualCount}.");
        method = new(this);
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(parsed.GetValue(ship) is not null, "beside a ship file", campaign);
        parsed.RefuseBeside(loading, ship);
        double wanted = parsed.GetValue(count) is { } text ? Numbers.Parse(text, count.Name) : GirderModes.UsualCount;
        int modes = double.IsInteger(wanted) ? (int)wanted : throw new RefusalException($"{count.Name} must be a whole number.");
        using var stop = new StopSignal();
        using var status = new StatusLine();
        TheoryOptions theory = method.Read(parsed) with { Progress = status };
        return parsed.GetValue(ship) is { } path
            ? GirderVibration.Of(ShipFile.Read(path), modes, theory, stop.Token)
            : ModelVibration.Girder(
                Campaign.Open(parsed.GetRequiredValue(campaign)).Under(parsed.GetValue(loading)), modes, theory, stop.Token);
    }
}
