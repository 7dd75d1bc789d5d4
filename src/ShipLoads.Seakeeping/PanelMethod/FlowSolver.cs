using System.Numerics;
using System.Runtime.CompilerServices;
using static ShipLoads.Seakeeping.PanelMethod.BlockMatrix;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>A weighted sum of the potentials on the port panels, in a flow that is even or odd about the centreplane.</summary>
internal sealed class Weighting(double[] weights, bool odd)
{
    public double[] Weights { get; } = weights;

    public bool Odd { get; } = odd;
}

/// <summary>
/// Solves Green's identity, A φ = -S v, at one wave number after another on one thread. It solves the transposed system, once
/// for each weighting w: then w·φ = ψ·q for any flux q through the panels, so no wave or motion needs a solution of its own.
/// </summary>
/// <remarks>
/// At an irregular frequency A is singular. The identity also holds at points inside the waterplane, with no potential there,
/// and the least-squares solution of both sets of equations is unique.
/// </remarks>
internal sealed class FlowSolver
{
    /// <summary>
    /// k times depth, below which a wave is taken as nothing. Smaller numbers would become slow subnormal ones.
    /// </summary>
    private const float Extinct = 12;

    private readonly Patch[] panels;
    private readonly Influence[] influences;
    private readonly int size;
    private readonly WaveSource source = new();
    private readonly BlockMatrix?[] potentials = new BlockMatrix?[2], sources = new BlockMatrix?[2];
    private readonly Source[] far;
    private readonly float[] scratch = new float[4 * Width];

    public FlowSolver(Patch[] panels, Influence[] influences)
    {
        this.panels = panels;
        this.influences = influences;
        size = RoundUp(panels.Length);
        far = new Source[panels.Length];
    }

    private int Inside => influences.Length * Width - size;

    /// <summary>ψ for each weighting: the real parts on all the panels, then the imaginary parts.</summary>
    /// <param name="inside">The weight of the points inside the waterplane; 0 leaves them out.</param>
    public double[][] Solve(double waveNumber, double inside, Weighting[] weightings, CancellationToken cancellationToken)
    {
        List<int>[] parities = [[], []];
        for (int i = 0; i < weightings.Length; i++)
        {
            parities[weightings[i].Odd ? 1 : 0].Add(i);
        }

        for (int parity = 0; parity < 2; parity++)
        {
            bool wanted = parities[parity].Count > 0;
            potentials[parity] = wanted ? potentials[parity] ?? new(size, size + Inside) : null;
            sources[parity] = wanted ? sources[parity] ?? new(size, size + Inside) : null;
        }

        int blocks = inside > 0 ? influences.Length : size / Width;
        Describe(waveNumber);
        for (int block = 0; block < blocks; block++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            FillFar((float)waveNumber, block);
            AddNear((float)waveNumber, block);
        }

        double[][] results = new double[weightings.Length][];
        for (int parity = 0; parity < 2; parity++)
        {
            if (potentials[parity] is not { } matrix || sources[parity] is not { } driving)
            {
                continue;
            }

            Pad(matrix, blocks);
            matrix.Factor(cancellationToken);
            InteriorPoints? interior = inside > 0 ? new(matrix, inside) : null;
            List<int> wanted = parities[parity];
            for (int first = 0; first < wanted.Count; first += Width)
            {
                cancellationToken.ThrowIfCancellationRequested();
                float[] sides = new float[(size + Inside) * Stride];
                float[] solved = new float[size * Stride];
                int count = Math.Min(Width, wanted.Count - first);
                for (int lane = 0; lane < count; lane++)
                {
                    Put(weightings[wanted[first + lane]].Weights, sides, lane);
                }

                matrix.Solve(sides);
                interior?.Correct(sides);
                driving.Subtract(0, size, 0, blocks, sides, solved);
                for (int lane = 0; lane < count; lane++)
                {
                    results[wanted[first + lane]] = Take(solved, lane);
                }
            }
        }

        return results;
    }

    private static void Put(double[] weights, float[] sides, int lane)
    {
        for (int j = 0; j < weights.Length; j++)
        {
            sides[j * Stride + lane] = (float)weights[j];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(float[] potential, float[] driving, float[] steady, int at, in SourceValues values)
    {
        (new Vector<float>(steady, at) + values.SourceReal).CopyTo(driving, at);
        values.SourceImaginary.CopyTo(driving, at + Width);
        (new Vector<float>(steady, at + Width) - values.DipoleReal).CopyTo(potential, at);
        (-values.DipoleImaginary).CopyTo(potential, at + Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static SourceValues Sum(in SourceValues port, float sign, in SourceValues starboard) => new()
    {
        SourceReal = port.SourceReal + sign * starboard.SourceReal,
        SourceImaginary = port.SourceImaginary + sign * starboard.SourceImaginary,
        DipoleReal = port.DipoleReal + sign * starboard.DipoleReal,
        DipoleImaginary = port.DipoleImaginary + sign * starboard.DipoleImaginary,
    };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Decay(Vector<float> exponent) =>
        Vector.ConditionalSelect(
            Vector.LessThan(exponent, new(Extinct)), Vector.Exp(-Vector.MinNative(exponent, new(Extinct))), default);

    private double[] Take(float[] solved, int lane)
    {
        double[] values = new double[2 * panels.Length];
        for (int j = 0; j < panels.Length; j++)
        {
            values[j] = solved[j * Stride + lane] / panels[j].Area;
            values[panels.Length + j] = solved[j * Stride + Width + lane] / panels[j].Area;
        }

        return values;
    }

    /// <summary>The rows that fill the last block say that their unknowns are zero.</summary>
    private void Pad(BlockMatrix matrix, int blocks)
    {
        for (int block = 0; block < blocks; block++)
        {
            matrix.Blocks[block].AsSpan(panels.Length * Stride).Clear();
        }

        for (int row = panels.Length; row < size; row++)
        {
            matrix.Blocks[row / Width][row * Stride + row % Width] = 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Describe(double k)
    {
        for (int j = 0; j < far.Length; j++)
        {
            Patch panel = panels[j];
            double decay = 0;
            double xx = 0;
            double xy = 0;
            double yy = 0;
            foreach (SurfacePoint point in panel.Points)
            {
                double share = point.Normal.Length / panel.Area;
                Point3 offset = k * (point.At - panel.Centre);
                decay += -k * point.At.Z < Extinct ? share * Math.Exp(k * point.At.Z) : 0;
                xx += share * offset.X * offset.X;
                xy += share * offset.X * offset.Y * 2;
                yy += share * offset.Y * offset.Y;
            }

            far[j] = new(
                (float)panel.Centre.X, (float)panel.Centre.Y, -(float)panel.Centre.Z, (float)panel.Area,
                (float)panel.Normal.X, (float)panel.Normal.Y, (float)panel.Normal.Z,
                Influence.NearSquared(panel), (float)decay, (float)xx, (float)xy, (float)yy);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillFar(float k, int block)
    {
        Influence steady = influences[block];
        float[]? even = potentials[0]?.Blocks[block];
        float[]? evenSources = sources[0]?.Blocks[block];
        float[]? odd = potentials[1]?.Blocks[block];
        float[]? oddSources = sources[1]?.Blocks[block];
        for (int lane = 0; lane < Width; lane += Vector<float>.Count)
        {
            var x = new Vector<float>(steady.X, lane);
            var y = new Vector<float>(steady.Y, lane);
            var z = new Vector<float>(steady.Z, lane);
            Vector<float> decay = Decay(-k * z);
            for (int j = 0; j < far.Length; j++)
            {
                EvaluateFar(k, far[j], x, y, z, decay, out SourceValues port);
                EvaluateFar(k, far[j], x, -y, z, decay, out SourceValues starboard);
                if (even is not null && evenSources is not null)
                {
                    Store(even, evenSources, steady.Even, j * Stride + lane, Sum(port, 1, starboard));
                }

                if (odd is not null && oddSources is not null)
                {
                    Store(odd, oddSources, steady.Odd, j * Stride + lane, Sum(port, -1, starboard));
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void EvaluateFar(
        float k, in Source panel, Vector<float> x, Vector<float> y, Vector<float> z, Vector<float> decay, out SourceValues values)
    {
        SourcePairs pairs;
        pairs.Forward = new Vector<float>(panel.X) - x;
        pairs.Across = new Vector<float>(panel.Y) - y;
        pairs.Depth = new Vector<float>(panel.Depth) - z;
        Vector<float> forward = pairs.Forward * pairs.Forward;
        Vector<float> across = pairs.Across * pairs.Across;
        Vector<float> counted = Vector.AsVectorSingle(
            Vector.GreaterThanOrEqual(forward + across + pairs.Depth * pairs.Depth, new(panel.NearSquared)));
        pairs.Area = counted & new Vector<float>(panel.Area);
        pairs.NormalX = counted & new Vector<float>(panel.NormalX);
        pairs.NormalY = counted & new Vector<float>(panel.NormalY);
        pairs.NormalZ = counted & new Vector<float>(panel.NormalZ);

        // A wave's mean over the panel is a sinc of the spread of its phase. This stand-in has the same series and no side
        // lobes, so waves too short for the mesh fade instead of aliasing.
        Vector<float> spread = (panel.Xx * forward + panel.Xy * pairs.Forward * pairs.Across + panel.Yy * across)
            / (forward + across + new Vector<float>(1e-20f));
        spread = Vector.MinNative(spread, new(100));
        pairs.Decay = panel.Decay * decay
            / (Vector<float>.One + spread * (new Vector<float>(0.5f) + spread * (new Vector<float>(0.175f) + spread * 0.05f)));
        source.Evaluate(k, pairs, out values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddNear(float k, int block)
    {
        const int CellsInGroup = Width / Patch.GaussPoints;
        List<int> places = influences[block].Places;
        float[] cells = influences[block].Cells;
        for (int cell = 0; cell < places.Count; cell++)
        {
            for (int lane = 0; cell % CellsInGroup == 0 && lane < Width; lane += Vector<float>.Count)
            {
                int at = cell / CellsInGroup * Influence.Quantities * Width + lane;
                SourcePairs pairs;
                pairs.Forward = new(cells, at);
                pairs.Across = new(cells, at + Width);
                pairs.Depth = new(cells, at + 2 * Width);
                pairs.Area = new(cells, at + 3 * Width);
                pairs.NormalX = new(cells, at + 4 * Width);
                pairs.NormalY = new(cells, at + 5 * Width);
                pairs.NormalZ = new(cells, at + 6 * Width);
                pairs.Decay = Decay(k * pairs.Depth);
                source.Evaluate(k, pairs, out SourceValues values);
                values.SourceReal.CopyTo(scratch, lane);
                values.SourceImaginary.CopyTo(scratch, Width + lane);
                values.DipoleReal.CopyTo(scratch, 2 * Width + lane);
                values.DipoleImaginary.CopyTo(scratch, 3 * Width + lane);
            }

            int first = cell % CellsInGroup * Patch.GaussPoints;
            var sum = new Vector4(Total(first), Total(Width + first), Total(2 * Width + first), Total(3 * Width + first));
            int place = places[cell] < 0 ? ~places[cell] : places[cell];
            for (int parity = 0; parity < 2; parity++)
            {
                if (potentials[parity]?.Blocks[block] is { } potential && sources[parity]?.Blocks[block] is { } driving)
                {
                    Vector4 part = parity == 1 && places[cell] < 0 ? -sum : sum;
                    driving[place] += part.X;
                    driving[place + Width] += part.Y;
                    potential[place] -= part.Z;
                    potential[place + Width] -= part.W;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Total(int at) => scratch[at] + scratch[at + 1] + scratch[at + 2] + scratch[at + 3];

    /// <summary>A panel seen from afar. The last three are the second moments of its plan about its centre, times k².</summary>
    private readonly record struct Source(
        float X, float Y, float Depth, float Area, float NormalX, float NormalY, float NormalZ,
        float NearSquared, float Decay, float Xx, float Xy, float Yy);
}
