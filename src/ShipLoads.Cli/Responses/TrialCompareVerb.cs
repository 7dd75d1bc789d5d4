using System.CommandLine;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;

namespace ShipLoads.Cli.Responses;

internal sealed class TrialCompareVerb() : TrialVerb(
    "compare",
    "Compare a stored trial. Options replace what was stored with it, for this once.",
    "trial compare 12 --plot trial.html")
{
    protected override IResult Run(ParseResult parsed)
    {
        WarnOfChannels(parsed);
        Source run = OpenSource(parsed);
        TrialSetup setup = SetupOf(parsed, TrialSetup.StoredWith(run.Recording) ?? new());
        return TrialComparison.Of(run, setup, theory: TheoryOf(parsed)).At(ScaleOf(parsed));
    }
}
