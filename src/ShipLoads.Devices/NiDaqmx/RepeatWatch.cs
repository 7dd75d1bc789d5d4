namespace ShipLoads.Devices.NiDaqmx;

/// <summary>
/// Notices an input that gives each value several times. A slow module does so, with no error, when the task is faster than it.
/// </summary>
internal sealed class RepeatWatch(int input, double rate)
{
    // Its converter has 24 bits, so noise alone leaves next to no two values equal.
    private const double MaxShare = 0.1;
    private const int MinScans = 20;
    private double last = double.NaN;
    private int scans;
    private int repeats;

    public int Input => input;

    /// <summary>True at the end of each second in which the input repeated itself, but did not stand still.</summary>
    public bool Repeats(double value)
    {
        repeats += value == last ? 1 : 0;
        last = value;
        if (++scans < Math.Max(MinScans, rate))
        {
            return false;
        }

        bool found = repeats > MaxShare * scans && repeats < scans;
        scans = 0;
        repeats = 0;
        return found;
    }
}
