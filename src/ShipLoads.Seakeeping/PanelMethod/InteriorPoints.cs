using System.Runtime.CompilerServices;
using static ShipLoads.Seakeeping.PanelMethod.BlockMatrix;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// The equations at points inside the waterplane, which remove irregular frequencies. Transposed, they add unknowns μ:
/// [A C][y; μ] = w. With Z = A⁻¹C, the smallest solution is y = A⁻¹w - Z μ, where (I + ZᴴZ) μ = ZᴴA⁻¹w.
/// </summary>
internal sealed class InteriorPoints
{
    private const int Count = 2 * Width;

    /// <summary>Of the lowest irregular wave number: where the points begin to count, and where they count in full.</summary>
    private const double FadeFrom = 0.6, FadeTo = 0.8;

    private readonly BlockMatrix system, adjoint, gram = new(Count, Count);

    /// <param name="system">Factored, with the points' columns after its square.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public InteriorPoints(BlockMatrix system, double weight)
    {
        this.system = system;
        adjoint = new(Count, system.Rows);
        int first = system.Rows / Width;
        for (int point = 0; point < Count; point++)
        {
            float[] solved = system.Blocks[first + point / Width];
            if (point % Width == 0)
            {
                system.Solve(solved);
            }

            // Negated, because products are subtracted.
            for (int row = 0; row < system.Rows; row++)
            {
                float[] block = adjoint.Blocks[row / Width];
                block[point * Stride + row % Width] = -solved[row * Stride + point % Width];
                block[point * Stride + Width + row % Width] = solved[row * Stride + Width + point % Width];
            }

            gram.Blocks[point / Width][point * Stride + point % Width] = (float)(1 / (weight * weight));
        }

        for (int block = 0; block < gram.Blocks.Length; block++)
        {
            adjoint.Subtract(0, Count, 0, first, system.Blocks[first + block], gram.Blocks[block]);
        }

        gram.Factor(CancellationToken.None);
    }

    /// <summary>Scattered over the port waterplane, so that no standing wave inside the hull has a node at them all.</summary>
    public static Point3[] Place(HullMesh mesh)
    {
        Ring[] rings = mesh.Rings;
        double[] areas = new double[rings.Length];
        for (int i = 1; i < rings.Length; i++)
        {
            areas[i] = areas[i - 1] + (rings[i].X - rings[i - 1].X) * (rings[i].Points[^1].Y + rings[i - 1].Points[^1].Y);
        }

        const double Golden = 0.618034;
        var points = new Point3[Count];
        for (int n = 0, i = 1; n < Count; n++)
        {
            double area = areas[^1] * (n + 0.25 + 0.5 * (n * Math.Sqrt(2) % 1)) / Count;
            while (areas[i] < area)
            {
                i++;
            }

            Ring ring = rings[i - 1].Towards(rings[i], (area - areas[i - 1]) / (areas[i] - areas[i - 1]));
            points[n] = new(ring.X, ring.Points[^1].Y * (0.1 + 0.65 * (n * Golden % 1)), 0);
        }

        return points;
    }

    /// <summary>
    /// 0 well below the lowest irregular frequency of the box around the hull, which lies below the hull's own.
    /// </summary>
    public static double WeightAt(HullMesh mesh, double waveNumber)
    {
        double across = Math.PI * double.Hypot(1 / (mesh.Hull.Fore - mesh.Hull.Aft), 1 / mesh.Hull.Breadth);
        double share = waveNumber * Math.Tanh(across * mesh.Hull.Draught) / across;
        return share < FadeFrom + 1e-3 ? 0 : Math.Min(1, (share - FadeFrom) / (FadeTo - FadeFrom));
    }

    /// <summary>Turns A⁻¹w into y, and puts μ after it.</summary>
    public void Correct(float[] sides)
    {
        int first = system.Rows / Width;
        float[] extra = new float[Count * Stride];
        adjoint.Subtract(0, Count, 0, first, sides, extra);
        gram.Solve(extra);
        extra.CopyTo(sides, system.Rows * Stride);
        system.Subtract(0, system.Rows, first, system.Blocks.Length, sides, sides);
    }
}
