using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.Sections;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>A station from keel to deck, and what it is like when immersed to any level. z is from the still waterline.</summary>
internal sealed class StationShape
{
    /// <summary>The added mass over the breadth squared changes slowly with the level, so a few solutions give it.</summary>
    private const int SolvedLevels = 7;

    private readonly ContourPoint[] points;

    /// <param name="outline">As the offsets give it.</param>
    /// <param name="deck">The side runs straight up to this height, where the offsets end below it.</param>
    public StationShape(Outline outline, double deck)
    {
        X = outline.X;

        // Tables fill the waterlines under a rising keel with zeros.
        int wide = Array.FindIndex(outline.Points, point => point.Y > 0);
        List<ContourPoint> side = wide < 0 ? [] : [.. outline.Points[Math.Max(0, wide - 1)..]];
        if (side is [.., { Y: > 0, Z: >= 0 } last] && last.Z < deck)
        {
            side.Add(last with { Z = deck });
        }

        points = [.. side];
        Keel = side.Count > 0 ? side.Min(point => point.Z) : double.PositiveInfinity;
        Top = side.Count > 0 ? side.Max(point => point.Z) : double.NegativeInfinity;
        Deck = side.Exists(point => point is { Y: > 0, Z: > 0 }) ? Top : double.PositiveInfinity;
    }

    public double X { get; }

    public double Keel { get; }

    public double Top { get; }

    /// <summary>Infinite for a station with nothing above the water, such as a bulb's.</summary>
    public double Deck { get; }

    /// <summary>Of both halves.</summary>
    public double AreaBelow(double level)
    {
        double area = 0;
        for (int i = 1; i < points.Length; i++)
        {
            if (Under(points[i - 1], points[i], level) is var (from, to))
            {
                area += (from.Y + to.Y) * (to.Z - from.Z);
            }
        }

        return area;
    }

    /// <summary>The greatest half-breadth at or below a level.</summary>
    public double HalfWidthBelow(double level)
    {
        double width = 0;
        for (int i = 1; i < points.Length; i++)
        {
            if (Under(points[i - 1], points[i], level) is var (from, to))
            {
                width = Math.Max(width, Math.Max(from.Y, to.Y));
            }
        }

        return width;
    }

    /// <summary>
    /// In heave at infinite frequency, over the density, with the surface at each level. It is constant above the deck.
    /// </summary>
    public double[] AddedMass(double[] levels)
    {
        IEnumerable<double> steps = Enumerable.Range(1, SolvedLevels).Select(step => Math.Pow((double)step / SolvedLevels, 1.5));
        (double Level, double Ratio)[] solved = Top <= Keel ? [] :
        [
            .. from level in steps.Select(share => double.Lerp(Keel, Top, share)).Append(0).Distinct().Order()
               let width = HalfWidthBelow(level)
               where width > 0 && points[0].Z < level
               select (level, Solve(level) / (width * width)),
        ];
        return Array.ConvertAll(levels, level => solved.Length == 0 ? 0 : Ratio(level) * Math.Pow(HalfWidthBelow(level), 2));

        double Ratio(double level)
        {
            int above = Array.FindIndex(solved, one => one.Level >= level);
            if (above <= 0)
            {
                return solved[above == 0 ? 0 : ^1].Ratio;
            }

            double share = (level - solved[above - 1].Level) / (solved[above].Level - solved[above - 1].Level);
            return double.Lerp(solved[above - 1].Ratio, solved[above].Ratio, share);
        }
    }

    /// <summary>The part of a segment that is under water, if any.</summary>
    private static (ContourPoint From, ContourPoint To)? Under(ContourPoint from, ContourPoint to, double level)
    {
        if (from.Z >= level && to.Z >= level)
        {
            return null;
        }

        return (from.Z > level ? Crossing() : from, to.Z > level ? Crossing() : to);

        ContourPoint Crossing() => from.Towards(to, (level - from.Z) / (to.Z - from.Z)) with { Z = level };
    }

    private double Solve(double level)
    {
        List<ContourPoint> contour = [new(0, points[0].Z - level)];
        Append(points[0]);
        for (int i = 1; i < points.Length && points[i - 1].Z < level; i++)
        {
            Append(Under(points[i - 1], points[i], level)!.Value.To);
        }

        // A bulb is closed at its top, and zeros above it are open water.
        if (contour[^1].Z < -Negligible())
        {
            Append(new(0, contour[^1].Z + level));
        }

        while (contour.Count > 2 && contour[^1].Y == 0 && contour[^2].Y == 0)
        {
            contour.RemoveAt(contour.Count - 1);
        }

        var section = new Section(X, [.. contour]);
        if (section.Area <= 0)
        {
            return 0;
        }

        ContourPoint[] nodes = Sections.Panels.Nodes(section);
        Panel[] panels = [.. nodes.Zip(nodes.Skip(1), (from, to) => new Panel(from, to))];
        var solver = new PanelSolver(nodes, panels, [Array.ConvertAll(panels, panel => panel.NormalZ)], []);
        solver.Solve(double.PositiveInfinity);
        return panels.Select((panel, i) => -2 * panel.Length * panel.NormalZ * solver.Even.Solution(0, i).Real).Sum();

        double Negligible() => 1e-6 * (Top - Keel);

        void Append(ContourPoint point)
        {
            point = point with { Z = point.Z - level };
            if (point.DistanceTo(contour[^1]) > Negligible())
            {
                contour.Add(point);
            }
        }
    }
}
