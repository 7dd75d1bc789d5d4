using ShipLoads.Core;
using ShipLoads.Seakeeping;

namespace ShipLoads.Tank.Design;

/// <summary>A response at its place on the ship. A motion has no station, and only a point's response has Y and Z.</summary>
internal sealed record ResponsePlace(Response Response, double? Station, double Y = 0, double Z = 0)
{
    private const int MaxPlaces = 600;

    public bool AtPoint => !Response.IsMotion() && !Response.IsLoad();

    public string Unit => Response.GetDimension().SiSymbol;

    public static ResponsePlace[] Of(ResponseChoice choice, Ship ship)
    {
        double[] stations = [.. choice.Stations.DefaultIfEmpty(5).Select(station => Require.Between(station, -1, 11, "A station"))
            .Distinct()];
        ResponsePlace[] places = [.. choice.Responses.DefaultIfEmpty(Response.Vbm).SelectMany(response => response.IsMotion()
            ? [new ResponsePlace(response, null)]
            : stations.Select(station => new ResponsePlace(
                response,
                station,
                Require.Between(
                    choice.Y ?? (response == Response.Pressure ? -ship.Breadth / 2 : 0), -ship.Breadth, ship.Breadth, "y"),
                Require.Between(
                    choice.Z ?? (response == Response.Pressure ? ship.Draught : ship.Kg), -ship.Draught, ship.Length, "z"))))];
        return places.Length <= MaxPlaces
            ? places
            : throw new RefusalException(
                $"That is {places.Length} responses and stations; the limit is {MaxPlaces}.", RefusalKind.OverLimit);
    }

    public Probe ProbeOn(Ship ship) =>
        new(Response, Core.Station.ToX(Station ?? 5, ship.Length), AtPoint ? Y : 0, AtPoint ? Z : 0);

    public override string ToString() =>
        Names.Of(Response) + (Station is { } station ? $" at station {Numbers.Show(station)}" : "")
        + (AtPoint ? $" (y {Numbers.Show(Y)} m, z {Numbers.Show(Z)} m)" : "");
}

/// <summary>The unit in which people read a full-scale response.</summary>
internal sealed record ShownUnit(string Symbol, double Size)
{
    public static ShownUnit Of(Response response) => response.GetDimension() switch
    {
        var moment when moment == Dimension.Moment => new("MN m", 1e6),
        var force when force == Dimension.Force => new("MN", 1e6),
        var pressure when pressure == Dimension.Pressure => new("kPa", 1e3),
        var angle when angle == Dimension.Angle => new("deg", Math.PI / 180),
        var other => new(other.SiSymbol, 1),
    };

    public string Show(double si) => $"{Numbers.Show(si / Size)} {Symbol}";
}
