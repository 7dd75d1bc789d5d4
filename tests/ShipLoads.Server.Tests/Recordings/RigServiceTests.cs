using System.Text.Json;
using Grpc.Core;
using Grpc.Net.Client;
using ShipLoads.Server.V1;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Server.Tests.Recordings;

public sealed class RigServiceTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public RigServiceTests() => Presets.Init(Folder, Preset.Patrol);

    private static CallOptions Call => new(cancellationToken: TestContext.Current.CancellationToken);

    private string Folder => scratch.PathOf("tank");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task AClientZeroesRecordsThePlanWatchesAndAnnotates()
    {
        File.WriteAllText(Path.Combine(Folder, "plan.csv"), "name,kind,speed\nfirst,calm,1.5\nsecond,calm,2\n");
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = Folder });
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress);
        var (rig, runs) = (new RigService.RigServiceClient(channel), new RunService.RunServiceClient(channel));

        Assert.Equal(11, (await rig.TakeZeroAsync(new() { Seconds = 0.1 }, Call)).Channels.Count);
        Assert.Equal(11, (await rig.TakeReadingAsync(new() { Seconds = 0.1 }, Call)).Channels.Count);
        string id = (await rig.StartRunAsync(new() { Planned = "first" }, Call)).Run;
        RpcException second = await Assert.ThrowsAsync<RpcException>(async () => await rig.StartRunAsync(new(), Call));
        using (var stream = rig.StreamSamples(new() { Channels = { "gauge_4.5_port" }, MaxRate = 100 }, Call))
        {
            StreamSamplesResponse first = await stream.ResponseStream.ReadAllAsync(Call.CancellationToken).FirstAsync(
                Call.CancellationToken);
            Assert.Equal(("recording", id, "streaming"), (first.Status.State, first.Status.Run, first.Status.Devices[0].State));
            V1.LiveBlock block = await stream.ResponseStream.ReadAllAsync(Call.CancellationToken)
                .SelectMany(message => message.Blocks)
                .FirstAsync(Call.CancellationToken);
            Assert.Equal(("gauge_4.5_port", "N m", 100), (block.Channel, block.Unit, block.SampleRate));
        }

        V1.RunSummary summary = (await rig.StopRunAsync(new(), Call)).Summary;
        await rig.StartRunAsync(new() { Conditions = new() { Kind = "calm" }, Seconds = 0.1 }, Call);
        await rig.StopRunAsync(new(), Call);
        await runs.NoteRunAsync(new() { Id = id, Text = "<b>spray</b>" }, Call);
        await runs.SetRunWindowAsync(new() { Id = id, Window = new() { To = 0.01 } }, Call);
        ListRunsResponse page = await runs.ListRunsAsync(new() { PageSize = 1 }, Call);
        ListRunsResponse last = await runs.ListRunsAsync(new() { PageSize = 1, PageToken = page.NextPageToken }, Call);

        Assert.Equal(StatusCode.FailedPrecondition, second.StatusCode);
        Assert.Equal((id, "complete", 1.5), (summary.Run, summary.State, summary.Conditions.Speed));
        Assert.Equal((id, "<b>spray</b>", 0.01), (page.Runs[0].Id, page.Runs[0].Conditions.Notes, page.Runs[0].Window.To));
        Assert.Equal(("0002", ""), (Assert.Single(last.Runs).Id, last.NextPageToken));
        Assert.Equal("first", (await runs.GetRunAsync(new() { Id = "1" }, Call)).Summary.Planned);
        Assert.Equal([id, ""], (await runs.GetRunPlanAsync(new(), Call)).Rows.Select(row => row.Run));
        Assert.Equal("second", (await rig.GetRigStatusAsync(new(), Call)).Status.Next.Name);
    }

    [Fact]
    public async Task ShuttingDownCompletesTheRunWhileAViewerIsStalled()
    {
        using var http = new HttpClient();
        await using (TankServer server = await TankServer.StartAsync(new() { CampaignFolder = Folder }))
        {
            using var body = new StringContent("""{"conditions": {"kind": "calm"}}""", null, "application/json");
            using HttpResponseMessage started = await http.PostAsync(
                new Uri(server.HttpAddress, "/v1/rig/start"), body, Call.CancellationToken);
            string answer = await started.Content.ReadAsStringAsync(Call.CancellationToken);
            Assert.Equal("0001", JsonElement.Parse(answer).GetProperty("run").GetString());
            await http.GetStreamAsync(new Uri(server.HttpAddress, "/v1/rig/samples"), Call.CancellationToken);
        }

        StoredRun run = Assert.Single(RunLog.List(Campaign.Open(Folder)));
        Assert.Equal((RunState.Complete, 0L), (run.State, run.LostSamples));
    }
}
