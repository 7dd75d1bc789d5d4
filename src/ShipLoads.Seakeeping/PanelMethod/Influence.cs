using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using static ShipLoads.Seakeeping.PanelMethod.BlockMatrix;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// What Green's identity needs that is the same at every frequency, for one block of 16 field points against all the panels:
/// the integrals of 1/r, and quadratures for the panels whose image in the surface is too near for one point.
/// </summary>
internal sealed class Influence
{
    /// <summary>In diameters of the panel: beyond this, its centre stands for it.</summary>
    public const float NearImage = 2.5f;

    /// <summary>Floats for each of the four points of a cell: three offsets, the area and three parts of the normal.</summary>
    public const int Quantities = 7;

    private const double NearPanel = 3;

    /// <param name="points">The field points of this block; fewer than 16 in the hull's last.</param>
    /// <param name="firstPanel">The panel whose centre is the first point; negative for points inside the waterplane.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Influence(Patch[] panels, ReadOnlySpan<Point3> points, int firstPanel)
    {
        Even = new float[panels.Length * Stride];
        Odd = new float[panels.Length * Stride];
        List<SurfacePoint> cover = [];
        List<float> cells = [];
        for (int lane = 0; lane < Width; lane++)
        {
            Point3 point = points[Math.Min(lane, points.Length - 1)];
            (X[lane], Y[lane], Z[lane]) = ((float)point.X, (float)point.Y, (float)point.Z);
            if (lane >= points.Length)
            {
                continue;
            }

            double solidAngle = 0;
            for (int j = 0; j < panels.Length; j++)
            {
                Patch panel = panels[j];
                int at = j * Stride + lane;
                for (int side = 1; side >= -1; side -= 2)
                {
                    Point3 target = side > 0 ? point : point.Mirrored;
                    (double source, double dipole) =
                        Integrate(panel, target, (panel.Centre - target).Length < NearPanel * panel.Diameter, cover);
                    Even[at] += (float)source;
                    Odd[at] += (float)(side * source);
                    Even[at + Width] -= (float)dipole;
                    Odd[at + Width] -= (float)(side * dipole);
                    bool near = IsNear(panel, lane, side);
                    solidAngle -= dipole + Integrate(panel, target.Reflected, near, cover).Dipole;
                    if (near)
                    {
                        AddCells(cells, cover, target, side > 0 ? at : ~at);
                    }
                }
            }

            // The hull and its image enclose the point, so a uniform potential must give 4π. That fixes the point's own term,
            // and takes up the errors of the others.
            if (firstPanel >= 0)
            {
                Even[(firstPanel + lane) * Stride + Width + lane] += (float)(2 * Math.Tau - solidAngle);
                Odd[(firstPanel + lane) * Stride + Width + lane] += (float)(2 * Math.Tau - solidAngle);
            }
        }

        Cells = [.. cells];
    }

    public float[] X { get; } = new float[Width];

    public float[] Y { get; } = new float[Width];

    public float[] Z { get; } = new float[Width];

    /// <summary>For each panel with its mirror image: 16 sources, then 16 coefficients of the potential.</summary>
    public float[] Even { get; }

    /// <summary>The same where the two sides' flows are opposite.</summary>
    public float[] Odd { get; }

    /// <summary>For each cell of the near quadratures, its place in a block; complemented for the starboard side.</summary>
    public List<int> Places { get; } = [];

    /// <summary>The cells' points in groups of 16, a quantity after another.</summary>
    public float[] Cells { get; }

    /// <summary>The square of the distance within which a panel's image is near.</summary>
    public static float NearSquared(Patch panel) => (float)(NearImage * NearImage * panel.Diameter * panel.Diameter);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (double Source, double Dipole) Integrate(Patch panel, Point3 target, bool near, List<SurfacePoint> cover)
    {
        if (near)
        {
            return IntegrateNear(panel, target, cover);
        }

        Point3 offset = target - panel.Centre;
        double inverse = 1 / offset.Length;
        return (panel.Area * inverse, offset.Dot(panel.Normal) * inverse * inverse * inverse);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Source, double Dipole) IntegrateNear(Patch panel, Point3 target, List<SurfacePoint> cover)
    {
        cover.Clear();
        panel.Cover(target, cover);
        (double source, double dipole) = (0, 0);
        foreach (ref SurfacePoint point in CollectionsMarshal.AsSpan(cover))
        {
            Point3 offset = target - point.At;
            double inverse = 1 / offset.Length;
            source += point.Normal.Length * inverse;
            dipole += offset.Dot(point.Normal) * inverse * inverse * inverse;
        }

        return (source, dipole);
    }

    /// <summary>In single precision and in the order of <see cref="FlowSolver"/>, which leaves out exactly these pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsNear(Patch panel, int lane, int side)
    {
        float forward = (float)panel.Centre.X - X[lane];
        float across = (float)panel.Centre.Y - side * Y[lane];
        float depth = -(float)panel.Centre.Z - Z[lane];
        return forward * forward + across * across + depth * depth < NearSquared(panel);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCells(List<float> cells, List<SurfacePoint> cover, Point3 target, int place)
    {
        for (int i = 0; i < cover.Count; i++)
        {
            if (i % Patch.GaussPoints == 0)
            {
                Places.Add(place);
            }

            int lane = ((Places.Count - 1) * Patch.GaussPoints + i % Patch.GaussPoints) % Width;
            if (lane == 0)
            {
                CollectionsMarshal.SetCount(cells, cells.Count + Quantities * Width);
            }

            Span<float> group = CollectionsMarshal.AsSpan(cells)[^(Quantities * Width - lane)..];
            Point3 offset = cover[i].At - target.Reflected;
            Point3 normal = cover[i].Normal;
            group[0] = (float)offset.X;
            group[Width] = (float)offset.Y;
            group[2 * Width] = (float)-offset.Z;
            group[3 * Width] = (float)normal.Length;
            group[4 * Width] = (float)normal.X;
            group[5 * Width] = (float)normal.Y;
            group[6 * Width] = (float)normal.Z;
        }
    }
}
