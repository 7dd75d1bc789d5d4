using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Sources;

/// <summary>Gives a file's channels the campaign's names, and the units that the file leaves out.</summary>
internal static class ImportedChannels
{
    private const int NamesShown = 5;

    /// <summary>Raw units that loggers use and that have no size.</summary>
    private static readonly string[] Counts = ["count", "counts", "digit", "digits", "bit", "bits"];

    /// <summary>
    /// The campaign's channel that a file's is taken for unless it is renamed: by name, or by its <c>input</c>.
    /// </summary>
    public static ChannelSettings? Match(Campaign campaign, string name) =>
        campaign.Channels.FirstOrDefault(known => known.Device.Length == 0 && Same(known.Input, name))
        ?? campaign.Channels.FirstOrDefault(known => Same(known.Name, name));

    /// <summary>The source's channels, in order, as they are to be stored.</summary>
    public static List<Channel> Prepare(Campaign campaign, Source source, ImportRequest request, ICollection<string> warnings)
    {
        List<Channel> channels = Named(campaign, source, request.Renames);
        foreach ((string name, string unit) in request.Units)
        {
            int index = IndexOf(name, source, channels);
            channels[index] = WithUnit(channels[index], unit.Trim());
        }

        channels =
            channels.ConvertAll(channel => channel with { Unit = channel.Unit ?? SettingsOf(campaign, channel)?.UnitOfFiles });
        if (request.Conditions.Kind != RunKind.Trial)
        {
            CheckUnits(campaign, channels, warnings);
        }

        string[] strangers =
            [.. channels.Where(channel => SettingsOf(campaign, channel) is null).Select(channel => channel.Name)];
        if (strangers.Length > 0)
        {
            warnings.Add($"{Campaign.FileName} has no channel {Listed(strangers)}, so nothing says what they measure or where. "
                + "Add them there, or rename them as they are imported.");
        }

        return channels;
    }

    /// <summary>Refuses a stated unit that is not known.</summary>
    public static void CheckUnit(string channel, string text)
    {
        if (!Counts.Contains(text, StringComparer.OrdinalIgnoreCase))
        {
            Unit.Parse(text, null, $"The unit of '{channel}'");
        }
    }

    private static List<Channel> Named(Campaign campaign, Source source, IReadOnlyDictionary<string, string> renames)
    {
        ILookup<string, string> wanted = renames.ToLookup(
            rename => source.Recording.Find(rename.Key).Name,
            rename =>
                campaign.Channels.FirstOrDefault(known => Same(known.Name, rename.Value.Trim()))?.Name ?? rename.Value.Trim());
        HashSet<string> taken = [.. source.Channels.Select(channel => wanted[channel.Name].LastOrDefault(channel.Name))];
        string NameOf(Channel channel) => wanted[channel.Name].LastOrDefault()
            ?? (Match(campaign, channel.Name) is { } known && taken.Add(known.Name) ? known.Name : channel.Name);
        List<Channel> channels = [.. source.Channels.Select(channel => channel with { Name = NameOf(channel) })];
        return channels.CountBy(channel => channel.Name)
            .FirstOrDefault(count => count.Value > 1 || count.Key.Length == 0).Key is { } clash
            ? throw new RefusalException($"Each channel needs a name of its own, and '{clash}' is not one.")
            { Setting = "rename" }
            : channels;
    }

    /// <summary>A unit may be stated under the campaign's name for a channel or under the file's.</summary>
    private static int IndexOf(string name, Source source, List<Channel> named)
    {
        int index = named.FindIndex(channel => channel.Name == name);
        index = index >= 0 ? index : source.Channels.ToList().FindIndex(channel => Same(channel.Name, name));
        index = index >= 0 ? index : named.FindIndex(channel => Same(channel.Name, name));
        return index >= 0 ? index : throw new RefusalException(
            $"A unit is given for '{name}', which is not imported from {source.Name}. "
            + $"Its channels are: {string.Join(", ", source.Channels.Take(40).Select(channel => channel.Name))}.",
            RefusalKind.NotFound);
    }

    private static Channel WithUnit(Channel channel, string text)
    {
        CheckUnit(channel.Name, text);
        return !Unit.IsBlank(channel.Unit) && Unit.TryParse(channel.Unit, out _) && !ReadingUnits.AreSame(channel.Unit, text)
            ? throw new RefusalException($"The file gives '{channel.Name}' in {channel.Unit}, so it cannot be in {text}. "
                + "A unit is stated only for a channel whose file gives none.")
            : channel with { Unit = text };
    }

    /// <summary>Bare numbers may be readings or finished values, and only the operator knows which.</summary>
    private static void CheckUnits(Campaign campaign, List<Channel> channels, ICollection<string> warnings)
    {
        List<Channel> bare = channels.FindAll(channel => channel.Unit is null);
        if (bare.Count == 0)
        {
            return;
        }

        CalibrationHistory history = CalibrationHistory.Read(campaign.Folder);
        (string Name, CalibrationEntry Entry)[] doubtful =
        [
            .. from channel in bare
               let entry = history.Holding(channel.Name, CalibrationLayer.Factor)?.Of(channel.Name)
               where !Unit.IsBlank(entry?.ReadingUnit)
               select (channel.Name, entry),
        ];
        if (doubtful is [var (name, first), ..])
        {
            throw new RefusalException(
                $"The file gives no unit for {Listed([.. doubtful.Select(one => one.Name)])}, so it cannot be told whether the "
                + $"values are readings to calibrate or are calibrated already. State each unit: for {name}, {first.ReadingUnit} "
                + $"if they are readings, or such as {first.Unit} if they are not.")
            { Setting = "unit" };
        }

        string[] unusable =
        [
            .. bare.Where(channel => SettingsOf(campaign, channel) is { Kind: not SensorKind.Other }
                && history.Holding(channel.Name, CalibrationLayer.Factor) is null).Select(channel => channel.Name),
        ];
        if (unusable.Length > 0)
        {
            warnings.Add($"The file gives no unit for {Listed(unusable)}. Without a unit or a calibration, a channel cannot be "
                + "compared with theory: state its unit as it is imported.");
        }
    }

    private static ChannelSettings? SettingsOf(Campaign campaign, Channel channel) =>
        campaign.Channels.FirstOrDefault(known => known.Name == channel.Name);

    private static bool Same(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static string Listed(string[] names) =>
        string.Join(", ", names.Take(NamesShown)) + (names.Length > NamesShown ? $" and {names.Length - NamesShown} more" : "");
}
