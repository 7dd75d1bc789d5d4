using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ShipLoads.Storage.Formats.Text;

/// <summary>
/// The commonest row: short decimals with one separator between them, and nothing else. Its cells are found before they are
/// read, so that the processor reads several at once.
/// </summary>
internal static class CompactRow
{
    /// <summary>Bytes that must follow the text's last line feed.</summary>
    public const int Padding = Window + CellBytes + 1;

    /// <summary>Bytes that are searched for separators at a time.</summary>
    private const int Window = 64;

    /// <summary>A cell is shorter, so its digits make a whole number below 2^53.</summary>
    private const int CellBytes = 16;

    /// <summary>By a cell's length and the place of its decimal mark.</summary>
    private static readonly Shape[] Shapes = AllShapes();

    /// <summary>The position after the line, or -1 if it is no such row. Some of its cells may then have been stored.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int TryStore(ReadOnlySpan<byte> text, int at, byte separator, byte mark, double[]?[] columns, int row)
    {
        (Vector256<byte> separators, Vector128<byte> marks) = (Vector256.Create(separator), Vector128.Create(mark));
        Shape[] shapes = Shapes;
        int window = at - Window;
        ulong ends = 0;
        for (int column = 0; ; at++)
        {
            if (ends == 0)
            {
                window += Window;
                ends = Ends(text.Slice(window, Padding), separators);
            }

            // A measured value's sign and length are as good as random, so both are taken without a branch.
            int first = text[at], end = window + BitOperations.TrailingZeroCount(ends);
            int minus = first == '-' ? 1 : 0;
            at += minus | (first == '+' ? 1 : 0);
            ends &= ends - 1;
            if ((uint)(end - at) >= CellBytes)
            {
                return -1;
            }

            // The cell starts within the window, so these bytes lie within the slice that was just checked.
            var bytes = Vector128.LoadUnsafe(ref MemoryMarshal.GetReference(text), (uint)at);
            int point =
                BitOperations.TrailingZeroCount(Vector128.Equals(bytes, marks).ExtractMostSignificantBits() | 1u << (end - at));
            ref readonly Shape shape = ref shapes[(end - at) * CellBytes + point];
            Vector128<byte> digits = Vector128.ShuffleNative(bytes - Vector128.Create((byte)'0'), shape.Places);
            if (Vector128.GreaterThanAny(digits, Vector128.Create((byte)9)))
            {
                return -1;
            }

            // Clinger (1990): the whole number and the power of ten are both exact, so one division rounds correctly.
            long size = BitConverter.DoubleToInt64Bits(Merge(digits) / shape.Divisor);
            columns[column]![row] = BitConverter.Int64BitsToDouble(size | (long)minus << 63);
            at = end;
            if (++column == columns.Length)
            {
                at += text[at] == '\r' ? 1 : 0;
                return text[at] == '\n' ? at + 1 : -1;
            }

            if (text[at] != separator)
            {
                return -1;
            }
        }
    }

    /// <summary>A bit for each byte of the window that is a separator or a control character.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Ends(ReadOnlySpan<byte> text, Vector256<byte> separators)
    {
        Vector256<byte> low = Vector256.Create(text), high = Vector256.Create(text[(Window / 2)..]);
        var space = Vector256.Create((byte)' ');
        return (Vector256.Equals(low, separators) | Vector256.LessThan(low, space)).ExtractMostSignificantBits()
            | (ulong)(Vector256.Equals(high, separators) | Vector256.LessThan(high, space)).ExtractMostSignificantBits() << 32;
    }

    /// <summary>Sixteen digits as one number: neighbours merge into pairs, fours and eights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Merge(Vector128<byte> digits)
    {
        const ulong Eights = 10_000UL << 32 | 1;
        Vector128<ushort> pairs = (digits.AsUInt16() * (10 << 8 | 1)) >> 8;
        Vector128<ulong> fours = ((pairs.AsUInt32() * (100 << 16 | 1)) >> 16).AsUInt64();
        return (long)(((fours[0] * Eights) >> 32) * 100_000_000 + ((fours[1] * Eights) >> 32));
    }

    private static Shape[] AllShapes()
    {
        // An index with its high bit set gives a zero on every processor.
        const byte Zero = 0x80;
        var shapes = new Shape[CellBytes * CellBytes];
        byte[] places = new byte[CellBytes];
        for (int length = 0; length < CellBytes; length++)
        {
            for (int point = 0; point <= length; point++)
            {
                int digits = point < length ? length - 1 : length;
                for (int lane = 0, digit = digits - CellBytes; lane < CellBytes; lane++, digit++)
                {
                    places[lane] = digit < 0 ? Zero : (byte)(digit < point ? digit : digit + 1);
                }

                // A cell without digits offers its first byte as one, and so is turned down.
                places[^1] = digits == 0 ? (byte)0 : places[^1];
                shapes[length * CellBytes + point] =
                    new(Unsafe.ReadUnaligned<Vector128<byte>>(ref places[0]), FastNumber.PowersOfTen[digits - point]);
            }
        }

        return shapes;
    }

    /// <param name="Places">Where the cell's digits are, moved to the right end and without the mark.</param>
    private readonly record struct Shape(Vector128<byte> Places, double Divisor);
}
