using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Cli.Theory;

internal sealed class HydrostaticsVerb : Verb
{
    private readonly Argument<string> ship;
    private readonly Option<string> stations, panels;

    public HydrostaticsVerb()
        : base(
            "hydrostatics",
            "Displacement, stability, still-water loads, and drawings of the hull, its mesh and its weights.",
            "hydrostatics ship.toml --plot ship.html",
            analysis: true)
    {
        ship = Argument<string>("SHIP.toml", "The ship's particulars, offsets and weights.");
        stations = Option<string>("--stations", "LIST", "Where the still-water loads are wanted. Default: 0:10:1.");
        panels = Option<string>("--panels", "N", "Of the mesh that --plot draws, on the whole wetted hull.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(!Plots(parsed), "without --plot", panels);
        return FloatingShip.Of(
            ShipFile.Read(parsed.GetRequiredValue(ship)),
            StationList.Parse(parsed.GetValue(stations), stations.Name),
            MethodOptions.ReadPanels(parsed, panels));
    }
}
