using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.Sections;

/// <summary>A straight piece of a section's port side. Its normal points into the water.</summary>
internal readonly struct Panel
{
    public Panel(ContourPoint from, ContourPoint to)
    {
        (Y, Z) = from.Towards(to, 0.5);
        Length = from.DistanceTo(to);
        NormalY = (to.Z - from.Z) / Length;
        NormalZ = (from.Y - to.Y) / Length;
    }

    public double Y { get; }

    public double Z { get; }

    public double Length { get; }

    public double NormalY { get; }

    public double NormalZ { get; }

    /// <summary>The normal velocity in a unit roll about the centreline point of the waterline.</summary>
    public double NormalRoll => Y * NormalZ - Z * NormalY;
}

/// <summary>Divides a contour into panels that keep its shape and crowd where the flow changes fastest.</summary>
internal static class Panels
{
    private const int Usual = 28;
    private const int MaxCorners = 32;
    private const int MinAdded = 8;

    /// <summary>Of the draught. The two faces of a plate or skeg must stay apart for the integral equation to hold.</summary>
    private const double MinHalfThickness = 2e-4;

    /// <summary>A point that changes the area by less than this share shapes nothing.</summary>
    private const double NegligibleArea = 2e-5;

    /// <summary>The cosine of 25 degrees.</summary>
    private const double SharpTurn = 0.9;

    public static ContourPoint[] Nodes(Section section)
    {
        List<ContourPoint> nodes = Thickened(section);
        Thin(nodes, NegligibleArea * section.Area);
        List<ContourPoint> corners = Corners(nodes);
        int count = Math.Max(Usual, nodes.Count - 1 + MinAdded);
        List<double> needs = [];
        for (int i = 1; i < nodes.Count; i++)
        {
            needs.Add(Need(nodes[i - 1], nodes[i], corners));
        }

        while (needs.Count < count)
        {
            int worst = 0;
            for (int i = 1; i < needs.Count; i++)
            {
                // The margin settles ties the same way at every scale.
                worst = needs[i] > needs[worst] * (1 + 1e-6) ? i : worst;
            }

            nodes.Insert(worst + 1, nodes[worst].Towards(nodes[worst + 1], 0.5));
            needs[worst] = Need(nodes[worst], nodes[worst + 1], corners);
            needs.Insert(worst + 1, Need(nodes[worst + 1], nodes[worst + 2], corners));
        }

        return [.. nodes];
    }

    private static List<ContourPoint> Thickened(Section section)
    {
        ContourPoint[] contour = section.Contour;
        double least = MinHalfThickness * section.Draught;
        List<ContourPoint> nodes = [.. contour];
        if (nodes.Count == 2 && section.Area == 0)
        {
            nodes.Insert(1, contour[0].Towards(contour[1], 0.5));
        }

        int last = contour[^1].Z < 0 ? nodes.Count - 2 : nodes.Count - 1;
        for (int i = 1; i <= last; i++)
        {
            nodes[i] = nodes[i] with { Y = Math.Max(nodes[i].Y, least) };
        }

        return nodes;
    }

    /// <summary>Visvalingam's method: drop the point that spans the smallest triangle.</summary>
    private static void Thin(List<ContourPoint> nodes, double negligible)
    {
        while (nodes.Count > 3)
        {
            (int flattest, double least) = (0, double.PositiveInfinity);
            for (int i = 1; i < nodes.Count - 1; i++)
            {
                double area = Math.Abs(nodes[i - 1].Turn(nodes[i], nodes[i + 1]));
                (flattest, least) = area < least * (1 - 1e-6) - 1e-6 * negligible ? (i, area) : (flattest, least);
            }

            if (least > negligible && nodes.Count <= MaxCorners)
            {
                return;
            }

            nodes.RemoveAt(flattest);
        }
    }

    /// <summary>The waterline, and every sharp turn, a keel's with its mirror image included.</summary>
    private static List<ContourPoint> Corners(List<ContourPoint> nodes)
    {
        List<ContourPoint> corners = [nodes[^1]];
        for (int i = 0; i < nodes.Count - 1; i++)
        {
            var before = new Panel(i == 0 ? nodes[1] with { Y = -nodes[1].Y } : nodes[i - 1], nodes[i]);
            var after = new Panel(nodes[i], nodes[i + 1]);
            if (before.NormalY * after.NormalY + before.NormalZ * after.NormalZ < SharpTurn)
            {
                corners.Add(nodes[i]);
            }
        }

        return corners;
    }

    /// <summary>Equal needs give cosine-like spacing between corners.</summary>
    private static double Need(ContourPoint from, ContourPoint to, List<ContourPoint> corners)
    {
        double nearest = double.PositiveInfinity;
        foreach (ContourPoint corner in corners)
        {
            nearest = Math.Min(nearest, corner.DistanceTo(from.Towards(to, 0.5)));
        }

        return from.DistanceTo(to) / Math.Sqrt(nearest + 1e-3 * from.DistanceTo(to));
    }
}
