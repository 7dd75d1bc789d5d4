namespace ShipLoads.Seakeeping.Hulls;

/// <summary>A point of a section's port half: y from the centreline, z up from the waterline.</summary>
internal readonly record struct ContourPoint(double Y, double Z)
{
    public double DistanceTo(ContourPoint other) => Math.Sqrt((Y - other.Y) * (Y - other.Y) + (Z - other.Z) * (Z - other.Z));

    public ContourPoint Towards(ContourPoint other, double share) => new(Y + share * (other.Y - Y), Z + share * (other.Z - Z));

    /// <summary>Twice the area of the triangle, positive where the path through the three points turns left.</summary>
    public double Turn(ContourPoint second, ContourPoint third) =>
        (second.Y - Y) * (third.Z - Z) - (second.Z - Z) * (third.Y - Y);
}

/// <summary>The wetted part of a station. Areas and breadths are of both halves.</summary>
internal sealed class Section
{
    /// <param name="x">Forward of the aft perpendicular.</param>
    /// <param name="contour">From the keel to the waterline, or to the top of a submerged bulb; empty if dry.</param>
    public Section(double x, ContourPoint[] contour)
    {
        X = x;
        Contour = contour;
        for (int i = 1; i < contour.Length; i++)
        {
            (ContourPoint from, ContourPoint to) = (contour[i - 1], contour[i]);
            Area += (from.Y + to.Y) * (to.Z - from.Z);
            AreaMoment += (from.Y * (2 * from.Z + to.Z) + to.Y * (from.Z + 2 * to.Z)) * (to.Z - from.Z) / 3;
            Draught = Math.Max(Draught, -Math.Min(from.Z, to.Z));
            HalfWidth = Math.Max(HalfWidth, to.Y);
            Breadth = 2 * to.Y;
        }
    }

    public double X { get; }

    public ContourPoint[] Contour { get; }

    public bool IsDry => Contour.Length == 0;

    public double Area { get; }

    /// <summary>About the waterline, so negative.</summary>
    public double AreaMoment { get; }

    /// <summary>At the waterline.</summary>
    public double Breadth { get; }

    /// <summary>The greatest half-breadth under water.</summary>
    public double HalfWidth { get; }

    public double Draught { get; }

    /// <summary>The second moment of the waterline about the centreline, per metre of length.</summary>
    public double WaterlineInertia => Breadth * Breadth * Breadth / 12;

    public Section Scaled(double along, double across, double down) =>
        new(X * along, Array.ConvertAll(Contour, point => new ContourPoint(point.Y * across, point.Z * down)));
}
