using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Sources;

/// <summary>Which of an export's channels is the hammer, which a universal file names as every function's reference.</summary>
internal static class HammerReference
{
    /// <summary>In the provenance, from which the file's writer takes it.</summary>
    public const string Key = "hammer";

    /// <summary>By the campaign, or by the provenance of an earlier export. Null unless there is just one.</summary>
    public static string? Declared(Source source) => Only(source.Channels.Where(channel =>
        source.SettingsOf(channel) is { Kind: not SensorKind.Other } settings
            ? settings.Kind == SensorKind.Hammer
            : channel.Name == source.Recording.Properties.GetValueOrDefault(Key)));

    /// <summary>Of the forces that are not declared as anything else: the one named a hammer, or the only one.</summary>
    public static string? Guess(Source source, List<string> warnings)
    {
        Channel[] forces = [.. source.Channels.Where(channel => Sensor.Of(source, channel) is var sensor
            && (sensor.Settings?.Kind == SensorKind.Hammer || sensor.ToSi(Dimension.Force) is not null))];
        Channel[] open =
            [.. forces.Where(channel => source.SettingsOf(channel)?.Kind is null or SensorKind.Other or SensorKind.Hammer)];
        string? guess = Only(open.Where(channel => channel.Name.Contains(Key, StringComparison.OrdinalIgnoreCase))) ?? Only(open);
        if (guess is not null)
        {
            warnings.Add($"No channel is declared as the hammer, so the force '{guess}' is taken as the functions' reference.");
        }
        else if (forces.Length > 0 || source.Run?.Conditions.Kind == RunKind.Hammer)
        {
            warnings.Add("The functions have no reference, since no single channel among them is known as the hammer. "
                + "If there is one, export it without the other forces.");
        }

        return guess;
    }

    private static string? Only(IEnumerable<Channel> channels) => channels.ToArray() is [Channel one] ? one.Name : null;
}
