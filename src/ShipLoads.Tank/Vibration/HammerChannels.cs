using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>The responses of a hammer test on one time base, and the hammer's pulses if its force was measured.</summary>
internal sealed record HammerChannels(
    IReadOnlyList<Channel> Responses, IReadOnlyList<TimeSeries> Series, IReadOnlyList<Interval> Pulses)
{
    private const long MostSamples = 20_000_000;

    public string? Force { get; private init; }

    public List<string> Warnings { get; private init; } = [];

    /// <summary>Those with these indexes; the rest are named in a warning.</summary>
    public HammerChannels Only(Func<int, bool> ringing)
    {
        ILookup<bool, int> parts = Enumerable.Range(0, Series.Count).ToLookup(ringing);
        return this with
        {
            Responses = [.. parts[true].Select(c => Responses[c])],
            Series = [.. parts[true].Select(c => Series[c])],
            Warnings = [.. Warnings,
                $"Left out, as they show no free decay: {string.Join(", ", parts[false].Select(c => Series[c].Name))}."],
        };
    }

    /// <summary>Unless the user chose: a run's gauges, or else whatever is neither the hammer's force nor a wave probe.</summary>
    public static HammerChannels Of(Source source)
    {
        List<Channel> channels = ChannelNames.Timed(source);
        if (!source.ChannelsChosen)
        {
            channels = channels
                .FindAll(channel => source.SettingsOf(channel)?.Kind is not (SensorKind.Hammer or SensorKind.WaveProbe))
                .Preferring(channel => source.SettingsOf(channel)?.Kind == SensorKind.Gauge)
                .Preferring(channel => !ChannelNames.IsDerived(channel) && !ChannelNames.IsWave(channel))
                .Preferring(channel => !ChannelNames.IsForce(channel));
        }

        if (channels.Sum(channel => (long)channel.Length) > MostSamples)
        {
            throw new RefusalException(
                $"{source.Name} has more than {MostSamples} samples in the channels to fit. Choose the hits with "
                + "--window, or fewer channels with --channel.",
                RefusalKind.OverLimit);
        }

        var warnings = new List<string>();
        var loaded = channels.ConvertAll(channel => (Channel: channel, Series: channel.Read()));
        Drop(
            pair => pair.Series.Values.Where(double.IsFinite).Distinct().Take(3).Count() < 3,
            "is constant, empty or only a switch");
        var struck = source.ChannelsChosen
            ? []
            : loaded.FindAll(pair => HammerPulses.Of(pair.Series).Count > 0 && source.SettingsOf(pair.Channel) is null);
        loaded = loaded.Preferring(pair => !struck.Contains(pair));
        if (loaded.Count == 0)
        {
            throw new RefusalException(
                $"{source.Name} has no response to fit: its channels are constant, or are the hammer and wave probes.");
        }

        TimeSeries basis = loaded.Select(pair => pair.Series).GroupBy(series => (series.Start, series.SampleRate, series.Length))
            .MaxBy(group => (long)group.Count() * group.Key.Length)!.First();
        Drop(pair => pair.Series.SampleRate < 0.8 * basis.SampleRate, $"is sampled more slowly than '{basis.Name}'");

        (string Name, IReadOnlyList<Interval> Pulses) force = source.Recording.Channels
            .Where(channel =>
                channel is { SampleRate: not null, UnevenTimes: null } && !loaded.Exists(pair => pair.Channel == channel))
            .Where(channel => source.SettingsOf(channel)?.Kind == SensorKind.Hammer || ChannelNames.IsForce(channel)
                || struck.Exists(pair => pair.Channel == channel))
            .Select(channel => (channel.Name, Pulses: HammerPulses.Of(channel.Read())))
            .FirstOrDefault(candidate => candidate.Pulses.Count > 0);
        return new(
            loaded.ConvertAll(pair => pair.Channel),
            loaded.ConvertAll(pair => Resampling.Onto(pair.Series, basis.Start, basis.SampleRate, basis.Length)),
            force.Pulses ?? [])
        {
            Force = force.Name,
            Warnings = warnings,
        };

        void Drop(Predicate<(Channel Channel, TimeSeries Series)> unfit, string reason)
        {
            warnings.AddRange(loaded.FindAll(unfit).Select(pair => $"Channel '{pair.Channel.Name}' {reason}, and is left out."));
            loaded.RemoveAll(unfit);
        }
    }
}
