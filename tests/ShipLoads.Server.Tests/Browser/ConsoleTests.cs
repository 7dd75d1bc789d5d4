using System.Text;
using Microsoft.Playwright;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using static Microsoft.Playwright.Assertions;

namespace ShipLoads.Server.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class ConsoleTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly string folder;

    public ConsoleTests() => Presets.Init(folder = scratch.PathOf("tank"), Preset.Patrol);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public async Task ADroppedFileIsImportedZoomedToItsSamplesWindowedAndExported()
    {
        var csv = new StringBuilder("time [s],ramp [kN]\n");
        Enumerable.Range(0, 10_001).ToList().ForEach(i => csv.Append($"{Numbers.Exact(i / 100.0)},{i}\n"));
        await using Chromium chromium = await Chromium.StartAsync();
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder });
        IPage page = chromium.Page;
        await page.GotoAsync($"{server.HttpAddress}#runs");
        await Expect(page.GetByText("No runs yet")).ToBeVisibleAsync();

        IJSHandle dataTransfer = await page.EvaluateHandleAsync(
            "text => { const held = new DataTransfer(); held.items.add(new File([text], 'ramp.csv')); return held; }",
            csv.ToString());
        await page.Locator("main").DispatchEventAsync("drop", new { dataTransfer });
        await page.Button("Import").ClickAsync();
        await Expect(page.GetByText("Thinned to")).ToBeVisibleAsync();

        foreach (string key in (string[])["+", "+", "+", "+", "+", "+", "ArrowRight"])
        {
            await page.Locator(".traces").PressAsync(key);
        }

        await Expect(page.Field("From [s]")).ToHaveValueAsync("50");
        await Expect(page.GetByText("Every sample is drawn.")).ToBeVisibleAsync();
        await Expect(page.Chart("ramp").Locator(".point").Nth(8)).ToBeVisibleAsync();

        await page.Field("Extent").SelectOptionAsync("As in view");
        string[] lines = File.ReadAllLines(await page.DownloadAsync("Export", scratch));
        Assert.Equal(["time [s],ramp [kN]", "50,5000", "50.08,5008"], [lines[0], lines[1], lines[^1]]);

        await page.Field("From [s]").FillAsync("ten");
        await page.Button("Save as window").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("From [s]: 'ten' is not a number.");
        await page.Field("From [s]").FillAsync("10,5");
        await page.Button("Save as window").ClickAsync();
        await Expect(page.GetByText("shaded window, 10.5 to 50.08 s")).ToBeVisibleAsync();
        await page.Field("Note").FillAsync("checked");
        await page.Field("Note").PressAsync("Enter");
        await Expect(page.GetByRole(AriaRole.List, new() { Name = "Runs" })).ToContainTextAsync("checked");
        Assert.Equal(new Interval(10.5, 50.08), RunLog.Open(Campaign.Open(folder), "1").Window);
        chromium.AssertQuiet($"{server.HttpAddress}", $"blob:{server.HttpAddress}");
    }

    [Fact]
    public async Task TheTokenIsAskedForOnceAndALostConnectionIsAnnounced()
    {
        const string Token = "a-token-for-this-test";
        await using Chromium chromium = await Chromium.StartAsync();
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder, Token = Token });
        IPage page = chromium.Page;
        await page.GotoAsync($"{server.HttpAddress}#report");

        await page.Locator("input[type=password]").FillAsync("not-the-token");
        await page.Button("Connect").ClickAsync();
        await Expect(page.GetByText("That was not the server's token.")).ToBeVisibleAsync();
        await page.Locator("input[type=password]").FillAsync(Token);
        await page.Keyboard.PressAsync("Enter");
        await Expect(page.Button("Write the report")).ToBeVisibleAsync();
        await page.ReloadAsync();
        await Expect(page.GetByText("Ready", new() { Exact = true })).ToBeVisibleAsync();

        await page.Context.SetOfflineAsync(true);
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("No connection to the server.");
        await Expect(page).ToHaveTitleAsync("No connection · ShipLoads.Daq");
        await Expect(page.Locator("main")).ToHaveAttributeAsync("inert", "");
        await page.Context.SetOfflineAsync(false);
        await Expect(page.GetByRole(AriaRole.Alert)).ToBeHiddenAsync();
        await Expect(page.Locator("main")).Not.ToHaveAttributeAsync("inert", "");
    }
}
