using System.Collections.Concurrent;
using System.Net;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Influx;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Recordings;

/// <summary>Against a stand-in for the write route of 2.x and 3.x, which answers as it is told.</summary>
public sealed class InfluxFaultTests : IDisposable
{
    private readonly Tankside tank = new();
    private readonly HttpListener listener = new();
    private readonly Uri url = new($"http://127.0.0.1:{Influxd.FreePort()}/");
    private readonly ConcurrentQueue<string> lines = new();
    private volatile int status = 204;
    private volatile int refusals;
    private volatile int writes;
    private volatile string? request;
    private volatile string retryAfter = "1";

    public InfluxFaultTests()
    {
        listener.Prefixes.Add(url.AbsoluteUri);
        listener.Start();
        _ = Task.Run(AnswerAsync);
        tank.SendTo(url, "tank", "org = 'basin'\ntoken = 'sesame'");
    }

    public void Dispose()
    {
        listener.Close();
        tank.Dispose();
    }

    [Theory]
    [InlineData(400)]
    [InlineData(401)]
    [InlineData(413)]
    [InlineData(429)]
    [InlineData(503)]
    public async Task ARefusalIsShownLeavesTheRunWholeAndDrainsAfterwards(int refusal)
    {
        status = refusal;
        using var rig = new LiveRig(tank.Folder);

        await rig.StartAsync(new() { Seconds = 0.4, Conditions = Tankside.Calm, Judge = false });
        Eventually.True(() => rig.Status() is { LastRun: not null, Influx: { Error: not null, Seconds: > 0 } });

        Assert.Matches($"answered {refusal}(?!.*sesame)", rig.Status().Influx!.Error);
        Assert.Equal(0, (await rig.StopAsync())!.LostSamples);
        status = 204;
        Eventually.True(() => rig.Status().Influx is { Error: null, Seconds: 0 });
        Assert.Equal((200, 200), (lines.Count, lines.Distinct().Count()));
        Assert.Equal("Token sesame /api/v2/write?org=basin&bucket=tank&precision=ns", request);
    }

    [Fact]
    public void AServerThatNeverAnswersDoesNotHoldTheRun()
    {
        status = 0;

        RunSummary summary = tank.Record(5);

        Assert.Equal((RunState.Complete, 0L), (summary.State, summary.LostSamples));
        Assert.Contains("a later sync", Assert.Single(summary.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public async Task SyncWaitsOutABusyServerAndALowerRateSendsMeans()
    {
        tank.SendTo(url, "tank", "rate = '2 Hz'");
        NewRun.Import(tank.Campaign, new("log.csv", [Channel.Of(new("a", null, 0, 8, [1, 2, 3, 4, 5, 6, 7, 8]))]), new());
        status = 503;

        Task<InfluxSync> sync = Task.Run(() => InfluxSync.Run(tank.Campaign));
        Eventually.True(() => refusals >= 2);
        status = 204;

        Assert.Equal(2, (await sync).Values);
        Assert.Equal(
            ["shiploads,run=0001 a=2.5", "shiploads,run=0001 a=6.5"], lines.Select(line => line[..line.LastIndexOf(' ')]));
    }

    [Fact]
    public void OneWriteCarriesSecondsOfAUsualRigBecauseVersion3AnswersOnceASecond()
    {
        Channel[] channels = [.. Enumerable.Range(0, 32).Select(i =>
            Channel.Of(new($"c{i}", null, 0, i < 16 ? 1000 : 500, new double[i < 16 ? 3000 : 1500])))];
        NewRun.Import(tank.Campaign, new("log.csv", channels), new());

        InfluxSync sync = InfluxSync.Run(tank.Campaign, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal((72_000, 4500, 1), (sync.Values, lines.Count, writes));
    }

    [Fact]
    public void AChangedRunThatCannotBeDeletedIsNamedAtEverySync()
    {
        NewRun.Import(tank.Campaign, new("log.csv", [Channel.Of(new("a", null, 0, 8, [1, 2, 3, 4, 5, 6, 7, 8]))]), new());
        IReadOnlyList<string> Sync(bool again) =>
            InfluxSync.Run(tank.Campaign, again, null, TestContext.Current.CancellationToken).Warnings;

        Assert.Empty(Sync(again: false));
        Assert.Empty(Sync(again: true));
        tank.SendTo(url, "tank", "org = 'basin'\nrate = '2 Hz'");
        Assert.All([false, false, true], again =>
            Assert.Contains("would not delete", Assert.Single(Sync(again)), StringComparison.Ordinal));
    }

    [Fact]
    public void APauseOfFiveMinutesIsKeptTo()
    {
        (status, retryAfter) = (429, "300");
        NewRun.Import(tank.Campaign, new("log.csv", [Channel.Of(new("a", null, 0, 8, [1, 2]))]), new());
        using Storage.Influx.InfluxSender sender = new InfluxContent(tank.Campaign).NewSender();

        Assert.Equal(
            TimeSpan.FromMinutes(5),
            sender.Step(RunLog.Open(tank.Campaign, "1").File, TestContext.Current.CancellationToken).Fault!.RetryAfter);
    }

    private async Task AnswerAsync()
    {
        while (listener.IsListening)
        {
            HttpListenerContext context = await listener.GetContextAsync();
            using var body = new StreamReader(context.Request.InputStream);
            string[] sent = (await body.ReadToEndAsync()).Split('\n', StringSplitOptions.RemoveEmptyEntries);
            int answer = context.Request.Url!.AbsolutePath == "/api/v2/write" ? status : 403;
            if (answer == 204)
            {
                writes++;
                request = $"{context.Request.Headers["Authorization"]} {context.Request.RawUrl}";
                Array.ForEach(sent, lines.Enqueue);
            }

            if (answer != 0)
            {
                refusals += answer == 204 ? 0 : 1;
                context.Response.StatusCode = answer;
                context.Response.Headers["Retry-After"] = answer == 429 ? retryAfter : "0";
                context.Response.Close(
                    Encoding.UTF8.GetBytes(answer == 204 ? "" : """{"message":"no, not even with sesame"}"""), willBlock: true);
            }
        }
    }
}
