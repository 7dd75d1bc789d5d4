using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using static Microsoft.Playwright.Assertions;

namespace ShipLoads.Server.Tests.Browser;

/// <summary>The operator's day in a real browser, against the simulator in real time.</summary>
[Collection(nameof(Chromium))]
public sealed class TankDayTests
{
    private const string Markup = "<b>bold</b><img src=x>&amp;";
    private const string Midship = "Vertical bending moment at station 5";
    private const string Gauge = "<b>deck</b>";

    [Fact]
    public async Task TheDayIsPlayedFromCalibrationToReport()
    {
        using var scratch = new ScratchFolder();
        string folder = scratch.PathOf("tank");
        Presets.Init(folder, Preset.Container);
        string settings = Path.Combine(folder, "campaign.toml");
        File.WriteAllText(
            settings, File.ReadAllText(settings).Replace("4.5 m elastic model", Markup).Replace("gauge_5_starboard", Gauge));
        File.WriteAllText(
            Path.Combine(folder, "plan.csv"),
            "kind,speed,wave_height,wave_period,seconds\nhammer,,,,3\nregular,1.3,0.06,1.7,\nregular,1.3,0.06,2.1,\n");
        await using Chromium chromium = await Chromium.StartAsync();
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder });
        IPage page = chromium.Page;

        await page.GotoAsync($"{server.HttpAddress}#compare");
        await Expect(page.Locator("h1")).ToContainTextAsync(Markup);
        await Expect(page.GetByText("Nothing to compare yet")).ToBeVisibleAsync();
        await CalibrateAsync(page, Campaign.Open(folder));
        await HammerAsync(page);
        await RecordAsync(page, Campaign.Open(folder));
        await CompareAsync(page);
        await page.OpenAsync("Report");
        string report = new Uri(await page.DownloadAsync("Write the report", scratch)).AbsoluteUri;
        await Expect(page.GetByText("Left out.", new() { Exact = true })).ToHaveCountAsync(0);
        await page.GotoAsync(report);
        await ReadReportAsync(page);

        chromium.AssertQuiet($"{server.HttpAddress}", $"blob:{server.HttpAddress}", report);
    }

    private static async Task CalibrateAsync(IPage page, Campaign campaign)
    {
        await page.OpenAsync("Calibrate");
        await page.Field("Total weight at each step").FillAsync("0 20 10");
        await page.Button("Begin").ClickAsync();
        string[] prompts = ["Hang no weight", "Hang 20 kg in all at station 5", "Hang 10 kg in all at station 5"];
        foreach (string prompt in prompts)
        {
            await Expect(page.GetByText(prompt)).ToBeVisibleAsync();
            await Expect(page.GetByText("Ready", new() { Exact = true })).ToBeVisibleAsync();
            await page.Button("Take reading").PressAsync("Enter");
        }

        await Expect(page.Chart("Residuals").Locator(".point")).ToHaveCountAsync(8 * 3);
        await page.ReloadAsync();
        await Expect(page.Button("Accept")).ToBeEnabledAsync();
        Assert.Empty(CalibrationList.Of(campaign).Versions);
        await page.Button("Accept").ClickAsync();
        await Expect(page.GetByText("Saved as version 1.")).ToBeVisibleAsync();
        await AssertNoMarkupAsync(page);
    }

    private static async Task HammerAsync(IPage page)
    {
        await page.OpenAsync("Hammer");
        await Expect(page.GetByText("No hammer test yet")).ToBeVisibleAsync();
        await page.Button("Arm").ClickAsync();

        // The preset's model is built to ring at 9.7 Hz with a decrement of 0.051.
        Near.Relative(9.7, await page.FactAsync("2-node frequency"), 0.002);
        Near.Relative(0.051, await page.FactAsync("Log decrement"), 0.05);
        await Expect(page.Chart("Spectrum").Locator(".js-line")).ToBeAttachedAsync();
    }

    private static async Task RecordAsync(IPage page, Campaign campaign)
    {
        await page.OpenAsync("Live");
        await page.Button("Zero").ClickAsync();
        await Expect(page.GetByText("Zeroed.")).ToBeVisibleAsync();
        await Expect(page.Field("Wave period [s]")).ToHaveValueAsync("1.7");
        await page.Field("Notes").FillAsync(Markup);
        await page.Button("Start").ClickAsync();
        await Expect(page.GetByText("Recording 0002")).ToBeVisibleAsync();

        await page.ReloadAsync();
        await Expect(page.GetByText("Recording 0002")).ToBeVisibleAsync();
        await Expect(page.Chart(Gauge).Locator(".legend button")).ToHaveTextAsync(["total", "wave part", "whipping"]);

        // The gauges track at 82.5 %, so only the calibration just made brings them to theory.
        Near.Relative(1, await page.FactAsync("Measured over theory"), 0.08);
        await Expect(page.Locator(".facts > div:has-text('Steady cycles') dd")).ToHaveTextAsync(new Regex(@"^([6-9]|\d\d)$"));
        await AssertNoMarkupAsync(page);
        await page.Button("Stop").ClickAsync();
        await Expect(page.Field("Wave period [s]")).ToHaveValueAsync("2.1");
        StoredRun run = RunLog.Open(campaign, "2");
        Assert.Equal((RunState.Complete, Markup, 1.3), (run.State, run.Notes, run.Conditions.Speed));

        await page.GetByRole(AriaRole.Link, new() { Name = "Run 0002" }).ClickAsync();
        await Expect(page.GetByRole(AriaRole.List, new() { Name = "Notes" })).ToHaveTextAsync(Markup);
        await Expect(page.Chart(Gauge).Locator(".ytitle")).ToHaveTextAsync("[N m]");
        await AssertNoMarkupAsync(page);
    }

    private static async Task CompareAsync(IPage page)
    {
        await page.OpenAsync("Compare");
        await Expect(page.Chart(Midship).Locator(".ytitle")).ToHaveTextAsync("vbm [-]");
        await Expect(page.Chart(Midship).Locator(".errorbar")).ToHaveCountAsync(1);
        await Expect(page.Chart("Moment along the hull").Locator(".point")).ToHaveCountAsync(4);
        await Expect(page.Chart("Vertical bending moment at station 3")).ToHaveCountAsync(0);
        await page.Locator("summary").PressAsync("Enter");
        await Expect(page.Chart("Vertical bending moment at station 3").Locator(".point")).ToHaveCountAsync(1);
        await page.Field("Full scale").CheckAsync();
        await Expect(page.Chart(Midship).Locator(".ytitle")).ToHaveTextAsync("vbm [MN m per m]");
    }

    private static async Task ReadReportAsync(IPage page)
    {
        await Expect(page.Locator("h1")).ToContainTextAsync(Markup);
        await Expect(page.Locator("header .notice")).ToContainTextAsync("Simulated data.");
        await Expect(page.Locator("h2")).ToContainTextAsync(
            ["Findings", "model against theory", "Whipping", "Hammer tests", "Design values", "Uncertainty", "Amendments",
                "Ship and model", "Rig", "Calibrations", "Run log", "Filters"]);
        Near.Relative(9.7, await page.FactAsync("Model's 2-node frequency, afloat"), 0.002);
        await Expect(page.Locator("td", new() { HasText = Markup })).ToHaveCountAsync(1);
        await Expect(page.Locator("chart-figure:not(:has(.xtitle)), chart-figure:not(:has(.ytitle))")).ToHaveCountAsync(0);
        await Expect(page.Chart(Midship).Locator(".point")).ToHaveCountAsync(1);
        await Expect(page.GetByText("More detail")).ToHaveCountAsync(0);
        await Expect(page.Locator("table:has-text('Uncertainty budget') tbody tr")).ToHaveCountAsync(7);
        await AssertNoMarkupAsync(page);
    }

    /// <summary>Plotly would turn the tag into a bold span of its own.</summary>
    private static Task AssertNoMarkupAsync(IPage page) => Expect(page.Locator("b, img, tspan[style*=bold]")).ToHaveCountAsync(0);
}
