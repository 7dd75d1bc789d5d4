using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Tank.Campaigns;

/// <summary>
/// The port side of a mesh at one x. The skin is followed from the keel by position alone, so it does not matter which way the
/// triangles face, and decks, inner skins and loose appendages are left out.
/// </summary>
internal sealed class MeshSection
{
    /// <summary>Of the breadth: points this close are one, and an outline is thinned to ten times this.</summary>
    private const double Weld = 2e-5;

    /// <summary>Of the breadth: a gap up to this is closed, and one over a twentieth of this is reported.</summary>
    private const double MaxGap = 0.02;

    /// <summary>Rise over run: a last stretch that runs inboard more flatly than this is the deck.</summary>
    private const double DeckCamber = 0.3;

    /// <summary>Far beyond any hull's section. It bounds the search for the other side of a gap.</summary>
    private const int MaxPoints = 20_000;

    private readonly double breadth, draught, x;
    private readonly string path;
    private readonly Dictionary<(long Y, long Z), Node> nodes = [];

    /// <param name="corners">Three for each triangle.</param>
    public MeshSection(List<Offset> corners, double x, double breadth, double draught, string path)
    {
        this.x = x;
        this.breadth = breadth;
        this.draught = draught;
        this.path = path;
        for (int i = 0; i < corners.Count; i += 3)
        {
            Offset a = corners[i];
            Offset b = corners[i + 1];
            Offset c = corners[i + 2];
            bool aftA = a.X < x;
            bool aftB = b.X < x;
            bool aftC = c.X < x;
            if (aftA != aftB || aftB != aftC)
            {
                (Offset lone, Offset one, Offset other) = aftB == aftC ? (a, b, c) : aftA == aftC ? (b, a, c) : (c, a, b);
                Join(Crossing(lone, one), Crossing(lone, other));
            }
        }
    }

    private double Surface => draught - MaxGap * breadth / 20;

    public static string Describe(Offset point) =>
        $"x = {Numbers.Show(point.X)} m, y = {Numbers.Show(point.Y)} m, z = {Numbers.Show(point.Z)} m";

    /// <summary>From the keel to the deck's edge.</summary>
    /// <param name="mended">Receives the place of each gap that was closed under water.</param>
    public List<Offset> Trace(List<Offset> mended)
    {
        if (nodes.Count == 0)
        {
            throw Open(new(x, 0, 0));
        }

        // Above a bulb the hull begins again, on the centreline.
        List<Offset> outline = [];
        double top = double.NegativeInfinity;
        foreach (Node start in nodes.Values.Where(IsOnCentreline).OrderBy(node => (node.At.Z, node.At.Y)))
        {
            if (start.At.Z >= top && !start.Visited && top < Surface)
            {
                outline.AddRange(Follow(start, mended));
                top = outline.Max(point => point.Z);
            }
        }

        // Where no keel was found, the loose end of a side shows where the bottom is missing.
        double keel = outline.Count > 0 ? outline[0].Z : double.PositiveInfinity;
        Node? loose = nodes.Values.Where(node => node.IsLoose && node.At.Z < Surface).MinBy(node => node.At.Z);
        return keel >= Surface && loose is not null ? throw Open(loose.At) : Thinned(WithoutDeck(outline));
    }

    private static double Distance(Offset a, Offset b) => double.Hypot(a.Y - b.Y, a.Z - b.Z);

    private bool IsOnCentreline(Node node) => node.At.Y == 0 || (node.IsLoose && node.At.Y < MaxGap * breadth);

    private RefusalException Open(Offset at) => new(
        $"{path}: the hull is open at {Describe(at)}, by more than the {Numbers.Show(MaxGap * breadth, 2)} m that is mended. " +
        "Close the mesh there.");

    /// <summary>The same whichever triangle the edge belongs to.</summary>
    private Offset Crossing(Offset one, Offset other)
    {
        (Offset aft, Offset fore) = one.X < other.X ? (one, other) : (other, one);
        double share = (x - aft.X) / (fore.X - aft.X);
        return new(x, double.Lerp(aft.Y, fore.Y, share), double.Lerp(aft.Z, fore.Z, share));
    }

    private void Join(Offset one, Offset other)
    {
        (Offset inner, Offset outer) = one.Y < other.Y ? (one, other) : (other, one);
        if (outer.Y <= Weld * breadth)
        {
            return;
        }

        if (inner.Y <= Weld * breadth)
        {
            inner = new(x, 0, inner.Y >= 0 ? inner.Z : double.Lerp(inner.Z, outer.Z, inner.Y / (inner.Y - outer.Y)));
        }

        (Node from, Node to) = (NodeAt(inner), NodeAt(outer));
        if (from != to && !from.Neighbours.Contains(to))
        {
            from.Neighbours.Add(to);
            to.Neighbours.Add(from);
        }
    }

    private Node NodeAt(Offset point)
    {
        var key = ((long)Math.Round(point.Y / (Weld * breadth)), (long)Math.Round(point.Z / (Weld * breadth)));
        return nodes.TryGetValue(key, out Node? node) ? node
            : nodes.Count < MaxPoints ? nodes[key] = new(point)
            : throw new RefusalException(
                $"{path}: the section at x = {Numbers.Show(x)} m has over {MaxPoints} points. Export the hull's skin alone.",
                RefusalKind.OverLimit);
    }

    /// <summary>Goes as straight as it can at each fork, past bilge keels and inner decks.</summary>
    private List<Offset> Follow(Node node, List<Offset> mended)
    {
        List<Offset> line = [node.At with { Y = 0 }];
        for (double heading = 0; ;)
        {
            node.Visited = true;
            Offset at = node.At;
            double Direction(Node to) => Math.Atan2(to.At.Z - at.Z, to.At.Y - at.Y);
            Node? next = node.Neighbours.Where(one => !one.Visited).MaxBy(one => Math.Cos(Direction(one) - heading));
            bool crack = next is null;
            next ??= nodes.Values.Where(one => one.IsLoose && !one.Visited && Distance(one.At, at) <= MaxGap * breadth)
                .MinBy(one => Distance(one.At, at));
            if (next is null)
            {
                bool closed = at.Z >= Surface || at.Y < MaxGap * breadth || line.Max(point => point.Z) >= Surface;
                return closed ? line : throw Open(at);
            }

            if (crack && at.Z < Surface && Distance(next.At, at) > MaxGap * breadth / 20)
            {
                mended.Add(at);
            }

            heading = crack ? heading : Direction(next);
            line.Add((node = next).At);
            if (node.At.Y == 0)
            {
                // A hull may rest on its skeg or its bulb at this very point, and go on from it.
                node.Visited = node.Neighbours.TrueForAll(one => one.Visited);
                return line;
            }
        }
    }

    private List<Offset> WithoutDeck(List<Offset> outline)
    {
        int last = outline.Count == 0 ? -1 : outline.IndexOf(outline.MaxBy(point => point.Z));
        if (last < 0 || outline[last].Z < Surface)
        {
            return outline;
        }

        while (last > 1 && outline[last - 1].Z >= Surface
            && Math.Abs(outline[last].Z - outline[last - 1].Z) < DeckCamber * (outline[last - 1].Y - outline[last].Y))
        {
            last--;
        }

        // A mesh of the underwater body alone ends in the waterline, give or take its rounding.
        outline[last] = outline[last] with { Z = Math.Max(outline[last].Z, draught) };
        return outline[..(last + 1)];
    }

    /// <summary>Douglas and Peucker's method.</summary>
    private List<Offset> Thinned(List<Offset> line)
    {
        bool[] kept = [.. line.Select((point, i) => i == 0 || i == line.Count - 1 || point.Y == 0)];
        for (int from = 0, to; from < line.Count - 1;)
        {
            to = Array.IndexOf(kept, true, from + 1);
            (Offset a, Offset b) = (line[from], line[to]);
            double Away(int i) => Math.Abs((b.Y - a.Y) * (line[i].Z - a.Z) - (b.Z - a.Z) * (line[i].Y - a.Y));
            int furthest = Enumerable.Range(from, to - from).MaxBy(Away);
            kept[furthest] |= Away(furthest) > 10 * Weld * breadth * Distance(a, b);
            from = furthest > from && kept[furthest] ? from : to;
        }

        return [.. line.Where((_, i) => kept[i])];
    }

    private sealed class Node(Offset at)
    {
        public Offset At { get; } = at;

        public List<Node> Neighbours { get; } = [];

        public bool Visited { get; set; }

        /// <summary>The end of a line, off the centreline.</summary>
        public bool IsLoose => Neighbours.Count == 1 && At.Y > 0;
    }
}
