using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Modes;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>The responses of a hammer test on one time base, and the hammer's pulses if its force was measured.</summary>
internal sealed record HammerChannels(
    IReadOnlyList<Channel> Responses, IReadOnlyList<TimeSeries> Series, IReadOnlyList<Interval> Pulses)
{
    /// <summary>The fit holds several copies, and takes about a minute for so many.</summary>
    private const long MaxSamples = 20_000_000;

    /// <summary>Of the other channels' rate: a slower one cannot show the same modes.</summary>
    private const double MinRateShare = 0.8;

    public Channel? Force { get; private init; }

    /// <summary>Those of a run that are not among the responses. They are not fitted, but give the modal masses.</summary>
    public IReadOnlyList<Channel> Accelerometers { get; private init; } = [];

    public List<string> Warnings { get; private init; } = [];

    /// <summary>Of what the preparation left out. A fit speaks of clipping and of gaps itself.</summary>
    public static IEnumerable<string> FaultWarnings(CheckedChannel channel) =>
        channel.Warnings.Where((_, i) => channel.Faults[i].Flag is not (FaultKind.Clipped or FaultKind.Gaps));

    /// <summary>With gaps where it is clipped or missing. Spikes stay: a true force or acceleration looks like one.</summary>
    public static TimeSeries TrueSamples(Source source, Channel channel)
    {
        var read = new CheckedChannel(source, channel);
        return ChannelFlags.Without(read.Channel.Read(), Untrue(read));
    }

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

    /// <summary>Unless the user chose: a run's loads, or else whatever is neither the hammer's force nor a wave probe.</summary>
    public static HammerChannels Of(Source source)
    {
        List<Channel> timed = ChannelNames.Timed(source), channels = timed;
        if (!source.ChannelsChosen)
        {
            channels = channels
                .FindAll(channel => source.SettingsOf(channel)?.Kind is not (SensorKind.Hammer or SensorKind.WaveProbe))
                .Preferring(channel => source.SettingsOf(channel)?.Response?.IsLoad() == true)
                .Preferring(channel => !ChannelNames.IsDerived(channel) && !ChannelNames.IsWave(channel))
                .Preferring(channel => !ChannelNames.IsForce(channel));
        }

        if (channels.Sum(channel => (long)channel.Length) > MaxSamples)
        {
            throw new RefusalException(
                $"{source.Name} has more than {MaxSamples} samples in the channels to fit. Choose a window with the hits, or "
                + "fewer channels.",
                RefusalKind.OverLimit)
            {
                Setting = "window",
            };
        }

        var warnings = new List<string>();
        Dictionary<Channel, CheckedChannel> prepared = channels.ToDictionary(one => one, one => new CheckedChannel(source, one));
        var loaded = channels.ConvertAll(channel => (Channel: channel, Series: prepared[channel].Unbroken));
        Drop(
            pair => pair.Series.Values.Where(double.IsFinite).Distinct().Take(3).Count() < 3,
            "is constant, empty or only a switch");
        var struck = source.ChannelsChosen
            ? []
            : loaded.FindAll(pair => HammerPulses.Of(pair.Channel.Read()).Count > 0 && source.SettingsOf(pair.Channel) is null);
        loaded = loaded.Preferring(pair => !struck.Contains(pair));
        if (loaded.Count == 0)
        {
            throw new RefusalException(
                $"{source.Name} has no response to fit: its channels are constant, or are the hammer and wave probes.");
        }

        TimeSeries basis = loaded.Select(pair => pair.Series).GroupBy(series => (series.Start, series.SampleRate, series.Length))
            .MaxBy(group => (long)group.Count() * group.Key.Length)!.First();
        Drop(pair => pair.Series.SampleRate < MinRateShare * basis.SampleRate, $"is sampled more slowly than '{basis.Name}'");

        warnings.AddRange(loaded.SelectMany(pair => FaultWarnings(prepared[pair.Channel])));
        (Channel Channel, IReadOnlyList<Interval> Pulses) force = source.Recording.Channels
            .Where(channel =>
                channel is { SampleRate: not null, UnevenTimes: null } && !loaded.Exists(pair => pair.Channel == channel))
            .Where(channel => source.SettingsOf(channel)?.Kind == SensorKind.Hammer || ChannelNames.IsForce(channel)
                || struck.Exists(pair => pair.Channel == channel))
            .Select(channel => (Channel: channel, Pulses: HammerPulses.Of(channel.Read())))
            .FirstOrDefault(candidate => candidate.Pulses.Count > 0);
        Channel[] accelerometers = [.. timed.Except(channels)
            .Where(channel => source.SettingsOf(channel)?.Response?.GetDimension() == Dimension.Acceleration)];
        warnings.AddRange(
            from channel in force.Channel is null ? [] : accelerometers.Prepend(force.Channel)
            from fault in Untrue(new(source, channel))
            select $"Channel '{channel.Name}' {fault.Description}. "
                + "The hits that this touches give no frequency response or modal mass.");
        return new(
            loaded.ConvertAll(pair => pair.Channel),
            loaded.ConvertAll(pair => Resampling.Onto(pair.Series, basis.Start, basis.SampleRate, basis.Length)),
            force.Pulses ?? [])
        {
            Force = force.Channel,
            Accelerometers = accelerometers,
            Warnings = warnings,
        };

        void Drop(Predicate<(Channel Channel, TimeSeries Series)> unfit, string reason)
        {
            warnings.AddRange(loaded.FindAll(unfit).Select(pair => $"Channel '{pair.Channel.Name}' {reason}, and is left out."));
            loaded.RemoveAll(unfit);
        }
    }

    private static IEnumerable<ChannelFault> Untrue(CheckedChannel channel) =>
        channel.Faults.Where(fault => fault.Flag is FaultKind.Clipped or FaultKind.Gaps);
}
