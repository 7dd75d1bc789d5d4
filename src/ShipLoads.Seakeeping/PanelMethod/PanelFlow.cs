using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using static ShipLoads.Seakeeping.PanelMethod.BlockMatrix;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// The zero-speed flows around a mesh at any frequencies, on all cores. It remembers the latest; threads may share it.
/// </summary>
internal sealed class PanelFlow(HullMesh mesh, IProgress<string>? progress = null)
{
    /// <summary>For the solutions that are remembered, and so for a batch of frequencies.</summary>
    private const long KeptBytes = 96 << 20;

    /// <summary>For the matrices of all threads together. A fine mesh leaves some cores idle rather than pass it.</summary>
    private const long MatrixBytes = 1 << 30;

    private readonly Lock gate = new();
    private readonly Dictionary<Weighting, Dictionary<double, double[]>> kept = [];
    private Influence[]? influences;
    private long keptCount;

    public HullMesh Mesh { get; } = mesh;

    private double Length => Mesh.Hull.Fore - Mesh.Hull.Aft;

    public static PanelFlow Around(Hull hull, TheoryOptions options) =>
        new(new(hull, options.Panels ?? PanelTheory.UsualPanels), options.Progress);

    /// <summary>
    /// Calls back for each frequency with its index and each weighting's ψ, as <see cref="FlowSolver"/> has it.
    /// </summary>
    /// <param name="omegas">rad/s, of either sign.</param>
    /// <param name="newWorker">Called once on each thread. The arrays that its result receives are reused.</param>
    public void Solve(
        double[] omegas, Weighting[] weightings, Func<Action<int, double[][]>> newWorker, CancellationToken cancellationToken)
    {
        double[] values = new double[omegas.Length];
        int[] order = new int[omegas.Length];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] =
                Math.Clamp(omegas[i] * omegas[i] / Physics.Gravity * Length, WaveNumberGrid.Lowest, WaveNumberGrid.Highest);
            order[i] = i;
        }

        Array.Sort(values, order);
        (List<double> nodes, int[] firsts, double[][] weights) = Plan(values);
        int batch =
            (int)Math.Max(2 * WaveNumberGrid.Order, KeptBytes / (16L * Mesh.Panels.Length * Math.Max(1, weightings.Length)));
        for (int start = 0, end = 0; start < values.Length; start = end)
        {
            while (end < values.Length && firsts[end] + weights[end].Length - firsts[start] <= batch)
            {
                end++;
            }

            int first = firsts[start];
            double[][][] solved = Fetch(nodes, first, firsts[end - 1] + weights[end - 1].Length, weightings, cancellationToken);
            Workers.Run(end - start, NewBlender, cancellationToken);

            Action<int> NewBlender()
            {
                Action<int, double[][]> worker = newWorker();
                double[][] blended = Array.ConvertAll(weightings, _ => new double[2 * Mesh.Panels.Length]);
                return item =>
                {
                    int i = start + item;
                    Blend(solved.AsSpan(firsts[i] - first), weights[i], omegas[order[i]] < 0, blended);
                    worker(order[i], blended);
                };
            }
        }
    }

    /// <summary>
    /// The rising wave numbers to solve at, and each value's run of them: itself, or the grid if that is less work.
    /// </summary>
    private static (List<double> Nodes, int[] Firsts, double[][] Weights) Plan(double[] values)
    {
        (List<double> own, List<double> grid) = ([], []);
        int[] ownFirsts = new int[values.Length];
        int[] gridFirsts = new int[values.Length];
        double[][] ownWeights = new double[values.Length][];
        double[][] gridWeights = new double[values.Length][];
        for (int i = 0; i < values.Length; i++)
        {
            if (own.Count == 0 || values[i] > own[^1])
            {
                own.Add(values[i]);
            }

            (ownFirsts[i], ownWeights[i]) = (own.Count - 1, [1]);
            (double[] nodes, gridWeights[i]) = WaveNumberGrid.Around(values[i]);
            foreach (double node in nodes)
            {
                if (grid.Count == 0 || node > grid[^1])
                {
                    grid.Add(node);
                }
            }

            gridFirsts[i] = grid.Count - WaveNumberGrid.Order;
        }

        return own.Count <= grid.Count ? (own, ownFirsts, ownWeights) : (grid, gridFirsts, gridWeights);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Blend(ReadOnlySpan<double[][]> nodes, double[] weights, bool conjugate, double[][] blended)
    {
        for (int w = 0; w < blended.Length; w++)
        {
            Span<double> real = blended[w].AsSpan(0, blended[w].Length / 2);
            Span<double> imaginary = blended[w].AsSpan(real.Length);
            Array.Clear(blended[w]);
            for (int n = 0; n < weights.Length; n++)
            {
                Sums.AddScaled(weights[n], nodes[n][w], real);
                Sums.AddScaled(conjugate ? -weights[n] : weights[n], nodes[n][w].AsSpan(real.Length), imaginary);
            }
        }
    }

    private double[][][] Fetch(
        List<double> nodes, int first, int end, Weighting[] weightings, CancellationToken cancellationToken)
    {
        double[][][] solved = new double[end - first][][];
        List<int> missing = [];
        lock (gate)
        {
            for (int n = 0; n < solved.Length; n++)
            {
                if (Recall(nodes[first + n], weightings) is { } known)
                {
                    solved[n] = known;
                }
                else
                {
                    missing.Add(n);
                }
            }

            if (missing.Count == 0)
            {
                return solved;
            }

            if ((keptCount + (long)missing.Count * weightings.Length) * 16 * Mesh.Panels.Length > KeptBytes)
            {
                kept.Clear();
                keptCount = 0;
            }

            Influence[] steady = influences ??= Prepare(cancellationToken);
            int done = 0;
            int threads = (int)Math.Max(1, MatrixBytes / (32L * Mesh.Panels.Length * Mesh.Panels.Length));
            Workers.Run(missing.Count, NewSolver, cancellationToken, threads);
            missing.ForEach(n => Keep(nodes[first + n], weightings, solved[n]));
            return solved;

            Action<int> NewSolver()
            {
                var solver = new FlowSolver(Mesh.Panels, steady);
                return item =>
                {
                    // From the highest down, since those take longest.
                    int n = missing[^(item + 1)];
                    double k = nodes[first + n] / Length;
                    solved[n] = solver.Solve(k, InteriorPoints.WeightAt(Mesh, k), weightings, cancellationToken);
                    int count = end - missing.Count + Interlocked.Increment(ref done);
                    progress?.Report($"Solving {2 * Mesh.Panels.Length} panels: frequency {count} of {nodes.Count}");
                };
            }
        }
    }

    private double[][]? Recall(double node, Weighting[] weightings)
    {
        double[][] found = new double[weightings.Length][];
        for (int w = 0; w < found.Length; w++)
        {
            if (!kept.TryGetValue(weightings[w], out var byNode) || !byNode.TryGetValue(node, out double[]? values))
            {
                return null;
            }

            found[w] = values;
        }

        return found;
    }

    private void Keep(double node, Weighting[] weightings, double[][] solved)
    {
        for (int w = 0; w < solved.Length; w++)
        {
            kept.TryAdd(weightings[w], []);
            keptCount += kept[weightings[w]].TryAdd(node, solved[w]) ? 1 : 0;
        }
    }

    private Influence[] Prepare(CancellationToken cancellationToken)
    {
        Patch[] panels = Mesh.Panels;
        var centres = new Point3[panels.Length];
        for (int j = 0; j < centres.Length; j++)
        {
            centres[j] = panels[j].Centre;
        }

        Point3[] inside = InteriorPoints.Place(Mesh);
        int onHull = RoundUp(panels.Length) / Width;
        var blocks = new Influence[onHull + inside.Length / Width];
        Workers.Run(blocks.Length + 1, () => item => Build(item - 1), cancellationToken);
        return blocks;

        void Build(int block)
        {
            if (block < 0)
            {
                // The tables are made beside the first blocks, and not while every thread waits for them.
                RuntimeHelpers.RunClassConstructor(typeof(GreenTable).TypeHandle);
                return;
            }

            int first = block * Width;
            blocks[block] = block < onHull
                ? new(panels, centres.AsSpan(first, Math.Min(Width, centres.Length - first)), first)
                : new(panels, inside.AsSpan(first - onHull * Width, Width), -1);
        }
    }
}
