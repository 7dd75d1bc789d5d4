using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Cli.Responses;

internal sealed class RaoVerb : WaveVerb
{
    private readonly Option<string> period, height;

    public RaoVerb()
        : base("rao", "Gain, phase and harmonics of each channel in a regular wave.", "rao run.csv --wave probe")
    {
        period = Option<string>(
            "--wave-period", "S", "The nominal period, where following seas bring several waves at one frequency.");
        height = Option<string>("--wave-height", "M", "Take the wave to be this high, as where no channel measures it.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        WaveRequest request = WaveOf(parsed) with
        {
            WavePeriod = parsed.Si(period, Dimension.Time),
            Incident = parsed.Si(height, Dimension.Length) is { } stated ? IncidentWave.Stated(stated) : null,
        };
        return WaveCalibrations.AnalyseRegular(OpenSource(parsed), request);
    }
}
