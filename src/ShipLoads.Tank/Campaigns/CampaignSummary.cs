using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Campaigns;

/// <summary>A campaign's particulars and channels, without its secrets.</summary>
/// <param name="Ratio">Ship length over model length.</param>
/// <param name="Simulated">At least one device is the simulator or an emulator.</param>
internal sealed record CampaignSummary(
    string Name,
    string Folder,
    string ShipName,
    double ShipLength,
    double Ratio,
    double DensityRatio,
    bool Simulated,
    ModelSettings Model,
    TankSettings Tank,
    IReadOnlyList<ChannelSettings> Channels) : IResult
{
    /// <summary>Their names, the default one first.</summary>
    public IReadOnlyList<string> Loadings { get; init; } = [];

    public IReadOnlyList<string> Warnings => [];

    public static CampaignSummary Of(Campaign campaign) => new(
        campaign.Name,
        campaign.Folder,
        campaign.Ship.Name,
        campaign.Ship.Length,
        campaign.Similitude.LengthRatio,
        campaign.Similitude.DensityRatio,
        campaign.Devices.Any(device => device.Simulated),
        campaign.Model,
        campaign.Tank,
        campaign.Channels)
    {
        Loadings = [.. campaign.Loadings.Select(loading => loading.Name)],
    };

    public Sheet ToSheet() => new(Name)
    {
        Facts =
        [
            new("Ship", $"{ShipName}, {Numbers.Show(ShipLength)} m"),
            new("Model", $"{Numbers.Show(Model.Length)} m, scale 1:{Numbers.Show(Ratio, 5)}"),
            new("Tank", $"{Numbers.Show(Tank.WaterDensity)} kg/m3, "
                + $"{(double.IsFinite(Tank.Depth) ? $"{Numbers.Show(Tank.Depth)} m deep" : "deep water")}"),
            new("Rig", Simulated ? "simulated"
                : Channels.Any(channel => channel.Device.Length > 0) ? "real instruments"
                : "none; its runs are imported from files"),
        ],
        Tables =
        [
            new("Channels", ["channel", "measures", "station", "side", "device", "input"],
            [
                .. Channels.Select(channel => new Cell[]
                {
                    channel.Name,
                    channel.Measures,
                    channel.Station,
                    channel.Side == Side.Centre ? "" : Names.Of(channel.Side),
                    channel.Device,
                    channel.Formula ?? channel.Input,
                }),
            ]),
        ],
    };
}
