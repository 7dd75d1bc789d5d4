using System.Runtime.CompilerServices;
using ShipLoads.Core;

namespace ShipLoads.Signals.Quality;

/// <summary>
/// A rounded crest that is only quantised dwells on its top level at most 1/(sqrt 2 - 1) = 2.4 times as long as on the next.
/// A clipped one piles up there.
/// </summary>
internal static class Clipping
{
    private const int Levels = 12;
    private const int LongHold = 12;

    public static List<(int First, int Count)> Find(double[] values, Survey survey, Interval? range)
    {
        (double floor, double ceiling) = (double.NegativeInfinity, double.PositiveInfinity);
        if (range is { } known && double.IsFinite(known.To - known.From))
        {
            double margin = 1e-4 * Math.Abs(known.To - known.From);
            (floor, ceiling) = (Math.Min(known.From, known.To) + margin, Math.Max(known.From, known.To) - margin);
        }

        ceiling = survey.Highest < ceiling && PilesUp(values, survey, survey.Highest) ? survey.Highest : ceiling;
        floor = survey.Lowest > floor && PilesUp(values, survey, survey.Lowest) ? survey.Lowest : floor;
        return survey.Highest >= ceiling || survey.Lowest <= floor
            ? Survey.Stretches(values, value => double.IsFinite(value) && (value >= ceiling || value <= floor))
            : [];
    }

    private static bool PilesUp(double[] values, Survey survey, double extreme)
    {
        int pile = values.AsSpan().Count(extreme);

        // One dwell proves nothing in a channel that dwells as long elsewhere.
        bool usual = survey.Holds.Count(hold => hold.Count >= Math.Max(pile, LongHold) && values[hold.First] != extreme) >= 3;
        if (pile < 3 * survey.Hold || usual || IsRestLevel(values, survey, extreme, pile))
        {
            return false;
        }

        (double[] depths, int[] counts) = LevelsBelow(values, extreme, 1e-9 * (survey.Highest - survey.Lowest));
        int found = counts.Count(count => count > 0);
        if (found < Levels / 2)
        {
            return false;
        }

        double step = depths.Take(found).Select((depth, i) => depth - (i > 0 ? depths[i - 1] : 0)).Min();
        double excess = (double)pile / counts.Max();
        if (excess > 5 && pile >= 10 * survey.Hold)
        {
            return true;
        }

        // On a parabola, twice the samples of the top level lie within four steps of it.
        int within = counts.Where((_, i) => depths[i] <= 12 * step).Sum();
        return excess > 2.5 && within < pile && depths[found - 1] > 24 * step
            && (pile >= 4 * survey.Hold || step < 0.02 * depths[0]);
    }

    /// <summary>A hammer between blows, a set speed, or a carriage before and after its run, rests at its extreme.</summary>
    private static bool IsRestLevel(double[] values, Survey survey, double extreme, int pile) =>
        2 * pile > survey.Finite
        || 2 * survey.Holds.Where(hold => values[hold.First] == extreme && hold.Count > LongHold
            && (hold.First == 0 || hold.First + hold.Count == values.Length)).Sum(hold => hold.Count) > pile
        || (extreme == 0 && values[0] == 0 && values[^1] == 0)
        || survey.Holds.Exists(hold => values[hold.First] == extreme && hold.Count > Math.Max(survey.Finite / 5, LongHold));

    /// <summary>The distinct values nearest the extreme, as distances from it, and how often each occurs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Depths, int[] Counts) LevelsBelow(double[] values, double extreme, double rounding)
    {
        double[] depths = [.. Enumerable.Repeat(double.MaxValue, Levels)];
        int[] counts = new int[Levels];
        foreach (double value in values)
        {
            double depth = Math.Abs(extreme - value);
            if (depth <= depths[Levels - 1] + rounding && depth > rounding)
            {
                int level = 0;
                while (depth > depths[level] + rounding)
                {
                    level++;
                }

                if (depth < depths[level] - rounding)
                {
                    Array.Copy(depths, level, depths, level + 1, Levels - 1 - level);
                    Array.Copy(counts, level, counts, level + 1, Levels - 1 - level);
                    (depths[level], counts[level]) = (depth, 0);
                }

                counts[level]++;
            }
        }

        return (depths, counts);
    }
}
