using System.CommandLine;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Cli.Responses;

internal sealed class IrregularVerb() : WaveVerb(
    "irregular", "Spectra, sea state and response functions in an irregular sea. Several runs, as 17-22, are pooled.",
    "irregular run.csv --wave probe --speed 1.2")
{
    protected override IResult Run(ParseResult parsed)
    {
        WaveRequest request = WaveOf(parsed);
        return PooledWaves.Analyse(RequestOf(parsed), request);
    }
}
