using Grpc.Core;
using Grpc.Health.V1;
using Grpc.Net.Client;
using Grpc.Reflection.V1Alpha;
using ShipLoads.Server.V1;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Server.Tests.Hosting;

public sealed class ServedCampaignTests : IAsyncLifetime
{
    private readonly ScratchFolder scratch = new();
    private Campaign campaign = null!;
    private TankServer server = null!;
    private GrpcChannel channel = null!;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        campaign = Presets.Init(scratch.PathOf("campaign"), Preset.Patrol);
        server = await TankServer.StartAsync(new() { CampaignFolder = campaign.Folder });
        channel = GrpcChannel.ForAddress(server.GrpcAddress);
    }

    public async ValueTask DisposeAsync()
    {
        channel.Dispose();
        await server.DisposeAsync();
        scratch.Dispose();
    }

    [Fact]
    public async Task AnswersHealthAndReflection()
    {
        using var call = new ServerReflection.ServerReflectionClient(channel).ServerReflectionInfo(cancellationToken: Cancel);
        await call.RequestStream.WriteAsync(new() { ListServices = "" }, Cancel);
        await call.ResponseStream.MoveNext(Cancel);
        string[] ours = [.. call.ResponseStream.Current.ListServicesResponse.Service.Select(service => service.Name)
            .Where(name => name.StartsWith("shiploads.", StringComparison.Ordinal))];

        Assert.Contains("shiploads.v1.RigService", ours);
        Assert.All(ours.Append(""), name => Assert.Equal(
            HealthCheckResponse.Types.ServingStatus.Serving,
            new Health.HealthClient(channel).Check(new() { Service = name }, cancellationToken: Cancel).Status));
    }

    [Fact]
    public void ALongRefusalFitsInAClientsHeadersAndKeepsItsCause()
    {
        string names = string.Join(',', Enumerable.Range(0, 2000).Select(index => $"歪み{index}"));
        string row = string.Concat(Enumerable.Repeat(",1.5", 2000));
        scratch.Write("campaign/wide.csv", $"time,{names}\n0{row}\n1{row}\n2{row}\n");

        RpcException refusal = Assert.Throws<RpcException>(() => new FileService.FileServiceClient(channel)
            .InspectSource(new() { Source = new() { Name = "wide.csv", Channels = { "wave" } } }, cancellationToken: Cancel));

        Assert.Equal(StatusCode.NotFound, refusal.StatusCode);
        Assert.Contains("'wave'", refusal.Status.Detail, StringComparison.Ordinal);
        Assert.InRange(Uri.EscapeDataString(refusal.Status.Detail).Length, 1, 7500);
    }

    [Fact]
    public void ANameCannotReachOutsideTheCampaign()
    {
        const string Table = "time,a\n0,1\n1,2\n2,4\n";
        string outside = scratch.Write("outside.csv", Table);
        scratch.Write("campaign/inside.csv", Table);
        var files = new FileService.FileServiceClient(channel);
        InspectSourceResponse Inspect(string name) =>
            files.InspectSource(new() { Source = new() { Name = name } }, cancellationToken: Cancel);
        Assert.Equal("a", Inspect("inside.csv").Channels.Single().Name);

        List<string> names =
            ["../outside.csv", @"..\outside.csv", "runs/../../outside.csv", outside, "campaign.toml", "Campaign.toml.", ""];
        if (!OperatingSystem.IsWindows())
        {
            File.CreateSymbolicLink(scratch.PathOf("campaign/link.csv"), outside);
            Directory.CreateSymbolicLink(scratch.PathOf("campaign/up"), scratch.Root);
            names.AddRange(["link.csv", "up/outside.csv"]);
        }

        Assert.All(
            names, name => Assert.Equal(StatusCode.InvalidArgument, Assert.Throws<RpcException>(() => Inspect(name)).StatusCode));
        Assert.Equal(StatusCode.NotFound, Assert.Throws<RpcException>(() => Inspect("7")).StatusCode);
    }

    [Fact]
    public void SettingsAreReadAgainOnceSaved()
    {
        var client = new CampaignService.CampaignServiceClient(channel);
        Assert.Equal(10.6, client.GetCampaign(new(), cancellationToken: Cancel).Model.TwoNodeFrequency);
        scratch.Write("campaign/campaign.toml", campaign.Text.Replace("10.6 Hz", "11 Hz", StringComparison.Ordinal));
        Assert.Equal(11, client.GetCampaign(new(), cancellationToken: Cancel).Model.TwoNodeFrequency);
    }

    [Fact]
    public async Task ShuttingDownFinishesTheRunAndTellsItsViewers()
    {
        TankServer other = await TankServer.StartAsync(new() { CampaignFolder = campaign.Folder });
        using var line = GrpcChannel.ForAddress(other.GrpcAddress);
        var rig = new RigService.RigServiceClient(line);
        await rig.StartRunAsync(new() { Conditions = new() { Kind = "calm" } }, cancellationToken: Cancel);
        using var viewer = rig.StreamSamples(new(), cancellationToken: Cancel);
        await viewer.ResponseStream.MoveNext(Cancel);
        Task watching = viewer.ResponseStream.ReadAllAsync(Cancel).CountAsync(Cancel).AsTask();

        await other.DisposeAsync();

        Assert.Equal(StatusCode.Unavailable, (await Assert.ThrowsAsync<RpcException>(() => watching)).StatusCode);
        Assert.Equal(RunState.Complete, RunLog.List(campaign).Single().State);
    }
}
