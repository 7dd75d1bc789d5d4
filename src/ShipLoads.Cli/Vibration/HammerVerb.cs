using System.CommandLine;
using ShipLoads.Cli.Files;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Cli.Vibration;

internal sealed class HammerVerb : SourceVerb
{
    private readonly Option<string> band;
    private readonly Option<string> mode;

    public HammerVerb()
        : base("hammer", "Find the hits in a hammer test, and the modes and damping that they show.",
            "hammer test.csv --band 5:15")
    {
        band = Option<string>("--band", "LO:HI", "The 2-node mode is the lowest elastic mode between these frequencies, in Hz.");
        mode = Option<string>(
            "--mode", "vertical|horizontal|torsion", "The mode that the test was for. By default the run's, or else vertical.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        var request = new HammerRequest(
            parsed.GetValue(band) is { } text ? Interval.Parse(text, band.Name) : null,
            parsed.Choice<HammerDirection>(mode));
        return HammerTest.Analyse(OpenSource(parsed), request);
    }
}
