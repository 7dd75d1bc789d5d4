namespace ShipLoads.Devices.Timing;

/// <summary>The straight line from scan number, or stamp, to campaign time, kept under the arrivals as they come.</summary>
/// <param name="period">s per scan, until the arrivals say otherwise.</param>
/// <param name="start">Time of scan 0, if anything is known of it.</param>
/// <param name="maxDeviation">The share by which the fitted period may differ from the first one.</param>
internal sealed class ClockFit(
    double period, double start = double.PositiveInfinity, double maxDeviation = double.PositiveInfinity)
{
    private const double BucketSeconds = 0.25;

    // Twenty minutes: longer than a run, and short enough to follow a crystal as it warms.
    private const int MaxPoints = 4800;

    // Over a shorter span, jitter hides a drift unless it adds up to this many seconds.
    private const double SettledSpan = 10;
    private const double PlainDrift = 0.015;
    private readonly double expected = period;
    private readonly List<Arrival> points = [];
    private readonly ArrivalCheck check = new();
    private Arrival? best;
    private double bucketStart = double.NegativeInfinity;

    public double Period { get; private set; } = period;

    public double Start { get; private set; } = start;

    /// <summary>Above 0 once no straight line fits the arrivals: by how many seconds the best one misses them.</summary>
    public double Departure { get; private set; }

    /// <summary>How long after the line's time for it a scan arrived, s.</summary>
    public double Lateness(long scan, double arrival) => arrival - Start - scan * Period;

    /// <param name="step">From one scan to the next, where <paramref name="scan"/> is a stamp.</param>
    public void Add(double scan, double arrival, double step = 1)
    {
        if (arrival - bucketStart >= BucketSeconds)
        {
            Refit();
            best = null;
            bucketStart = arrival;
        }

        var point = new Arrival(scan, arrival);
        best = best is { } other && other.Origin(Period) <= point.Origin(Period) ? other : point;
        Start = Math.Min(Start, point.Origin(Period));
        check.Add(point, Period, step);
    }

    private double StartUnder(double slope) => points.Min(point => point.Origin(slope));

    private void Refit()
    {
        if (best is { } point)
        {
            points.Add(point);
            points.RemoveRange(0, Math.Max(0, points.Count - MaxPoints));
        }

        if (points.Count < 5)
        {
            return;
        }

        double slope = Arrival.PeriodUnder(points);
        double span = points[^1].Time - points[0].Time;
        double deviation = Math.Abs(slope / expected - 1);
        check.Forget(before: points[0].Time);
        bool drifts = span >= SettledSpan || deviation * span > PlainDrift
            || check.DepartureFrom(StartUnder(expected), expected) > 0;
        Period = slope > 0 && deviation <= maxDeviation && drifts ? slope : expected;
        Start = StartUnder(Period);
        Departure = check.DepartureFrom(Start, Period);
    }
}
