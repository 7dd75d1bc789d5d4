using System.Buffers;
using System.Runtime.CompilerServices;

namespace ShipLoads.Signals.Loads;

/// <summary>
/// Finds sudden changes of the whipping. Free ringing all but cancels against itself half a cycle earlier, so what is left marks
/// a slam even where it lands on the ringing of the last. Springing and beats leave a steady remainder, and are passed over.
/// </summary>
internal static class SlamOnsets
{
    /// <summary>The remainder at a slam over its mean in the cycles before, at least.</summary>
    private const double LeastRatio = 3.5;

    private const int HalfCyclesBefore = 8;

    /// <summary>
    /// Half cycles before a slam that are not looked at, as the split lets a little of the slam run ahead of it.
    /// </summary>
    private const int Precursor = 3;

    /// <summary>Of those before, this many of the largest are not counted: they may belong to the last slam.</summary>
    private const int Outliers = 3;

    /// <summary>The mean of noise's remainders over that of all but the <see cref="Outliers"/>, with a margin.</summary>
    private const double Trimming = 1.6;

    /// <summary>Half cycles that an impact may last. No other is looked for within them.</summary>
    private const int Duration = 6;

    /// <summary>
    /// Of the change: a slam rings at least this strongly two cycles later, or changes ringing that was so strong.
    /// </summary>
    private const double LeastRinging = 0.35;

    /// <param name="period">Samples in a cycle of the vibration.</param>
    /// <param name="least">A smaller change is no slam.</param>
    [MethodImpl(Kernels.Hot)]
    public static List<SlamOnset> Find(ReadOnlySpan<double> whipping, double period, double least)
    {
        int half = (int)Math.Ceiling(period / 2);
        double[] rented = ArrayPool<double>.Shared.Rent(whipping.Length);
        Span<double> remainders = rented.AsSpan(0, whipping.Length);
        FindRemainders(whipping, period, remainders);
        double[] levels = Samples.BlockMagnitudes(remainders, half);
        var onsets = new List<SlamOnset>();
        for (int j = Precursor + 1; j + 1 < levels.Length; j++)
        {
            if (!(levels[j] > least && levels[j] > LeastRatio * Before(levels, j)))
            {
                continue;
            }

            // What ran ahead may have set the search off, so it climbs on to the crest.
            double top = levels[j];
            for (int k = j + 1, crest = j; k < Math.Min(crest + Duration, levels.Length); k++)
            {
                (top, crest) = levels[k] > top ? (levels[k], k) : (top, crest);
            }

            int at = (j - 1) * half;
            while (!(Math.Abs(remainders[at]) >= top / 2))
            {
                at++;
            }

            j = at / half;
            if (!IsSpike(whipping, j, half, top))
            {
                onsets.Add(new(Math.Max(0, at - half / 2), top));
            }

            j += Duration;
        }

        ArrayPool<double>.Shared.Return(rented);
        return onsets;
    }

    /// <summary>The remainder's level in the cycles before a block; NaN if they hold a gap.</summary>
    [MethodImpl(Kernels.Hot)]
    private static double Before(double[] levels, int block)
    {
        Span<double> sorted = stackalloc double[HalfCyclesBefore];
        double sum = 0, least = 0;
        for (int k = 0; k < HalfCyclesBefore; k++)
        {
            double level = levels[Math.Max(block - Precursor - k, 1)];
            int place = k;
            for (; place > 0 && sorted[place - 1] > level; place--)
            {
                sorted[place] = sorted[place - 1];
            }

            sorted[place] = level;
            sum += level;
        }

        foreach (double level in sorted[..^Outliers])
        {
            least += level;
        }

        return Math.Min(sum / HalfCyclesBefore, Trimming * least / (HalfCyclesBefore - Outliers));
    }

    /// <summary>A spike neither rings on nor changes the ringing.</summary>
    private static bool IsSpike(ReadOnlySpan<double> whipping, int block, int half, double size) =>
        (block + Duration) * half <= whipping.Length
        && Largest(whipping.Slice((block + Duration - 2) * half, 2 * half))
            + Largest(whipping.Slice(Math.Max(0, block - Precursor) * half, half)) < LeastRinging * size;

    /// <summary>A sample plus that half a cycle earlier, averaged over a quarter cycle against noise and higher modes.</summary>
    private static void FindRemainders(ReadOnlySpan<double> x, double period, Span<double> remainders)
    {
        (int lag, int span) = ((int)(period / 2), Math.Max(1, (int)(period / 4)));
        double share = period / 2 - lag;
        remainders.Clear();
        for (int back = 0; back < span && lag + span < x.Length; back++)
        {
            Span<double> sums = remainders[(lag + span)..];
            Kernels.AddScaled(sums, 1.0 / span, x[(lag + span - back)..]);
            Kernels.AddScaled(sums, (1 - share) / span, x[(span - back)..]);
            Kernels.AddScaled(sums, share / span, x[(span - back - 1)..]);
        }
    }

    private static double Largest(ReadOnlySpan<double> values)
    {
        double top = 0;
        foreach (double value in values)
        {
            top = Math.Max(top, Math.Abs(value));
        }

        return top;
    }
}

/// <param name="At">The sample.</param>
/// <param name="Size">Of the change.</param>
internal sealed record SlamOnset(int At, double Size);
