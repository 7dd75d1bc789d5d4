namespace ShipLoads.Devices.Timing;

/// <summary>
/// Holds a line against the arrivals. While a device keeps an even pace, some scan of every half second arrives right on the
/// line. After a slip or a change of rate, none does.
/// </summary>
internal sealed class ArrivalCheck
{
    /// <summary>s: 0.7 degrees of phase at a 1 Hz encounter.</summary>
    private const double Tolerance = 0.002;

    private const double WindowSeconds = 0.5;

    // Enough that one of them is prompt, even on a busy computer.
    private const int MinReads = 20;

    // s. Closer reads only empty one buffer.
    private const double SameRead = 0.0005;

    // One window alone may be a busy moment, so it must be off by this many times as much.
    private const double AloneFactor = 3;

    // s. A USB serial adapter passes its bytes on every 16 ms.
    private const double MaxBurst = 0.02;
    private const double ScatterFactor = 1.5;
    private readonly List<Arrival> open = [];
    private readonly List<(Arrival Promptest, double Allowed)> windows = [];

    /// <param name="period">The best estimate so far.</param>
    /// <param name="step">From one scan to the next, in the unit of <see cref="Arrival.Scan"/>.</param>
    public void Add(Arrival arrival, double period, double step)
    {
        if (open is [.., Arrival last] && arrival.Time - last.Time < SameRead)
        {
            open[^1] = arrival with { Time = last.Time };
            return;
        }

        if (open.Count >= MinReads && arrival.Time - open[0].Time >= WindowSeconds)
        {
            // An adapter's bursts beat with the scans, so the promptest may be late by one step of the beat: the scatter.
            Arrival[] byLateness = [.. open.OrderBy(one => one.Origin(period))];
            double scatter = byLateness[open.Count / 3].Origin(period) - byLateness[0].Origin(period);
            double beat = KeepsStepWithBursts(period, step) ? step * period : 0;
            windows.Add((byLateness[0], Math.Max(Tolerance, beat + ScatterFactor * scatter)));
            open.Clear();
        }

        open.Add(arrival);
    }

    public void Forget(double before) => windows.RemoveAll(window => window.Promptest.Time < before);

    /// <summary>By how many seconds the arrivals have left this line; 0 if they keep to it.</summary>
    public double DepartureFrom(double start, double period)
    {
        double worst = 0;
        bool previousOff = false;
        foreach ((Arrival promptest, double allowed) in windows)
        {
            double lateness = promptest.Origin(period) - start;
            bool off = lateness > allowed;
            worst = (off && previousOff) || lateness > AloneFactor * allowed ? Math.Max(worst, lateness) : worst;
            previousOff = off;
        }

        return worst;
    }

    /// <summary>Nearly every burst holds the same number of scans, so the newest of each may be a whole period old.</summary>
    private bool KeepsStepWithBursts(double period, double step)
    {
        double[] counts = [.. open.Zip(open.Skip(1), (from, to) => Math.Round((to.Scan - from.Scan) / step)).Order()];
        double usual = counts[counts.Length / 2];
        return usual > 1 && usual * step * period <= MaxBurst && counts.Count(count => count % usual == 0) > 0.9 * counts.Length;
    }
}
