using System.CommandLine;
using ShipLoads.Cli.Theory;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;

namespace ShipLoads.Cli.Responses;

internal sealed class TrialCompareVerb : TrialVerb
{
    private readonly MethodOptions method;

    public TrialCompareVerb()
        : base(
            "compare",
            "Compare a stored trial. Options replace what was stored with it, for this once.",
            "trial compare 12 --plot trial.html") => method = new(this);

    protected override IResult Run(ParseResult parsed)
    {
        Source run = OpenSource(parsed);
        TrialSetup setup = SetupOf(parsed, TrialSetup.StoredWith(run.Recording) ?? new());
        return TrialComparison.Of(run, setup, theory: method.Read(parsed)).At(ScaleOf(parsed));
    }
}
