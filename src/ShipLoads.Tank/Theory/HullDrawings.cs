using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Theory;

/// <summary>The ship as it was read, so that a wrong hull or weight curve is seen at once.</summary>
internal static class HullDrawings
{
    private const int MaxDrawnStations = 80, WeightSteps = 300;

    /// <summary>rad: the mesh is seen from this far ahead of abeam, and from this far below.</summary>
    private const double Bearing = 1.0, Elevation = 0.35;

    private static readonly Offset Break = new(double.NaN, double.NaN, double.NaN);

    /// <param name="panels">On the whole wetted hull, if not the usual number.</param>
    public static IEnumerable<Chart> Draw(Ship ship, int? panels)
    {
        IReadOnlyList<IReadOnlyList<Offset>> rings = LinearTheory.DrawMesh(ship.Hull, panels ?? LinearTheory.UsualPanels);
        IEnumerable<IEnumerable<Offset>> mesh = [.. rings, .. rings[0].Select((_, row) => rings.Select(ring => ring[row]))];
        IReadOnlyList<IReadOnlyList<Offset>> all = ship.Hull.Stations;
        var stations = all.Where((_, i) => i % (1 + all.Count / MaxDrawnStations) == 0).ToList();
        double half = Math.Max(ship.Breadth, ship.Hull.Breadth) / 2;
        yield return new(
            "Body plan",
            "half-breadth [m]",
            "height [m]",
            [
                Lines("aft body", stations.Where(station => station[0].X < ship.Length / 2), at => (-at.Y, at.Z)),
                Lines("fore body", stations.Where(station => station[0].X >= ship.Length / 2), at => (at.Y, at.Z)),
                new("waterline", [-1.05 * half, 1.05 * half], [ship.Draught, ship.Draught], TraceStyle.Dashed),
            ])
        { EqualScales = true };
        yield return new(
            "Panel mesh, from below and ahead", "across the view [m]", "up the view [m]", [Lines("panels", mesh, Oblique)])
        { EqualScales = true };
        yield return new("Panel mesh, in profile", "x [m]", "height [m]", [Lines("panels", mesh, at => (at.X, at.Z))]);
        yield return Weights(ship);
    }

    private static (double, double) Oblique(Offset at) => (
        at.X * Math.Cos(Bearing) - at.Y * Math.Sin(Bearing),
        at.Z * Math.Cos(Elevation) + (at.X * Math.Sin(Bearing) + at.Y * Math.Cos(Bearing)) * Math.Sin(Elevation));

    private static Trace Lines(string name, IEnumerable<IEnumerable<Offset>> lines, Func<Offset, (double X, double Y)> project)
    {
        (double X, double Y)[] points = [.. lines.SelectMany(line => line.Append(Break)).Select(project)];
        return new(name, [.. points.Select(point => point.X)], [.. points.Select(point => point.Y)]);
    }

    /// <summary>Buoyancy less weight is the slope of the still-water shear.</summary>
    private static Chart Weights(Ship ship)
    {
        double aft = Math.Min(ship.Hull.Aft, ship.Weights.Aft) - 1e-6 * ship.Length;
        double step = (Math.Max(ship.Hull.Fore, ship.Weights.Fore) + 1e-6 * ship.Length - aft) / WeightSteps;
        IReadOnlyList<StillWater> loads =
            StillWater.At(ship, [.. Enumerable.Range(0, WeightSteps + 1).Select(i => aft + i * step)]);
        double[] edges = [.. loads.Select(load => Station.FromX(load.X, ship.Length))];
        double[] mass = [.. edges.Zip(edges[1..], (from, to) => (ship.MassAftOf(to) - ship.MassAftOf(from)) / step)];
        return new(
            "Weight curve",
            "station",
            "mass per length [kg/m]",
            [
                new("weight", [.. mass.SelectMany((_, i) => edges[i..(i + 2)])],
                    [.. mass.SelectMany(value => new[] { value, value })]),
                new(
                    "buoyancy",
                    [.. edges.Zip(edges[1..], (from, to) => (from + to) / 2)],
                    [.. mass.Select((value, i) => value + (loads[i].Shear - loads[i + 1].Shear) / (step * Physics.Gravity))]),
            ]);
    }
}
