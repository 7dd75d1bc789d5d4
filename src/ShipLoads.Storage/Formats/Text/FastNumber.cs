using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShipLoads.Storage.Formats.Text;

/// <summary>Reads a plain number straight from bytes, rounded exactly as <see cref="double.Parse(string)"/> rounds it.</summary>
internal static class FastNumber
{
    private const int LongestNumber = 64;
    private const ulong Zeros = 0x3030303030303030;

    public static ReadOnlySpan<double> PowersOfTen =>
        [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21,
            1e22];

    private static ReadOnlySpan<long> Tens => [1, 10, 100, 1000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000];

    /// <summary>
    /// The position after the number that starts at <paramref name="at"/>, or -1. Eight bytes must follow the text's last line.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Read(ReadOnlySpan<byte> text, int at, byte mark, out double value)
    {
        // A measured value's sign and length are as good as random, so both are found without a branch.
        int minus = text[at] == '-' ? 1 : 0;
        int start = at + (minus | (text[at] == '+' ? 1 : 0));
        long whole = Eight(text, start, out int digits);
        (at, int power) = (start + digits, 0);
        if (digits < 8 && text[at] == mark)
        {
            long fraction = Eight(text, at + 1, out int decimals);
            (whole, at, digits, power) = (whole * Tens[decimals] + fraction, at + 1 + decimals, digits + decimals, -decimals);
        }

        // Clinger (1990): a whole number below 2^53 and a power of ten up to 22 are both exact, so one division rounds correctly.
        double size = whole / PowersOfTen[-power];
        if ((text[at] >= '0' && text[at] != ';') || text[at] == mark || digits == 0)
        {
            (at, size) = ReadLong(text, start, mark);
        }

        value = BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(size) | ((long)minus << 63));
        return at;
    }

    /// <summary>The value of the digits, up to eight, that start here.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Eight(ReadOnlySpan<byte> text, int at, out int count)
    {
        ulong bytes = BinaryPrimitives.ReadUInt64LittleEndian(text.Slice(at, 8));
        count = BitOperations.TrailingZeroCount(((bytes + 0x4646464646464646) | (bytes - Zeros)) & 0x8080808080808080) >> 3;

        // Neighbours merge into pairs, fours and eights. The shift is in two halves because one of 64 bits would do nothing.
        ulong value = (bytes - Zeros) << (32 - 4 * count) << (32 - 4 * count);
        value = (value * 10 + (value >> 8)) & 0x00FF00FF00FF00FF;
        value = (value * 100 + (value >> 16)) & 0x0000FFFF0000FFFF;
        return (uint)(value * 10_000 + (value >> 32));
    }

    // A number with many digits or an exponent.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int End, double Size) ReadLong(ReadOnlySpan<byte> text, int start, byte mark)
    {
        (long whole, int at, int digits, int power, bool fits) = (0, start, 0, 0, true);
        for (bool fraction = false, more = true; more;)
        {
            long part = Eight(text, at, out int count);
            fits &= whole * PowersOfTen[count] < 9e18;
            (whole, at, digits, power) = (whole * Tens[count] + part, at + count, digits + count, fraction ? power - count : 0);
            bool point = !fraction && text[at] == mark;
            (more, fraction, at) = (count == 8 || point, fraction || point, point ? at + 1 : at);
        }

        if (text[at] is (byte)'e' or (byte)'E' or (byte)'d' or (byte)'D')
        {
            (at, int exponent) = Exponent(text, at + 1);
            power += exponent;
        }

        double size = digits == 0 || at < 0 ? double.NaN
            : (fits && power is >= -22 and <= 22 ? Scaled(whole, power) : null) ?? ByFramework(text[start..at], mark);
        return (double.IsFinite(size) ? at : -1, size);
    }

    /// <summary>Null if the result lies too near the middle between two doubles to be sure of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double? Scaled(long whole, int power)
    {
        (double high, double ten) = (whole, PowersOfTen[Math.Abs(power)]);
        if (whole <= 1L << 53)
        {
            return power < 0 ? high / ten : high * ten;
        }

        // A fused multiply-add gives exactly what the first rounding lost.
        double low = whole - (long)high;
        double rough = power < 0 ? high / ten : high * ten;
        double lost = power < 0
            ? (Math.FusedMultiplyAdd(-rough, ten, high) + low) / ten
            : Math.FusedMultiplyAdd(high, ten, -rough) + low * ten;
        double size = rough + lost;
        return size + (rough - size + lost) * 1.000001 == size ? size : null;
    }

    private static (int End, int Exponent) Exponent(ReadOnlySpan<byte> text, int at)
    {
        int sign = text[at] == '-' ? -1 : 1;
        int start = at += text[at] is (byte)'-' or (byte)'+' ? 1 : 0;
        int exponent = 0;
        for (; char.IsAsciiDigit((char)text[at]) && at - start < 4; at++)
        {
            exponent = exponent * 10 + text[at] - '0';
        }

        return (at > start ? at : -1, sign * exponent);
    }

    private static double ByFramework(ReadOnlySpan<byte> number, byte mark)
    {
        if (number.Length > LongestNumber)
        {
            return double.NaN;
        }

        Span<char> plain = stackalloc char[LongestNumber];
        for (int i = 0; i < number.Length; i++)
        {
            plain[i] = number[i] == mark ? '.' : number[i] > '9' ? 'e' : (char)number[i];
        }

        return double.Parse(plain[..number.Length], NumberStyles.Float, CultureInfo.InvariantCulture);
    }
}
