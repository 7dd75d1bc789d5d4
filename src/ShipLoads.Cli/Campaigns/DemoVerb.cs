using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Demo;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Campaigns;

internal sealed class DemoVerb : Verb
{
    private readonly Argument<string> folder;
    private readonly Option<string> preset;

    public DemoVerb()
        : base("demo", "Play a whole tank day on the simulator, and write its report.", "demo tank-day")
    {
        folder = Argument<string>("DIR", "A new folder for the campaign and report.html.");
        preset = Option<string>("--preset", "patrol|container|bulk|segmented", "The model; by default container.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        using var status = new StatusLine();
        using var stop = new StopSignal();
        return TankDay.Play(parsed.GetRequiredValue(folder),
            Names.Parse<Preset>(parsed.GetValue(preset) ?? "container", "--preset"), status, stop.Token);
    }
}
