namespace ShipLoads.Seakeeping.Hulls;

/// <summary>A point of the quadrature along the ship, with the hull's form and the mass that it stands for.</summary>
internal sealed class Strip
{
    private const int MinCells = 60, MaxCells = 600;

    /// <summary>Two Gauss points on a sixth of a wave integrate it to 0.03 %.</summary>
    private const int CellsPerWave = 6;

    private static readonly double GaussOffset = 0.5 / Math.Sqrt(3);

    public Strip(Hull hull, double x, double length, double mass)
    {
        X = x;
        Length = length;
        Mass = mass;
        Stencil = hull.Fairing.At(x);
        Area = Stencil.Of(hull.Sections, section => section.Area);
        AreaMoment = Stencil.Of(hull.Sections, section => section.AreaMoment);
        Breadth = Stencil.Of(hull.Sections, section => section.Breadth);
        WaterlineInertia = Stencil.Of(hull.Sections, section => section.WaterlineInertia);
    }

    public double X { get; }

    /// <summary>0 for a point mass or a cut.</summary>
    public double Length { get; }

    /// <summary>kg, of the whole strip.</summary>
    public double Mass { get; }

    public Stencil Stencil { get; }

    public double Area { get; }

    public double AreaMoment { get; }

    public double Breadth { get; }

    public double WaterlineInertia { get; }

    /// <summary>Strips from the bow aft. None straddles a station, the end of a block of mass, or a cut.</summary>
    public static Strip[] Along(Hull hull, MassBlock[] blocks, double[] cuts, double shortestWave = double.PositiveInfinity)
    {
        List<double> edges = [.. cuts];
        foreach (Section section in hull.Sections)
        {
            edges.Add(section.X);
        }

        var strips = new List<Strip>();
        foreach (MassBlock block in blocks)
        {
            edges.Add(block.Aft);
            edges.Add(block.Fore);
            if (block.Aft == block.Fore)
            {
                strips.Add(new(hull, block.Aft, 0, block.Mass));
            }
        }

        edges.Sort();
        double extent = hull.Fore - hull.Aft;
        double longest = Math.Clamp(shortestWave / CellsPerWave, extent / MaxCells, extent / MinCells);
        for (int i = 1; i < edges.Count; i++)
        {
            double span = edges[i] - edges[i - 1];
            int cells = (int)Math.Ceiling(span / longest - 1e-9);
            double density = 0;
            foreach (MassBlock block in blocks)
            {
                density += block.Aft < edges[i] && block.Fore > edges[i - 1] ? block.Mass / (block.Fore - block.Aft) : 0;
            }

            for (int cell = 0; cell < cells; cell++)
            {
                double length = span / cells;
                double middle = edges[i - 1] + (cell + 0.5) * length;
                strips.Add(new(hull, middle - GaussOffset * length, length / 2, density * length / 2));
                strips.Add(new(hull, middle + GaussOffset * length, length / 2, density * length / 2));
            }
        }

        strips.Sort((one, other) => other.X.CompareTo(one.X));
        return [.. strips];
    }
}
