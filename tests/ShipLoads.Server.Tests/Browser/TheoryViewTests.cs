using Microsoft.Playwright;
using ShipLoads.Tank.Campaigns;
using static Microsoft.Playwright.Assertions;

namespace ShipLoads.Server.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class TheoryViewTests
{
    [Fact]
    public async Task TheHullIsDrawnAndAPanelJobShowsItsProgressAndCanBeCancelled()
    {
        using var scratch = new ScratchFolder();
        await using Chromium chromium = await Chromium.StartAsync();
        await using TankServer server =
            await TankServer.StartAsync(new() { CampaignFolder = Presets.Init(scratch.PathOf("tank"), Preset.Container).Folder });
        IPage page = chromium.Page;
        await page.GotoAsync($"{server.HttpAddress}#theory");
        await Expect(page.Chart("Body plan")).ToBeVisibleAsync();

        await page.Field("Method").SelectOptionAsync("panel");
        await page.Field("Panels").FillAsync("3000");
        await page.Button("Responses").ClickAsync();
        await Expect(page.GetByText("panels: frequency")).ToBeVisibleAsync();
        await page.Button("Cancel").ClickAsync();
        await Expect(page.GetByText("Cancelled.")).ToBeVisibleAsync();

        await page.Field("Panels").FillAsync("200");
        await page.Button("Responses").ClickAsync();
        await Expect(page.GetByText("Panel method for S-175")).ToBeVisibleAsync();
        await page.Button("Coefficients").ClickAsync();
        await Expect(page.Chart("Added mass a33")).ToBeVisibleAsync();
        await page.Button("Modes").ClickAsync();
        await Expect(page.GetByText("The added mass is from the three-dimensional panel method")).ToBeAttachedAsync();
    }
}
