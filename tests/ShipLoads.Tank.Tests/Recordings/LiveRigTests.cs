using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Tests.Recordings;

public sealed class LiveRigTests : IDisposable
{
    private readonly Tankside tank = new();

    public void Dispose() => tank.Dispose();

    [Fact]
    public async Task AViewerSeesTheValuesThatTheRunStoresAndAStalledOneCostsNothing()
    {
        using var rig = new LiveRig(tank.Folder);
        (LiveCursor viewer, LiveCursor stalled) = (rig.Subscribe(["gauge_4.5_port"]), rig.Subscribe([], 50));
        Eventually.True(() => viewer.Read().Blocks.Count > 0 && stalled.Read().Blocks.Count > 0);
        var seen = new List<double>();

        string? id = await rig.StartAsync(new() { Seconds = 0.6, Conditions = Tankside.Calm, Judge = false });
        Eventually.True(() =>
        {
            bool ended = rig.Status().LastRun == id;
            seen.AddRange(viewer.Read().Blocks.SelectMany(block => block.Values));
            return ended;
        });

        double[] stored = tank.Values(id!).Find("gauge_4.5_port").Load();
        Assert.Equal(300, stored.Length);
        Assert.True(seen.ToArray().AsSpan().IndexOf(stored) >= 0);
        Assert.Equal(0, (await rig.StopAsync())!.LostSamples);
        Assert.All(stalled.Read().Blocks, block => Assert.Equal(50, block.SampleRate));
    }

    [Fact]
    public async Task ItDoesOneThingAtATimeAndShuttingDownCompletesTheRun()
    {
        using (var rig = new LiveRig(tank.Folder))
        {
            string? id = await rig.StartAsync(new() { Conditions = Tankside.Calm, Judge = false });

            Assert.Equal((RigState.Recording, id), (rig.Status().State, rig.Status().Run));
            Assert.Equal(RefusalKind.WrongState, (await Assert.ThrowsAsync<RefusalException>(() => rig.StartAsync(new()))).Kind);
            await Assert.ThrowsAsync<RefusalException>(
                () => rig.ZeroAsync(1, cancellation: TestContext.Current.CancellationToken));
            Assert.Contains(
                "Another recorder", Assert.Throws<RefusalException>(() => tank.Record(1)).Message, StringComparison.Ordinal);
        }

        StoredRun run = Assert.Single(RunLog.List(tank.Campaign));
        Assert.Equal((RunState.Complete, 0L), (run.State, run.LostSamples));
    }

    [Fact]
    public async Task DisarmingStoresNothing()
    {
        using var rig = new LiveRig(tank.Folder);

        Assert.Null(await rig.StartAsync(new() { Conditions = Tankside.Calm, Trigger = new() { Channel = "wave", Level = 1 } }));
        Assert.Equal(RigState.Armed, rig.Status().State);
        Assert.Null(await rig.StopAsync());
        Assert.Empty(Directory.GetFiles(tank.PathOf("runs")));
    }

    [Fact]
    public async Task AStepsReadingFollowsItsLoadAndShowsClipping()
    {
        using var rig = new LiveRig(tank.Folder);
        async Task<ChannelReading> Under(double load) =>
            (await rig.ReadAsync(0.1, new() { Kind = RunKind.Bend, Bend = new(3, 8, 5.5, [load]) })).Single(
                one => one.Name == "gauge_5.5_starboard");

        (ChannelReading bare, ChannelReading one, ChannelReading two) = (await Under(0), await Under(200), await Under(400));

        Near.Relative(2, (two.Mean - bare.Mean) / (one.Mean - bare.Mean), 0.01);
        Assert.False(two.Clipping);
        Assert.True((await Under(1e6)).Clipping);
    }

    [Fact]
    public void AChangedCampaignIsTakenUpAndABrokenOneIsAFault()
    {
        using var rig = new LiveRig(tank.Folder);
        int channels = rig.Status().Channels.Count;

        tank.Add("[[channel]]\nname = \"extra\"");
        Eventually.True(() => rig.Status().Channels.Count == channels + 1);
        tank.Add("[[channel]]\nnmae = \"extra\"");
        Eventually.True(() => rig.Status().Fault?.Contains("nmae", StringComparison.Ordinal) == true);
    }
}
