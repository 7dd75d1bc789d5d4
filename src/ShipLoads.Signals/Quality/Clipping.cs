using System.Runtime.CompilerServices;
using ShipLoads.Core;

namespace ShipLoads.Signals.Quality;

/// <summary>
/// A rounded crest that is only quantised dwells on its top level at most 1/(sqrt 2 - 1) = 2.4 times as long as on the next.
/// A clipped one piles up there.
/// </summary>
internal static class Clipping
{
    // How many distinct values below the extreme are counted. With half as many the channel is a switch, not a signal.
    private const int Levels = 12;

    // Samples. Noise ends any shorter dwell by itself.
    private const int LongHold = 12;

    // Shares of the range: a converter's last count or two, and the rounding of a calibration.
    private const double RangeMargin = 1e-4;
    private const double Rounding = 1e-9;

    // Updates at the extreme. Two equal crests are chance; from the second count on the pile need not be set against its
    // neighbours' spacing, and from the third it is proof if it is plain.
    private const int MinPile = 3;
    private const int FairPile = 4;
    private const int LargePile = 10;

    // The pile over the most frequent level below it: just past what a rounded crest can have, and twice that.
    private const double Excess = 2.5;
    private const double PlainExcess = 5;

    // Quantisation steps. The levels that a crest would fill lie within the first; clipped flanks pass the second in a few
    // samples.
    private const int NearSteps = 12;
    private const int FlankSteps = 24;

    // A first level that lies fifty steps down is a flank's, however small the pile.
    private const double FineStep = 0.02;

    // As many dwells elsewhere make dwelling a habit.
    private const int UsualDwells = 3;

    // No crest lasts for this share of a record.
    private const double RestShare = 0.2;

    public static List<(int First, int Count)> Find(double[] values, Survey survey, Interval? range)
    {
        (double floor, double ceiling) = (double.NegativeInfinity, double.PositiveInfinity);
        if (range is { } known && double.IsFinite(known.To - known.From))
        {
            double margin = RangeMargin * Math.Abs(known.To - known.From);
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
        int pile = extreme == survey.Highest ? survey.AtHighest : survey.AtLowest;
        if (pile < MinPile * survey.Hold)
        {
            return false;
        }

        // One dwell proves nothing in a channel that dwells as long elsewhere.
        int dwells = survey.Holds.Count(hold => hold.Count >= Math.Max(pile, LongHold) && values[hold.First] != extreme);
        if (dwells >= UsualDwells || IsRestLevel(values, survey, extreme, pile))
        {
            return false;
        }

        (double[] depths, int[] counts) =
            LevelsBelow(values, extreme, extreme == survey.Highest ? 1 : -1, Rounding * (survey.Highest - survey.Lowest));
        int found = counts.Count(count => count > 0);
        if (found < Levels / 2)
        {
            return false;
        }

        double step = depths.Take(found).Select((depth, i) => depth - (i > 0 ? depths[i - 1] : 0)).Min();
        double excess = (double)pile / counts.Max();
        if (excess > PlainExcess && pile >= LargePile * survey.Hold)
        {
            return true;
        }

        // On a parabola, twice the samples of the top level lie within four steps of it.
        int within = counts.Where((_, i) => depths[i] <= NearSteps * step).Sum();
        return excess > Excess && within < pile && depths[found - 1] > FlankSteps * step
            && (pile >= FairPile * survey.Hold || step < FineStep * depths[0]);
    }

    /// <summary>A hammer between blows, a set speed, or a carriage before and after its run, rests at its extreme.</summary>
    private static bool IsRestLevel(double[] values, Survey survey, double extreme, int pile) =>
        2 * pile > survey.Finite
        || 2 * survey.Holds.Where(hold => values[hold.First] == extreme && hold.Count > LongHold
            && (hold.First == 0 || hold.First + hold.Count == values.Length)).Sum(hold => hold.Count) > pile
        || (extreme == 0 && values[0] == 0 && values[^1] == 0)
        || survey.Holds.Exists(hold =>
            values[hold.First] == extreme && hold.Count > Math.Max(RestShare * survey.Finite, LongHold));

    /// <summary>The distinct values nearest the extreme, as distances from it, and how often each occurs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double[] Depths, int[] Counts) LevelsBelow(double[] values, double extreme, int sign, double rounding)
    {
        double[] depths = [.. Enumerable.Repeat(double.MaxValue, Levels)];
        int[] counts = new int[Levels];

        // What lies twice as deep as the last level is passed over, whatever the rounding.
        int Next(int from) => Kernels.NextReaching(values, from, sign, sign * extreme - 2 * (depths[Levels - 1] + rounding));
        for (int i = 0; i < values.Length; i = Next(i + 1))
        {
            double depth = Math.Abs(extreme - values[i]);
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
