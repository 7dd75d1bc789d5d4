using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>The port half of the wetted hull as panels, in columns between rings from aft forward.</summary>
internal sealed class HullMesh
{
    /// <summary>A panel's length over its width, amidships. The flow changes more slowly along a ship than around it.</summary>
    private const double Aspect = 2.2;

    private const int MinRows = 3;

    /// <summary>How much denser the columns are at the ends than amidships.</summary>
    private const double EndDensity = 0.7;

    /// <summary>Of the hull's draught: a panel this near the centreplane or the surface has no water on one side.</summary>
    private const double Flat = 1e-4;

    private readonly int[,] indices;

    /// <param name="count">On both sides together. The mesh comes within a few per cent of it.</param>
    public HullMesh(Hull hull, int count)
    {
        CheckCount(count);
        Hull = hull;
        double length = hull.Fore - hull.Aft;
        double girth = hull.Breadth / 2 + Math.Min(hull.Draught, 1.5 * hull.Volume / hull.WaterplaneArea);
        double aspect = Math.Clamp(length / girth / 3, 1, Aspect);
        Rows = (int)Math.Clamp(Math.Round(Math.Sqrt(count / 2.0 * aspect * girth / length)), MinRows, Math.Sqrt(count / 2.0));
        Rings = Divide(hull, Rows, (int)Math.Round(count / 2.0 / Rows), aspect);
        indices = new int[Rings.Length - 1, Rows + 1];
        List<Patch> panels = [];
        for (int column = 0; column < Rings.Length - 1; column++)
        {
            (Ring aft, Ring fore) = (Rings[column], Rings[column + 1]);
            LongestPanel = Math.Max(LongestPanel, fore.X - aft.X);
            for (int row = 0; row <= Rows; row++)
            {
                var patch = new Patch(aft.Corner(row), fore.Corner(row), fore.Corner(row + 1), aft.Corner(row + 1));
                bool wet = Math.Min(patch.Centre.Y, -patch.Centre.Z) > Flat * hull.Draught
                    && patch.Area > Flat * patch.Diameter * patch.Diameter;
                indices[column, row] = wet ? panels.Count : -1;
                if (wet)
                {
                    panels.Add(patch);
                }
            }
        }

        Panels = panels.Count > 0 ? [.. panels] : throw new RefusalException("The hull is too thin to be covered with panels.");
    }

    public Hull Hull { get; }

    public Ring[] Rings { get; }

    public int Rows { get; }

    public Patch[] Panels { get; }

    /// <summary>m, along the ship.</summary>
    public double LongestPanel { get; }

    /// <summary>-1 where the hull has no thickness.</summary>
    public int IndexOf(int column, int row) => indices[column, row];

    public static void CheckCount(int count)
    {
        if (count is < PanelTheory.MinPanels or > PanelTheory.MaxPanels)
        {
            throw new RefusalException(
                $"The wetted hull may have {PanelTheory.MinPanels} to {PanelTheory.MaxPanels} panels, not {count}. " +
                "Memory grows with the square of their number, and time with the cube.",
                count > PanelTheory.MaxPanels ? RefusalKind.OverLimit : RefusalKind.BadInput)
            { Setting = "panels" };
        }
    }

    private static Ring[] Divide(Hull hull, int rows, int columns, double aspect)
    {
        Section[] sections = hull.Sections;
        var stations = new Ring[sections.Length];
        for (int i = 0; i < stations.Length; i++)
        {
            stations[i] = sections[i].IsDry ? Tip(sections, i, rows) : Ring.Of(sections[i], rows);
        }

        // An end that is cut off square gets one more station at the same x, without breadth.
        List<Ring> lines = [.. stations];
        List<Section> forms = [.. sections];
        int first = sections[0].Area > 0 ? 1 : 0;
        if (first == 1)
        {
            lines.Insert(0, stations[0].Closed());
            forms.Insert(0, new(hull.Aft, lines[0].Points));
        }

        if (sections[^1].Area > 0)
        {
            lines.Add(stations[^1].Closed());
            forms.Add(new(hull.Fore, lines[^1].Points));
        }

        double[] sizes = new double[lines.Count - 1];
        double[] turns = new double[lines.Count - 1];
        double slope = 0;
        for (int i = 0; i < sizes.Length; i++)
        {
            double run = forms[i + 1].X - forms[i].X;
            double rise = Swelling(forms[i], forms[i + 1]);
            sizes[i] = double.Hypot(run, aspect * rise);
            turns[i] = Math.Abs(Math.Atan2(rise, run) - slope);
            slope = Math.Atan2(rise, run);
        }

        double[] ends = Spacing.Divide(sizes, turns, share => 1 + EndDensity * Math.Pow(2 * share - 1, 4), columns);
        var rings = new Ring[ends.Length];
        for (int j = 0; j < rings.Length; j++)
        {
            int i = Math.Min((int)ends[j], sizes.Length - 1);
            rings[j] = lines[i].Towards(lines[i + 1], ends[j] - i);
            if (i >= first && i - first < sections.Length - 1)
            {
                Fair(rings[j], hull, stations);
            }
        }

        return rings;
    }

    /// <summary>m: roughly how far the skin moves outwards from one section to the next.</summary>
    private static double Swelling(Section aft, Section fore)
    {
        double girth = Math.Max(aft.HalfWidth + aft.Draught, fore.HalfWidth + fore.Draught);
        return girth == 0 ? 0 : (fore.Area - aft.Area) / (2 * girth) + (fore.HalfWidth - aft.HalfWidth) / 4;
    }

    /// <summary>Where the hull ends in a point: on the waterline, or ahead of a bulb at its mid-depth.</summary>
    private static Ring Tip(Section[] sections, int index, int rows)
    {
        ContourPoint[] inner = sections[index == 0 ? 1 : index - 1].Contour;
        var points = new ContourPoint[rows + 1];
        Array.Fill(points, new(0, inner.Length > 0 && inner[^1].Z < 0 ? (inner[0].Z + inner[^1].Z) / 2 : 0));
        return new(sections[index].X, points);
    }

    /// <summary>Follows the strips' cubic between stations, where all four of them pierce the surface.</summary>
    private static void Fair(Ring ring, Hull hull, Ring[] stations)
    {
        Stencil stencil = hull.Fairing.At(ring.X);
        double[] weights = [stencil.Before, stencil.Aft, stencil.Fore, stencil.After];
        var faired = new ContourPoint[ring.Points.Length];
        for (int n = 0; n < weights.Length; n++)
        {
            int index = Math.Clamp(stencil.Interval - 1 + n, 0, stations.Length - 1);
            ContourPoint[] points = stations[index].Points;
            if (hull.Sections[index].IsDry || points[^1].Z < 0 || (stencil.Before == 0 && stencil.After == 0))
            {
                return;
            }

            for (int j = 0; j < faired.Length; j++)
            {
                faired[j] = new(faired[j].Y + weights[n] * points[j].Y, faired[j].Z + weights[n] * points[j].Z);
            }
        }

        for (int j = 0; j < faired.Length; j++)
        {
            ring.Points[j] = new(Math.Max(faired[j].Y, ring.Points[j].Y / 2), Math.Min(faired[j].Z, ring.Points[j].Z / 2));
        }
    }
}
