using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ShipLoads.Signals.Loads;

/// <param name="Range">Peak to trough.</param>
/// <param name="Count">1 for a closed cycle, 0.5 for a half cycle of the residue.</param>
public readonly record struct LoadCycle(double Range, double Count);

/// <summary>
/// Rainflow counting as in ASTM E1049. What does not close is counted as half cycles, so the range from the highest to the
/// lowest value is always there. The first and last samples are reversals, and each stretch between gaps is counted by itself.
/// </summary>
public static class Rainflow
{
    /// <param name="gate">Reversals smaller than this are passed over.</param>
    public static IReadOnlyList<LoadCycle> Count(Core.TimeSeries series, double gate = 0)
    {
        var cycles = new List<LoadCycle>();
        foreach ((int first, int count) in Kernels.Stretches(series))
        {
            Count(Reversals(series.Values.AsSpan(first, count), gate), cycles);
        }

        return cycles;
    }

    /// <summary>The sum of count x range^slope, to which Miner's damage is proportional.</summary>
    public static double DamageSum(IReadOnlyList<LoadCycle> cycles, double slope)
    {
        double sum = 0;
        for (int i = 0; i < cycles.Count; i++)
        {
            (double range, double count) = cycles[i];
            sum += count * slope switch { 0 => 1, 3 => range * range * range, _ => Math.Pow(range, slope) };
        }

        return sum;
    }

    [MethodImpl(Kernels.Hot)]
    private static List<double> Reversals(ReadOnlySpan<double> x, double gate)
    {
        (double low, double high, int i) = (x[0], x[0], 1);
        for (; i < x.Length && high - low <= gate; i++)
        {
            (low, high) = (Math.Min(low, x[i]), Math.Max(high, x[i]));
        }

        if (high - low <= gate)
        {
            return [];
        }

        bool rising = x[i - 1] == high;
        List<double> reversals = [rising ? low : high];
        for (double extreme = x[i - 1]; ; rising = !rising)
        {
            (i, extreme) = rising ? Climb(x, i, extreme, gate, 1) : Climb(x, i, extreme, gate, -1);
            reversals.Add(extreme);
            if (i == x.Length)
            {
                return reversals;
            }

            extreme = x[i];
        }
    }

    /// <summary>Follows sign x until it falls back by more than the gate, and gives the crest before that.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (int End, double Extreme) Climb(ReadOnlySpan<double> x, int i, double extreme, double gate, double sign)
    {
        // Four samples at a time, each against the highest of those up to it.
        Vector256<double> crest = Vector256.Create(sign * extreme);
        for (; Vector256.IsHardwareAccelerated && i + 4 <= x.Length; i += 4)
        {
            Vector256<double> these = sign * Vector256.Create(x[i..]);
            Vector256<double> highest = Vector256.MaxNative(these, Vector256.Shuffle(these, Vector256.Create(0, 0, 1, 2)));
            highest = Vector256.MaxNative(highest, Vector256.Shuffle(highest, Vector256.Create(0, 0, 0, 1)));
            if (!Vector256.GreaterThanOrEqualAll(these, Vector256.MaxNative(highest, crest) - Vector256.Create(gate)))
            {
                break;
            }

            crest = Vector256.MaxNative(crest, Vector256.Shuffle(highest, Vector256.Create(3, 3, 3, 3)));
        }

        double top = crest[0];
        for (; i < x.Length && sign * x[i] >= top - gate; i++)
        {
            top = double.MaxNative(top, sign * x[i]);
        }

        return (i, sign * top);
    }

    [MethodImpl(Kernels.Hot)]
    private static void Count(List<double> reversals, List<LoadCycle> cycles)
    {
        // The front of the list serves as the stack, which never holds more than has been read.
        Span<double> stack = System.Runtime.InteropServices.CollectionsMarshal.AsSpan(reversals);
        (int bottom, int top) = (0, -1);
        foreach (double reversal in stack)
        {
            stack[++top] = reversal;
            while (top - bottom >= 2 && Math.Abs(stack[top - 1] - stack[top - 2]) is var range
                && Math.Abs(reversal - stack[top - 1]) >= range)
            {
                bool holdsStart = top - bottom == 2;
                cycles.Add(new(range, holdsStart ? 0.5 : 1));
                (bottom, top) = holdsStart ? (bottom + 1, top) : (bottom, top - 2);
                stack[top] = reversal;
            }
        }

        for (int i = bottom; i < top; i++)
        {
            cycles.Add(new(Math.Abs(stack[i + 1] - stack[i]), 0.5));
        }
    }
}
