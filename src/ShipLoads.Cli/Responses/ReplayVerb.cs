using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Responses;

internal sealed class ReplayVerb() : WaveVerb(
    "replay",
    "Simulate a run in its own measured wave, and lay the predicted moment over the measured one.",
    "replay 13 --campaign day1 --plot replay.html")
{
    protected override IResult Run(ParseResult parsed)
    {
        using var stop = new StopSignal();
        return ReplayAnalysis.Analyse(OpenSource(parsed), WaveOf(parsed), stop.Token);
    }
}
