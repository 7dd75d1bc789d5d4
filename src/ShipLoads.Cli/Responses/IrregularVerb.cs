using System.CommandLine;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Cli.Responses;

internal sealed class IrregularVerb() : WaveVerb(
    "irregular", "Spectra, sea state and response functions in an irregular sea.", "irregular run.csv --wave probe --speed 1.2")
{
    protected override IResult Run(ParseResult parsed)
    {
        WaveRequest request = WaveOf(parsed);
        return IrregularAnalysis.Analyse(OpenSource(parsed), request);
    }
}
