using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>The corners of the panels at one x, from the keel to the waterline or to the top of a bulb.</summary>
internal sealed record Ring(double X, ContourPoint[] Points)
{
    /// <summary>What a quarter turn of a section attracts, against its whole girth.</summary>
    private const double BilgeShare = 0.25;

    /// <summary>The flow changes fastest just under the surface, so panels there are this much denser.</summary>
    private const double WaterlineDensity = 0.8;

    /// <summary>A wet section as a polygon of the same area.</summary>
    public static Ring Of(Section section, int rows)
    {
        ContourPoint[] contour = section.Contour;
        double[] sizes = new double[contour.Length - 1];
        double[] turns = new double[contour.Length];
        (double girth, double turning) = (0, 0);
        for (int i = 0; i < sizes.Length; i++)
        {
            girth += sizes[i] = contour[i].DistanceTo(contour[i + 1]);
            turns[i] = i == 0 ? 0 : Turn(contour[i - 1], contour[i], contour[i + 1]);
            turning += Smooth(turns[i]);
        }

        for (int i = 0; i < sizes.Length; i++)
        {
            double turn = (Smooth(turns[i]) + Smooth(turns[i + 1])) / 2;
            sizes[i] = sizes[i] / girth + BilgeShare * turn / Math.Max(turning, Math.PI / 2);
        }

        double[] ends = Spacing.Divide(sizes, turns[..^1], share => 1 + WaterlineDensity * Math.Pow(share, 4), rows);
        var points = new ContourPoint[ends.Length];
        for (int j = 0; j < points.Length; j++)
        {
            int segment = Math.Min((int)ends[j], sizes.Length - 1);
            points[j] = contour[segment].Towards(contour[segment + 1], ends[j] - segment);
        }

        return new(section.X, RestoreArea(points, ends, contour));

        static double Smooth(double turn) => turn > Spacing.Corner ? 0 : turn;
    }

    /// <summary>The line on the centreplane that closes this ring, as a transom or a blunt bow does.</summary>
    public Ring Closed()
    {
        var points = new ContourPoint[Points.Length];
        for (int j = 0; j < points.Length; j++)
        {
            points[j] = new(0, (Points[j].Z + double.Lerp(Points[0].Z, Points[^1].Z, j / (points.Length - 1.0))) / 2);
        }

        return new(X, points);
    }

    public Ring Towards(Ring other, double share)
    {
        var points = new ContourPoint[Points.Length];
        for (int j = 0; j < points.Length; j++)
        {
            points[j] = Points[j].Towards(other.Points[j], share);
        }

        return new(X + share * (other.X - X), points);
    }

    /// <summary>One row beyond the last lies the waterline: the wall up to it joins a bulb's neck to the stem.</summary>
    public Point3 Corner(int row) => row < Points.Length ? new(X, Points[row].Y, Points[row].Z) : new(X, Points[^1].Y, 0);

    private static double Turn(ContourPoint before, ContourPoint at, ContourPoint after) => Math.Abs(
        Math.Atan2(before.Turn(at, after), (at.Y - before.Y) * (after.Y - at.Y) + (at.Z - before.Z) * (after.Z - at.Z)));

    /// <summary>
    /// Moves the inner corners outwards by what their chords cut off, or GM and the moments would show the loss.
    /// </summary>
    private static ContourPoint[] RestoreArea(ContourPoint[] points, double[] ends, ContourPoint[] contour)
    {
        double[] lost = new double[points.Length - 1];
        for (int j = 0; j < lost.Length; j++)
        {
            for (int i = (int)ends[j] + 1; i < ends[j + 1]; i++)
            {
                lost[j] += points[j].Turn(contour[i], i + 1 < ends[j + 1] ? contour[i + 1] : points[j + 1]) / 2;
            }
        }

        ContourPoint[] moved = [.. points];
        for (int j = 1; j < lost.Length; j++)
        {
            double dy = points[j + 1].Y - points[j - 1].Y;
            double dz = points[j + 1].Z - points[j - 1].Z;
            double owed = (j == 1 ? 2 : 1) * lost[j - 1] + (j == lost.Length - 1 ? 2 : 1) * lost[j];
            double shift = owed == 0 ? 0 : owed / (dy * dy + dz * dz);
            moved[j] = new(Math.Max(0, points[j].Y + shift * dz), Math.Min(points[j].Z / 2, points[j].Z - shift * dy));
        }

        return moved;
    }
}
