using ShipLoads.Core;

namespace ShipLoads.Signals.Quality;

public enum FaultKind
{
    /// <summary>It holds one value where it should move: for the whole record, or for part of it.</summary>
    Frozen,

    /// <summary>It has no readings, or only zero or an instrument's error value.</summary>
    Dead,

    /// <summary>It reaches the instrument's range, or piles up at its own highest or lowest value.</summary>
    Clipped,

    /// <summary>One to three samples leap away from their neighbours and come back.</summary>
    Spikes,

    /// <summary>Samples are missing, or hold a logger's mark for that, such as -9999.</summary>
    Gaps,
}

/// <summary>One kind of fault in one channel.</summary>
/// <param name="Description">Follows the channel's name in a sentence.</param>
/// <param name="Stretches">The samples at fault, in order.</param>
public sealed record ChannelFault(FaultKind Flag, string Description, IReadOnlyList<(int First, int Count)> Stretches)
{
    public int Samples => Stretches.Sum(stretch => stretch.Count);
}

/// <summary>Finds faults from the samples alone. A channel at rest, coarsely quantised or slowly updated is healthy.</summary>
public static class ChannelFlags
{
    // Loggers write such numbers as -1e6 or 9.9e37 for an open or overloaded input.
    private const double ErrorValue = 1e6;

    /// <summary>Empty for a healthy channel.</summary>
    public static IReadOnlyList<ChannelFault> Faults(Channel channel)
    {
        double[] values = channel.Load();
        var survey = new Survey(values);
        if (survey.Finite == 0)
        {
            return [new(FaultKind.Dead, "has no readings", [(0, values.Length)])];
        }

        var faults = new List<ChannelFault>();
        List<double> marks = LoggerMarks.Find(values, survey);
        if (survey.Highest > survey.Lowest)
        {
            // An error value would dwarf everything else, and a spike would hide the level at which the rest clips.
            (double[] rest, Survey usual) =
                Apart(values, survey, marks.Count > 0 ? Survey.Stretches(values, marks.Contains) : []);
            List<(int First, int Count)> dropouts = Dropouts.Find(rest, usual);
            (rest, usual) = Apart(rest, usual, dropouts);
            List<(int First, int Count)> frozen = Freezing.Find(rest, usual, channel.SampleRate);
            frozen = dropouts.Count == 0 ? frozen : [.. dropouts.Concat(frozen).Order()];
            List<(int First, int Count)> spikes = Spikes.Find(rest, usual);
            (rest, usual) = Apart(rest, usual, spikes);
            List<(int First, int Count)> clipped = Clipping.Find(rest, usual, channel.Range);
            Add(FaultKind.Frozen, frozen, $"holds one value for {Extent(frozen)}");
            Add(FaultKind.Clipped, clipped, $"is clipped for {Extent(clipped)}");
            Add(FaultKind.Spikes, spikes, spikes.Count == 1 ? "has a spike" : $"has {spikes.Count} spikes");
        }
        else if (survey.Finite >= 3)
        {
            string value = Numbers.Show(survey.Highest);
            faults.Add(new(FaultKind.Frozen, $"holds one value, {value}, for the whole record", [(0, values.Length)]));
            if (survey.Highest == 0 || Math.Abs(survey.Highest) >= ErrorValue || LoggerMarks.IsKnown(survey.Highest))
            {
                faults.Add(new(FaultKind.Dead, $"reads only {value}", [(0, values.Length)]));
            }
        }

        if (survey.Finite < values.Length || marks.Count > 0)
        {
            List<(int First, int Count)> gaps =
                Survey.Stretches(values, value => !double.IsFinite(value) || marks.Contains(value));
            string marked = marks.Count > 0 ? $", marked {string.Join(" or ", marks.Select(mark => Numbers.Show(mark, 6)))}" : "";
            Add(FaultKind.Gaps, gaps, $"lacks {Extent(gaps)}{marked}");
        }

        return faults;

        void Add(FaultKind flag, List<(int First, int Count)> stretches, string what)
        {
            if (stretches.Count > 0)
            {
                faults.Add(
                    new(
                        flag,
                        $"{what}, {(stretches.Count > 1 ? "first " : "")}at {Place(channel, stretches[0].First)}",
                        stretches));
            }
        }

        string Extent(List<(int First, int Count)> stretches)
        {
            int samples = stretches.Sum(stretch => stretch.Count);
            string seconds = channel.SampleRate is { } rate ? $" ({Numbers.Show(samples / rate, 3)} s)" : "";
            return $"{samples} sample{(samples == 1 ? "" : "s")}{seconds}";
        }
    }

    /// <summary>The series with the samples of these faults turned into gaps.</summary>
    public static TimeSeries Without(TimeSeries series, IEnumerable<ChannelFault> faults) =>
        faults.Any() ? series with { Values = Blanked(series.Values, faults.SelectMany(fault => fault.Stretches)) } : series;

    private static (double[] Values, Survey Survey) Apart(double[] values, Survey survey, List<(int First, int Count)> stretches)
    {
        if (stretches.Count == 0)
        {
            return (values, survey);
        }

        double[] rest = Blanked(values, stretches);
        return (rest, new(rest));
    }

    private static double[] Blanked(double[] values, IEnumerable<(int First, int Count)> stretches)
    {
        double[]? copy = null;
        foreach ((int first, int count) in stretches)
        {
            if (values.AsSpan(first, count).ContainsAnyExcept(double.NaN))
            {
                copy ??= (double[])values.Clone();
                copy.AsSpan(first, count).Fill(double.NaN);
            }
        }

        return copy ?? values;
    }

    private static string Place(Channel channel, int index) =>
        (channel.UnevenTimes?[index] ?? channel.Start + index / channel.SampleRate) is { } time
            ? Times.Show(time)
            : $"sample {index + 1}";
}
