using System.CommandLine;
using ShipLoads.Cli.Shell;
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
        parsed.WarnIgnored(true, "for a trial, whose channels --gauge and --wave name", ChannelOption);
        Source run = OpenSource(parsed);
        TrialSetup setup = SetupOf(parsed, TrialSetup.StoredWith(run.Recording) ?? new());
        return TrialComparison.Of(run, setup, theory: TheoryOf(parsed)).At(ScaleOf(parsed));
    }
}
