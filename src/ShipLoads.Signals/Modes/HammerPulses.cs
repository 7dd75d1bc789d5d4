using ShipLoads.Core;

namespace ShipLoads.Signals.Modes;

/// <summary>The force of an instrumented hammer: brief pulses, all to one side.</summary>
public static class HammerPulses
{
    /// <summary>Of the strongest: a weaker pulse is the hammer's own ringing.</summary>
    private const double LeastPulse = 0.08;

    /// <summary>A pulse exceeds the largest reading to the other side by this factor, since a hammer cannot pull.</summary>
    private const double OverOtherSide = 1.5;

    /// <summary>
    /// Of the strongest pulse: a channel that needs a higher threshold swings to both sides, and is a response.
    /// </summary>
    private const double MaxThreshold = 0.5;

    /// <summary>Of the record: a hammer is in contact for less.</summary>
    private const double MaxContact = 0.03;

    /// <summary>The times in s over which each pulse acts; none if the channel does not look like a hammer's force.</summary>
    public static IReadOnlyList<Interval> Of(TimeSeries force)
    {
        double[] values = Samples.Detrended(force.Values);
        if (values.Length == 0)
        {
            return [];
        }

        double level = Samples.Quantile(values, 0.5);
        (double up, double down) = (values.Max() - level, level - values.Min());
        (int sign, double peak) = up > down ? (1, up) : (-1, down);
        double threshold = Math.Max(LeastPulse * peak, OverOtherSide * Math.Min(up, down));
        if (!(threshold < MaxThreshold * peak)
            || values.Count(value => sign * (value - level) > threshold) > MaxContact * values.Length)
        {
            return [];
        }

        var pulses = new List<Interval>();
        for (int i = 0; i < values.Length; i++)
        {
            if (sign * (values[i] - level) > threshold)
            {
                int first = i;
                while (i + 1 < values.Length && sign * (values[i + 1] - level) > threshold / 2)
                {
                    i++;
                }

                pulses.Add(new(force.TimeAt(first), force.TimeAt(i + 1)));
            }
        }

        return pulses;
    }
}
