using ShipLoads.Core;

namespace ShipLoads.Signals.Modes;

/// <summary>
/// Where a model swings freely, in samples: from the first crossing after its largest swing until the swings grow again.
/// </summary>
/// <param name="Swings">Half cycles in that stretch.</param>
/// <param name="OtherSwings">Large half cycles before and after that.</param>
internal sealed record Release(int Free, int End, double Period, int Swings, int OtherSwings)
{
    /// <summary>The first half cycles, which stand best above the noise, give the period.</summary>
    private const int PeriodSwings = 7;

    /// <summary>Samples: nothing shorter can be told from noise.</summary>
    private const double ShortestPeriod = 2.5;

    /// <summary>
    /// A swing that exceeds the last by this factor, and by this share of the largest besides, was given a push.
    /// </summary>
    private const double Regrowth = 1.2, RegrowthFloor = 0.15;

    /// <summary>Of the largest: swings like this outside the decay suggest a seaway.</summary>
    private const double LargeSwing = 0.3;

    /// <summary>
    /// Of the largest swing: the fall from here to the level takes a seventh of a cycle, however long the model was held.
    /// </summary>
    private const double Shoulder = 0.8;

    /// <summary>Of the largest swing: the motion must pass this far beyond its level for a crossing to count.</summary>
    private const double DeadBand = 0.04;

    /// <summary>Null if the record does not cross its level twice after the largest swing.</summary>
    public static Release? Find(TimeSeries series)
    {
        // About the level at which it comes to rest; or about a line, if under a strong drift that finds far more of the decay.
        double level = Samples.Quantile(series.Values.AsSpan(series.Length / 2), 0.5);
        level = double.IsNaN(level) ? Samples.Quantile(series.Values, 0.5) : level;
        Release? plain = About([.. series.Values.Select(value => value - level)]);
        Release? sloping = About(
            [.. Samples.Detrended(series.Values).Zip(series.Values, (rest, value) => double.IsFinite(value) ? rest : value)]);
        return sloping?.Swings > 2 * (plain?.Swings ?? 1) + 2 ? sloping : plain;
    }

    private static Release? About(double[] motion)
    {
        double[] x = Smoothed(motion);
        int top = Top(x);
        double largest = Math.Abs(x[top]);
        List<Swing> all = HalfCycles(x, DeadBand * largest), swings = all.FindAll(swing => swing.Start > top);
        if (swings.Count < 2)
        {
            return null;
        }

        double[] halves = [.. swings.Zip(swings.Skip(1), (a, b) => (double)(b.Start - a.Start)).Take(PeriodSwings)];
        int free = swings[0].Start, end = x.Length;
        double period = Math.Max(2 * Samples.Quantile(halves, 0.5), ShortestPeriod);
        for (int i = 1; i < swings.Count && end == x.Length; i++)
        {
            // Against the last swing to the same side, so that an error in the level does not count.
            double before = swings[i].Passed - swings[i - 1].Passed > 2 * period ? 0 : i < 2 ? largest : swings[i - 2].Height;
            if (swings[i].Height > Regrowth * before + RegrowthFloor * largest
                && !x[swings[Math.Max(0, i - 3)].Start..swings[i].Start].Any(double.IsNaN))
            {
                end = Math.Max(free, swings[i].Passed - (int)period);
            }
        }

        return new(
            free, end, period, swings.Count(swing => swing.Start < end),
            all.Count(swing => swing.Height > LargeSwing * largest && (swing.Start < free || swing.Start >= end)));
    }

    private static int Top(double[] x) => Enumerable.Range(0, x.Length).MaxBy(i => double.IsFinite(x[i]) ? Math.Abs(x[i]) : -1);

    private static List<Swing> HalfCycles(double[] x, double deadBand)
    {
        var swings = new List<Swing>();
        for (int i = 0, side = 0, crossed = 0; i < x.Length; i++)
        {
            crossed = side * x[i] > 0 ? i + 1 : crossed;
            if (Math.Abs(x[i]) > deadBand && Math.Sign(x[i]) != side)
            {
                side = Math.Sign(x[i]);
                swings.Add(new(crossed, i, 0));
            }

            if (swings.Count > 0 && side * x[i] > swings[^1].Height)
            {
                swings[^1] = swings[^1] with { Height = side * x[i] };
            }
        }

        return swings;
    }

    /// <summary>A running mean over about a tenth of a cycle, after a median of three that takes single spikes away.</summary>
    private static double[] Smoothed(double[] values)
    {
        double[] medians = [.. values.Select((value, i) =>
        {
            (double a, double b) = (values[Math.Max(i - 1, 0)], values[Math.Min(i + 1, values.Length - 1)]);
            return double.IsFinite(a + b) ? Math.Clamp(value, Math.Min(a, b), Math.Max(a, b)) : value;
        })];

        int top = Top(medians), crossing = Array.FindIndex(medians, top, value => value * medians[top] < 0);
        int reach = crossing < 0
            ? 0
            : (crossing - Array.FindLastIndex(medians, crossing, value => value / medians[top] > Shoulder)) / 3;
        if (reach == 0)
        {
            return values;
        }

        var means = new double[values.Length];
        (double sum, int count) = (0, 0);
        for (int i = -reach; i < values.Length; i++)
        {
            Take(i + reach, 1);
            Take(i - reach - 1, -1);
            if (i >= 0)
            {
                means[i] = double.IsFinite(values[i]) ? sum / count : double.NaN;
            }
        }

        return means;

        void Take(int index, int sign)
        {
            if (index >= 0 && index < values.Length && double.IsFinite(medians[index]))
            {
                (sum, count) = (sum + sign * medians[index], count + sign);
            }
        }
    }

    /// <summary>A half cycle: the samples at which it crosses the level and passes the dead band, and how far it goes.</summary>
    private readonly record struct Swing(int Start, int Passed, double Height);
}
