using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// The point of the mesh nearest to a probe within its section, and how the panels around it give the pressure there.
/// </summary>
internal sealed class PressurePoint
{
    private readonly HullMesh mesh;
    private readonly double[] values, gradients;

    public PressurePoint(HullMesh mesh, Probe probe)
    {
        this.mesh = mesh;
        values = new double[mesh.Panels.Length];
        gradients = new double[mesh.Panels.Length];
        Ring[] rings = mesh.Rings;
        int[] columns = [.. Enumerable.Range(0, rings.Length - 1).Where(i => rings[i + 1].X > rings[i].X)];
        int own = columns.LastOrDefault(i => rings[i].X <= probe.X, columns[0]);
        Ring ring =
            rings[own].Towards(rings[own + 1], Math.Clamp((probe.X - rings[own].X) / (rings[own + 1].X - rings[own].X), 0, 1));
        (ContourPoint nearest, int row, int beside, double around) =
            Nearest(ring, new(Math.Abs(probe.Y), probe.Z - mesh.Hull.Draught));
        At = new(probe.X, probe.Y < 0 ? -nearest.Y : nearest.Y, nearest.Z);

        int aft = Math.Clamp(Array.FindLastIndex(columns, i => Middle(i) <= probe.X), 0, columns.Length - 2);
        double step = Middle(columns[aft + 1]) - Middle(columns[aft]);
        double along = Math.Clamp((probe.X - Middle(columns[aft])) / step, -1, 2);
        for (int corner = 0; corner < 4; corner++)
        {
            bool fore = corner >= 2;
            double share = corner % 2 == 0 ? 1 - around : around;
            int panel = PanelAt(columns[fore ? aft + 1 : aft], corner % 2 == 0 ? row : beside);
            values[panel] += share * (fore ? along : 1 - along);
            gradients[panel] += share * (fore ? 1 : -1) / step;
        }

        double Middle(int column) => (rings[column].X + rings[column + 1].X) / 2;
    }

    public Point3 At { get; }

    /// <summary>One symmetry's part of the pressure, without the undisturbed wave's.</summary>
    public Gauge GaugeOf(Ship ship, Motion[] motions, bool odd)
    {
        double side = odd && At.Y < 0 ? -1 : 1;
        var gauge = new Gauge(
            new(Array.ConvertAll(values, value => -side * value), odd),
            new(Array.ConvertAll(gradients, value => side * value), odd),
            motions.Length);
        for (int m = 0; m < motions.Length; m++)
        {
            gauge.Steady[m] = -ship.WaterDensity * Physics.Gravity * motions[m].Shape.At(At).Z;
        }

        return gauge;
    }

    /// <summary>With the two rows between or beyond whose middles the point lies, and the second one's share.</summary>
    private static (ContourPoint Point, int Row, int Beside, double Share) Nearest(Ring ring, ContourPoint target)
    {
        ContourPoint[] points = ring.Points;
        ContourPoint nearest = points[0];
        int row = 0;
        double past = 0;
        for (int j = 0; j < points.Length - 1; j++)
        {
            (ContourPoint from, ContourPoint to) = (points[j], points[j + 1]);
            double projection = (target.Y - from.Y) * (to.Y - from.Y) + (target.Z - from.Z) * (to.Z - from.Z);
            double share = projection <= 0 ? 0 : Math.Min(1, projection / (Width(j) * Width(j)));
            if (from.Towards(to, share).DistanceTo(target) < nearest.DistanceTo(target))
            {
                nearest = from.Towards(to, share);
                row = j;
                past = share;
            }
        }

        int beside = row == 0 || (past > 0.5 && row < points.Length - 2) ? row + 1 : row - 1;
        double gap = (Width(row) + Width(beside)) / 2;
        return (nearest, row, beside, gap == 0 ? 0 : (past - 0.5) * (beside - row) * Width(row) / gap);

        double Width(int j) => points[j].DistanceTo(points[j + 1]);
    }

    /// <summary>Where the hull has no thickness, the nearest panel stands in.</summary>
    private int PanelAt(int column, int row) => mesh.IndexOf(column, row) is >= 0 and var panel
        ? panel
        : Enumerable.Range(0, values.Length).MinBy(j => (mesh.Panels[j].Centre - (At with { Y = Math.Abs(At.Y) })).Length);
}
