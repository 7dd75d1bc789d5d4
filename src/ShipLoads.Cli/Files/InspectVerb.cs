using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Cli.Files;

internal sealed class InspectVerb : SourceVerb
{
    private readonly Option<bool> raw;

    public InspectVerb()
        : base("inspect", "List the channels of a run or a file, with their statistics and faults.",
            "inspect run12.tdms --plot run12.html") =>
        raw = Flag("--raw", "A run's device readings, without zero and calibration.");

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(NamesFile(parsed), "for a file, which is read as it is", raw);
        return Inspection.Of(SourceReader.Open(RequestOf(parsed) with { Raw = parsed.GetValue(raw) }));
    }
}
