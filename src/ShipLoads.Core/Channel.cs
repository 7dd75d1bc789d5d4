namespace ShipLoads.Core;

/// <summary>
/// One channel of a recording. Its values are loaded on demand, so that a long run is analysed a channel at a time.
/// </summary>
/// <param name="Unit">As the source writes it; null if it gives none.</param>
/// <param name="Length">Samples, gaps included.</param>
/// <param name="Load">Gives the values, NaN in gaps. The array may be shared: do not change it. Safe on any thread.</param>
public sealed record Channel(string Name, string? Unit, int Length, Func<double[]> Load)
{
    /// <summary>Time of the first sample, s.</summary>
    public double Start { get; init; }

    /// <summary>Hz. Null where the source has no times; the mean rate where <see cref="UnevenTimes"/> is set.</summary>
    public double? SampleRate { get; init; }

    /// <summary>Each sample's time in s, only where they fit no even grid.</summary>
    public double[]? UnevenTimes { get; init; }

    /// <summary>The readings at which the instrument clips, where known.</summary>
    public Interval? Range { get; init; }

    public static Channel Of(TimeSeries series) =>
        new(series.Name, series.Unit, series.Length, () => series.Values)
        {
            Start = series.Start,
            SampleRate = series.SampleRate,
        };

    /// <summary>Loads the channel for analysis, which needs an even time base.</summary>
    public TimeSeries Read()
    {
        if (UnevenTimes is not null)
        {
            throw new RefusalException(
                $"Channel '{Name}' is not evenly sampled. Choose an even stretch, or give a rate to ignore its times.")
            {
                Setting = "rate",
            };
        }

        return new(Name, Unit, Start, SampleRate ?? throw NoTimes(), Load());
    }

    /// <summary>The samples within the window, ends included; there may be none.</summary>
    public Channel Within(Interval window)
    {
        double rate = SampleRate ?? throw NoTimes();
        (int first, int count) = UnevenTimes is { } times
            ? (times.Count(time => time < window.From), times.Count(window.Contains))
            : TimeSeries.IndexesWithin(window, Start, rate, Length);
        double[]? kept = UnevenTimes?[first..(first + count)];
        return count == Length ? this : this with
        {
            Length = count,
            Start = kept is [double earliest, ..] ? earliest : Start + first / rate,
            UnevenTimes = kept,
            Load = () => Load()[first..(first + count)],
        };
    }

    private RefusalException NoTimes() => new($"Channel '{Name}' has no times. Give its sample rate.")
    {
        Setting = "rate",
    };
}
