using Microsoft.Playwright;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;
using static Microsoft.Playwright.Assertions;

namespace ShipLoads.Server.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class LogbookTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly string folder;

    public LogbookTests()
    {
        Presets.Init(folder = scratch.PathOf("tank"), Preset.Patrol);
        File.AppendAllText(Path.Combine(folder, "campaign.toml"), "\n[[loading]]\nname = 'ballast'\n");
        var waves = new RunConditions { Kind = RunKind.Regular, WaveHeight = 0.06, WavePeriod = 1.5 };
        Recorder.Record(Campaign, new() { Conditions = waves, Seconds = 25, Fast = true, Judge = false });
        var random = new Random(1);
        (double Omega, double Phase)[] sea = [.. Enumerable.Range(0, 40).Select(i => (0.7 + 0.02 * i, 7 * random.NextDouble()))];
        double[] stress = [.. Enumerable.Range(0, 4000).Select(i => sea.Sum(part => Math.Cos(part.Omega * i / 10 + part.Phase)))];
        StoredRun record = NewRun.Import(Campaign, new("ship.csv", [Channel.Of(new("deck", null, 0, 10, stress))]), new());
        Enumerable.Range(3, 10).ToList().ForEach(number => File.Copy(record.File.Path, $"{folder}/runs/{number:D4}.sqlite"));
    }

    private Campaign Campaign => Campaign.Open(folder);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task RunsAndTrialsArePutRightAndTheReportSaysSo()
    {
        await using Chromium chromium = await Chromium.StartAsync();
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder });
        await chromium.Page.GotoAsync($"{server.HttpAddress}#runs/0001");

        await AmendAsync(chromium.Page);
        await EditTrialAsync(chromium.Page);
        await ReportAsync(chromium.Page);

        Assert.All(chromium.Errors, error => Assert.Contains("400 (Bad Request)", error));
    }

    private async Task AmendAsync(IPage page)
    {
        ILocator log = page.GetByRole(AriaRole.List, new() { Name = "Runs" });
        await page.Field("Find runs").FillAsync("run 1");
        await Expect(log.Locator("strong")).ToHaveTextAsync(["0001"]);
        await Expect(log).ToContainTextAsync($"{RunLog.Open(Campaign, "1").Started.UtcDateTime:yyyy'-'MM'-'dd}");
        await Expect(log.Locator(".badge")).ToContainTextAsync("good");

        await page.Button("Set aside").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("See 'Reason'.");
        await page.Field("Reason").FillAsync("<b>Twice</b> as high");
        await page.GetByText("Conditions, loading, zero and units").ClickAsync();
        await page.Field("New wave height [m]").FillAsync("0,12");
        await page.Field("New loading").SelectOptionAsync("ballast");
        await page.Button("Amend").ClickAsync();
        await Expect(log.Locator(".badge")).ToContainTextAsync("repeat");
        await Expect(page.Field("Amendments")).ToContainTextAsync("from 0.06 m to 0.12 m. Reason: <b>Twice</b> as high");

        await page.Field("Reason").FillAsync("Fine");
        await page.Button("Accept despite the verdict").ClickAsync();
        await Expect(log.Locator(".badge")).ToContainTextAsync("repeat, accepted");
        await Expect(page.Button("Withdraw acceptance")).ToBeVisibleAsync();
        await page.GetByRole(AriaRole.Textbox, new() { Name = "Runs", Exact = true }).FillAsync("3-12");
        await page.Field("Reason").FillAsync("No unit");
        await page.GetByText("Conditions, loading, zero and units").ClickAsync();
        await page.Field("Channel with a wrong unit").FillAsync("deck");
        await page.Button("Amend").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("Fill in both");
        await page.Field("Right unit of its readings").FillAsync("MPa");
        await page.Button("Amend").ClickAsync();
        await Expect(page.Field("Reason")).ToBeEmptyAsync();
        Assert.Equal("MPa", RunLog.Open(Campaign, "3").Channels[0].Unit);

        await page.GetByRole(AriaRole.Textbox, new() { Name = "Runs", Exact = true }).FillAsync("3-12");
        await page.Field("Reason").FillAsync("Copies");
        await page.Button("Set aside").ClickAsync();
        await page.Field("Find runs").FillAsync("set aside");
        await Expect(log.Locator("strong")).ToHaveCountAsync(10);
    }

    private async Task EditTrialAsync(IPage page)
    {
        await page.OpenAsync("Compare");
        await Expect(page.Locator(".legend").First).ToContainTextAsync("Fn 0, 180°, ballast, H 0.06 m");
        await page.Field("Model and trial").CheckAsync();
        await page.GetByText("Add a sea trial").ClickAsync();
        await page.Field("Record, imported with the kind Other").SelectOptionAsync("0002");
        foreach ((string label, string text) in new[]
        {
            ("Ship's speed [m/s]", "0"), ("Wave height Hm0 [m]", "2"), ("Peak period [s]", "6"), ("deck [station]", "5"),
            ("deck: modulus [m³]", "0.5"),
        })
        {
            await page.Field(label).FillAsync(text);
        }

        await page.Button("Add the trial").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("See 'Gauges' unit'.");
        await page.Field("Gauges' unit").FillAsync("MPa");
        await page.Button("Add the trial").ClickAsync();
        await page.GetByText("Edit or withdraw this trial").ClickAsync();
        await Expect(page.Field("deck: modulus [m³]")).ToHaveValueAsync("0.5");
        await page.Field("deck: modulus [m³]").FillAsync("0.75");
        await page.Field("Reason").FillAsync("The keel's was typed");
        await page.Button("Save the trial").ClickAsync();
        await Expect(page.Locator("td").GetByText("0.75", new() { Exact = true })).ToBeVisibleAsync();
        TrialComparison trial = TrialComparison.Of(Campaign, "13", cancel: TestContext.Current.CancellationToken);
        Assert.Equal(0.75, trial.Gauges[0].SectionModulus);
    }

    private async Task ReportAsync(IPage page)
    {
        await page.OpenAsync("Report");
        await page.Field("Client").FillAsync("A yard");
        await page.Field("Design values").UncheckAsync();
        string html = File.ReadAllText(await page.DownloadAsync("Write the report", scratch));

        await Expect(page.Locator(".notice.warning").First).ToBeVisibleAsync();
        Assert.All(["for A yard", "0003-0012", "It is set aside: Copies", "0.75 m3"], text => Assert.Contains(text, html));
        Assert.DoesNotContain(ReportSection.Design, ReportSettings.Read(Campaign).Sections);
    }
}
