using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Sources;

/// <summary>One channel in figures, in its own unit. Statistics are of the finite values, and NaN if there are none.</summary>
/// <param name="Samples">Gaps included.</param>
/// <param name="SampleRate">Hz; null where the source has no times, and the mean rate where they are uneven.</param>
/// <param name="Start">Time of the first sample, s.</param>
/// <param name="Std">Of the population.</param>
/// <param name="Missing">Samples that are gaps.</param>
/// <param name="Faults">Each flag in words, with where and how much.</param>
internal sealed record ChannelSummary(
    string Name,
    string? Unit,
    int Samples,
    double? SampleRate,
    double? Start,
    bool Uneven,
    double Mean,
    double Std,
    double Min,
    double Max,
    int Missing,
    IReadOnlyList<FaultKind> Flags,
    IReadOnlyList<string> Faults);

/// <summary>What a run or a file holds, and which of its channels look faulty.</summary>
/// <param name="Properties">What the source says of itself.</param>
internal sealed record Inspection(
    string Source,
    bool Simulated,
    IReadOnlyList<ChannelSummary> Channels,
    IReadOnlyDictionary<string, string> Properties,
    IReadOnlyList<string> Warnings) : IResult
{
    private const int MaxCharts = 40;
    private const int UnfoldedCharts = 4;
    private const int PointsPerChart = 1000;
    private const int LongestFact = 100;

    private IReadOnlyList<Chart> Charts { get; init; } = [];

    private IReadOnlyList<string> Notes { get; init; } = [];

    public static Inspection Of(Source source, CancellationToken cancellation = default)
    {
        var summaries = new List<ChannelSummary>();
        var charts = new List<Chart>();
        foreach (Channel stored in source.ChannelsChosen ? source.Channels : source.Recording.Channels)
        {
            cancellation.ThrowIfCancellationRequested();
            double[] values = stored.Load();
            Channel channel = stored with { Load = () => values };
            summaries.Add(Summary(channel, values));
            if (charts.Count < MaxCharts && values.Length > 0)
            {
                DrawnChannel drawn = DrawnChannel.Of(channel, PointsPerChart);
                string label = channel.Unit is null ? channel.Name : $"{channel.Name} [{channel.Unit}]";
                charts.Add(new(channel.Name, channel.SampleRate is null
                    ? "sample"
                    : "time [s]", label, [new(channel.Name, drawn.X, drawn.Y)]));
            }
        }

        return new(source.Name, source.Simulated, summaries, source.Recording.Properties.ToDictionary(), source.Warnings)
        {
            Charts = charts,
            Notes = source.Notes,
        };
    }

    public Sheet ToSheet() => new($"Channels of {Source}")
    {
        Facts = [.. Properties.Where(fact => fact.Key != "simulated").Take(12)
            .Select(fact => new Fact(fact.Key, Brief(fact.Value)))],
        Tables =
        [
            new(
                "Channels",
                ["channel", "unit", "samples", "rate [Hz]", "mean", "std", "min", "max", "flags"],
                [.. Channels.Select(channel => (IReadOnlyList<Cell>)
                [
                    channel.Name, channel.Unit, channel.Samples, channel.SampleRate, channel.Mean, channel.Std, channel.Min,
                    channel.Max,
                    string.Join(", ", channel.Flags.Select(Names.Of)),
                ])]),
        ],
        Charts = [.. Charts.Select((chart, index) => chart with { Detail = index >= UnfoldedCharts && !IsFlagged(chart.Title) })],
        Notes = [.. Channels.SelectMany(channel => channel.Faults.Select(fault => $"{channel.Name} {fault}.")), .. Notes],
    };

    private bool IsFlagged(string name) => Channels.Any(channel => channel.Name == name && channel.Flags.Count > 0);

    private static string Brief(string text) =>
        (text.Length > LongestFact ? $"{text[..LongestFact]}..." : text).ReplaceLineEndings("; ");

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ChannelSummary Summary(Channel channel, double[] values)
    {
        // Summing from the first value keeps a constant channel's deviation at exactly zero.
        double origin = Array.Find(values, double.IsFinite);
        int count = 0;
        double sum = 0;
        double min = double.PositiveInfinity;
        double max = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                count++;
                sum += value - origin;
                min = Math.Min(min, value);
                max = Math.Max(max, value);
            }
        }

        (double mean, double squares) = (origin + sum / count, 0);
        foreach (double value in values)
        {
            squares += double.IsFinite(value) ? (value - mean) * (value - mean) : 0;
        }

        IReadOnlyList<ChannelFault> faults = values.Length > 0
            ? ChannelFlags.Faults(channel)
            : [new(FaultKind.Dead, "has no readings", [])];
        return new(
            channel.Name,
            channel.Unit,
            channel.Length,
            channel.SampleRate,
            channel.SampleRate is null ? null : channel.Start,
            channel.UnevenTimes is not null,
            mean,
            Math.Sqrt(squares / count),
            count > 0 ? min : double.NaN,
            count > 0 ? max : double.NaN,
            values.Length - count,
            [.. faults.Select(fault => fault.Flag)],
            [.. faults.Select(fault => fault.Description)]);
    }
}
