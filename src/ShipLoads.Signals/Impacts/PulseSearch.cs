using System.Runtime.CompilerServices;
using ShipLoads.Core;

namespace ShipLoads.Signals.Impacts;

/// <summary>Finds the impacts in a panel's record: sudden rises out of a level that changes only as fast as the waves.</summary>
public static class PulseSearch
{
    /// <summary>Standard deviations of the noise, which ten million samples of it stay well under.</summary>
    private const double AboveNoise = 10;

    /// <summary>Of the swing that the waves give the channel: a smaller jump is spray, or a ripple.</summary>
    private const double OfSwing = 0.25;

    /// <summary>The shares of the rise between which it is timed.</summary>
    private const double Foot = 0.1, Shoulder = 0.9;

    /// <summary>
    /// The level is quiet for this many rise times before an impact. Ringing, whose period is about four, is not.
    /// </summary>
    private const double QuietRises = 8;

    /// <summary>The rise is at least this many times what the level moved in that time.</summary>
    private const double AboveQuiet = 2;

    /// <summary>The baseline is the median over two rise times, and at least this many samples.</summary>
    private const int FewestInBaseline = 4;

    /// <summary>So many equal samples at the top are a limit of the instrument, if the rise is steep.</summary>
    private const int FlatTop = 4;

    /// <summary>The median of a normal variable's size, in standard deviations.</summary>
    private const double MedianSize = 0.6745;

    private const int MaxProbes = 4000;

    /// <summary>The least rise that stands out of the noise and of the waves' own pressure.</summary>
    public static double Threshold(TimeSeries series)
    {
        double[] values = series.Values;
        int stride = values.Length / MaxProbes | 1;
        double[] steps = [.. Enumerable.Range(0, (values.Length - 1) / stride)
            .Select(i => Math.Abs(values[i * stride + 1] - values[i * stride]))];

        // A converter that is coarser than the noise shows single steps of its own.
        double quantum = steps.Where(step => step > 0).Order().Skip(steps.Length / 100).FirstOrDefault();
        double noise = Math.Max(Samples.Quantile(steps, 0.5) / MedianSize / Math.Sqrt(2), quantum / 2);
        return Math.Max(AboveNoise * noise, OfSwing * (Samples.Quantile(values, 0.95) - Samples.Quantile(values, 0.05)));
    }

    /// <param name="threshold">The least rise.</param>
    /// <param name="maxRise">s. What rises more slowly is a wave, and peaks closer than this are one impact.</param>
    /// <param name="ceiling">The reading at which the instrument clips, if known.</param>
    public static IReadOnlyList<Pulse> Find(TimeSeries series, double threshold, double maxRise, double? ceiling = null)
    {
        int reach = (int)Math.Clamp(maxRise * series.SampleRate, 2, Math.Max(2, series.Length));
        var pulses = new List<Pulse>();
        foreach ((int first, int count) in Kernels.Stretches(series))
        {
            TimeSeries stretch = series.Slice(first, count);
            Rise[] rises =
                [.. Tops(stretch.Values, reach).Select(top => RiseTo(stretch.Values, top, reach, threshold)).OfType<Rise>()];
            pulses.AddRange(rises.Select(
                (rise, i) => Measure(stretch, rise, i + 1 < rises.Length ? (int)rises[i + 1].Start : count - 1, ceiling)));
        }

        return pulses;
    }

    /// <summary>The samples that are the highest within the reach to both sides; the first of equal ones.</summary>
    private static IEnumerable<int> Tops(double[] values, int reach)
    {
        for (int first = 0; first < values.Length; first += reach)
        {
            int top = Highest(values, first, first + reach);
            if (top == Highest(values, top - reach, top + reach + 1))
            {
                yield return top;
            }
        }
    }

    [MethodImpl(Kernels.Hot)]
    private static int Highest(double[] values, int from, int end)
    {
        int top = Math.Max(0, from);
        for (int i = top; i < Math.Min(end, values.Length); i++)
        {
            top = values[i] > values[top] ? i : top;
        }

        return top;
    }

    private static Rise? RiseTo(double[] values, int top, int reach, double threshold)
    {
        // The baseline and the foot depend on each other, so the search closes in from the longest rise.
        Rise? rise = null;
        (int from, int end) = (top - 2 * reach, top - reach + 1);
        for (int round = 0; round < 3; round++)
        {
            double baseline = Samples.Quantile(values.AsSpan(Math.Max(0, from)..Math.Max(1, end)), 0.5);
            double height = values[top] - baseline;
            if (!(height > threshold / 2) || Crossing(values, top, -1, baseline + Foot * height, top - 2 * reach) is not { } foot)
            {
                return null;
            }

            // A ripple near the top must not lengthen the rise, so the shoulder is the first to be reached.
            int above = Array.FindIndex(values, (int)foot + 1, value => value >= baseline + Shoulder * height);
            double shoulder = Crossing(values, above, -1, baseline + Shoulder * height, 0)!.Value;
            rise = new(top, baseline, foot, (shoulder - foot) / (Shoulder - Foot));
            end = (int)(foot - rise.Samples / 2) + 1;
            from = end - Math.Max(FewestInBaseline, (int)(2 * rise.Samples));
        }

        if (end < 2 || rise!.Samples > reach)
        {
            return null;
        }

        double[] before =
            values[Math.Max(0, end - Math.Max(FewestInBaseline, (int)Math.Min(QuietRises * rise.Samples, 2 * reach)))..end];
        return values[top] - rise.Baseline >= Math.Max(threshold, AboveQuiet * (before.Max() - before.Min())) ? rise : null;
    }

    /// <summary>
    /// Where, in samples, the record first falls below a level on the way from a top; null if not by the limit.
    /// </summary>
    private static double? Crossing(double[] values, int top, int direction, double level, int limit)
    {
        for (int i = top + direction; i >= 0 && i < values.Length && (limit - i) * direction >= 0; i += direction)
        {
            if (values[i] < level)
            {
                return i - direction * (level - values[i]) / (values[i - direction] - values[i]);
            }
        }

        return null;
    }

    /// <param name="last">The last sample before the next impact, a gap or the end.</param>
    private static Pulse Measure(TimeSeries series, Rise rise, int last, double? ceiling)
    {
        double[] values = series.Values;
        double peak = values[rise.Top];
        double fall = Crossing(values, rise.Top, 1, rise.Baseline + Foot * (peak - rise.Baseline), last) ?? double.NaN;
        double width = fall - rise.Start;

        // One more width takes in all but 1 % of an exponential tail, and little of the wave that follows.
        double area = 0;
        for (int i = Math.Max(0, (int)(rise.Start - rise.Samples / 2)); i <= Math.Min(last, fall + width); i++)
        {
            if (i > fall && values[i] <= rise.Baseline)
            {
                break;
            }

            area += values[i] - rise.Baseline;
        }

        int flat = values.Skip(rise.Top).TakeWhile(value => value == peak).Count();
        return new(
            series.TimeAt(rise.Top),
            peak,
            rise.Baseline,
            rise.Samples / series.SampleRate,
            width / (1 - Foot) / series.SampleRate,
            double.IsNaN(fall) ? double.NaN : area / series.SampleRate,
            peak >= ceiling || flat >= Math.Max(FlatTop, rise.Samples / 4));
    }

    /// <param name="Start">Where it passes the foot, in samples.</param>
    /// <param name="Samples">The rise time.</param>
    private sealed record Rise(int Top, double Baseline, double Start, double Samples);
}
