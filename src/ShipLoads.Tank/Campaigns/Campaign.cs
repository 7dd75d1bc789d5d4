using System.Collections.Concurrent;
using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Seakeeping;
using ShipLoads.Simulator;
using ShipLoads.Storage;
using ShipLoads.Storage.Influx;

namespace ShipLoads.Tank.Campaigns;

/// <summary>A folder with campaign.toml, the ship's files, calibrations and runs. Opening it checks every setting.</summary>
internal sealed class Campaign
{
    internal const string FileName = "campaign.toml";

    /// <summary>The name of the loading that the top-level ship and model describe.</summary>
    internal const string DefaultLoading = "default";

    /// <summary>Version 2 is version 1 in a campaign that release 1.0.0 would misread.</summary>
    internal const int FormatVersion = 2;

    private readonly ConcurrentDictionary<string, Campaign> underLoading = new();
    private readonly Lazy<Ship> ship;
    private readonly string place;
    private readonly string shipsSaved;

    private Campaign(string folder, string text, string place, Campaign? today = null, CampaignVariant? variant = null)
    {
        SettingsTable root = TomlFile.Parse(text, place);
        Version = root.Whole("version", 1, int.MaxValue) ?? 1;
        if (Version > FormatVersion)
        {
            throw new RefusalException(
                $"{root.PlaceOf("version")} is {Version}, from a newer {Product.Name}; this one reads up to {FormatVersion}. "
                + "Update the program.",
                RefusalKind.WrongState);
        }

        Folder = Path.GetFullPath(folder);
        Text = text;
        Name = root.Text("name") ?? new DirectoryInfo(Folder).Name;
        this.place = place;
        Today = today ?? this;
        Loadings = LoadingSettings.Read(root, Folder);
        LoadingSettings loading = variant?.Loading ?? Loadings[0];
        Loading = loading.Name;
        ShipPath = loading.ShipPath;
        Model = loading.Model;
        shipsSaved = today is null ? ShipsSaved() : "";

        // Read on first use, so that a slip in the ship's files cannot stop a recording.
        ship = new(() => ShipFile.Read(ShipPath), LazyThreadSafetyMode.PublicationOnly);
        Tank = CampaignTables.Tank(root.Table("tank"), Model);
        IReadOnlyList<DeviceSettings> devices = CampaignTables.Devices(root.Tables("device"));
        IReadOnlyList<ChannelSettings> channels = CampaignTables.Channels(root.Tables("channel"), devices, Model);
        channels = [.. channels.UnionBy(variant?.Sums ?? [], channel => channel.Name)];
        Channels = variant?.Renamed is { } renamed ? [.. channels.Select(channel => ChannelSums.Rename(channel, renamed))]
            : channels;
        Simulation = new(this, devices.OfType<SimulatorSettings>().FirstOrDefault());
        Devices = [.. devices.Select(Simulation.Wire)];
        Influx = root.Table("influx") is { } influx ? InfluxSettings.Read(influx) : null;
        root.RefuseUnknownKeys();
    }

    public string Folder { get; }

    public string Name { get; }

    /// <summary>campaign.toml as written, secrets and all.</summary>
    public string Text { get; }

    public int Version { get; }

    /// <summary>The campaign as its files stood when it was opened, under the default loading.</summary>
    public Campaign Today { get; }

    /// <summary>The name of the loading that <see cref="Ship"/> and <see cref="Model"/> describe.</summary>
    public string Loading { get; }

    /// <summary>The default one first.</summary>
    public IReadOnlyList<LoadingSettings> Loadings { get; }

    public string ShipPath { get; }

    /// <summary>At full scale.</summary>
    public Ship Ship => ship.Value;

    public ModelSettings Model { get; }

    public TankSettings Tank { get; }

    public Similitude Similitude => new(Ship.Length / Model.Length, Ship.WaterDensity / Tank.WaterDensity);

    public IReadOnlyList<DeviceSettings> Devices { get; }

    public IReadOnlyList<ChannelSettings> Channels { get; }

    public InfluxSettings? Influx { get; }

    internal CampaignSimulation Simulation { get; }

    public static Campaign Open(string folder)
    {
        string path = Path.Combine(folder, FileName);
        return File.Exists(path)
            ? new(folder, TomlFile.ReadText(path), path)
            : throw new RefusalException($"{Path.GetFullPath(folder)} has no {FileName}.", RefusalKind.NotFound)
            {
                Setting = "campaign",
            };
    }

    /// <summary>This campaign, or a newly opened one if its settings or the ship's files have been saved since.</summary>
    public Campaign Current() =>
        TomlFile.ReadText(Path.Combine(Folder, FileName)) == Today.Text && Today.ShipsSaved() == Today.shipsSaved
            ? this
            : Open(Folder).Under(Loading);

    /// <summary>Today's campaign with the ship and model of a loading; null is the default one.</summary>
    public Campaign Under(string? loading)
    {
        LoadingSettings found = Today.FindLoading(loading) ?? throw new RefusalException(
            $"{FileName} has no loading '{loading}'. It has: {string.Join(", ", Today.Loadings.Select(one => one.Name))}.",
            RefusalKind.NotFound)
        { Setting = "loading" };
        return found.Name == DefaultLoading
            ? Today
            : Today.underLoading.GetOrAdd(found.Name, _ => new(Folder, Today.Text, Today.place, Today, new(found)));
    }

    public LoadingSettings? FindLoading(string? name) =>
        Loadings.FirstOrDefault(one => one.Name.Equals(name ?? DefaultLoading, StringComparison.OrdinalIgnoreCase));

    /// <summary>This campaign's folder under other settings, such as those that a run was made with.</summary>
    internal Campaign AsConfigured(string text, string place, CampaignVariant? variant = null) =>
        text == Text && variant is null ? this : new(Folder, text, place, Today, variant);

    private string ShipsSaved() => string.Join(' ', Loadings.SelectMany(one => ShipFiles.PathsOf(one.ShipPath))
        .Select(path => File.GetLastWriteTimeUtc(path).Ticks));
}

/// <param name="Renamed">The name to give a channel, by its name in the settings.</param>
internal sealed record CampaignVariant(LoadingSettings Loading, IReadOnlyDictionary<string, string>? Renamed = null)
{
    /// <summary>Derived channels to add, where the settings have none of their names.</summary>
    public IReadOnlyList<ChannelSettings> Sums { get; init; } = [];
}
