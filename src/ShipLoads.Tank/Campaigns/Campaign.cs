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
    private const int FormatVersion = 1;
    private readonly Lazy<Ship> ship;
    private readonly DateTime shipSaved;

    private Campaign(string folder, string text, string place)
    {
        SettingsTable root = TomlFile.Parse(text, place);
        if (root.Whole("version", 1, int.MaxValue) is int version and > FormatVersion)
        {
            throw new RefusalException(
                $"{root.PlaceOf("version")} is {version}, from a newer {Product.Name}; this one reads version {FormatVersion}. "
                + "Update the program.",
                RefusalKind.WrongState);
        }

        (Folder, Text) = (Path.GetFullPath(folder), text);
        Name = root.Text("name") ?? new DirectoryInfo(Folder).Name;
        ShipPath = Path.GetFullPath((root.Text("ship") ?? "ship.toml").Replace('\\', '/'), Folder);

        shipSaved = LastSavedBeside(ShipPath);

        // Read on first use, so that a slip in the ship's files cannot stop a recording.
        ship = new(() => ShipFile.Read(ShipPath), LazyThreadSafetyMode.PublicationOnly);
        Model = CampaignTables.Model(root.Table("model") ?? throw root.Missing("model"));
        Tank = CampaignTables.Tank(root.Table("tank"), Model);
        IReadOnlyList<DeviceSettings> devices = CampaignTables.Devices(root.Tables("device"));
        Channels = CampaignTables.Channels(root.Tables("channel"), devices, Model);
        Simulation = new(this, devices.OfType<SimulatorSettings>().FirstOrDefault());
        Devices = [.. devices.Select(Simulation.Wire)];
        Influx = root.Table("influx") is { } influx ? InfluxSettings.Read(influx) : null;
        root.RefuseUnknownKeys();
    }

    public string Folder { get; }

    public string Name { get; }

    /// <summary>campaign.toml as written, secrets and all.</summary>
    public string Text { get; }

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
            : throw new RefusalException(
                $"{Path.GetFullPath(folder)} has no {FileName}. Name the campaign with --campaign DIR, "
                + "or make one with 'shiploads init'.",
                RefusalKind.NotFound);
    }

    /// <summary>This campaign, or a newly opened one if its settings or the ship's files have been saved since.</summary>
    public Campaign Current() =>
        TomlFile.ReadText(Path.Combine(Folder, FileName)) == Text && LastSavedBeside(ShipPath) == shipSaved ? this : Open(Folder);

    /// <summary>This campaign under the settings that a run was recorded with.</summary>
    internal Campaign AsConfigured(string text, string place) => text == Text ? this : new(Folder, text, place);

    private static DateTime LastSavedBeside(string shipPath) => new FileInfo(shipPath).Directory is { Exists: true } folder
        ? folder.EnumerateFiles().Where(file => file.Extension is ".toml" or ".csv").Select(file => file.LastWriteTimeUtc)
            .DefaultIfEmpty().Max()
        : default;
}
