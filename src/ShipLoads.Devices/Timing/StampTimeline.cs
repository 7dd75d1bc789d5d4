using ShipLoads.Core;

namespace ShipLoads.Devices.Timing;

/// <summary>
/// Numbers the scans of a device that stamps them, and fits the stamps to the campaign clock. The stamps are believed whatever
/// rate was declared: each scan keeps the shift of its stamp from the declared rate's grid.
/// </summary>
/// <param name="departed">Is told by how many seconds the arrivals left the stamps, whose clock is then fitted anew.</param>
internal sealed class StampTimeline(double latency, Action<Placed> place, Action<double> departed)
{
    // The first scans of a connection wait until their steps have shown the rate and the jitter.
    private const int LearningScans = 32;
    private const double LearningSeconds = 0.4;
    private const double MaxLearningSeconds = 1.5;

    // A rate that is further off means that the stamps' unit is wrong.
    private const double MaxRateRatio = 10;
    private readonly List<Scan> waiting = [];
    private readonly List<double> values = [];
    private readonly List<double> shifts = [];
    private StampCheck check = new();
    private StampSteps steps = new(1);
    private ClockFit fit = new(1);
    private double declared = 1;
    private bool learning;
    private int arrived;
    private long dropped;
    private string? breakCause;
    private (long Scan, double Stamp) origin;
    private double lastStamp;
    private double? lastTime;

    private long Next { get; set; }

    private int Stretch { get; set; }

    /// <summary>A stamp has come on this connection.</summary>
    public bool Begun => check.Begun;

    /// <summary>Scans per second of the campaign clock.</summary>
    public double Rate => 1 / (steps.Usual * fit.Period);

    /// <summary>Starts a connection, whose scans follow those of the last after a gap.</summary>
    public void Connect(double rate, string? cause)
    {
        check = new();
        steps = new(1 / rate);
        declared = rate;
        learning = true;
        dropped = 0;
        breakCause = cause ?? "the device was set up again";
    }

    /// <summary>False if the scan is left out.</summary>
    public bool Add(ReadOnlySpan<double> scan, double? stamp, double now)
    {
        double step = 0;
        StampVerdict verdict = stamp is { } given ? check.Judge(given, now, steps.Usual, out step) : StampVerdict.Stray;
        if (verdict == StampVerdict.Stray)
        {
            dropped++;
            return false;
        }

        if (step > 0)
        {
            steps.Add(step / (dropped + 1));
        }

        string? cause = verdict == StampVerdict.Restarted ? "the device's clock restarted" : breakCause;
        waiting.Add(new([.. scan], stamp!.Value, dropped, cause));
        dropped = 0;
        breakCause = null;
        return true;
    }

    /// <summary>Ends a read. True if scans came in it.</summary>
    public bool Advance(double now)
    {
        bool came = arrived < waiting.Count;
        for (; arrived < waiting.Count; arrived++)
        {
            waiting[arrived] = waiting[arrived] with { Arrival = now };
        }

        double waited = waiting.Count > 0 ? now - waiting[0].Arrival : 0;
        if (!learning || waiting.Count >= LearningScans
            || waited >= (waiting.Count > StampSteps.MinSteps ? LearningSeconds : MaxLearningSeconds))
        {
            Flush();
        }

        return came;
    }

    /// <summary>Places the scans that have arrived, on the evidence there is.</summary>
    public void Flush()
    {
        if (learning && arrived > 0)
        {
            steps.Learn();
            learning = false;
            RefuseWrongUnit();
        }

        for (int first = 0, end; first < arrived; first = end)
        {
            int limit = Math.Min(arrived, first + Math.Max(1, SampleBlock.MaxValues / waiting[first].Values.Length));
            for (end = first + 1; end < limit && Adjoins(waiting[end - 1], waiting[end]); end++)
            {
            }

            Place(first, end);
        }

        waiting.RemoveRange(0, arrived);
        arrived = 0;
    }

    private bool Adjoins(Scan before, Scan scan) =>
        scan.Arrival == before.Arrival && scan.Break is null && LostBefore(scan, before.Stamp) == 0;

    private long LostBefore(Scan scan, double previousStamp) => Math.Max(scan.Dropped, steps.LostIn(scan.Stamp - previousStamp));

    private void Place(int from, int to)
    {
        (Scan head, Scan tail) = (waiting[from], waiting[to - 1]);
        long first = head.Break is null ? Next + LostBefore(head, lastStamp) : FirstAfterBreak(from);
        if (head.Break is not null || fit.Departure > 0)
        {
            if (head.Break is null)
            {
                departed(fit.Departure);
            }

            fit = new(1);
            origin = (first, head.Stamp);
            Stretch += lastTime is null ? 0 : 1;
        }

        values.Clear();
        shifts.Clear();
        for (int i = from; i < to; i++)
        {
            values.AddRange(waiting[i].Values);
            shifts.Add(Math.Round((waiting[i].Stamp - origin.Stamp) * declared - (first + i - from - origin.Scan), 5) + 0.0);
        }

        fit.Add(tail.Stamp - origin.Stamp, tail.Arrival, steps.Usual);
        string? cause = first > Next ? head.Break ?? "frames were damaged or not sent" : null;
        Next = first + to - from;
        lastStamp = tail.Stamp;
        lastTime = fit.Start + (tail.Stamp - origin.Stamp) * fit.Period;
        double gridRate = declared / fit.Period;
        var grid = new SampleClock(Stretch, fit.Start - latency - origin.Scan / gridRate, gridRate);
        var near = new SampleClock(Stretch, lastTime.Value - latency - (Next - 1) / Rate, Rate);
        place(new(new(to - from, [.. values], default), first, near, cause)
        {
            Stamps = new(grid, [.. shifts], check.Resolution),
        });
    }

    /// <summary>Across a break the scans can only be counted by the computer's clock.</summary>
    private long FirstAfterBreak(int head)
    {
        if (lastTime is not { } last)
        {
            return 0;
        }

        double time = waiting[head].Arrival;
        for (int i = head + 1; i < arrived && waiting[i].Break is null; i++)
        {
            time = Math.Min(time, waiting[i].Arrival - (waiting[i].Stamp - waiting[head].Stamp));
        }

        return Next + Math.Max(0, (long)Math.Round((time - last) / steps.Usual) - 1);
    }

    private void RefuseWrongUnit()
    {
        if (steps.Usual * declared * MaxRateRatio < 1)
        {
            waiting.Clear();
            arrived = 0;
            throw Instrument.Fault(
                $"By its stamps it sends {Numbers.Show(1 / steps.Usual)} scans a second, " +
                $"but its rate is given as {Numbers.Show(declared)}. Check the rate, and the unit of its time.");
        }
    }

    /// <param name="Dropped">Scans just before it that were left out.</param>
    /// <param name="Break">Why its stamp does not follow from the last, if so.</param>
    private readonly record struct Scan(double[] Values, double Stamp, long Dropped, string? Break)
    {
        public double Arrival { get; init; }
    }
}
