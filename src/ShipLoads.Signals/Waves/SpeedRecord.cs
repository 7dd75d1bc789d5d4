using ShipLoads.Core;
using ShipLoads.Signals.Quality;

namespace ShipLoads.Signals.Waves;

/// <summary>What a record of speed tells: where it is steady, how fast, and how far it has come.</summary>
public sealed class SpeedRecord
{
    // Hz. A carriage takes seconds to change its speed; what is faster is noise and the ripple of its drive.
    private const double Rate = 5;

    // m/s. The slowest tests are run at several times this.
    private const double Rest = 0.02;

    // Shares of the speed. A stretch is steady within the first, and its ends are then trimmed to the second.
    private const double Tolerance = 0.01;
    private const double EndTolerance = 0.003;

    // A free-running model surges with the waves, so both widen to this many deviations of the speed's own scatter,
    // but never so far that a ramp passes for scatter.
    private const double Scatters = 4;
    private const double MaxTolerance = 0.15;

    // s. A shorter stretch is the top of a ramp.
    private const double MinSeconds = 2;

    // A stretch is the one that was meant if it is this near to the expected speed.
    private const double AsExpected = 0.05;

    private readonly TimeSeries speeds;
    private readonly double[] travel;

    /// <param name="series">m/s, of either sign.</param>
    /// <param name="expected">m/s. It chooses among several steady stretches; otherwise the longest by distance is taken.</param>
    public SpeedRecord(TimeSeries series, double? expected = null)
    {
        speeds = Coarse.Means(series, Rate);
        travel = Integrate(speeds);
        double[] values = speeds.Values;
        int moving = Array.FindIndex(values, value => Math.Abs(value) > Rest);
        RestUntil = moving < 0 ? double.PositiveInfinity : speeds.TimeAt(moving - 1);

        // A stop or two spikes do not make a run: the carriage must move for as long as a steady stretch lasts.
        if (values.Count(value => Math.Abs(value) > Rest) < Math.Min(MinSeconds * speeds.SampleRate, values.Length / 2.0))
        {
            Steady = new(double.NegativeInfinity, double.PositiveInfinity);
            return;
        }

        // The way back, in the other direction, is no part of the run.
        double direction = Math.Sign(travel.MaxBy(Math.Abs));
        double scatter = Scatter(values);
        (int First, int End, double Speed) best = Plateaus(values, scatter)
            .Where(one => one.Speed * direction > 0 && one.End - one.First >= MinSeconds * speeds.SampleRate)
            .OrderByDescending(one => Math.Abs(Math.Abs(one.Speed / expected ?? 0) - 1) < AsExpected)
            .ThenByDescending(one => (one.End - one.First) * Math.Abs(one.Speed))
            .FirstOrDefault();
        if (best.End == 0)
        {
            Speed = values.Where(value => Math.Abs(value) > Rest).Average();
            return;
        }

        double allowed = Allowed(best.Speed, EndTolerance, scatter);
        int first = Array.FindIndex(values, best.First, value => Math.Abs(value - best.Speed) <= allowed);
        int last = Array.FindLastIndex(values, best.End - 1, value => Math.Abs(value - best.Speed) <= allowed);
        (first, last) = first >= 0 && first < last ? (first, last) : (best.First, best.End - 1);
        Speed = values[first..(last + 1)].Where(double.IsFinite).Average();
        Steady = new(
            first == 0 ? double.NegativeInfinity : speeds.TimeAt(first),
            last == values.Length - 1 ? double.PositiveInfinity : speeds.TimeAt(last));
    }

    /// <summary>s; without an end where the record itself ends steady. Null if the speed is never steady.</summary>
    public Interval? Steady { get; }

    /// <summary>m/s: the mean over <see cref="Steady"/>, or else while it moves. 0 if it never moves.</summary>
    public double Speed { get; }

    /// <summary>s. Before the record's start if it begins under way.</summary>
    public double RestUntil { get; }

    /// <summary>m from the record's start. Beyond its ends the speed is taken to hold.</summary>
    public double TravelAt(double time)
    {
        double at = (time - speeds.Start) * speeds.SampleRate;
        int before = (int)Math.Clamp(at, 0, Math.Max(0, travel.Length - 2));
        return travel.Length < 2 ? 0 : travel[before] + (at - before) * (travel[before + 1] - travel[before]);
    }

    /// <summary>By trapezoids, which also span a gap.</summary>
    private static double[] Integrate(TimeSeries speeds)
    {
        double[] values = speeds.Values;
        var travel = new double[values.Length];
        double speed = Array.Find(values, double.IsFinite);
        for (int i = 1, next = 0; i < values.Length; i++)
        {
            next = next >= 0 && next < i ? Array.FindIndex(values, i, double.IsFinite) : next;
            double now = next < 0 ? speed : speed + (values[next] - speed) / (next - i + 1);
            travel[i] = travel[i - 1] + (speed + now) / (2 * speeds.SampleRate);
            speed = now;
        }

        return travel;
    }

    /// <summary>From second differences, which a ramp does not have. For noise their median size is 1.65 deviations.</summary>
    private static double Scatter(double[] values)
    {
        const int Lag = 2;
        double[] bends = Survey.Sorted(Enumerable.Range(Lag, Math.Max(0, values.Length - 2 * Lag))
            .Where(i => Math.Abs(values[i]) > Rest)
            .Select(i => Math.Abs(values[i - Lag] - 2 * values[i] + values[i + Lag])));
        return bends.Length == 0 ? 0 : Survey.Quantile(bends, 0.5) / 1.65;
    }

    private static double Allowed(double speed, double share, double scatter) =>
        Math.Clamp(Scatters * scatter, share * Math.Abs(speed), MaxTolerance * Math.Abs(speed));

    /// <summary>Each stretch grows both ways from a seed, for as long as the speed stays near its mean so far.</summary>
    private static IEnumerable<(int First, int End, double Speed)> Plateaus(double[] values, double scatter)
    {
        for (int seed = 0; seed < values.Length; seed++)
        {
            if (!(Math.Abs(values[seed]) > Rest))
            {
                continue;
            }

            (int first, int end) = (seed, seed + 1);
            (double mean, int count) = (values[seed], 1);
            bool Holds(int i) => !(Math.Abs(values[i] - mean) > Allowed(mean, Tolerance, scatter));

            // One stray value, as at a rail joint, does not end it.
            for (; end < values.Length && (Holds(end) || (end + 1 < values.Length && Holds(end + 1))); end++)
            {
                mean += double.IsFinite(values[end]) ? (values[end] - mean) / ++count : 0;
            }

            while (first > 0 && Holds(first - 1))
            {
                first--;
            }

            yield return (first, end, mean);
            seed = end - 1;
        }
    }
}
