namespace ShipLoads.Signals.Quality;

/// <summary>
/// A long hold is a freeze if the channel was busy as it began: noisy, or in full swing. One that came to rest is not.
/// </summary>
internal static class Freezing
{
    // Changes of value beside a hold by which the channel is judged busy, and the distinct values that they must take: a last
    // digit that toggles has fewer.
    private const int Updates = 24;
    private const int MinLevels = 6;

    // The shortest hold that is looked at, in samples and in the channel's usual holds.
    private const int MinSamples = 12;
    private const int MinHolds = 8;

    // A hold is long if it lasts a cycle and a second, or this share of the record. Without times, a second is so many samples.
    private const double LongShare = 0.1;
    private const double AssumedRate = 50;

    // Shares of the swing: a step back that no signal makes in one sample; what a sine travels at least in a quarter cycle on
    // its flank, or lies from its middle on a crest; and the band that a rise must cross, so that noise makes none.
    private const double Leap = 0.5;
    private const double Flank = 0.25;
    private const double Hysteresis = 0.2;

    // Holds within this factor of each other's length are alike: the channel was dwelling already.
    private const int AlikeBefore = 4;
    private const int AlikeBeside = 5;

    // A value that is held more often than this is a level of rest.
    private const int MaxReturns = 2;

    // Steps under this share of the largest are a file's rounding, not the converter's.
    private const double Rounding = 3e-3;

    // Quanta. Rounding alone bends a smooth curve by two at most.
    private const double RoughBend = 2.5;

    public static List<(int First, int Count)> Find(double[] values, Survey survey, double? rate)
    {
        var frozen = new List<(int First, int Count)>();
        List<(int First, int Count)> holds =
            survey.Holds.FindAll(hold => hold.Count >= Math.Max(MinSamples, MinHolds * survey.Hold));
        if (holds.Count == 0)
        {
            return frozen;
        }

        Dictionary<double, int> levels = holds.CountBy(hold => values[hold.First]).ToDictionary();
        List<int> rises = Rises(values, survey);
        double period = rises.Count < 3
            ? double.PositiveInfinity
            : Survey.Quantile(Survey.Sorted(rises.Skip(1).Select((rise, i) => (double)rise - rises[i])), 0.5);
        double enough = Math.Min(Math.Max(period, rate ?? AssumedRate), LongShare * values.Length);
        foreach ((int first, int count) in holds)
        {
            int end = first + count;
            bool leaps = end < values.Length && Math.Abs(values[end] - values[first]) > Leap * survey.Swing;
            bool isLong = count >= enough;
            if (!isLong && !(leaps && count >= Math.Min(enough, period / 4)))
            {
                continue;
            }

            List<double> beside = first > 0 ? Busy(values, first - 1, -1, count) : Busy(values, end, 1, count);

            // A channel that keeps coming back to one value rests there.
            bool rests = levels[values[first]] > MaxReturns;

            // White noise reverses at two updates in three. A hold at the very start is usually rest, and needs more proof.
            int reversals = first > 0 ? Updates / 3 : Updates / 2;
            if (beside.Count == Updates && ((!rests && IsNoisy(beside, reversals)) || (first > 0 && WasSwinging(first, count))))
            {
                frozen.Add((first, count));
            }
        }

        return frozen;

        bool WasSwinging(int first, int count)
        {
            if (!(first > period)
                || holds.Exists(hold =>
                    hold.First < first && hold.First + hold.Count > first - period && AlikeBefore * hold.Count > count))
            {
                return false;
            }

            // It stopped on a flank, or on a crest. Drift can leave a channel at rest far from its middle, too.
            return Travel(first, period / 4) > Flank * survey.Swing
                || (Math.Abs(values[first] - survey.Middle) > Flank * survey.Swing
                    && Travel(first, period) > 2 * Flank * survey.Swing);
        }

        double Travel(int last, double samples)
        {
            double[] sorted = Survey.Sorted(values[(last - Math.Max(2, (int)samples))..(last + 1)]);
            return sorted[^1] - sorted[0];
        }
    }

    /// <summary>The next updates in one direction; none if they too hold for long, or only toggle between a few levels.</summary>
    private static List<double> Busy(double[] values, int from, int direction, int hold)
    {
        var updates = new List<double>();
        for (int i = from, held = 0; i >= 0 && i < values.Length && updates.Count < Updates; i += direction)
        {
            if (updates.Count > 0 && (values[i] == updates[^1] || !double.IsFinite(values[i])))
            {
                if (AlikeBeside * ++held > hold)
                {
                    return [];
                }
            }
            else if (double.IsFinite(values[i]))
            {
                updates.Add(values[i]);
                held = 0;
            }
        }

        return updates.Distinct().Count() >= MinLevels ? updates : [];
    }

    /// <summary>Noise reverses the curvature at most updates; a signal, even a fast ringing, only twice a cycle.</summary>
    private static bool IsNoisy(List<double> updates, int fewestReversals)
    {
        double[] steps = [.. updates.Skip(1).Select((value, i) => value - updates[i])];
        double[] bends = [.. steps.Skip(1).Select((step, i) => step - steps[i])];

        // On a flank every step is large, and only the bends show how fine the readings are.
        double rounding = Rounding * steps.Max(Math.Abs);
        double quantum = steps.Concat(bends).Select(Math.Abs).Where(size => size > rounding).Min();
        int reversals = bends.Skip(1).Where((bend, i) => bend * bends[i] < 0).Count();

        // A ringing that dies away only toggles by one step at the last.
        bool IsRough(double bend) => Math.Abs(bend) > RoughBend * quantum;
        return reversals >= fewestReversals && bends.Count(IsRough) >= Updates / 4 && bends.Take(Updates / 4).Any(IsRough);
    }

    /// <summary>Where the channel swings from well below its middle to well above it.</summary>
    private static List<int> Rises(double[] values, Survey survey)
    {
        var rises = new List<int>();
        bool low = false;
        for (int i = 0; i < values.Length; i++)
        {
            double height = values[i] - survey.Middle;
            if (low && height > Hysteresis * survey.Swing)
            {
                rises.Add(i);
            }

            low = height < -Hysteresis * survey.Swing || (low && !(height > Hysteresis * survey.Swing));
        }

        return rises;
    }
}
