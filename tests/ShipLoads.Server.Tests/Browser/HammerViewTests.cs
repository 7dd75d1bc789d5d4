using Microsoft.Playwright;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using static Microsoft.Playwright.Assertions;

namespace ShipLoads.Server.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class HammerViewTests
{
    [Fact]
    public async Task ADryTorsionTestSurvivesAChangeOfViewAndItsNoteIsUsedOnce()
    {
        using var scratch = new ScratchFolder();
        Campaign campaign = Presets.Init(scratch.PathOf("tank"), Preset.Segmented);
        await using Chromium chromium = await Chromium.StartAsync();
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = campaign.Folder });
        IPage page = chromium.Page;
        await page.GotoAsync($"{server.HttpAddress}#hammer");
        await page.GetByText("Dry", new() { Exact = true }).ClickAsync();
        await page.GetByRole(AriaRole.Group, new() { Name = "Mode to excite" }).GetByText("Torsion").ClickAsync();
        await page.Field("Expected from [Hz]").FillAsync("1");
        await page.Field("Expected to [Hz]").FillAsync("40");
        await page.Field("Notes").FillAsync("on slings");
        await page.OpenAsync("Runs");
        await page.OpenAsync("Hammer");
        await Expect(page.Field("Dry")).ToBeCheckedAsync();
        await Expect(page.Field("Notes")).ToHaveValueAsync("on slings");

        await page.Button("Arm").ClickAsync();
        await Expect(page.Field("Notes")).ToHaveValueAsync("");
        await page.ReloadAsync();
        await Expect(page.Field("Dry")).ToBeCheckedAsync();
        await Expect(page.GetByText("Torsional frequency")).ToBeVisibleAsync(new() { Timeout = 120_000 });
        await Expect(page.Chart("Frequency response").Locator(".js-line")).ToBeAttachedAsync();
        RunConditions stored = Assert.Single(RunLog.List(campaign)).Conditions;
        Assert.Equal(
            (true, HammerDirection.Torsion, new Interval(1, 40), "on slings"),
            (stored.Dry, stored.Mode, stored.Band, stored.Notes));
    }
}
