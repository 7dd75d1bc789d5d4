using Grpc.Core;
using Grpc.Net.Client;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Server.Tests;

public sealed class DesignServiceTests : IAsyncLifetime
{
    private readonly ScratchFolder scratch = new();
    private TankServer server = null!;
    private GrpcChannel channel = null!;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        server = await TankServer.StartAsync(
            new() { CampaignFolder = Presets.Init(scratch.PathOf("tank"), Preset.Container).Folder });
        channel = GrpcChannel.ForAddress(server.GrpcAddress);
    }

    public async ValueTask DisposeAsync()
    {
        channel.Dispose();
        await server.DisposeAsync();
        scratch.Dispose();
    }

    [Fact]
    public void ACalibrationIsPreviewedAndThenAccepted()
    {
        var client = new CalibrationService.CalibrationServiceClient(channel);
        var steps = new BendStepTable
        {
            Loading = new() { AftSupport = 3, ForeSupport = 7, LoadAt = 5, Loads = { 0, 100, 200 } },
            Gauges = { new BendGaugeReadings { Name = "gauge_5_port", Readings = { 0, -22.5, -45 } } },
        };
        CalibrateBendResponse preview = client.CalibrateBend(new() { Steps = { steps } }, cancellationToken: Cancel);
        Assert.Equal((2, false, 2), (Math.Round(preview.Gauges[0].Factor, 9), preview.HasVersion, preview.Sheet.Charts.Count));
        Assert.True(preview.Simulated);

        Assert.Equal(1, client.CalibrateBend(new() { Steps = { steps }, Save = true }, cancellationToken: Cancel).Version);
        Assert.Equal(2, client.CalibrateTracking(new() { Ratio = 0.825, Save = true }, cancellationToken: Cancel).Version);
        Assert.Equal(
            3,
            client.CalibrateLinear(
                new() { Channel = "wave", Factor = 1.02, Unit = "m", Save = true }, cancellationToken: Cancel).Version);
        Assert.Equal(
            ["bend", "tracking", "linear"],
            client.ListCalibrations(new(), cancellationToken: Cancel).Versions.Select(version => version.Kind));
        Assert.Equal(
            StatusCode.InvalidArgument,
            Assert.Throws<RpcException>(() =>
                client.CalibrateBend(new() { Sources = { "../bend.csv" } }, cancellationToken: Cancel)).StatusCode);
    }

    [Fact]
    public void EveryDesignCallAnswersForTheCampaignsShip()
    {
        var client = new DesignService.DesignServiceClient(channel);
        File.Copy(Repository.PathOf("docs/examples/coupons-bending.csv"), scratch.PathOf("tank/coupons.csv"));
        Assert.Equal(
            3, client.EvaluateCoupons(new() { Table = "coupons.csv", Length = 0.15 }, cancellationToken: Cancel).Materials.Count);
        Assert.Equal(38.889, client.DesignModel(new(), cancellationToken: Cancel).ScaleRatio, 1e-3);
        Assert.Equal(
            "vbm", client.ComputeShortTerm(new() { Height = 8, Period = 9 }, cancellationToken: Cancel).Responses[0].Response);
        Assert.Equal(3.81, client.ComputeReliability(new(), cancellationToken: Cancel).SafetyIndex, 0.01);
        Assert.Contains(
            client.ComputeReliability(new() { StillWaterStress = new() { Mean = -80e6 } }, cancellationToken: Cancel).Warnings,
            warning => warning.Contains("compression is positive", StringComparison.Ordinal));
        ComputeDeflectionResponse estimate = client.ComputeDeflection(
            new()
            {
                Particulars = new() { Length = 154.5, Block = 0.801 },
                Stiffness = 1.165e13,
                Moment = 966.9e6,
                Other = new() { Length = 309 },
            },
            cancellationToken: Cancel);
        Assert.Equal(2 * 0.186, estimate.OtherMidship, 1e-3);

        ComputeDesignValuesResponse values = client.ComputeDesignValues(new() { Fn = 0 }, cancellationToken: Cancel);
        Assert.InRange(values.Moment.Value / -values.Moment.Rule.Sagging, 0.8, 1.3);
        Assert.InRange(175 / values.Deflection.Midship, 500, 2000);
        Near.Relative(values.Moment.Value / 12.8, values.Plating.WaveStress, 1e-9);
        Assert.Equal(
            StatusCode.InvalidArgument,
            Assert.Throws<RpcException>(() =>
                client.ComputeLongTerm(new() { Probability = 2 }, cancellationToken: Cancel)).StatusCode);
    }
}
