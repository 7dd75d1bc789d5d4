namespace ShipLoads.Devices.Timing;

/// <summary>
/// Numbers a device's scans and fits their clock. Where the protocol cannot say what was lost, arrival times decide:
/// delayed scans catch up with the clock again, while after a loss all that follow stay late by as much as is missing.
/// A doubtful batch is therefore held until later ones have shown which it is.
/// </summary>
/// <param name="maxDeviation">See <see cref="ClockFit"/>.</param>
internal sealed class ScanTimeline(
    double rate, double latency, Action<Placed> place, double maxDeviation = double.PositiveInfinity)
{
    // Seconds. A shorter silent loss cannot be told from jitter.
    private const double MinSilentLoss = 0.02;
    private const double SilentLossWait = 0.75;
    private const double KnownFaultWait = 0.15;
    private const double LongestBurst = 0.016;
    private const double UsualJitter = 0.003;
    private const double MinBacklog = 0.2;
    private const int Witnesses = 5;
    private const string Stalled = "the computer or the link stalled, and not all could be kept";
    private readonly List<Batch> held = [];
    private ClockFit fit = new(1 / rate, maxDeviation: maxDeviation);
    private long next;
    private int stretch;

    // The lateness that the last batch was left with. It creeps up if the device is slower than its nominal rate.
    private double lag;

    /// <summary>See <see cref="Decoding.ScanLayout.ReportsLoss"/>.</summary>
    public bool ReportsLoss { get; set; }

    /// <summary>Leave out the scans that could lie on either side of a loss, rather than put them after it.</summary>
    public bool DropsDoubtful { get; init; }

    /// <summary>
    /// Is told by how many seconds the arrivals have left the line, which is then fitted anew. Null keeps to one line.
    /// </summary>
    public Action<double>? Departed { get; init; }

    /// <summary>Scans per second of the campaign clock.</summary>
    public double Rate => 1 / fit.Period;

    /// <param name="batches">Those of one read; none if the line was quiet.</param>
    public void Advance(ReadOnlySpan<Batch> batches, double now)
    {
        held.AddRange(batches);
        while (held.Count > 0 && TryPlaceOldest(now, quiet: batches.IsEmpty))
        {
        }
    }

    /// <summary>Places what is held on the evidence there is.</summary>
    public void Flush() => Advance([], double.PositiveInfinity);

    private bool TryPlaceOldest(double now, bool quiet)
    {
        (Lapse before, double period) = (held[0].Before, fit.Period);
        long first = next == 0 ? 0 : next + before.Lost;
        if (next == 0 || (ReportsLoss && !before.Broken))
        {
            Place(first, before.Cause, 0);
            return true;
        }

        Evidence evidence = Weigh(first);
        long torn = Torn(before, evidence);
        double unexplained = evidence.OwnLateness - torn * period;
        double jitter = Math.Max(MinSilentLoss, 0.7 * period);
        double wait = before.Broken ? KnownFaultWait : unexplained > jitter ? SilentLossWait : torn > 0 ? KnownFaultWait : 0;
        bool witnessed = evidence.Reads >= Witnesses;
        if (wait > 0 && now - held[0].Arrival < wait + (witnessed ? 0 : quiet ? Witnesses * period : double.PositiveInfinity))
        {
            return false;
        }

        // A loss makes the lateness jump. The last few batches before a stop have no witnesses, and may only have been delayed.
        double jump = unexplained - (lag > jitter / 2 ? lag : 0);
        if (before.Broken || jump > (witnessed ? jitter : Math.Max(jitter, SilentLossWait)))
        {
            if (!TryDropBacklog(first, evidence.Lateness))
            {
                PlaceAfterSilence(first, before, evidence.OwnLateness);
            }
        }
        else
        {
            Place(first + torn, before.Cause ?? "damaged frames", Math.Max(0, unexplained));
        }

        return true;
    }

    private Evidence Weigh(long first)
    {
        var evidence = new Evidence(double.PositiveInfinity, double.PositiveInfinity, 0);
        long end = first;
        double laterTorn = 0;
        double counted = double.NegativeInfinity;
        for (int i = 0; i < held.Count && (i == 0 || !held[i].Before.Broken); i++)
        {
            Lapse before = i > 0 ? held[i].Before : default;
            end += before.Lost + held[i].Count;
            laterTorn += Math.Ceiling(before.Likely);
            double lateness = fit.Lateness(end - 1, held[i].Arrival);

            // The reads that empty a backlog are one witness.
            bool fresh = held[i].Arrival > counted + UsualJitter;
            counted = fresh ? held[i].Arrival : counted;
            evidence = new(
                Math.Min(evidence.Lateness, lateness),
                Math.Min(evidence.OwnLateness, lateness - laterTorn * fit.Period),
                evidence.Reads + (fresh ? 1 : 0));
        }

        return evidence;
    }

    /// <summary>The scans that skipped bytes held: what they look like, within what the clock allows.</summary>
    private long Torn(Lapse before, Evidence evidence)
    {
        // With nothing missing, the newest scan of a burst may still be up to one period old.
        double usual = Math.Min(fit.Period, LongestBurst) + UsualJitter;
        double needed = Math.Min(Math.Ceiling((evidence.OwnLateness - usual) / fit.Period), Math.Ceiling(before.Possible));

        // The clock is too coarse to deny a single fast scan.
        long room = ScansIn(evidence.Lateness) + (fit.Period < UsualJitter && evidence.Lateness > -usual ? 1 : 0);
        return Math.Min(room, (long)Math.Max(Math.Ceiling(before.Likely), needed));
    }

    private long ScansIn(double seconds) => (long)Math.Max(0, Math.Round(seconds / fit.Period));

    /// <summary>
    /// Scans that waited in a buffer may be from before the loss, as when the computer stalls and the port's buffer fills.
    /// Nothing shows where among them it lies, so they join the gap, up to the first read that has surely caught up.
    /// </summary>
    private bool TryDropBacklog(long first, double lateness)
    {
        if (!DropsDoubtful || ReportsLoss || fit.Lateness(first, held[0].Arrival) - lateness < MinBacklog + fit.Period)
        {
            return false;
        }

        (long end, double caughtUp) = (first, double.PositiveInfinity);
        for (int i = 0; i < held.Count && (i == 0 || !held[i].Before.Broken); i++)
        {
            if (held[i].Arrival > caughtUp + MinSilentLoss)
            {
                held[i] = held[i] with { Before = held[0].Before with { Cause = held[0].Before.Cause ?? Stalled } };
                held.RemoveRange(0, i);
                return true;
            }

            end += held[i].Count;
            if (fit.Lateness(end - 1, held[i].Arrival) - lateness < MinSilentLoss)
            {
                caughtUp = Math.Min(caughtUp, held[i].Arrival);
            }
        }

        return false;
    }

    private void PlaceAfterSilence(long first, Lapse before, double lateness)
    {
        // Slow scans can be counted by the clock. Otherwise the count is a guess, and the scans get a clock of their own.
        long missing = ScansIn(lateness);
        if (before.Broken || fit.Period < 2 * MinSilentLoss)
        {
            fit = new(fit.Period, fit.Start + lateness - missing * fit.Period, maxDeviation);
            stretch++;
        }

        Place(first + missing, before.Cause ?? "nothing arrived from the device", 0);
    }

    private void Place(long first, string? cause, double lateness)
    {
        Batch batch = held[0];
        held.RemoveAt(0);

        // A device that reports its losses runs on a crystal, so its late scans are only late.
        if (Departed is not null && !ReportsLoss && fit.Departure > 0)
        {
            Departed(fit.Departure);
            fit = new(fit.Period, maxDeviation: maxDeviation);
            stretch++;
            lateness = 0;
        }

        cause = first > next ? cause : null;
        next = first + batch.Count;
        lag = lateness;
        fit.Add(next - 1, batch.Arrival);
        place(new(batch, first, new SampleClock(stretch, fit.Start - latency, Rate), cause));
    }

    /// <param name="Lateness">The least of all the held batches, s.</param>
    /// <param name="OwnLateness">The same if the damage after the oldest batch cost what it seems to.</param>
    /// <param name="Reads">On how many separate arrivals these rest.</param>
    private readonly record struct Evidence(double Lateness, double OwnLateness, int Reads);
}
