using Grpc.Core;
using Grpc.Net.Client;
using Microsoft.Playwright;
using ShipLoads.Core;
using ShipLoads.Server.Tests.Browser;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using static Microsoft.Playwright.Assertions;

namespace ShipLoads.Server.Tests;

[Collection(nameof(Chromium))]
public sealed class SeaServiceTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Campaign campaign;

    public SeaServiceTests()
    {
        scratch.Write("campaign.toml", Presets.Init(scratch.Root, Preset.Patrol).Text.Replace("500 Hz", "100 Hz"));
        campaign = Campaign.Open(scratch.Root);
        foreach (double height in (double[])[0.06, 0.06, 0.04])
        {
            var sea = new Core.RunConditions { Kind = RunKind.Irregular, Speed = 1, WaveHeight = height, WavePeriod = 1.7 };
            Recorder.Record(campaign, new() { Conditions = sea, Seconds = 35, Fast = true, Judge = false });
        }
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task PoolsImpactsAndReflectionsAreServed()
    {
        scratch.Write("probes.csv", "time [s],a [m],b [m],p [kPa]\n" + string.Concat(Enumerable.Range(0, 3000).Select(i =>
            FormattableString.Invariant(
                $"{i / 100.0},{Math.Cos(0.04 * i) / 50},{Math.Sin(0.04 * i) / 50},{(i == 500 ? 9 : 0)}\n"))));
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = campaign.Folder });
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress);
        var seas = new SeaService.SeaServiceClient(channel);
        var call = new CallOptions(cancellationToken: TestContext.Current.CancellationToken);
        var pool = new Source { Name = "1-2" };
        var file = new Source { Name = "probes.csv" };
        ProbePlace[] probes = [new() { Channel = "a" }, new() { Channel = "b", Position = Math.PI / 2 / Waves.Number(4) }];

        Assert.Equal([2, 1], seas.ListSeaStates(new(), call).SeaStates.Select(sea => sea.Runs.Count));
        Assert.True(
            seas.AnalyseSeaState(new() { Runs = "1,2" }, call).SeaState.Whipping.Pool.Extremes[0].Sagging.MostProbable < 0);
        Assert.Equal(
            2, new ResponseService.ResponseServiceClient(channel).AnalyseIrregular(new() { Source = pool }, call).Passes.Count);
        Assert.Equal(2, new VibrationService.VibrationServiceClient(channel).AnalyseWhipping(new() { Source = pool }, call)
            .Pool.Passes.Count);
        Assert.Contains(
            "wave heights", Assert.Throws<RpcException>(() => seas.AnalyseSeaState(new() { Runs = "1-3" }, call)).Status.Detail);
        Near.Relative(0.04, seas.AnalyseReflection(new() { Source = file, Probes = { probes } }, call).IncidentHeight, 0.005);
        Assert.Equal(9, Assert.Single(
            new ImpactService.ImpactServiceClient(channel).AnalyseImpacts(new() { Source = file }, call).Impacts).Peak);
    }

    [Fact]
    public async Task TheConsoleSaysHowManyPassesAreNeededAndPoolsThem()
    {
        await using Chromium chromium = await Chromium.StartAsync();
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = campaign.Folder });
        IPage page = chromium.Page;

        await page.GotoAsync($"{server.HttpAddress}#live");
        await Expect(page.GetByText("1 more pass needed")).ToBeVisibleAsync();
        await page.OpenAsync("Seas");
        await page.Button("Analyse").First.ClickAsync();
        await Expect(page.GetByText("Three-hour sagging, ship")).ToBeVisibleAsync();
        await page.Field("Or pool these runs").FillAsync("1-3");
        await page.Button("Pool").ClickAsync();
        await Expect(page.GetByText("are not of one sea state")).ToBeVisibleAsync();
    }
}
