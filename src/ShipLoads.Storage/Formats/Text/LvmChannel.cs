using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Text;

/// <summary>What a segment's header says of one channel's x axis. What it does not say is NaN.</summary>
/// <param name="Stamp">Its date and time, in seconds since 1970.</param>
internal sealed record LvmSegment(double X0, double Step, double Stamp)
{
    /// <summary>Whether an x column gives this channel's times.</summary>
    public bool HasTimes { get; init; }

    /// <summary>Whether empty cells at the end mean a shorter channel, not a gap.</summary>
    public bool EndsEarly { get; init; }

    /// <summary>In one unit of x; null if x is not time.</summary>
    public double? Seconds { get; init; }
}

/// <summary>One channel's values from every segment, joined on one time axis with any pause between them as a gap.</summary>
internal sealed class LvmChannel(Heading heading)
{
    // Delta_X has six decimals, and the computer's clock may tick only every 16 ms.
    private const double StepRounding = 5e-7;
    private const double ClockTick = 0.02;

    private readonly List<(LvmSegment Header, int First)> segments = [];
    private readonly List<double> times = [];
    private readonly List<double> values = [];
    private int written;

    public void Begin(LvmSegment header)
    {
        TrimEnd();
        segments.Add((header, written = values.Count));
    }

    public void Add(double x, double value, bool written)
    {
        times.Add(x);
        values.Add(value);
        this.written = written ? values.Count : this.written;
    }

    public Channel ToChannel(Reading reading)
    {
        if (written > 0)
        {
            TrimEnd();
        }

        LvmSegment first = segments[0].Header;
        if (first.Seconds is not { } seconds || values.Count == 0 || !(first.HasTimes || first.Step is > 1e-12 and < 1e12))
        {
            reading.Warn(first.Seconds is null
                ? "its x axis is not time, so the channels have no sample rate."
                : $"{Reading.Quote(heading.Name)} has no times.");
            return TimeAxis.None.Channel(heading, [.. values], reading);
        }

        double[] joined = Joined(seconds);
        double? stated = first.Step is > 1e-12 and < 1e12 ? 1 / (first.Step * seconds) : null;
        if (!first.HasTimes && reading.Options.Rate is null && IsRounded(first.Step))
        {
            reading.Warn(first.Step == 1
                ? "a Delta_X of 1 s is also what LabVIEW writes when it knows none. If it was not 1 Hz, give the sample rate."
                : $"Delta_X, {Numbers.Exact(first.Step)}, may be rounded, and the rate out by "
                    + $"{Numbers.Show(100 * StepRounding / first.Step, 1)} %. If you know it, give the sample rate.");
        }

        TimeAxis axis = joined.Length == 1
            ? new(double.IsFinite(joined[0]) ? joined[0] : 0, stated)
            : TimeAxis.Of(joined, "X_Value", reading);
        return (axis.Rate is null ? axis with { Rate = stated } : axis).Channel(heading, [.. values], reading);
    }

    private static bool IsRounded(double step) =>
        step == 1 || (step == Math.Round(step, 6) && step < 0.005 && Math.Abs(1 / step - Math.Round(1 / step)) > 1e-6);

    private void TrimEnd()
    {
        if (segments is [.., { Header.EndsEarly: true }])
        {
            times.RemoveRange(written, times.Count - written);
            values.RemoveRange(written, values.Count - written);
        }
    }

    private double[] Joined(double seconds)
    {
        double[] joined = new double[values.Count];
        (double origin, double previousStart, int previousCount) = (0, 0, 0);
        for (int s = 0; s < segments.Count; s++)
        {
            (LvmSegment header, int first) = segments[s];
            int count = (s + 1 < segments.Count ? segments[s + 1].First : values.Count) - first;
            if (count == 0)
            {
                continue;
            }

            double step = (header.Step > 0 ? header.Step : segments[0].Header.Step) * seconds;
            double own = (header.HasTimes ? times[first] : double.IsFinite(header.X0) ? header.X0 : 0) * seconds;
            origin = first == 0 ? own : origin;

            // Where x starts afresh in each segment, only the clock says when the segment began.
            bool restarts = first > 0 && !(own > previousStart);
            double start = restarts ? origin + header.Stamp - segments[0].Header.Stamp : own;
            double at = start;
            if (first > 0 && (restarts || !header.HasTimes) && (previousCount > 1 || !(start > previousStart)))
            {
                double pause = start - previousStart - previousCount * step;
                double tolerance = step / 2 + previousCount * StepRounding + (restarts ? ClockTick : 0);
                at = joined[first - 1] + step * (1 + (pause > tolerance ? Math.Round(pause / step) : 0));
            }

            for (int i = 0; i < count; i++)
            {
                joined[first + i] = header.HasTimes ? times[first + i] * seconds + (restarts ? at - own : 0) : at + i * step;
            }

            (previousStart, previousCount) = (start, count);
        }

        return joined;
    }
}
