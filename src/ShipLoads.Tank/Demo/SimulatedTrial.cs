using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Simulator;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;

namespace ShipLoads.Tank.Demo;

/// <summary>
/// The ship itself in the simulator: twenty minutes of midship deck stress and waves, as a trial would bring home.
/// </summary>
internal static class SimulatedTrial
{
    private const double Rate = 25;
    private const double SettleSeconds = 60;
    private const int Samples = (int)(20 * 60 * Rate);

    /// <param name="tankSea">The model's irregular run; the ship meets a slightly lower sea of the same kind.</param>
    public static void Import(Campaign campaign, RunConditions tankSea, CancellationToken cancel)
    {
        Ship ship = campaign.Ship;
        Similitude scale = campaign.Similitude;
        RunConditions sea = tankSea with
        {
            Kind = RunKind.Trial,
            Speed = scale.ToShip(tankSea.Speed, Dimension.Speed),
            WaveHeight = 0.9 * scale.Factor(Dimension.Length) * tankSea.WaveHeight,
            WavePeriod = scale.Factor(Dimension.Time) * tankSea.WavePeriod,
            Notes = "Simulated sea trial",
        };
        var rig = new SimulatedRig(() => new(ship, new(1, 1)), new() { Seed = 2 });
        Func<double, double> wave = rig.Signal(new("wave", Sensing.WaveOnCarriage) { X = ship.Length });
        Func<double, double> moment = rig.Signal(new("deck", Sensing.Response) { Response = Response.Vbm, X = ship.Length / 2 });
        rig.Begin(sea, -SettleSeconds);

        var recording = new Recording("the simulated trial",
            [Sampled("wave", "m", wave), Sampled("deck", "MPa", time => moment(time) / ship.SectionModulus!.Value / 1e6)])
        {
            Properties = new Dictionary<string, string> { ["simulated"] = "true" },
        };
        TrialImport.Import(
            campaign, SourceReader.Of(recording), sea, new() { Gauges = [new("deck", 5)], Wave = "wave" }, null, cancel);
    }

    private static Channel Sampled(string name, string unit, Func<double, double> signal) =>
        Channel.Of(new(name, unit, 0, Rate, [.. Enumerable.Range(0, Samples).Select(i => signal(i / Rate))]));
}
