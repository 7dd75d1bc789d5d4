using System.Reflection;
using System.Text.Json;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Runs;

/// <summary>Compares two set-ups in what bears on the results of a run with the named channels.</summary>
internal static class SetupComparison
{
    /// <summary>These only say how a channel is recorded, which is over.</summary>
    private static readonly string[] Wiring =
        [nameof(ChannelSettings.Name), nameof(ChannelSettings.Device), nameof(ChannelSettings.Input)];

    public static string Key(Campaign setup, IReadOnlyCollection<string> names, string? ship) => string.Join(
        '\n',
        [
            ship,
            Describe(setup.Model),
            Describe(setup.Tank),
            .. Relevant(setup, names).Select(channel => $"{channel.Name}: {Describe(channel)}"),
        ]);

    public static IEnumerable<string> Differences(Campaign then, Campaign now, IReadOnlyCollection<string> names)
    {
        Dictionary<string, ChannelSettings> before = Relevant(then, names).ToDictionary(channel => channel.Name);
        Dictionary<string, ChannelSettings> after = Relevant(now, names).ToDictionary(channel => channel.Name);
        return
        [
            .. before.Keys.Union(after.Keys)
            .SelectMany(name => (before.GetValueOrDefault(name), after.GetValueOrDefault(name)) switch
            {
                (null, _) => [$"channel '{name}' was not described"],
                (_, null) => [$"channel '{name}' is no longer described"],
                var (one, other) => ChangesOfChannel(one, other),
            }),
            .. Changes("the model", then.Model, now.Model),
            .. Changes("the tank", then.Tank, now.Tank),
        ];
    }

    /// <summary>
    /// The run's channels that today's settings call something else: the run's name by today's. It is the same channel if it has
    /// the same input, or measures the same thing in the same place.
    /// </summary>
    public static Dictionary<string, string> Renamed(Campaign then, Campaign now, IReadOnlyCollection<string> names)
    {
        List<ChannelSettings> fresh = [.. now.Channels.Where(channel => channel.Sum is null && !names.Contains(channel.Name))];
        var renamed = new Dictionary<string, string>();
        foreach (ChannelSettings old in then.Channels.Where(
            channel => names.Contains(channel.Name) && now.Channels.All(other => other.Name != channel.Name)))
        {
            List<ChannelSettings> same = fresh.FindAll(channel => (channel.Device, channel.Input) == (old.Device, old.Input));
            if ((same.Count > 0 ? same : fresh.FindAll(channel => Describe(channel) == Describe(old))) is [var match])
            {
                renamed[match.Name] = old.Name;
                fresh.Remove(match);
            }
        }

        return renamed;
    }

    private static IEnumerable<ChannelSettings> Relevant(Campaign setup, IReadOnlyCollection<string> names) =>
        setup.Channels.Where(channel => names.Contains(channel.Name) || channel.Sum is not null);

    private static string Describe(object settings) => string.Join(' ', Values(settings).Select(one => Text(one.Value)));

    /// <summary>In the words of campaign.toml, and without the places that only follow from a new station or side.</summary>
    private static IEnumerable<string> ChangesOfChannel(ChannelSettings then, ChannelSettings now)
    {
        ChannelSettings rest = then with
        {
            Kind = now.Kind,
            Response = now.Response,
            X = then.Station == now.Station ? then.X : now.X,
            Y = then.Side == now.Side ? then.Y : now.Y,
        };
        string what = $"channel '{then.Name}'";
        return Wording.If(then.Measures != now.Measures, $"measures of {what} was {then.Measures} and is now {now.Measures}")
            .Concat(Changes(what, rest, now));
    }

    private static IEnumerable<string> Changes(string what, object then, object now) => Values(then).Zip(Values(now))
        .Where(pair => Text(pair.First.Value) != Text(pair.Second.Value))
        .Select(pair => $"{pair.First.Name} of {what} was {Show(pair.First.Value)} and is now {Show(pair.Second.Value)}");

    private static IEnumerable<(string Name, object? Value)> Values(object settings) => settings.GetType()
        .GetProperties(BindingFlags.Public | BindingFlags.Instance)
        .Where(property => !Wiring.Contains(property.Name))
        .Select(property => (JsonNamingPolicy.SnakeCaseLower.ConvertName(property.Name), property.GetValue(settings)));

    private static string Text(object? value) => value is null ? "null" : ResultJson.Write(value, indented: false);

    private static string Show(object? value) => value switch
    {
        null or double.PositiveInfinity => "not given",
        double number => Numbers.Show(number, 6),
        _ => Text(value),
    };
}
