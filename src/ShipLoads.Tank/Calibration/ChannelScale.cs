using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>From a channel's raw readings to its values. Analyses, InfluxDB and the live view all go through here.</summary>
internal sealed record ChannelScale(ChannelCalibration Calibration, double? Zero)
{
    public string? Unit => Calibration.Unit;

    /// <summary>The raw channels that the value is made of. They were sampled together.</summary>
    public IReadOnlyList<string> Inputs => [.. Terms.Select(term => term.Channel)];

    /// <summary>Each with the zero that applies.</summary>
    private IReadOnlyList<CalibrationTerm> Terms { get; init; } = [];

    /// <summary>Of the run's channels, and then of the sums that can be formed of them.</summary>
    public static IReadOnlyDictionary<string, ChannelScale> Of(Campaign campaign, StoredRun run) =>
        Of(run.Channels, Calibrations.For(campaign, run), run.ZeroBefore);

    /// <summary>For readings taken now.</summary>
    public static IReadOnlyDictionary<string, ChannelScale> Of(
        Campaign campaign, IReadOnlyList<StreamLayout> streams, ZeroReading? zero) =>
        Of(streams.SelectMany(stream => stream.Channels), InForce(campaign, streams), zero);

    public static IReadOnlyDictionary<string, ChannelScale> Of(
        IEnumerable<RunChannel> channels, IReadOnlyDictionary<string, ChannelCalibration> calibrations, ZeroReading? zero)
    {
        double? ZeroOf(string name) => zero?.Of(name)?.Mean;
        return channels
            .Select(channel => KeyValuePair.Create(
                channel.Name,
                calibrations.GetValueOrDefault(channel.Name) is { Kind: not CalibrationKind.None } known
                    ? known
                    : ChannelCalibration.None(channel.Unit ?? calibrations.GetValueOrDefault(channel.Name)?.Unit)))
            .Concat(calibrations.Where(one => one.Value is { Kind: CalibrationKind.Sum, HasValues: true }))
            .DistinctBy(one => one.Key)
            .ToDictionary(one => one.Key, one => new ChannelScale(one.Value, ZeroOf(one.Key))
            {
                Terms = [.. one.Value.Expand(one.Key).Terms.Select(
                    term => term.Absolute || ZeroOf(term.Channel) is not { } reading
                        ? term : term with { ReadingAtZero = reading })],
            });
    }

    /// <summary>The names of the values that come of these raw channels: their own, and then their sums.</summary>
    public static IReadOnlyList<string> Within(IReadOnlyDictionary<string, ChannelScale> scales, IEnumerable<string> raw)
    {
        string[] own = [.. raw];
        return
        [
            .. own,
            .. scales.Where(one => one.Value.Calibration.Kind == CalibrationKind.Sum && own.Contains(one.Value.Terms[0].Channel))
                .Select(one => one.Key),
        ];
    }

    /// <summary>The channels as values, followed by their sums.</summary>
    /// <param name="raw">Each <see cref="Channel.Load"/> must give a new array each time, which is changed in place.</param>
    public static IReadOnlyList<Channel> Apply(IReadOnlyDictionary<string, ChannelScale> scales, IReadOnlyList<Channel> raw)
    {
        Dictionary<string, Channel> byName = raw.DistinctBy(channel => channel.Name).ToDictionary(channel => channel.Name);
        return [.. Within(scales, raw.Select(channel => channel.Name)).Select((name, i) =>
        {
            ChannelScale scale = scales[name];
            return scale.Calibration.Terms.Count == 0 ? scale.Apply(raw[i]) : byName[scale.Terms[0].Channel] with
            {
                Name = name,
                Unit = scale.Unit,
                Range = null,
                Load = () => scale.Apply(input => byName[input].Load()),
            };
        })];
    }

    private static IReadOnlyDictionary<string, ChannelCalibration> InForce(Campaign campaign, IEnumerable<StreamLayout> streams)
    {
        ILookup<string, string?> units = streams
            .SelectMany(stream => stream.Channels)
            .ToLookup(channel => channel.Name, channel => channel.Unit);
        return Calibrations.InForce(campaign, name => units[name].FirstOrDefault());
    }

    /// <summary>
    /// The value of the channel's own reading. A resolved load or a sum needs all its <see cref="Inputs"/> instead.
    /// </summary>
    public double Apply(double reading) => Calibration.Apply(reading, Zero);

    /// <summary>The values, in a new array; NaN wherever an input has a gap.</summary>
    /// <param name="readings">Gives an input's readings by its name, all equally many. They are not changed.</param>
    public double[] Apply(Func<string, double[]> readings)
    {
        double[]? values = null;
        foreach ((string channel, double factor, double zero, _) in Terms)
        {
            double[] raw = readings(channel);
            values ??= new double[raw.Length];
            for (int i = 0; i < values.Length; i++)
            {
                values[i] += factor * (raw[i] - zero);
            }
        }

        return values ?? [];
    }

    /// <param name="raw">Its <see cref="Channel.Load"/> must give a new array each time, which is changed in place.</param>
    private Channel Apply(Channel raw) => raw with
    {
        Unit = Unit,
        Range = raw.Range is { } range
            ? new(Math.Min(Apply(range.From), Apply(range.To)), Math.Max(Apply(range.From), Apply(range.To)))
            : null,
        Load = () =>
        {
            double[] values = raw.Load();
            Calibration.Apply(values, Zero);
            return values;
        },
    };
}
