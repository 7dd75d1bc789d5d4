using System.Diagnostics;
using ShipLoads.Storage.Influx;

namespace ShipLoads.Tank.Influx;

/// <param name="Seconds">Of recording that InfluxDB lacks.</param>
/// <param name="Error">Why it is not taking them; null while it is.</param>
internal sealed record InfluxBacklog(double Seconds, string? Error);

/// <summary>Which runs InfluxDB lacks, and how sending them goes. Safe on any thread.</summary>
internal sealed class InfluxLedger
{
    private readonly Lock gate = new();
    private readonly Dictionary<string, double> behind = [];

    // Runs while the live run is being recorded, which goes on growing when a request hangs or the feed pauses.
    private readonly Stopwatch unmeasured = new();
    private string? error;

    /// <summary>The newest run, until it has ended and all of it is sent.</summary>
    public string? Live { get; private set; }

    /// <summary>Batches that InfluxDB took.</summary>
    public int Successes { get; private set; }

    public int Failures { get; private set; }

    public InfluxBacklog Backlog
    {
        get
        {
            lock (gate)
            {
                return new(behind.Values.Sum() + unmeasured.Elapsed.TotalSeconds, error);
            }
        }
    }

    /// <summary>Newest first.</summary>
    public string[] Lacking()
    {
        lock (gate)
        {
            return [.. behind.Keys.OrderDescending(StringComparer.Ordinal)];
        }
    }

    public void Follow(string run)
    {
        lock (gate)
        {
            (behind[run], Live) = (0, run);
            unmeasured.Restart();
        }
    }

    /// <param name="ended">The run had ended before the step.</param>
    public void Note(string run, InfluxStep step, bool ended)
    {
        lock (gate)
        {
            Successes += step.Values > 0 ? 1 : 0;
            Failures += step.Fault is null ? 0 : 1;
            error = step.Fault?.Message ?? (step.Values > 0 ? null : error);
            behind[run] = step.Behind;
            if (run == Live)
            {
                (ended ? unmeasured.Reset : (Action)unmeasured.Restart)();
            }

            if (ended && step.Behind == 0)
            {
                behind.Remove(run);
                Live = run == Live ? null : Live;
            }
        }
    }

    public void Fail(string why)
    {
        lock (gate)
        {
            (error, Failures) = (why, Failures + 1);
        }
    }
}
