using ShipLoads.Core;

namespace ShipLoads.Seakeeping.Hulls;

/// <summary>Turns offsets as people tabulate them into wetted sections.</summary>
internal static class OffsetTable
{
    /// <summary>Of the draught: what rounding in a table may leave of a zero.</summary>
    private const double Rounding = 1e-5;

    /// <summary>Of the draught: a point this near the waterline lies on it.</summary>
    private const double WaterlineBand = 5e-4;

    /// <summary>Half-breadth lost per metre. The flow cannot follow a stern that closes faster: it is a transom.</summary>
    private const double BluntStern = 4;

    public static (Section[] Sections, Outline[] Outlines) Read(Offset[] offsets, double draught, string place)
    {
        List<Station> stations = Stations(offsets, draught, place);
        Section[] sections = [.. stations.ConvertAll(station => Wetted(station, draught))];
        int first = Array.FindIndex(sections, section => section.Area > 0);
        int last = Array.FindLastIndex(sections, section => section.Area > 0);
        if (first < 0 || stations.Count < 3)
        {
            throw new RefusalException(
                $"{place}: a hull needs three stations or more, with some breadth below the draught of " +
                $"{Numbers.Show(draught)} m. z is measured up from the baseline, in metres.");
        }

        Section largest = sections.Aggregate((one, other) => other.Area > one.Area ? other : one);
        if (largest.Breadth == 0)
        {
            throw new RefusalException(
                $"{place}: the largest station, at x = {Numbers.Show(largest.X)} m, ends below the draught of " +
                $"{Numbers.Show(draught)} m. The offsets must reach the waterline.");
        }

        List<Section> kept = [.. sections[first..(last + 1)]];
        if (first > 0)
        {
            kept.Insert(0, End(stations[first - 1], sections[first]));
        }

        if (last + 1 < stations.Count)
        {
            kept.Add(End(stations[last + 1], sections[last]));
        }

        return ([.. kept], [.. stations.ConvertAll(station => new Outline(station.X, [.. station.Points]))]);
    }

    private static List<Station> Stations(Offset[] offsets, double draught, string place)
    {
        var stations = new List<Station>();
        foreach (Offset offset in offsets)
        {
            int index = stations.Count - 1;
            while (index >= 0 && stations[index].X > offset.X + Rounding * draught)
            {
                index--;
            }

            if (index < 0 || stations[index].X < offset.X - Rounding * draught)
            {
                stations.Insert(++index, new(offset.X, [], $"{place}, station at x = {Numbers.Show(offset.X, 6)} m"));
            }

            stations[index].Points.Add(new(
                Math.Abs(offset.Y) < Rounding * draught ? 0 : offset.Y,
                Math.Abs(offset.Z - draught) < WaterlineBand * draught ? 0 : offset.Z - draught));
            if (stations.Count > Hull.MaxStations || stations[index].Points.Count > Hull.MaxPointsPerStation)
            {
                throw new RefusalException(
                    $"{place}: a hull may have {Hull.MaxStations} stations of {Hull.MaxPointsPerStation} points. The " +
                    "points of one station must share their x.",
                    RefusalKind.OverLimit);
            }
        }

        stations.ForEach(station => PortSideFromKeel(station.Points));
        return stations;
    }

    private static void PortSideFromKeel(List<ContourPoint> points)
    {
        // A drawing program closes the outline by repeating its first point.
        if (points.Count > 3 && points[0] == points[^1] && points[^2].Y == 0)
        {
            points.RemoveAt(points.Count - 1);
        }

        if (points.Exists(point => point.Y > 0))
        {
            points.RemoveAll(point => point.Y < 0);
        }

        for (int i = 0; i < points.Count; i++)
        {
            points[i] = points[i] with { Y = Math.Abs(points[i].Y) };
        }

        if (points[0].Z > points[^1].Z || (points[0].Z == points[^1].Z && points[0].Y > points[^1].Y))
        {
            points.Reverse();
        }
    }

    private static Section Wetted(Station station, double draught)
    {
        List<ContourPoint> points = station.Points;

        // Tables fill the waterlines under a rising keel with zeros: the section starts at the last of them.
        int wide = points.FindIndex(point => point.Y > 0);
        int keel = Math.Max(0, wide - 1);
        int surface = points.FindIndex(keel, point => point.Z >= 0);
        if (surface >= 0 && points.FindIndex(surface, point => point.Z < 0) >= 0)
        {
            throw new RefusalException(
                $"{station.Place}: the contour goes back under water. List a monohull's points in order, from keel to deck.");
        }

        if (wide < 0 || surface == keel)
        {
            return new(station.X, []);
        }

        List<ContourPoint> contour = [new(0, points[keel].Z)];
        for (int i = keel; i < (surface < 0 ? points.Count : surface); i++)
        {
            Append(points[i]);
        }

        if (surface < 0)
        {
            Append(new(0, contour[^1].Z));
        }
        else
        {
            ContourPoint below = points[surface - 1];
            ContourPoint above = points[surface];
            contour.Add(below.Towards(above, below.Z / (below.Z - above.Z)) with { Z = 0 });
        }

        // Zeros above a bulb are open water, not a plate.
        while (contour.Count > 2 && contour[^1].Y == 0 && contour[^2].Y == 0)
        {
            contour.RemoveAt(contour.Count - 1);
        }

        RefuseCrossing(contour, station.Place);
        var section = new Section(station.X, [.. contour]);
        return section.Area > 0 ? section : new(station.X, []);

        void Append(ContourPoint point)
        {
            if (point.DistanceTo(contour[^1]) > Rounding * draught)
            {
                contour.Add(point);
            }
        }
    }

    private static void RefuseCrossing(List<ContourPoint> contour, string place)
    {
        for (int i = 1; i < contour.Count; i++)
        {
            for (int j = i + 2; j < contour.Count; j++)
            {
                ContourPoint a = contour[i - 1];
                ContourPoint b = contour[i];
                ContourPoint c = contour[j - 1];
                ContourPoint d = contour[j];
                double least = -1e-12 * Math.Pow(a.DistanceTo(b) * c.DistanceTo(d), 2);
                if (a.Turn(b, c) * a.Turn(b, d) < least && c.Turn(d, a) * c.Turn(d, b) < least)
                {
                    throw new RefusalException(
                        $"{place}: the contour crosses itself. List its points in order, from keel to deck.");
                }
            }
        }
    }

    /// <summary>What closes the hull beyond its last section with any area.</summary>
    private static Section End(Station station, Section inner)
    {
        int wide = station.Points.FindIndex(point => point.Y > 0);
        double keel = station.Points[Math.Max(0, wide - 1)].Z;
        if (keel >= 0)
        {
            return new(double.Lerp(inner.X, station.X, inner.Draught / (inner.Draught + keel)), []);
        }

        if (station.X < inner.X && inner.HalfWidth > BluntStern * (inner.X - station.X))
        {
            return new(station.X, []);
        }

        // A stem or sternpost without breadth is a plate: it has no buoyancy, but all its added mass in sway.
        double bottom = Math.Max(keel, -inner.Draught);
        double top = Math.Min(station.Points[^1].Z, inner.Contour[^1].Z);
        return new(station.X, top > bottom ? [new(0, bottom), new(0, top)] : []);
    }

    private sealed record Station(double X, List<ContourPoint> Points, string Place);
}
