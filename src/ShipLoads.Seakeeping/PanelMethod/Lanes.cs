using System.Numerics;
using System.Runtime.Intrinsics;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>Lets one kernel serve two widths, since .NET keeps Vector&lt;T&gt; at 256 bits on processors that have 512.</summary>
internal interface ILanes<TVector>
{
    static abstract TVector Load(ref float source, nuint offset);

    /// <summary>Into a row of a <see cref="BlockMatrix"/>.</summary>
    static abstract void Store(TVector real, TVector imaginary, ref float row);

    static abstract TVector Repeat(float value);

    /// <summary>sum + a b.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector sum);

    /// <summary>sum - a b.</summary>
    static abstract TVector MultiplySubtract(TVector a, TVector b, TVector sum);
}

internal readonly struct WideLanes : ILanes<Vector512<float>>
{
    public static Vector512<float> Load(ref float source, nuint offset) => Vector512.LoadUnsafe(ref source, offset);

    public static void Store(Vector512<float> real, Vector512<float> imaginary, ref float row)
    {
        real.StoreUnsafe(ref row);
        imaginary.StoreUnsafe(ref row, BlockMatrix.Width);
    }

    public static Vector512<float> Repeat(float value) => Vector512.Create(value);

    public static Vector512<float> MultiplyAdd(Vector512<float> a, Vector512<float> b, Vector512<float> sum) =>
        Vector512.MultiplyAddEstimate(a, b, sum);

    public static Vector512<float> MultiplySubtract(Vector512<float> a, Vector512<float> b, Vector512<float> sum) =>
        Vector512.MultiplyAddEstimate(-a, b, sum);
}

internal readonly struct UsualLanes : ILanes<Vector<float>>
{
    public static Vector<float> Load(ref float source, nuint offset) => Vector.LoadUnsafe(ref source, offset);

    public static void Store(Vector<float> real, Vector<float> imaginary, ref float row)
    {
        real.StoreUnsafe(ref row);
        imaginary.StoreUnsafe(ref row, BlockMatrix.Width);
    }

    public static Vector<float> Repeat(float value) => new(value);

    public static Vector<float> MultiplyAdd(Vector<float> a, Vector<float> b, Vector<float> sum) =>
        Vector.MultiplyAddEstimate(a, b, sum);

    public static Vector<float> MultiplySubtract(Vector<float> a, Vector<float> b, Vector<float> sum) =>
        Vector.MultiplyAddEstimate(-a, b, sum);
}
