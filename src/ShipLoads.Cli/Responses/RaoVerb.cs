using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Cli.Responses;

internal sealed class RaoVerb : WaveVerb
{
    private readonly Option<string> period;

    public RaoVerb()
        : base("rao", "Gain, phase and harmonics of each channel in a regular wave.", "rao run.csv --wave probe") =>
        period = Option<string>(
            "--wave-period", "S", "The nominal period, where following seas bring several waves at one frequency.");

    protected override IResult Run(ParseResult parsed)
    {
        WaveRequest request = WaveOf(parsed) with { WavePeriod = parsed.Si(period, Dimension.Time) };
        return RegularWaves.Analyse(OpenSource(parsed), request);
    }
}
