using System.Numerics;
using ShipLoads.Signals.Quality;

namespace ShipLoads.Signals.Waves;

/// <summary>A stretch of an envelope whose amplitude and phase stand still.</summary>
/// <param name="End">One past its last step.</param>
/// <param name="Wander">How far it may stray beyond what noise explains, relative; infinite if it never settles.</param>
internal readonly record struct Plateau(int First, int End, double Wander)
{
    public int Count => End - First;
}

/// <summary>Finds the first plateau, not the longest or the highest: what follows it may be a reflection.</summary>
internal sealed class PlateauSearch
{
    // Steps are half a cycle apart, and each spans two cycles. So six hold two values that are independent, and a slam
    // disturbs five.
    private const int Enough = 6;
    private const int Fewest = 3;
    private const int LongestExcursion = 5;

    // An excursion that goes this much beyond the tolerance is no slam, but the end of the plateau.
    private const double WidestExcursion = 0.1;

    // A wave maker holds its amplitude within this.
    private const double Settled = 0.02;

    // The ripple behind a wave front reaches the first. The second takes in the worst wave that a tank would still call regular.
    private const double WidestWander = 0.1;
    private const double WidestRegular = 0.2;

    // Below this share of the large amplitudes there is calm water or the foot of a ramp.
    private const double Calm = 0.3;

    // A tolerance is at least this many times the noise, which then ends a plateau once in some 400 steps.
    private const double NoiseMultiple = 3.5;

    // The halves of a plateau may differ by this many standard errors of one step's share in them.
    private const double HalvesApart = 6;

    // The least step after a fine plateau that counts as a reflection: in a wave, and in a ratio, where wander has cancelled.
    private const double WaveStep = 0.015;
    private const double RatioStep = 0.01;

    // Trimming takes no step for steadier than this, in a wave and in a ratio, or a noise-free one would be cut to nothing.
    private const double WaveFloor = 0.004;
    private const double RatioFloor = 0.001;

    // A plateau whose frequency is further than this from the envelope's is another train, such as that met at rest.
    private const double MaxDetuning = 0.06;

    // rad. Where the phase leaves its line by more, the speed is changing.
    private const double PhaseTolerance = 0.06;

    private static readonly double[] Tolerances = [0.005, 0.01, Settled, SteadyWave.Unsettled, 0.08];

    private readonly double[] level;
    private readonly double[] phase;
    private readonly bool turning;

    /// <param name="turning">The frequency is only roughly known, so the phase may turn at a steady rate.</param>
    public PlateauSearch(Complex[] values, bool turning)
    {
        this.turning = turning;
        double[] sizes = [.. values.Select(value => value.Magnitude)];
        double[] sorted = Survey.Sorted(sizes);
        double calm = sorted.Length == 0 ? 0 : Calm * sorted[Math.Max(sorted.Length - Enough, 3 * sorted.Length / 4)];
        level = [.. sizes.Select(size => size > calm ? Math.Log(size) : double.NaN)];
        phase = new double[values.Length];
        for (int i = 0, last = -1; i < values.Length; i++)
        {
            if (double.IsFinite(level[i]))
            {
                phase[i] = last < 0 ? values[i].Phase : phase[last] + (values[i] / values[last]).Phase;
                last = i;
            }
        }

        Missing = [.. sizes.Select(double.IsNaN)];
        Active = level.Count(double.IsFinite);
        Complex[] active = [.. values.Where((_, i) => double.IsFinite(level[i]))];
        Coherence = active.Aggregate(Complex.Zero, Complex.Add).Magnitude / active.Sum(value => value.Magnitude);
        Noise = NoiseOf([.. Enumerable.Range(2, Math.Max(0, values.Length - 4))
            .Where(i => double.IsFinite(level[i]))
            .Select(i => (values[i] - (values[i - 2] + values[i + 2]) / 2).Magnitude / sizes[i])
            .Where(double.IsFinite)]);
    }

    /// <summary>The scatter of one value's amplitude, relative.</summary>
    public double Noise { get; }

    /// <summary>How many steps are not calm.</summary>
    public int Active { get; }

    /// <summary>1 where those steps keep one phase, whatever their amplitude; near 0 in an irregular sea.</summary>
    public double Coherence { get; }

    private bool[] Missing { get; }

    /// <summary>The steadiest stretch of an envelope that has no plateau.</summary>
    public Plateau Steadiest() =>
        Trim(
            new(
                Math.Max(0, Array.FindIndex(level, double.IsFinite)),
                Array.FindLastIndex(level, double.IsFinite) + 1,
                double.PositiveInfinity));

    public Plateau? Find()
    {
        // Within steady waves, a response's brief early plateau is more likely the crest of a transient.
        int[] lengths = turning ? [Enough, Fewest] : [Math.Clamp(Active / 3, Enough, 2 * Enough), Enough, Fewest];
        Plateau? rough = lengths
            .SelectMany(least => Tolerances.Where(tolerance => tolerance >= Settled).Select(tolerance => First(tolerance, least)))
            .FirstOrDefault(plateau => plateau is not null);
        if (rough is not { } found)
        {
            return null;
        }

        // A small reflection hides within that tolerance, as a step after a finer plateau. But a wave overshoots behind its
        // front for a few cycles too, so its plateau must be longer than that.
        int fewestFine = Math.Max(turning ? 2 * Enough + 2 : Enough + 2, found.Count / 6);
        double leastStep = turning ? WaveStep : RatioStep;
        Plateau? fine = Tolerances.Where(tolerance => tolerance < found.Wander)
            .Select(tolerance => First(tolerance, fewestFine))
            .FirstOrDefault(plateau => plateau is { } early && early.First <= found.First + Math.Max(2 * Enough, found.Count / 4)
                && early.End + Enough <= found.End
                && TrendOf(early.First, early.End).Distance(TrendOf(early.End + 2, found.End)) > leastStep);
        return Trim(turning ? PastOvershoot(ThroughWander(fine ?? found)) : fine ?? found);
    }

    /// <summary>The first plateau of at least so many steps that has settled.</summary>
    public Plateau? FindLong(int steps) => First(SteadyWave.Unsettled, steps) is { } found ? Trim(found) : null;

    /// <summary>The longest stretch that keeps one frequency while its height wanders. Null if there is none.</summary>
    public Plateau? Wandering()
    {
        var best = new Plateau(0, 0, double.PositiveInfinity);
        for (int first = 0; first + best.Count < level.Length; first++)
        {
            int end = Grow(first, WidestRegular, Enough);
            best = end - first > best.Count && IsTuned(first, end) ? best with { First = first, End = end } : best;
            first += (end - first) / 8;
        }

        // The ends hold the tails of ramps, of height or of speed, so they are cut back to what the middle does.
        int quarter = best.Count / 4;
        Trend middle = TrendOf(best.First + quarter, best.End - quarter);
        double spread = Math.Max(PhaseTolerance, 2 * Math.Sqrt(middle.Variance));
        int[] inside = [.. Enumerable.Range(best.First, best.Count)
            .Where(step => middle.Distance(step, level[step], phase[step]) <= spread)];
        return inside.Length < Enough ? null : best with { First = inside[0], End = inside[^1] + 1 };
    }

    /// <summary>The phase's turn per step, rad.</summary>
    public double Turn(Plateau plateau) => TrendOf(plateau.First, plateau.End).Slope;

    /// <summary>White's marginal standard error rule: drops steps at each end while that lowers the error of the mean.</summary>
    public Plateau Trim(Plateau plateau)
    {
        // A little unsteadiness in the wave is shared by the responses and cancels. So the wave keeps more of its cycles,
        // and above all its early ones, which no reflection has reached.
        int shortest = Math.Max(Enough, turning ? plateau.Count / 2 : plateau.Count / 3);
        double floor = Math.Pow(Math.Max(Noise, turning ? WaveFloor : RatioFloor), 2);
        for (int pass = 0; pass < 4; pass++)
        {
            bool fromEnd = pass % 2 == 0;
            int least = turning && fromEnd ? Math.Max(shortest, plateau.Count - 4) : shortest;
            var trend = new Trend(turning);
            (double best, int kept) = (double.MaxValue, plateau.Count);
            for (int count = 1; count <= plateau.Count; count++)
            {
                int step = fromEnd ? plateau.End - count : plateau.First + count - 1;
                trend.Add(step, level[step], phase[step]);
                if (count >= least && double.IsFinite(level[step]) && (trend.Variance + 2 * floor) / trend.Count < best)
                {
                    (best, kept) = ((trend.Variance + 2 * floor) / trend.Count, count);
                }
            }

            plateau = fromEnd ? plateau with { First = plateau.End - kept } : plateau with { End = plateau.First + kept };
        }

        return plateau;
    }

    /// <param name="bends">Second differences a cycle apart, which have the variance of one value and Rayleigh's
    /// distribution.</param>
    private static double NoiseOf(double[] bends)
    {
        const int Block = 10;
        const int Early = 40;

        // The 0.3 quantile and the mean of Rayleigh's distribution, in deviations.
        const double LowQuantile = 0.845;
        const double Mean = 1.253;

        // The quietest of many blocks is low by chance: it is believed only when far below the rest, and then raised.
        const double FarBelow = 5;
        const double ChanceLow = 1.5;
        if (bends.Length < 3)
        {
            return 0;
        }

        // A low quantile passes over the ramps. But a reflection that beats with the wave may fill most of the record,
        // and then only an early stretch shows the noise.
        double overall = Survey.Quantile(Survey.Sorted(bends), 0.3) / LowQuantile;
        double early = Enumerable.Range(0, Math.Clamp(bends.Length - Block, 0, Early))
            .Select(first => bends[first..(first + Block)].Average() / Mean)
            .DefaultIfEmpty(overall)
            .Min();
        return early < overall / FarBelow ? ChanceLow * early : overall;
    }

    /// <summary>
    /// A wave whose height wanders stands still only at the turns of its wander, and the first of those lies within the
    /// responses' transients. Unlike a reflection, wander comes back to where it was, and the responses share it.
    /// </summary>
    private Plateau ThroughWander(Plateau early)
    {
        if (early.Count >= 5 * Enough)
        {
            return early;
        }

        int end = Math.Max(early.End, Grow(early.First, WidestWander, Fewest));
        Trend held = TrendOf(early.First, early.End);
        double[] away = [.. level[early.End..end].Where(double.IsFinite).Select(held.Distance)];

        // The last steps may be the wave's end, which also passes through the early level.
        (double furthest, bool returns) = (0, false);
        for (int step = 0; step < away.Length - Enough - 2; step++)
        {
            returns |= Math.Max(away[step], away[step + 1]) < furthest - Math.Max(Settled / 2, 4 * Noise);
            furthest = Math.Max(furthest, away[step]);
        }

        double wander = Math.Sqrt(2 * Math.Max(0, TrendOf(early.First, end).Variance - 2 * Noise * Noise));

        // A wider wander is taken in too if the plateau is so short that it may be only one of its turns.
        return returns && (wander <= SteadyWave.Unsettled || early.Count < 2 * Enough)
            ? new(early.First, end, Math.Max(early.Wander, wander))
            : early;
    }

    /// <summary>
    /// A short plateau that runs straight into a long one of nearly its height is the overshoot behind the front.
    /// </summary>
    private Plateau PastOvershoot(Plateau early) =>
        early.Count < 2 * Enough && First(SteadyWave.Unsettled, 3 * Enough) is { } main && main.First <= early.End + Enough
        && TrendOf(early.First, early.End).Distance(TrendOf(main.First, main.End)) <= SteadyWave.Unsettled
            ? main with { Wander = Math.Max(main.Wander, NoiseMultiple * Noise) }
            : early;

    private Plateau? First(double wander, int least)
    {
        double tolerance = Math.Max(wander, NoiseMultiple * Noise);
        for (int first = 0; first < level.Length; first++)
        {
            int end = Grow(first, tolerance, Math.Min(least, Enough));
            if (end - first < least)
            {
                continue;
            }

            // A start on the tail of the ramp ends early, so try a little later while that gives more.
            for (int later = first + 1; later <= first + Enough && 2 * later < first + end && end < level.Length; later++)
            {
                if (Grow(later, tolerance, Math.Min(least, Enough)) is int further && further - later > end - first)
                {
                    (first, end) = (later, further);
                }
            }

            if (IsTuned(first, end) && ((wander >= Settled && end - first >= 4 * Enough) || IsLevel(first, end, wander)))
            {
                return new(first, end, wander);
            }
        }

        return null;
    }

    private bool IsTuned(int first, int end) => Math.Abs(TrendOf(first, end).Slope) <= Math.PI * MaxDetuning;

    /// <summary>A short stretch of a slow transient stays within any tolerance for a while, but its halves differ.</summary>
    private bool IsLevel(int first, int end, double wander)
    {
        int middle = (first + end) / 2;
        double change = TrendOf(first, middle).Distance(TrendOf(middle, end));
        return change <= Math.Max(wander / 2, HalvesApart * Noise / Math.Sqrt(end - first));
    }

    /// <summary>The end of the plateau that starts here. It may span a gap, or a slam's brief excursion.</summary>
    private int Grow(int first, double tolerance, int seed)
    {
        int end = first + seed;
        if (end > level.Length)
        {
            return first;
        }

        Trend trend = TrendOf(first, end);
        if (!Enumerable.Range(first, seed).All(step => trend.Distance(step, level[step], phase[step]) <= tolerance))
        {
            return first;
        }

        for (int step = end, strayed = 0, back = 0; step < level.Length && strayed <= LongestExcursion; step++)
        {
            double distance = trend.Distance(step, level[step], phase[step]);
            if (distance <= tolerance)
            {
                if (strayed == 0 || ++back >= LongestExcursion)
                {
                    trend.Add(step, level[step], phase[step]);
                    (end, strayed, back) = (step + 1, 0, 0);
                }
            }
            else if (!Missing[step])
            {
                (strayed, back) = (distance < WidestExcursion + tolerance ? strayed + 1 : int.MaxValue, 0);
            }
        }

        return end;
    }

    private Trend TrendOf(int first, int end)
    {
        var trend = new Trend(turning);
        for (int step = first; step < end; step++)
        {
            trend.Add(step, level[step], phase[step]);
        }

        return trend;
    }
}
