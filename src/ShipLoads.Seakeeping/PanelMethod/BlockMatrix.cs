using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// A complex matrix in single precision, stored as blocks of 16 columns. A block's row is 16 real parts and then 16 imaginary
/// parts, so that products and the LU factorisation are nothing but vector multiply-adds on contiguous memory.
/// </summary>
internal sealed class BlockMatrix
{
    public const int Width = 16;

    /// <summary>Floats in a row of a block.</summary>
    public const int Stride = 2 * Width;

    private const int RowsAtOnce = 4;

    private readonly int[] pivots;

    /// <param name="rows">A multiple of <see cref="Width"/>; likewise the columns.</param>
    public BlockMatrix(int rows, int columns)
    {
        Rows = rows;
        pivots = new int[rows];
        Blocks = new float[columns / Width][];
        for (int block = 0; block < Blocks.Length; block++)
        {
            Blocks[block] = new float[rows * Stride];
        }
    }

    public int Rows { get; }

    public float[][] Blocks { get; }

    public static int RoundUp(int count) => (count + Width - 1) / Width * Width;

    /// <summary>Replaces the leading square by its LU factors, with row pivoting, a block at a time from the left.</summary>
    public void Factor(CancellationToken cancellationToken)
    {
        for (int block = 0; block < Rows / Width; block++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Forward(Blocks[block], block);
            Subtract(block * Width, Rows, 0, block, Blocks[block], Blocks[block]);
            FactorBlock(block);
        }
    }

    /// <summary>Replaces a block of right-hand sides by the solutions, once the matrix is factored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(float[] sides)
    {
        int count = Rows / Width;
        Forward(sides, count);
        for (int block = count - 1; block >= 0; block--)
        {
            int first = block * Width;
            float[] factors = Blocks[block];
            Subtract(first, first + Width, block + 1, count, sides, sides);
            for (int row = first + Width - 1; row >= first; row--)
            {
                for (int k = row + 1; k < first + Width; k++)
                {
                    int at = row * Stride + k - first;
                    SubtractRow(factors[at], factors[at + Width], ref sides[k * Stride], ref sides[row * Stride]);
                }

                // The factors keep the diagonal's reciprocal.
                int diagonal = row * Stride + row - first;
                ScaleRow(factors[diagonal], factors[diagonal + Width], ref sides[row * Stride]);
            }
        }
    }

    /// <summary>result -= this × factor, over a range of this matrix's rows and a range of its blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Subtract(int firstRow, int endRow, int firstBlock, int endBlock, float[] factor, float[] result)
    {
        // The kernels read unchecked.
        ArgumentOutOfRangeException.ThrowIfGreaterThan(endRow, Math.Min(Rows, result.Length / Stride));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(endBlock * Width * Stride, factor.Length);
        for (int row = firstRow; row < endRow; row += RowsAtOnce)
        {
            if (Vector512.IsHardwareAccelerated)
            {
                SubtractTile<Vector512<float>, WideLanes>(row, 0, firstBlock, endBlock, factor, result);
                continue;
            }

            for (int lane = 0; lane < Width; lane += Vector<float>.Count)
            {
                SubtractTile<Vector<float>, UsualLanes>(row, lane, firstBlock, endBlock, factor, result);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void SubtractRow(float real, float imaginary, ref float source, ref float target)
    {
        for (nuint lane = 0; lane < Width; lane += (nuint)Vector<float>.Count)
        {
            Vector<float> a = Vector.LoadUnsafe(ref source, lane);
            Vector<float> b = Vector.LoadUnsafe(ref source, lane + Width);
            (Vector.LoadUnsafe(ref target, lane) - (real * a - imaginary * b)).StoreUnsafe(ref target, lane);
            (Vector.LoadUnsafe(ref target, lane + Width) - (real * b + imaginary * a)).StoreUnsafe(ref target, lane + Width);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void ScaleRow(float real, float imaginary, ref float row)
    {
        for (nuint lane = 0; lane < Width; lane += (nuint)Vector<float>.Count)
        {
            Vector<float> a = Vector.LoadUnsafe(ref row, lane);
            Vector<float> b = Vector.LoadUnsafe(ref row, lane + Width);
            (real * a - imaginary * b).StoreUnsafe(ref row, lane);
            (real * b + imaginary * a).StoreUnsafe(ref row, lane + Width);
        }
    }

    private static void Swap(float[] block, int one, int other)
    {
        for (int i = 0; i < Stride; i++)
        {
            (block[one * Stride + i], block[other * Stride + i]) = (block[other * Stride + i], block[one * Stride + i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<TVector, TLanes>(ref float left, TVector a, TVector b, ref TVector real, ref TVector imaginary)
        where TLanes : ILanes<TVector>
    {
        TVector c = TLanes.Repeat(left);
        TVector d = TLanes.Repeat(Unsafe.Add(ref left, Width));
        real = TLanes.MultiplyAdd(d, b, TLanes.MultiplySubtract(c, a, real));
        imaginary = TLanes.MultiplySubtract(d, a, TLanes.MultiplySubtract(c, b, imaginary));
    }

    /// <summary>Four rows by one vector of the result stay in registers for the whole sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SubtractTile<TVector, TLanes>(int row, int lane, int firstBlock, int endBlock, float[] factor, float[] result)
        where TLanes : ILanes<TVector>
    {
        ref float tile = ref result[row * Stride + lane];
        TVector real0 = TLanes.Load(ref tile, 0), imaginary0 = TLanes.Load(ref tile, Width);
        TVector real1 = TLanes.Load(ref tile, Stride), imaginary1 = TLanes.Load(ref tile, Stride + Width);
        TVector real2 = TLanes.Load(ref tile, 2 * Stride), imaginary2 = TLanes.Load(ref tile, 2 * Stride + Width);
        TVector real3 = TLanes.Load(ref tile, 3 * Stride), imaginary3 = TLanes.Load(ref tile, 3 * Stride + Width);
        for (int block = firstBlock; block < endBlock; block++)
        {
            ref float left = ref Blocks[block][row * Stride];
            ref float right = ref factor[block * Width * Stride + lane];
            for (nuint k = 0; k < Width; k++)
            {
                TVector a = TLanes.Load(ref right, k * Stride);
                TVector b = TLanes.Load(ref right, k * Stride + Width);
                ref float column = ref Unsafe.Add(ref left, k);
                Accumulate<TVector, TLanes>(ref column, a, b, ref real0, ref imaginary0);
                Accumulate<TVector, TLanes>(ref Unsafe.Add(ref column, Stride), a, b, ref real1, ref imaginary1);
                Accumulate<TVector, TLanes>(ref Unsafe.Add(ref column, 2 * Stride), a, b, ref real2, ref imaginary2);
                Accumulate<TVector, TLanes>(ref Unsafe.Add(ref column, 3 * Stride), a, b, ref real3, ref imaginary3);
            }
        }

        TLanes.Store(real0, imaginary0, ref tile);
        TLanes.Store(real1, imaginary1, ref Unsafe.Add(ref tile, Stride));
        TLanes.Store(real2, imaginary2, ref Unsafe.Add(ref tile, 2 * Stride));
        TLanes.Store(real3, imaginary3, ref Unsafe.Add(ref tile, 3 * Stride));
    }

    /// <summary>Applies the row exchanges and the lower factor of the first blocks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Forward(float[] sides, int blocks)
    {
        for (int row = 0; row < blocks * Width; row++)
        {
            if (pivots[row] != row)
            {
                Swap(sides, row, pivots[row]);
            }
        }

        for (int block = 0; block < blocks; block++)
        {
            int first = block * Width;
            float[] factors = Blocks[block];
            Subtract(first, first + Width, 0, block, sides, sides);
            for (int k = first; k < first + Width; k++)
            {
                for (int row = k + 1; row < first + Width; row++)
                {
                    int at = row * Stride + k - first;
                    SubtractRow(factors[at], factors[at + Width], ref sides[k * Stride], ref sides[row * Stride]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FactorBlock(int block)
    {
        float[] data = Blocks[block];
        Span<float> upper = stackalloc float[Stride];
        for (int k = 0; k < Width; k++)
        {
            int top = block * Width + k;
            (int best, float largest) = (top, 0);
            for (int row = top; row < Rows; row++)
            {
                float size = Math.Abs(data[row * Stride + k]) + Math.Abs(data[row * Stride + k + Width]);
                if (size > largest)
                {
                    (best, largest) = (row, size);
                }
            }

            pivots[top] = best;
            for (int done = 0; done <= block && best != top; done++)
            {
                Swap(Blocks[done], top, best);
            }

            data.AsSpan(top * Stride, Stride).CopyTo(upper);
            float norm = upper[k] * upper[k] + upper[k + Width] * upper[k + Width];
            float real = upper[k] / norm;
            float imaginary = -upper[k + Width] / norm;
            (data[top * Stride + k], data[top * Stride + k + Width]) = (real, imaginary);
            upper[..(k + 1)].Clear();
            upper.Slice(Width, k + 1).Clear();
            for (int row = top + 1; row < Rows; row++)
            {
                int at = row * Stride + k;
                (float a, float b) = (data[at], data[at + Width]);
                (a, b) = (a * real - b * imaginary, a * imaginary + b * real);
                SubtractRow(a, b, ref upper[0], ref data[row * Stride]);
                (data[at], data[at + Width]) = (a, b);
            }
        }
    }
}
