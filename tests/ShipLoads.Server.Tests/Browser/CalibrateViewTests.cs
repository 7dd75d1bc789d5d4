using Microsoft.Playwright;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using static Microsoft.Playwright.Assertions;

namespace ShipLoads.Server.Tests.Browser;

/// <summary>The Calibrate view on the simulated segmented model, slips included.</summary>
[Collection(nameof(Chromium))]
public sealed class CalibrateViewTests
{
    private const string Steps = "Total weight at each step";

    [Fact]
    public Task ASlipInTheSetUpIsRefusedBeforeAnyWeightIsHung() => PlayAsync(async (page, _) =>
    {
        (string Field, string Wrong, string Reason)[] slips =
        [
            ("Fore support [station]", "90", "between two supports on the hull"),
            ("Aft support [station]", "5", "between two supports on the hull"),
            ("Weights known to [%]", "50", "relative uncertainty"),
            (Steps, "0,10, 20", "may part two steps or be a decimal mark"),
        ];
        foreach ((string field, string wrong, string reason) in slips)
        {
            string right = await page.Field(field).InputValueAsync();
            await page.Field(field).FillAsync(wrong);
            await page.Button("Begin").ClickAsync();
            await Expect(page.GetByRole(AriaRole.Alert).Filter(new() { HasText = reason })).ToBeVisibleAsync();
            await page.Field(field).FillAsync(right);
        }

        await page.Field("Aft support [station]").FillAsync("6");
        await page.Field("Load at [station]").FillAsync("7");
        await page.Button("Begin").ClickAsync();
        await Expect(page.GetByText("too little moment on every gauge: vbm3")).ToBeVisibleAsync();

        await page.Field("Aft support [station]").FillAsync("1");
        await page.Field(Steps).FillAsync("0 2,5 5");
        await page.Button("Begin").ClickAsync();
        await Expect(page.GetByText("2. 2.5 kg")).ToBeVisibleAsync();
    });

    [Fact]
    public Task AnotherSensorIsRehearsedAndSavedOnceThoughAReplyIsLost() => PlayAsync(async (page, campaign) =>
    {
        await page.GetByText("Another sensor").ClickAsync();
        await page.Field("Unit of the references").FillAsync("mm");
        await page.Field("Reference at each step").FillAsync("-100, 0, 100");
        await page.Button("Begin").ClickAsync();
        await ReadAsync(page, "Set wave to -100 mm", "Set wave to 0 mm", "Set wave to 100 mm");
        await Expect(page.Button("Accept")).ToBeEnabledAsync();
        Near.Relative(1000, await page.FactAsync("Factor"), 0.005);

        await page.RouteAsync(
            "**/v1/calibrations/linear",
            async route =>
            {
                await route.FetchAsync();
                await route.AbortAsync();
            },
            new() { Times = 1 });
        await page.Button("Accept").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert).Filter(new() { HasText = "does not answer" })).ToBeVisibleAsync();
        await page.ReloadAsync();
        await page.Button("Accept").ClickAsync();
        await Expect(page.GetByText("Saved as version 1.")).ToBeVisibleAsync();
        Assert.Single(CalibrationList.Of(campaign).Versions);
    });

    [Fact]
    public Task ACalibrationIsCorrectedAndOneRunIsReversed() => PlayAsync(async (page, campaign) =>
    {
        LinearCalibration.Of(new("vbm3") { Campaign = campaign.Folder, Factor = 50, Unit = "N m", Save = true });
        var recording = new Recording("file", [Channel.Of(new("vbm3", "V", 0, 10, [1, 2, 3]))]);
        string[] runs = [NewRun.Import(campaign, recording, new()).Id, NewRun.Import(campaign, recording, new()).Id];

        await page.GetByText("Factor or sign").ClickAsync();
        await page.Field("Channel").SelectOptionAsync("vbm3");
        await page.Field("Factor per unit of reading").FillAsync("500");
        await page.Field("Unit of the values").FillAsync("N m");
        await page.Button("Begin").ClickAsync();
        await page.Field("It corrects").SelectOptionAsync("1");
        await page.Button("Accept").ClickAsync();
        await Expect(page.GetByText("These earlier runs change: 0001, 0002.")).ToBeVisibleAsync();

        await page.GetByText("Factor or sign").ClickAsync();
        await page.Field("Channel").SelectOptionAsync("vbm3");
        await page.GetByText("Wired backwards").ClickAsync();
        await page.Button("Begin").ClickAsync();
        await page.Field("Only for these runs").FillAsync("2");
        await page.Button("Accept").ClickAsync();
        await Expect(page.GetByText("These earlier runs change: 0002.")).ToBeVisibleAsync();
        Assert.Equal([500, -500], runs.Select(run => Calibrations.For(campaign, RunLog.Open(campaign, run))["vbm3"].Factor));
    });

    [Fact]
    public Task ACutIsCalibratedInThreeSetUpsAndConfirmedByACheckLoad() => PlayAsync(async (page, campaign) =>
    {
        await page.GetByText("Cross-talk", new() { Exact = true }).ClickAsync();
        foreach ((string mode, string unloaded, string verb) in new[]
        {
            ("vertical", "Hang no weight", "Hang"),
            ("horizontal", "Hang no weight", "Pull to port with"),
            ("torsion", "centreline", "Move"),
        })
        {
            await page.Field("The weight").SelectOptionAsync(mode);
            await (mode == "torsion" ? page.Field("Moved to starboard by [m]").FillAsync("0,3") : Task.CompletedTask);
            await page.Field(Steps).FillAsync("0 10 20");
            await page.Button("Begin").ClickAsync();
            await ReadAsync(page, unloaded, $"{verb} 10 kg", $"{verb} 20 kg");
            await (mode == "torsion" ? Task.CompletedTask : page.Button("Add a set-up").ClickAsync());
        }

        await page.Button("Accept").ClickAsync();
        await Expect(page.GetByText("Saved as version 1.")).ToBeVisibleAsync();
        Assert.Equal(CalibrationKind.Matrix, Calibrations.InForce(campaign)["tor3"].Kind);

        await page.GetByText("Check load", new() { Exact = true }).ClickAsync();
        await page.Field(Steps).FillAsync("0 30");
        await page.Button("Begin").ClickAsync();
        await ReadAsync(page, "Hang no weight", "Hang 30 kg");
        await Expect(page.GetByText("5 of 5 channels")).ToBeVisibleAsync();
    });

    private static async Task ReadAsync(IPage page, params string[] prompts)
    {
        foreach (string prompt in prompts)
        {
            await Expect(page.Locator(".prompt")).ToContainTextAsync(prompt);
            await Expect(page.GetByText("Ready", new() { Exact = true })).ToBeVisibleAsync();
            await page.Button("Take reading").PressAsync("Enter");
        }
    }

    private static async Task PlayAsync(Func<IPage, Campaign, Task> play)
    {
        using var scratch = new ScratchFolder();
        Campaign campaign = Presets.Init(scratch.PathOf("tank"), Preset.Segmented);
        await using Chromium chromium = await Chromium.StartAsync();
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = campaign.Folder });
        await chromium.Page.GotoAsync($"{server.HttpAddress}#calibrate");
        await play(chromium.Page, campaign);

        // A refusal is logged as a failed request, which is no fault of the page.
        Assert.DoesNotContain(chromium.Errors, error => !error.StartsWith("Failed to load resource", StringComparison.Ordinal));
    }
}
