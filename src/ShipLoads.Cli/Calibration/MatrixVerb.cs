using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Calibration;

internal sealed class MatrixVerb : CalibrateVerb
{
    private readonly LoadCaseOptions cases;
    private readonly Option<string> station;

    public MatrixVerb()
        : base("matrix", "Calibrate the bridges of one cut together, to remove their cross-talk.", "calibrate matrix cut3.csv")
    {
        cases = new(this, "The bridges; by default those of the table, or the load channels of the cut.");
        station = Option<string>("--station", "S", "The cut that dead weights calibrate, if several cuts have bridges.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        BendRequest request = Filed(cases.Of(parsed), parsed);
        parsed.WarnIgnored(request.Gauges.Count > 0, "beside --channel", station);
        return MatrixCalibration.Fit(request, parsed.GetValue(station) is { } text ? Station.Parse(text, station.Name) : null);
    }
}
