using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Sources;

/// <summary>The carriage's or the ship's motion, from a channel that measures its speed.</summary>
internal sealed class Carriage
{
    // A typed speed disagrees beyond this share of it, and this many m/s. A carriage holds its speed far better.
    private const double MaxDifference = 0.02;
    private const double MinDifference = 0.02;

    // s. A record that starts later than this is on some other clock, such as the time of day, and has no time 0 of its own.
    private const double LatestStart = 3600;

    private static readonly ConditionalWeakTable<Source, Carriage?> Known = [];

    private readonly SpeedRecord record;
    private readonly double origin;

    private Carriage(Source source, Sensor sensor, TimeSeries speeds)
    {
        Sensor = sensor;
        record = new(speeds, source.Run?.Conditions.Speed is { } typed and not 0 ? typed : null);
        origin = Math.Abs(speeds.Start) > LatestStart ? speeds.Start : 0;

        // A ship's speed always wanders, and a trial is analysed whole.
        bool wanders = source.Run?.Conditions.Kind == RunKind.Trial;
        Steady = wanders ? SourceRequest.Everything : record.Steady;
        Speed = Math.Abs(record.Speed);
        Interval? over = wanders || source.Window is not null ? Overlap(source.Window ?? SourceRequest.Everything, speeds) : null;
        if (over is { } window && Speed > 0)
        {
            Speed = Math.Abs(record.TravelAt(window.To) - record.TravelAt(window.From)) / (window.To - window.From);
        }
    }

    public Sensor Sensor { get; }

    /// <summary>m/s, never negative: the mean over the given window, or else over the steady stretch.</summary>
    public double Speed { get; }

    /// <summary>s; without an end where the record itself ends steady. Null if the speed is never steady.</summary>
    public Interval? Steady { get; }

    /// <summary>s.</summary>
    public double RestUntil => record.RestUntil;

    /// <summary>Null if no channel gives the speed in a unit of speed.</summary>
    public static Carriage? Of(Source source) => Known.GetValue(source, Read);

    /// <summary>The speed channel among raw ones, with the typed speed, as a zero from a quiet stretch needs them.</summary>
    public static (string Channel, double Speed)? Among(IEnumerable<Channel> channels, Campaign setup, double typed) =>
        channels.FirstOrDefault(channel =>
            new Sensor(channel.Name, channel.Unit, setup.Channels.FirstOrDefault(one => one.Name == channel.Name), null).IsSpeed)
            is { } speed ? (speed.Name, typed) : null;

    /// <summary>m since time 0.</summary>
    public double TravelAt(double time) => Math.Sign(record.Speed) * (record.TravelAt(time) - record.TravelAt(origin));

    /// <summary>A sentence if the typed speed is not the measured one.</summary>
    public string? Disagreement(double typed) =>
        Math.Abs(Speed - Math.Abs(typed)) > Math.Max(MinDifference, MaxDifference * Math.Abs(typed))
            ? $"The speed channel '{Sensor.Name}' reads {Numbers.Show(Speed, 3)} m/s, and {Numbers.Show(typed, 3)} m/s was typed."
            : null;

    /// <summary>A sentence if the speed is not steady throughout the window.</summary>
    public string? Unsteadiness(Interval window)
    {
        // s. The ends of the steady stretch are known no better.
        const double Margin = 0.5;
        return Steady is not { } steady ? $"The speed, by channel '{Sensor.Name}', is never steady."
            : window.From < steady.From - Margin || window.To > steady.To + Margin
                ? $"The speed changes within the window, {Times.Show(window)}: it is steady {Describe(steady)}."
            : null;
    }

    private static string Describe(Interval steady) =>
        double.IsInfinity(steady.From) ? $"until {Times.Show(steady.To)}"
        : double.IsInfinity(steady.To) ? $"from {Times.Show(steady.From)}"
        : $"from {Times.Show(steady)}";

    private static Interval? Overlap(Interval window, TimeSeries series)
    {
        var both = new Interval(Math.Max(window.From, series.Start), Math.Min(window.To, series.TimeAt(series.Length - 1)));
        return both.To > both.From ? both : null;
    }

    private static Carriage? Read(Source source)
    {
        foreach (Channel channel in source.Whole.Channels.Where(one =>
            one is { SampleRate: not null, UnevenTimes: null, Length: > 1 }))
        {
            var sensor = Sensor.Of(source, channel);
            if (!sensor.IsSpeed || sensor.ToSi(Dimension.Speed) is not { } toSi)
            {
                continue;
            }

            // A set speed is held exactly, which in any other channel would be a fault. A dead channel, though, tells nothing.
            var loaded = Channel.Of(channel.Read());
            IReadOnlyList<ChannelFault> faults = ChannelFlags.Faults(loaded);
            if (!faults.Any(fault => fault.Flag == FaultKind.Dead))
            {
                TimeSeries sound =
                    ChannelFlags.Without(loaded.Read(), faults.Where(fault => fault.Flag is FaultKind.Spikes or FaultKind.Gaps));
                return new(source, sensor, sound with { Values = Array.ConvertAll(sound.Values, value => value * toSi) });
            }
        }

        return null;
    }
}
