using ShipLoads.Core;
using ShipLoads.Storage.Runs;

namespace ShipLoads.Tank.Runs;

/// <summary>A stretch of a run in which a device's values or times were doubtful.</summary>
/// <param name="Channels">The device's.</param>
/// <param name="From">s after the run's start.</param>
internal sealed record RunEvent(string Device, IReadOnlyList<string> Channels, double From, double To, string Text)
{
    private const int MaxNamed = 6;

    /// <summary>In order of time.</summary>
    internal static IReadOnlyList<RunEvent> Of(RunFile run)
    {
        RunEvent Describe(int stream, double from, double to, string text) => new(
            run.Header.Streams[stream].Device, [.. run.Header.Streams[stream].Channels.Select(channel => channel.Name)],
            from, to, text);

        IEnumerable<RunEvent> offTime =
            from stream in run.Streams.Index()
            where stream.Item.TimeError > StreamProgress.MaxTimeError
            let amount = Numbers.Show(1000 * stream.Item.TimeError!.Value, 2)
            select Describe(stream.Index, 0, stream.Item.Length / stream.Item.Rate, stream.Item.Retimed
                ? $"Its pace is uneven and its time stamps are coarse, so its times may be {amount} ms off."
                : $"Its clock was fitted anew, and the samples on one side of that moment are up to {amount} ms off in time.");
        return [.. run.Events.Select(one => Describe(one.Stream, one.From, one.To, one.Text))
            .Concat(offTime).OrderBy(one => one.From)];
    }

    /// <summary>A sentence for each device and text, however often it came.</summary>
    internal static IEnumerable<string> Describe(IEnumerable<RunEvent> events) =>
        from same in events.GroupBy(one => (one.Device, one.Text))
        let channels = same.First().Channels
        let names = string.Join(", ", channels.Take(MaxNamed)) + (channels.Count > MaxNamed ? ", ..." : "")
        let times = same.Count() > 1 ? $"{same.Count()} times " : ""
        let first = Seconds(same.Min(one => one.From))
        let last = Seconds(same.Max(one => one.To))
        select $"Device '{same.Key.Device}' ({names}), {times}{(first == last ? $"at {first}" : $"from {first} to {last}")} s: "
            + same.Key.Text;

    private static string Seconds(double time) => Numbers.Show(Math.Round(time, 1) + 0.0, 7);
}
