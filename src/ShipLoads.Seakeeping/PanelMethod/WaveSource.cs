using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// Pairs of a field point and a piece of a panel, one in each lane. The offsets run from the point to the piece.
/// </summary>
internal struct SourcePairs
{
    public Vector<float> Forward, Across;

    /// <summary>The sum of the two depths.</summary>
    public Vector<float> Depth;

    public Vector<float> Area, NormalX, NormalY, NormalZ;

    /// <summary>exp(-k Depth), times what is left of a wave when it is averaged over the piece.</summary>
    public Vector<float> Decay;
}

/// <summary>The integrals over a piece of the Green function and of its normal derivative, both without their 1/r.</summary>
internal struct SourceValues
{
    public Vector<float> SourceReal, SourceImaginary, DipoleReal, DipoleImaginary;
}

/// <summary>
/// Evaluates <see cref="GreenTable"/> for a vector of pairs at a time. It holds scratch space, so one to a thread.
/// </summary>
internal sealed class WaveSource
{
    private const int Lanes = BlockMatrix.Width;
    private const float PerFraction = 1f / (1 << GreenTable.FractionBits);

    private readonly int[] places = new int[2 * Lanes];
    private readonly float[] shares = new float[3 * Lanes];
    private readonly float[] found = new float[6 * Lanes];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Evaluate(float k, in SourcePairs pairs, out SourceValues values)
    {
        Vector<float> one = Vector<float>.One;
        Vector<float> squared = pairs.Forward * pairs.Forward + pairs.Across * pairs.Across;
        Vector<float> range = Vector.SquareRoot(squared);
        Vector<float> scale =
            Vector.MinNative(new(k), new Vector<float>(GreenTable.Reach) / Vector.MaxNative(range, pairs.Depth));
        var origin = new Vector<int>(BitConverter.SingleToInt32Bits(GreenTable.Offset));
        var fraction = new Vector<int>((1 << GreenTable.FractionBits) - 1);
        Vector<int> x = Vector.AsVectorInt32(scale * range + new Vector<float>(GreenTable.Offset)) - origin;
        Vector<int> y = Vector.AsVectorInt32(scale * pairs.Depth + new Vector<float>(GreenTable.Offset)) - origin;
        Vector<float> steps = Vector.MinNative(k * range, new(GreenTable.WaveReach)) * GreenTable.WaveSteps;
        Vector<int> step = Vector.ConvertToInt32Native(steps);

        // The tables are read unchecked, so the places are held within them whatever the geometry.
        Vector<int> cell = (x >> GreenTable.FractionBits) * GreenTable.Nodes + (y >> GreenTable.FractionBits);
        (Vector.Clamp(cell, default, new(GreenTable.Nodes * (GreenTable.Nodes - 1) - 2)) * 2).StoreUnsafe(ref places[0]);
        (Vector.Clamp(step, default, new(GreenTable.WaveReach * GreenTable.WaveSteps)) * 4).StoreUnsafe(ref places[Lanes]);
        (Vector.ConvertToSingle(x & fraction) * PerFraction).StoreUnsafe(ref shares[0]);
        (Vector.ConvertToSingle(y & fraction) * PerFraction).StoreUnsafe(ref shares[Lanes]);
        (steps - Vector.ConvertToSingle(step)).StoreUnsafe(ref shares[2 * Lanes]);
        LookUp();

        ref float read = ref found[0];
        Vector<float> inverse = one / Vector.SquareRoot(squared + pairs.Depth * pairs.Depth);
        Vector<float> inverseSquared = inverse * inverse;
        Vector<float> outwards =
            (pairs.Forward * pairs.NormalX + pairs.Across * pairs.NormalY) / Vector.MaxNative(range, new(float.Epsilon));
        Vector<float> wave = k * pairs.Decay;
        Vector<float> real =
            Vector.LoadUnsafe(ref read) * scale * (1 / k) * inverse + wave * Vector.LoadUnsafe(ref read, 2 * Lanes);
        Vector<float> imaginary = wave * Vector.LoadUnsafe(ref read, 3 * Lanes);
        values.SourceReal = pairs.Area * (real - inverse);
        values.SourceImaginary = pairs.Area * imaginary;
        values.DipoleReal = pairs.NormalZ * (pairs.Depth * inverse * inverseSquared + k * real)
            + outwards * ((Vector.LoadUnsafe(ref read, Lanes) - range * inverse) * inverseSquared
                + k * wave * Vector.LoadUnsafe(ref read, 4 * Lanes));
        values.DipoleImaginary = k * (pairs.NormalZ * imaginary + outwards * wave * Vector.LoadUnsafe(ref read, 5 * Lanes));
    }

    // A lane's neighbours lie side by side in the tables, so four short loads do the work of sixteen gathers.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LookUp()
    {
        ref float local = ref GreenTable.Local[0];
        ref float waves = ref GreenTable.Waves[0];
        ref int place = ref places[0];
        ref float share = ref shares[0];
        ref float result = ref found[0];
        for (int lane = 0; lane < Vector<float>.Count; lane++)
        {
            nuint cell = (uint)Unsafe.Add(ref place, lane);
            Vector128<float> near = Vector128.LoadUnsafe(ref local, cell);
            near += (Vector128.LoadUnsafe(ref local, cell + 2 * GreenTable.Nodes) - near) * Unsafe.Add(ref share, lane);
            near += (Vector128.Shuffle(near, Vector128.Create(2, 3, 2, 3)) - near) * Unsafe.Add(ref share, Lanes + lane);
            nuint step = (uint)Unsafe.Add(ref place, Lanes + lane);
            Vector128<float> far = Vector128.LoadUnsafe(ref waves, step);
            far += (Vector128.LoadUnsafe(ref waves, step + 4) - far) * Unsafe.Add(ref share, 2 * Lanes + lane);
            Unsafe.Add(ref result, lane) = near[0];
            Unsafe.Add(ref result, Lanes + lane) = near[1];
            Unsafe.Add(ref result, 2 * Lanes + lane) = far[0];
            Unsafe.Add(ref result, 3 * Lanes + lane) = far[1];
            Unsafe.Add(ref result, 4 * Lanes + lane) = far[2];
            Unsafe.Add(ref result, 5 * Lanes + lane) = far[3];
        }
    }
}
