using Grpc.Core;
using Grpc.Net.Client;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;

namespace ShipLoads.Server.Tests;

public sealed class SimulationServiceTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public async Task TheShipIsSimulatedARunReplayedAndThePlanSetAgainstTheRanges()
    {
        using var scratch = new ScratchFolder();
        Campaign campaign = Presets.Init(scratch.PathOf("tank"), Preset.Container);
        File.WriteAllText(
            Path.Combine(campaign.Folder, "plan.csv"), "name,fn,wave_height,wavelength\nA,0.2,0.02,1\nB,0.2,0.9,1\n");
        var run = new Core.RunConditions { Kind = RunKind.Regular, Speed = 1.3, WaveHeight = 0.02, WavePeriod = 1.7 };
        string id = Recorder.Record(
            campaign, new() { Conditions = run, Seconds = 20, ZeroBefore = 2, Fast = true, Judge = false }, null, Cancel).Run;
        var hammer = new Core.RunConditions { Kind = RunKind.Hammer };
        Recorder.Record(campaign, new() { Conditions = hammer, Seconds = 5, Fast = true, Judge = false }, null, Cancel);
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = campaign.Folder });
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress);
        var client = new SimulationService.SimulationServiceClient(channel);

        SimulateResponse ship = client.Simulate(
            new() { Fn = 0.2, WaveHeight = 0.02 * campaign.Similitude.LengthRatio, WavePeriod = 10.587, Out = "a.csv" },
            cancellationToken: Cancel);
        ExpectLoadsResponse plan = client.ExpectLoads(new(), cancellationToken: Cancel);
        ReplayResponse replay = client.Replay(new() { Source = new() { Name = id } }, cancellationToken: Cancel);

        Assert.True(File.Exists(Path.Combine(campaign.Folder, ship.File)));
        Near.Relative(campaign.Model.LogDecrement!.Value, ship.LogDecrement, 0.05);
        Assert.Contains("simulated hammer test of run 0002", string.Join(' ', ship.Warnings));
        Near.Relative(ship.Loads[0].TotalHogging, campaign.Similitude.ToShip(plan.Rows[0].Hogging, Dimension.Moment), 0.15);
        Assert.All(plan.Rows[0].Readings, reading => Assert.InRange(reading.ShareOfRange, 1e-4, 0.2));
        Assert.Contains("breaks", plan.Rows[1].Refusal);
        Assert.All(replay.Stations, station => Assert.InRange(station.Correlation, 0.98, 1));
        Assert.Equal(
            StatusCode.InvalidArgument,
            Assert.Throws<RpcException>(() => client.Simulate(
                new() { Fn = 0.2, WaveHeight = 1, WavePeriod = 10, Out = "../plan.csv" }, cancellationToken: Cancel)).StatusCode);
    }
}
