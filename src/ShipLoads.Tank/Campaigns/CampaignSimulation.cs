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
                .Select(channel => (channel.Input, Mixed(channel, simulator.Errors), channel.Unit, channel.Range))],
            () => NewRig(simulator.Errors with { Seed = settings!.Errors.Seed }))
        : device;

    private static bool IsLoad(ChannelSettings channel) =>
        channel.Kind == SensorKind.Response && channel.Response!.Value.IsLoad();

    private static ElasticModel ModelOf(Campaign campaign) => new(campaign.Ship, campaign.Similitude)
    {
        Stiffness = campaign.Model.Stiffness,
        HorizontalStiffness = campaign.Model.HorizontalStiffness,
        NeutralAxis = campaign.Model.NeutralAxis,
        TwoNodeFrequency = campaign.Model.TwoNodeFrequency,
        LogDecrement = campaign.Model.LogDecrement,
        WaterDepth = campaign.Tank.Depth,
    };

    private SimulatedRig NewRig(SensorErrors errors) => new(() => model.Value, errors)
    {
        ModelUnder = loading => loading == campaign.Loading ? model.Value : campaign.Under(loading).Simulation.model.Value,
    };

    /// <summary>A channel of a sum that measures a load is one of its load cells; a load's bridge has its cross-talk.</summary>
    private SimulatedSensor Mixed(ChannelSettings channel, SensorErrors errors)
    {
        SimulatedSensor sensor = SensorOf(channel);
        if (channel.Kind == SensorKind.Other)
        {
            // Each cell takes the least share that adds up to the load.
            (SimulatedSensor, double)[] shares =
            [
                .. from load in campaign.Channels.Where(IsLoad)
                   from term in load.Sum?.Terms ?? []
                   where term.Channel == channel.Name && term.Weight != 0
                   select (SensorOf(load), term.Weight / load.Sum!.Terms.Sum(one => one.Weight * one.Weight)),
            ];
            return shares.Length == 0
                ? sensor : sensor with { Senses = Sensing.Response, Response = Response.Axial, Mix = shares };
        }

        // A force counts as its moment over a tenth of the model.
        double Size(ChannelSettings load) =>
            load.Response!.Value.GetDimension() == Dimension.Force ? campaign.Model.Length / 10 : 1;
        return errors.CrossTalk == 0 || !IsLoad(channel) ? sensor : sensor with
        {
            Mix =
            [
                .. from load in campaign.Channels
                   where IsLoad(load) && load.Sum is null && load.X == channel.X
                       && (load == channel || load.Response != channel.Response)
                   let share = load == channel ? 1 : errors.CrossTalkOf(channel.Name, load.Name) * Size(load) / Size(channel)
                   select (SensorOf(load), share),
            ],
        };
    }
}
