using ShipLoads.Core;

namespace ShipLoads.Storage.Exports;

/// <summary>Channels sampled at the same times, which can share a time column without any being resampled.</summary>
/// <param name="Number">From 1, in the order of each group's first channel.</param>
internal sealed record AxisGroup(int Number, IReadOnlyList<Channel> Channels)
{
    public int Length => Channels[0].Length;

    public double? SampleRate => Channels[0].SampleRate;

    public bool IsEven => SampleRate is not null && Channels[0].UnevenTimes is null;

    public string TimeName => Number == 1 ? "time" : $"time {Number}";

    public string TimeVariable => TimeName.Replace(' ', '_');

    public static List<AxisGroup> Of(Recording recording) =>
    [
        .. recording.Channels
            .GroupBy(channel => (channel.Start, channel.SampleRate, channel.Length, channel.UnevenTimes?.Sum()))
            .Select((group, i) => new AxisGroup(i + 1, [.. group])),
    ];

    /// <summary>The time column and then the channels, under headers of the form <c>name [unit]</c>.</summary>
    public IEnumerable<(string Header, Func<double[]> Load)> Columns() => Channels
        .Select(channel => (HeaderOf(channel), channel.Load))
        .Prepend(($"{TimeName} [s]", Times));

    public double[] Times()
    {
        Channel channel = Channels[0];
        double rate = SampleRate
            ?? throw new RefusalException($"Channel '{channel.Name}' has no times, so its sample rate is needed.")
            { Setting = "rate" };

        // Counting steps from zero, where the start is on that grid, gives 0.3 and not 0.30000000000000004.
        double steps = Math.Round(channel.Start * rate);
        bool onGrid = Math.Abs(channel.Start * rate - steps) < 1e-9;
        return channel.UnevenTimes
            ?? [.. Enumerable.Range(0, Length).Select(i => onGrid ? (steps + i) / rate : channel.Start + i / rate)];
    }

    // Empty brackets keep the end of a name such as "gauge (N)" from being read back as its unit.
    private static string HeaderOf(Channel channel) =>
        channel.Unit is not null || Tables.Heading.Parse(channel.Name).Name != channel.Name
            ? $"{channel.Name} [{channel.Unit}]"
            : channel.Name;
}
