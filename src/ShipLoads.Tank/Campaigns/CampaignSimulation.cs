using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Simulator;

namespace ShipLoads.Tank.Campaigns;

/// <summary>Puts a campaign's model and channels into the simulator.</summary>
/// <param name="settings">The campaign's first simulator, whose seed makes the sea for all of them.</param>
internal sealed class CampaignSimulation(Campaign campaign, SimulatorSettings? settings)
{
    private readonly Lazy<ElasticModel> model = new(() => ModelOf(campaign), LazyThreadSafetyMode.PublicationOnly);

    public static SimulatedSensor SensorOf(ChannelSettings channel) => new(
        channel.Name,
        channel.Kind switch
        {
            SensorKind.WaveProbe => channel.FixedInTank ? Sensing.WaveInTank : Sensing.WaveOnCarriage,
            SensorKind.Gauge => Sensing.Strain,
            SensorKind.Hammer => Sensing.HammerForce,
            SensorKind.Response => Sensing.Response,
            SensorKind.Speed => Sensing.Speed,
            _ => Sensing.Nothing,
        })
    {
        Response = channel.Response ?? Response.Vbm,
        X = channel.X ?? 0,
        Y = channel.Y,
        Z = channel.Z,
        GaugeDistance = channel.GaugeDistance,
    };

    public SimulatedRig NewRig() => NewRig(settings?.Errors ?? new());

    /// <summary>A simulator gets an input for each of its channels; any other device stays as it is.</summary>
    public DeviceSettings Wire(DeviceSettings device) => device is SimulatorSettings simulator
        ? simulator.Sensing(
            [.. campaign.Channels.Where(channel => channel.Device == device.Name)
                .Select(channel => (channel.Input, SensorOf(channel), channel.Unit, channel.Range))],
            () => NewRig(simulator.Errors with { Seed = settings!.Errors.Seed }))
        : device;

    private static ElasticModel ModelOf(Campaign campaign) => new(campaign.Ship, campaign.Similitude)
    {
        Stiffness = campaign.Model.Stiffness,
        HorizontalStiffness = campaign.Model.HorizontalStiffness,
        NeutralAxis = campaign.Model.NeutralAxis,
        TwoNodeFrequency = campaign.Model.TwoNodeFrequency,
        LogDecrement = campaign.Model.LogDecrement,
        WaterDepth = campaign.Tank.Depth,
    };

    private SimulatedRig NewRig(SensorErrors errors) => new(() => model.Value, errors);
}
