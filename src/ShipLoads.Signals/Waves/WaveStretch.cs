using ShipLoads.Core;
using ShipLoads.Signals.Quality;

namespace ShipLoads.Signals.Waves;

/// <summary>Where a record's waves, regular or not, run at their full height.</summary>
public static class WaveStretch
{
    // The height is taken over one cycle, every quarter cycle, from samples so few that they average whipping away.
    private const int StepsPerCycle = 4;
    private const int SamplesPerCycle = 12;
    private const int MinSamples = 32;

    // Shares of the median height. An end that is lower is calm water or a ramp, and is cut off up to the first full wave.
    private const double CalmEnd = 0.5;

    // A regular wave is full within its usual wander. An irregular one is full much sooner, or its small waves would be lost.
    private const double FullRegular = 0.97;
    private const double FullIrregular = 0.7;

    /// <summary>From the first full wave to the last; all of the series if it neither begins nor ends in calm water.</summary>
    /// <param name="maxFrequency">Hz. What is faster is vibration, not waves.</param>
    public static Interval Find(TimeSeries series, double maxFrequency = double.PositiveInfinity)
    {
        var whole = new Interval(series.Start, series.TimeAt(series.Length - 1));
        TimeSeries coarse = Coarse.Means(series, Coarse.WaveRate);
        if (coarse.Length < MinSamples
            || DominantFrequency.Of(coarse, new(0, Math.Min(maxFrequency, coarse.SampleRate / 3))) is not { } frequency)
        {
            return whole;
        }

        coarse = Coarse.Means(coarse, SamplesPerCycle * frequency);
        int cycle = (int)Math.Ceiling(coarse.SampleRate / frequency) + 1;
        int step = Math.Max(1, cycle / StepsPerCycle);
        double[] heights =
            [.. Enumerable.Range(0, Math.Max(0, (coarse.Length - cycle) / step + 1))
                .Select(i => Height(coarse, i * step, cycle))];
        double[] active = Coarse.ActiveSizes(heights, StepsPerCycle);
        if (active.Length == 0)
        {
            return whole;
        }

        // Ramps spread the heights below the median, so only those above it tell how irregular the waves are.
        double median = Survey.Quantile(active, 0.5);
        double full = Math.Clamp(2 * median - Survey.Quantile(active, 0.84), FullIrregular * median, FullRegular * median);
        return new(
            Array.Find(heights, double.IsFinite) < CalmEnd * median
                ? coarse.TimeAt(step * Array.FindIndex(heights, height => height >= full))
                : whole.From,
            Array.FindLast(heights, double.IsFinite) < CalmEnd * median
                ? coarse.TimeAt(step * Array.FindLastIndex(heights, height => height >= full) + cycle - 1)
                : whole.To);
    }

    /// <summary>NaN where a gap may hide the crest or the trough.</summary>
    private static double Height(TimeSeries series, int first, int count)
    {
        if (first + count > series.Length)
        {
            return double.NaN;
        }

        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        for (int i = first; i < first + count; i++)
        {
            (low, high) = (Math.Min(low, series.Values[i]), Math.Max(high, series.Values[i]));
        }

        return high - low;
    }
}
