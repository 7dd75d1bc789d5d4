using Grpc.Core;
using Grpc.Net.Client;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;

namespace ShipLoads.Server.Tests;

public sealed class ResponseServiceTests
{
    [Fact]
    public async Task EveryAnalysisOfADayIsServed()
    {
        CancellationToken cancel = TestContext.Current.CancellationToken;
        using var scratch = new ScratchFolder();
        Campaign campaign = Presets.Init(scratch.Root, Preset.Patrol);
        void Record(Core.RunConditions conditions, double seconds) =>
            Recorder.Record(
                campaign, new() { Conditions = conditions, Seconds = seconds, Fast = true, Judge = false }, null, cancel);
        Record(new() { Kind = RunKind.Regular, Speed = 1, WaveHeight = 0.06, WavePeriod = 1.7 }, 20);
        Record(new() { Kind = RunKind.Irregular, Speed = 1, WaveHeight = 0.06, WavePeriod = 1.7 }, 30);
        Record(new() { Kind = RunKind.Hammer }, 5);
        Record(new() { Kind = RunKind.Decay }, 15);
        Record(new() { Kind = RunKind.Bend, Bend = new(3, 8, 5.5, [0, 50, 100, 50, 0]) }, 10);
        scratch.Write("sea.csv", "time [s],deck [MPa]\n" + string.Concat(Enumerable.Range(0, 3000)
            .Select(i => FormattableString.Invariant($"{i / 10.0},{10 * Math.Sin(i / 10.0)}\n"))));
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = campaign.Folder });
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress);
        var client = new ResponseService.ResponseServiceClient(channel);
        var call = new CallOptions(cancellationToken: cancel);

        Assert.Equal("good", client.JudgeRun(new() { Source = new() { Name = "1" } }, call).Verdict);
        Near.Relative(0.03, client.AnalyseRegular(new() { Source = new() { Name = "1" } }, call).WaveAmplitude, 0.01);
        Near.Relative(
            0.06, client.AnalyseIrregular(new() { Source = new() { Name = "2" } }, call).Target.SignificantHeight, 1e-9);
        Assert.Contains(client.Compare(new() { Scale = "ship" }, call).Sheet.Charts, chart => chart.YLabel == "vbm [MN m per m]");
        Assert.StartsWith("hammer test", client.AuditSimilitude(new(), call).Items[2].Basis);
        Assert.Equal("No regular-wave run is being recorded.", client.EstimateLive(new(), call).Waiting);
        Assert.Equal(
            StatusCode.InvalidArgument,
            Assert.Throws<RpcException>(() => client.AnalyseRegular(new() { Source = new() { Name = "3" } }, call)).StatusCode);

        var trial = new ImportTrialRequest
        {
            Source = new() { Name = "sea.csv" },
            Conditions = new() { Speed = 4, WaveHeight = 2, WavePeriod = 7 },
            Setup = new() { Gauges = { new TrialGauge { Channel = "deck", Station = 4.5, SectionModulus = 0.5 } } },
        };
        string run = client.ImportTrial(trial, call).Comparison.Run;
        Near.Relative(5e6 / Math.Sqrt(2), client.CompareTrial(new() { Run = run }, call).Comparison.Gauges[0].Std, 0.01);
        Assert.Contains(
            client.CompareTrial(new() { Run = run, Method = "panel", Panels = 100 }, call).Sheet.Notes,
            note => note.StartsWith("Theory: three-dimensional panel", StringComparison.Ordinal));
        Assert.NotEmpty(client.AnalyseRun(new() { Source = new() { Name = run } }, call).Sheet.Charts);

        using AsyncServerStreamingCall<AnalyseCampaignResponse> stream = client.AnalyseCampaign(new(), call);
        List<AnalyseCampaignResponse> messages = await stream.ResponseStream.ReadAllAsync(cancel).ToListAsync(cancel);

        // Runs are analysed side by side, so any may begin first. Their results keep the log's order.
        Assert.StartsWith("Analysing run ", messages[0].Progress);
        Assert.Contains(messages, message => message.Progress.StartsWith("Analysing run 0001", StringComparison.Ordinal));
        AnalyseRunResponse[] runs = [.. messages.Select(message => message.Run).OfType<AnalyseRunResponse>()];
        Assert.All<object>(
            [runs[0].Regular, runs[1].Irregular, runs[2].Hammer, runs[3].Decay, runs[4].Bend, runs[5].Trial], Assert.NotNull);
        Assert.NotEmpty(messages[^1].Comparison.Points);
    }
}
