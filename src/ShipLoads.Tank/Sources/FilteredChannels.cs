using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Sources;

/// <summary>Undoes the high-pass and low-pass filters that a campaign states for its channels.</summary>
internal static class FilteredChannels
{
    /// <param name="warnings">Is told how far each correction reaches.</param>
    public static Recording Corrected(Recording recording, Campaign campaign, List<string> warnings)
    {
        Dictionary<string, SensorFilter[]> stated = campaign.Channels
            .Select(channel => (channel.Name, Filters: channel.Filters().ToArray()))
            .Where(one => one.Filters.Length > 0 && recording.Channels.Any(channel => channel.Name == one.Name))
            .ToDictionary();
        if (stated.Count == 0)
        {
            return recording;
        }

        Channel[] filtered = [.. recording.Channels.Where(channel => stated.ContainsKey(channel.Name))];
        warnings.AddRange(
            from channel in campaign.Channels
            where channel.Sum is not null && !stated.ContainsKey(channel.Name)
                && channel.Sum.Terms.Any(term => stated.ContainsKey(term.Channel))
            select $"Channel '{channel.Name}' sums filtered readings. State their filter for it too, to have it undone.");
        warnings.AddRange(
            from channel in filtered
            from filter in stated[channel.Name]
            group channel.Name by (filter, Even: IsEven(channel)) into same
            select Describe(same.Key.filter, same.Key.Even, string.Join(", ", same.Select(name => $"'{name}'"))));
        return recording with
        {
            Channels = [.. recording.Channels.Select(channel =>
                stated.TryGetValue(channel.Name, out SensorFilter[]? filters) && IsEven(channel)
                    ? channel with { Load = () => Undo(channel, filters), Range = null }
                    : channel)],
        };
    }

    private static bool IsEven(Channel channel) => channel is { SampleRate: not null, UnevenTimes: null };

    private static string Describe(SensorFilter filter, bool even, string names)
    {
        string what = $"The {Numbers.Show(filter.Corner)} Hz {(filter.IsHighPass ? "high" : "low")}-pass filter of {names}";
        return even
            ? $"{what} is undone {(filter.IsHighPass ? "above" : "below")} {Numbers.Show(filter.Edge, 2)} Hz; "
                + $"what is {(filter.IsHighPass ? "slower" : "faster")} reads too low."
            : $"{what} cannot be undone on uneven times.";
    }

    private static double[] Undo(Channel channel, SensorFilter[] filters)
    {
        TimeSeries read = channel.Read();
        double[] values = [.. read.Values];

        // A spike or a logger's mark stays where it is, but must not be spread over its neighbours.
        TimeSeries sound = ChannelFlags.Without(
            read,
            ChannelFlags.Faults(Channel.Of(read)).Where(fault => fault.Flag is not (FaultKind.Clipped or FaultKind.Frozen)));
        foreach (SensorFilter filter in filters)
        {
            double[] correction = filter.Correction(sound);
            values = [.. values.Zip(correction, (value, added) => value + added)];
            sound = sound with { Values = [.. sound.Values.Zip(correction, (value, added) => value + added)] };
        }

        return values;
    }
}
