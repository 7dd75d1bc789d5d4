namespace ShipLoads.Storage.Runs;

/// <summary>The times of a stream that is being written: its stretches, and the one even time base that serves for all.</summary>
internal sealed class OpenClock(int stream, double nominalRate)
{
    // s. Stamps that keep this close to a line are even: it is under 2 degrees of a 10 Hz vibration.
    private const double MaxJitter = 0.0005;

    // s. A 100 Hz device comes back from a gap up to half a sample off its old beat, which is not worth changing its values for.
    private const double MaxOffset = 0.006;

    // Rounding alone moves a stamp by half its step.
    private const double RoundingShare = 0.55;
    private readonly List<Summary> closed = [];
    private ShiftHull hull = new();
    private (long First, long End)? samples;
    private long? shiftedFrom;
    private double resolution;
    private (double Start, double Rate) line = (0, nominalRate);

    public double NominalStart { get; set; }

    public double Rate => line.Rate;

    /// <summary>One line says all that there is to say.</summary>
    public bool IsPlain => closed.Count == 0 && shiftedFrom is null;

    /// <summary>Null while it has no sample.</summary>
    public StreamStretch? Current => Summarise()?.Stretch;

    public void Set(double start, double rate) => line = (start, rate);

    /// <summary>Ends the current stretch and returns it; null if it had no sample.</summary>
    public StreamStretch? Break()
    {
        if (Summarise() is not { } ended)
        {
            return null;
        }

        closed.Add(ended);
        hull = new();
        samples = null;
        shiftedFrom = null;
        return ended.Stretch;
    }

    /// <summary>Counts samples in. True if their shifts must be stored.</summary>
    /// <param name="shifts">Empty for a device without stamps.</param>
    public bool Add(long first, int count, ReadOnlySpan<double> shifts, double stampResolution)
    {
        samples = (samples?.First ?? first, first + count);
        resolution = stampResolution;
        shiftedFrom ??= shifts.ContainsAnyExcept(0) ? first : null;
        for (int i = 0; i < count; i += shiftedFrom is null ? Math.Max(1, count - 1) : 1)
        {
            hull.Add(first + i, shifts.IsEmpty ? 0 : shifts[i]);
        }

        return shiftedFrom is not null;
    }

    public StreamProgress Progress(long length)
    {
        Summary[] all = IsPlain ? [] : Summarise() is { } current ? [.. closed, current] : [.. closed];
        if (all.Length == 0)
        {
            return new(length, line.Start, line.Rate, NominalStart);
        }

        StreamStretch longest = all.MaxBy(one => one.Stretch.End - one.Stretch.First).Stretch;
        double offset = all.Max(one => Math.Max(
            Math.Abs(one.FirstTime - longest.TimeOf(one.Stretch.First)),
            Math.Abs(one.LastTime - longest.TimeOf(one.Stretch.End - 1))));
        bool shifted = all.Any(one => one.Stretch.ShiftedFrom is not null);
        long first = all[0].Stretch.First;
        long last = all[^1].Stretch.End - 1;
        if ((!shifted && offset <= MaxOffset) || all[^1].LastTime <= all[0].FirstTime)
        {
            return new(length, longest.Start, longest.Rate, NominalStart) { TimeError = offset > MaxJitter ? offset : null };
        }

        double rate = (last - first) / (all[^1].LastTime - all[0].FirstTime);
        return new(length, all[0].FirstTime - first / rate, rate, NominalStart)
        {
            Retimed = true,
            TimeError = shifted && resolution / 2 > MaxJitter ? resolution / 2 : null,
        };
    }

    private Summary? Summarise()
    {
        if (samples is not (long first, long end))
        {
            return null;
        }

        var stretch = new StreamStretch(stream, first, end, line.Start, line.Rate, shiftedFrom);
        if (shiftedFrom is not null)
        {
            (double offset, double slope, double miss) = hull.BestLine();
            if (miss / line.Rate > Math.Max(MaxJitter, RoundingShare * resolution))
            {
                return new(stretch, stretch.TimeOf(first + hull.First.Shift), stretch.TimeOf(end - 1 + hull.Last.Shift));
            }

            stretch = stretch with { Start = stretch.TimeOf(offset), Rate = line.Rate / (1 + slope), ShiftedFrom = null };
        }

        return new(stretch, stretch.TimeOf(first), stretch.TimeOf(end - 1));
    }

    private readonly record struct Summary(StreamStretch Stretch, double FirstTime, double LastTime);
}
