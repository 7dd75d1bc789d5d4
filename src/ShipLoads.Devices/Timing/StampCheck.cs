namespace ShipLoads.Devices.Timing;

internal enum StampVerdict
{
    /// <summary>The scan follows the last one, perhaps after some that were lost.</summary>
    Follows,

    /// <summary>Its time stands still, steps back or leaps. One such scan is a glitch, and is left out.</summary>
    Stray,

    /// <summary>It follows a stray one: the device's clock has restarted.</summary>
    Restarted,
}

/// <summary>Believes only those steps of a device's time stamps that real time allows.</summary>
internal sealed class StampCheck
{
    // The longest that a link is taken to hold data back, s.
    private const double LongestStall = 2;
    private const double FinestResolution = 1e-4;
    private (double Stamp, double Arrival)? last;
    private double previous = double.NaN;
    private bool strayed;

    public bool Begun => last is not null;

    /// <summary>The power of ten to which the stamps are rounded, s; 0 if it is too fine to matter.</summary>
    public double Resolution { get; private set; } = 1;

    /// <param name="period">The usual step, s.</param>
    /// <param name="step">Since the last stamp that was believed; 0 where there is none to follow.</param>
    public StampVerdict Judge(double stamp, double now, double period, out double step)
    {
        double sincePrevious = stamp - previous;
        previous = stamp;
        step = stamp - (last?.Stamp ?? stamp);
        bool plausible = last is not { } known || (step > 0 && step <= now - known.Arrival + LongestStall + period);
        if (!plausible && !(strayed && sincePrevious > 0 && sincePrevious < 10 * period))
        {
            strayed = true;
            return StampVerdict.Stray;
        }

        last = (stamp, now);
        strayed = false;
        step = plausible ? step : 0;
        while (Resolution > 0 && Math.Abs(Math.IEEERemainder(step, Resolution)) > 0.01 * FinestResolution)
        {
            Resolution = Resolution > 2 * FinestResolution ? Resolution / 10 : 0;
        }

        return plausible ? StampVerdict.Follows : StampVerdict.Restarted;
    }
}
