namespace ShipLoads.Storage.Formats.Arrays;

/// <summary>Pairs each vector with the time vector of its length that lies nearest, or else with a stated rate.</summary>
/// <param name="ordered">Each vector is known to follow its own time vector, as in an export.</param>
internal sealed class ArrayAxes(List<Series> all, List<Series> times, ArrayFacts facts, Reading reading, bool ordered)
{
    private readonly Dictionary<Series, TimeAxis> axes = [];

    public TimeAxis Of(Series series)
    {
        List<Series> fitting = times.FindAll(time => time != series && time.Column.Values.Length == series.Column.Values.Length);
        double? own = facts.OwnRate(series.Path);
        int nearest = fitting.Select(time => Shared(time, series)).DefaultIfEmpty().Max();
        fitting = fitting.FindAll(time => Shared(time, series) == nearest);

        // Another group's time vector yields to a rate stated nearer by.
        bool distant = fitting.Count > 0 && nearest < fitting[0].Path.Length - 1 && facts.OwnRate(series.Path[..^1]) is not null;
        if (fitting.Count == 0 || distant
            || (own is not null && !ordered && AxisOf(fitting[0]).Rate / own is not (> 0.99 and < 1.01)))
        {
            // Beside a time vector, a vector of another length is a spectrum or the like, and the rate is not its own.
            bool beside = times.Exists(time => time != series && time.Path.AsSpan(..^1).SequenceEqual(series.Path.AsSpan(..^1)));
            return new(0, own ?? (beside ? null : facts.RateFor(series.Path)));
        }

        Series? named = ordered || fitting.Count == 1
            ? null
            : fitting.Where(time => Affinity(time, series) > 0).MaxBy(time => Affinity(time, series));
        Series chosen = named ?? fitting.LastOrDefault(time => all.IndexOf(time) < all.IndexOf(series)) ?? fitting[0];
        if (!ordered && named is null && fitting.Exists(other => AxisOf(other).Rate != AxisOf(chosen).Rate))
        {
            reading.Warn($"several time vectors fit {Reading.Quote(series.Column.Name)}; "
                + $"{Reading.Quote(chosen.Column.Name)} is taken. If that is wrong, give the sample rate.");
        }

        return AxisOf(chosen);
    }

    private static int Shared(Series one, Series other) => one.Path.AsSpan().CommonPrefixLength(other.Path);

    // wave_time belongs to wave, and t2 to x2.
    private static int Affinity(Series time, Series series)
    {
        (string first, string second) = (time.Column.Name, series.Column.Name);
        string rest = first.Replace("time", "", StringComparison.OrdinalIgnoreCase).Replace("t_", "", StringComparison.Ordinal)
            .Trim('_', ' ', 't');
        return first.Contains(second, StringComparison.OrdinalIgnoreCase) && second.Length > 1 ? 100 + second.Length
            : rest.Length > 0 && second.Contains(rest, StringComparison.OrdinalIgnoreCase) ? rest.Length
            : 0;
    }

    private TimeAxis AxisOf(Series time)
    {
        if (!axes.TryGetValue(time, out TimeAxis? axis))
        {
            double? stated = ordered
                ? facts.Number([.. time.Path, "sample_rate"]) ?? facts.Number(["sample_rates", time.Path[0]])
                : facts.RateFor(time.Path);
            axes[time] = axis =
                TimedColumns.Refined(TimedColumns.Axis(time.Column, reading, stated), stated, time.Column.Values.Length);
        }

        return axis;
    }
}
