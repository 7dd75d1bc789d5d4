using MathNet.Numerics.Statistics;
using ShipLoads.Core;

namespace ShipLoads.Structure.Calibration;

/// <summary>Finds the plateaus in a record of weights being hung one after another, however long each was held.</summary>
public static class LoadSteps
{
    private const int MaxBins = 1200;
    private const int MinBinsPerStep = 4;

    // Of the change of load to or from a step: a reading farther than this from the line is not on that step.
    private const double Tolerance = 0.25;

    /// <summary>The settled stretch of each load, s. A load listed twice in a row shares its plateau.</summary>
    /// <param name="gauges">Channels that feel the load.</param>
    /// <param name="loads">In the order hung. The record may also start or end unloaded.</param>
    /// <param name="place">Names the record in a refusal.</param>
    public static Interval[] Find(IReadOnlyList<TimeSeries> gauges, IReadOnlyList<double> loads, string place)
    {
        double[] levels = [.. loads.Where((load, i) => i == 0 || load != loads[i - 1])];
        double start = gauges.Max(gauge => gauge.Start);
        double duration = gauges.Min(gauge => gauge.Start + gauge.Duration) - start;
        int bins = (int)Math.Min(MaxBins, duration * gauges.Min(gauge => gauge.SampleRate));
        if (bins < MinBinsPerStep * (levels.Length + 2))
        {
            throw new RefusalException($"{place} is too short to hold {levels.Length} load steps.");
        }

        // Each gauge is tried alone, so that a dead or noisy one cannot spoil the others.
        double width = duration / bins;
        Layout? best = gauges.Select(gauge => BestLayout(BinMeans(gauge, start, width, bins), levels))
            .MinBy(layout => layout?.Misfit);
        if (best is not { Misfit: < Tolerance })
        {
            throw new RefusalException(
                $"{place} does not show the {levels.Length} load steps that its conditions list. "
                + "Check the list of loads and their order.");
        }

        // The weight still swings early on a plateau, and a hand is on it just before the end.
        int step = -1;
        return [.. loads.Select((load, i) =>
        {
            step += i == 0 || load != loads[i - 1] ? 1 : 0;
            (int first, int count) = best.Plateaus[step].GetOffsetAndLength(bins);
            return new Interval(start + (first + 0.4 * count) * width, start + (first + 0.92 * count) * width);
        })];
    }

    /// <summary>
    /// The reading on a plateau, Hann-weighted to cancel what is left of the swing. NaN if a gap takes half of it.
    /// </summary>
    public static double Reading(TimeSeries gauge, Interval plateau)
    {
        double[] values = gauge.Within(plateau).Values;
        (double sum, double weights) = (0, 0);
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]))
            {
                double weight = 1 - double.CosPi(2 * (i + 0.5) / values.Length);
                (sum, weights) = (sum + weight * values[i], weights + weight);
            }
        }

        return weights > values.Length / 2.0 ? sum / weights : double.NaN;
    }

    private static double[] BinMeans(TimeSeries gauge, double start, double width, int bins) =>
    [
        .. Enumerable.Range(0, bins).Select(bin => gauge.Within(new(start + bin * width, start + (bin + 1) * width))
            .Values.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average()),
    ];

    /// <summary>Tries the levels with and without an unloaded stretch at each end, and with either sign of the gauge.</summary>
    private static Layout? BestLayout(double[] means, double[] levels)
    {
        double[] sound = [.. means.Where(double.IsFinite)];
        (double low, double high) = (sound.Quantile(0.02), sound.Quantile(0.98));
        static double[][] Ends(double listed) => listed == 0 ? [[]] : [[], [0]];
        return sound.Length < means.Length / 2 || low == high ? null : (
            from before in Ends(levels[0])
            from after in Ends(levels[^1])
            from ends in new[] { (AtLeast: low, AtMost: high), (AtLeast: high, AtMost: low) }
            let layout = Settle(means, [.. before, .. levels, .. after], ends.AtLeast, ends.AtMost)
            where layout is not null
            select layout with { Plateaus = layout.Plateaus[before.Length..^after.Length] }).MinBy(layout => layout.Cost);
    }

    /// <summary>
    /// Lays the levels over the record in their order and refits the line from load to reading, a few times over.
    /// </summary>
    private static Layout? Settle(double[] means, double[] levels, double atLeast, double atMost)
    {
        double slope = (atMost - atLeast) / (levels.Max() - levels.Min());
        double intercept = atLeast - slope * levels.Min();
        (int[] edges, double cost) = ([], 0);
        for (int pass = 0; pass < 4; pass++)
        {
            (edges, cost) = Align(means, [.. levels.Select(level => intercept + slope * level)]);
            CalibrationPoint[] points =
                [.. levels.Select((level, i) => new CalibrationPoint(level, Median(means[edges[i]..edges[i + 1]])))];
            if (CalibrationLine.Fit([[.. points.Where(point => double.IsFinite(point.Reading))]]) is not { Slope: not 0 } line)
            {
                return null;
            }

            (slope, intercept) = (line.Slope, line.Intercepts[0]);
        }

        double[][] misses = [.. levels.Select((level, i) =>
        {
            double change = Math.Max(
                Math.Abs(levels[Math.Max(i - 1, 0)] - level), Math.Abs(levels[Math.Min(i + 1, levels.Length - 1)] - level));
            return Array.ConvertAll(means[edges[i]..edges[i + 1]], mean => Math.Abs((mean - intercept) / slope - level) / change);
        })];
        return new([.. misses.Select((miss, i) => OnLine(miss, edges[i]))], misses.Max(Median), cost);
    }

    private static double Median(double[] values) => values.Where(double.IsFinite).Median();

    /// <summary>The stretch of a step in which bins on the line most outnumber those off it.</summary>
    private static Range OnLine(double[] misses, int offset)
    {
        (Range best, int bestScore) = (offset..(offset + misses.Length), 0);
        (int from, int score) = (0, 0);
        for (int i = 0; i < misses.Length; i++)
        {
            score += misses[i] < Tolerance ? 1 : misses[i] >= Tolerance ? -1 : 0;
            (best, bestScore) = score > bestScore ? ((offset + from)..(offset + i + 1), score) : (best, bestScore);
            (from, score) = score <= 0 ? (i + 1, 0) : (from, score);
        }

        return best;
    }

    /// <summary>The edges that give the least absolute difference from the expected readings, by dynamic programming.</summary>
    private static (int[] Edges, double Cost) Align(double[] means, double[] expected)
    {
        int shortest = Math.Max(MinBinsPerStep, means.Length / expected.Length / 12);
        double[] cost = [0, .. means.Select(_ => double.PositiveInfinity)];
        int[][] beginnings = new int[expected.Length][];
        for (int step = 0; step < expected.Length; step++)
        {
            double[] running = new double[means.Length + 1];
            double[] next = new double[means.Length + 1];
            Array.Fill(next, double.PositiveInfinity);
            beginnings[step] = new int[means.Length + 1];
            int from = 0;
            for (int end = 1; end <= means.Length; end++)
            {
                running[end] = running[end - 1]
                    + (double.IsFinite(means[end - 1]) ? Math.Abs(means[end - 1] - expected[step]) : 0);
                if (end - shortest is int latest and >= 0)
                {
                    from = cost[latest] - running[latest] < cost[from] - running[from] ? latest : from;
                    (next[end], beginnings[step][end]) = (cost[from] + running[end] - running[from], from);
                }
            }

            cost = next;
        }

        int[] edges = new int[expected.Length + 1];
        edges[^1] = means.Length;
        for (int step = expected.Length - 1; step > 0; step--)
        {
            edges[step] = beginnings[step][edges[step + 1]];
        }

        return (edges, cost[^1]);
    }

    /// <param name="Plateaus">In bins, one for each level.</param>
    /// <param name="Misfit">The worst step's median distance from the line, over its change of load.</param>
    /// <param name="Cost">The whole record's distance from the levels.</param>
    private sealed record Layout(Range[] Plateaus, double Misfit, double Cost);
}
