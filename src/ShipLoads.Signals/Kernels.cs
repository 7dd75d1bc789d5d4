using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ShipLoads.Signals;

/// <summary>
/// The inner loops. TensorPrimitives does the same, but its generic code takes longer to compile at each start than a command
/// that lasts half a second gains from it.
/// </summary>
internal static class Kernels
{
    /// <summary>
    /// For a loop over samples: code compiled ahead cannot inline the framework, and a command ends before it is recompiled.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    /// <summary>Stands in for 0 in a divisor: less than any measured square, and yet its inverse is finite.</summary>
    public const double Tiny = 1e-290;

    [MethodImpl(Hot)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<Vector<double>> x = Lanes(a), y = Lanes(b[..a.Length]);
        Vector<double> s0 = default, s1 = default, s2 = default, s3 = default;
        int i = 0;
        for (; i + 3 < x.Length; i += 4)
        {
            s0 += x[i] * y[i];
            s1 += x[i + 1] * y[i + 1];
            s2 += x[i + 2] * y[i + 2];
            s3 += x[i + 3] * y[i + 3];
        }

        for (; i < x.Length; i++)
        {
            s0 += x[i] * y[i];
        }

        double sum = Vector.Sum(s0 + s1 + s2 + s3);
        for (i *= Vector<double>.Count; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }

    [MethodImpl(Hot)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> x = Lanes(values);
        Vector<double> s0 = default, s1 = default;
        int i = 0;
        for (; i + 1 < x.Length; i += 2)
        {
            s0 += x[i];
            s1 += x[i + 1];
        }

        double sum = Vector.Sum(s0 + s1);
        for (i *= Vector<double>.Count; i < values.Length; i++)
        {
            sum += values[i];
        }

        return sum;
    }

    [MethodImpl(Hot)]
    public static double SquaresAbout(ReadOnlySpan<double> values, double level)
    {
        ReadOnlySpan<Vector<double>> x = Lanes(values);
        Vector<double> squares = default, origin = new(level);
        foreach (Vector<double> lanes in x)
        {
            squares += (lanes - origin) * (lanes - origin);
        }

        double sum = Vector.Sum(squares);
        foreach (double last in values[(x.Length * Vector<double>.Count)..])
        {
            sum += (last - level) * (last - level);
        }

        return sum;
    }

    /// <summary>How many of the values equal each of the two.</summary>
    [MethodImpl(Hot)]
    public static (int AtMin, int AtMax) Count(ReadOnlySpan<double> values, double min, double max)
    {
        ReadOnlySpan<Vector<double>> x = Lanes(values);
        Vector<long> lows = default, highs = default;
        Vector<double> low = new(min), high = new(max);
        foreach (Vector<double> lanes in x)
        {
            lows -= Vector.Equals(lanes, low);
            highs -= Vector.Equals(lanes, high);
        }

        (int atMin, int atMax) = ((int)Vector.Sum(lows), (int)Vector.Sum(highs));
        foreach (double last in values[(x.Length * Vector<double>.Count)..])
        {
            atMin += last == min ? 1 : 0;
            atMax += last == max ? 1 : 0;
        }

        return (atMin, atMax);
    }

    /// <summary>The lowest and the highest of values without NaN.</summary>
    [MethodImpl(Hot)]
    public static (double Min, double Max) Extremes(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> x = Lanes(values);
        Vector<double> low = new(double.MaxValue), high = new(double.MinValue);
        foreach (Vector<double> lanes in x)
        {
            low = Vector.MinNative(low, lanes);
            high = Vector.MaxNative(high, lanes);
        }

        (double min, double max) = (Least(low), Greatest(high));
        foreach (double last in values[(x.Length * Vector<double>.Count)..])
        {
            min = double.MinNative(min, last);
            max = double.MaxNative(max, last);
        }

        return (min, max);
    }

    /// <summary>How many values lie within the bounds before the first that does not, or is NaN.</summary>
    [MethodImpl(Hot)]
    public static int CountWhileWithin(ReadOnlySpan<double> values, double min, double max)
    {
        Vector<double> low = new(min), high = new(max);
        int count = 0;
        foreach (Vector<double> lanes in Lanes(values))
        {
            if (!Vector.GreaterThanOrEqualAll(lanes, low) || !Vector.LessThanOrEqualAll(lanes, high))
            {
                break;
            }

            count += Vector<double>.Count;
        }

        while (count < values.Length && values[count] >= min && values[count] <= max)
        {
            count++;
        }

        return count;
    }

    /// <summary>The index of the next value that is NaN, or whose product with the sign is the level or more.</summary>
    public static int NextReaching(double[] values, int from, int sign, double level) => from + (sign > 0
        ? CountWhileWithin(values.AsSpan(from), double.NegativeInfinity, Math.BitDecrement(level))
        : CountWhileWithin(values.AsSpan(from), Math.BitIncrement(-level), double.PositiveInfinity));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Greatest(Vector<double> lanes)
    {
        double greatest = lanes[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            greatest = double.MaxNative(greatest, lanes[lane]);
        }

        return greatest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Least(Vector<double> lanes) => -Greatest(-lanes);

    /// <summary>target += factor x values.</summary>
    [MethodImpl(Hot)]
    public static void AddScaled(Span<double> target, double factor, ReadOnlySpan<double> values)
    {
        Span<Vector<double>> y = MemoryMarshal.Cast<double, Vector<double>>(target);
        ReadOnlySpan<Vector<double>> x = Lanes(values[..target.Length]);
        var scale = Vector.Create(factor);
        for (int i = 0; i < y.Length; i++)
        {
            y[i] += scale * x[i];
        }

        for (int i = y.Length * Vector<double>.Count; i < target.Length; i++)
        {
            target[i] += factor * values[i];
        }
    }

    [MethodImpl(Hot)]
    public static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> products)
    {
        Span<Vector<double>> z = MemoryMarshal.Cast<double, Vector<double>>(products);
        ReadOnlySpan<Vector<double>> x = Lanes(a), y = Lanes(b);
        for (int i = 0; i < z.Length; i++)
        {
            z[i] = x[i] * y[i];
        }

        for (int i = z.Length * Vector<double>.Count; i < products.Length; i++)
        {
            products[i] = a[i] * b[i];
        }
    }

    /// <summary>
    /// A merge sort of values without NaN, which it overwrites. Array.Sort of doubles runs unoptimised in a short command.
    /// </summary>
    [MethodImpl(Hot)]
    public static double[] Sorted(double[] values)
    {
        var merged = new double[values.Length];
        for (long width = 1; width < values.Length; width *= 2)
        {
            for (int at = 0; at < values.Length;)
            {
                int middle = (int)Math.Min(at + width, values.Length), end = (int)Math.Min(middle + width, values.Length);
                (int left, int right) = (at, middle);
                while (left < middle && right < end)
                {
                    // Which is the less is as good as random, so it is taken without a branch.
                    int fromLeft = values[left] <= values[right] ? 1 : 0;
                    merged[at++] = double.MinNative(values[right], values[left]);
                    left += fromLeft;
                    right += 1 - fromLeft;
                }

                for (int rest = left < middle ? left : right; at < end; at++)
                {
                    merged[at] = values[rest++];
                }
            }

            (values, merged) = (merged, values);
        }

        return values;
    }

    /// <summary>The value that sorting would put at this index, by Hoare's selection. It reorders values without NaN.</summary>
    [MethodImpl(Hot)]
    public static double AtRank(Span<double> values, int rank)
    {
        for (int low = 0, high = values.Length - 1; low < high;)
        {
            double pivot = values[low + (high - low) / 2];
            (int left, int right) = (low, high);
            while (left <= right)
            {
                while (values[left] < pivot)
                {
                    left++;
                }

                while (values[right] > pivot)
                {
                    right--;
                }

                if (left <= right)
                {
                    (values[left], values[right]) = (values[right], values[left]);
                    left++;
                    right--;
                }
            }

            low = right < rank ? left : low;
            high = rank < left ? right : high;
        }

        return values[rank];
    }

    /// <summary>The stretches between gaps. A sum finds a record without any far sooner than a look at each sample.</summary>
    public static IEnumerable<(int First, int Count)> Stretches(Core.TimeSeries series) =>
        series.Length > 0 && double.IsFinite(Sum(series.Values)) ? new[] { (0, series.Length) } : series.SoundStretches();

    private static ReadOnlySpan<Vector<double>> Lanes(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);
}
