using System.Text;
using Microsoft.Playwright;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using static Microsoft.Playwright.Assertions;

namespace ShipLoads.Server.Tests.Browser;

[Collection(nameof(Chromium))]
public sealed class ImportTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task AFilesChannelsAreMappedToTheCampaignsAndCancelStoresNothing()
    {
        folder.Write("ship.toml", "length = 175\nbreadth = 25.4\ndraught = 9.5\nblock_coefficient = 0.57\n");
        folder.Write("campaign.toml", """
            channel = [{ name = "moment", measures = "vbm", station = 5 }, { name = "heave", measures = "heave", unit = "mm" }]
            model = { length = 4.5 }
            """);
        await using Chromium chromium = await Chromium.StartAsync();
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder.Root });
        IPage page = chromium.Page;
        await page.GotoAsync($"{server.HttpAddress}");
        await Expect(page.GetByText("Imported files", new() { Exact = true })).ToBeVisibleAsync();
        async Task ChooseAsync()
        {
            await page.Locator("input[type=file]").SetInputFilesAsync(new FilePayload
            {
                Name = "old.csv",
                MimeType = "text/csv",
                Buffer = Encoding.UTF8.GetBytes("t,CH1,HEAVE,spare [V]\n0,187,1,0\n0.5,187,1,0\n1,283,2,0\n1.5,91,0,0\n"),
            });
            await Expect(page.Field("Store HEAVE as")).ToHaveValueAsync("heave");
        }

        // Cancel is pressed while the import is on its way, and then more often than uploads may wait.
        var asked = new TaskCompletionSource<IRoute>();
        await page.RouteAsync("**/v1/files/import", asked.SetResult, new() { Times = 1 });
        await ChooseAsync();
        await page.Button("Import").ClickAsync();
        IRoute import = await asked.Task;
        await page.RunAndWaitForResponseAsync(() => page.Button("Cancel").ClickAsync(), "**/v1/files/discard");
        await page.RunAndWaitForResponseAsync(() => import.ContinueAsync(), "**/v1/files/import");
        for (int times = 0; times < 4; times++)
        {
            await Expect(page.GetByRole(AriaRole.Dialog)).ToHaveCountAsync(0);
            await ChooseAsync();
            await page.RunAndWaitForResponseAsync(() => page.Button("Cancel").ClickAsync(), "**/v1/files/discard");
        }

        Assert.Empty(RunLog.List(Campaign.Open(folder.Root)));
        await Expect(page.GetByRole(AriaRole.Dialog)).ToHaveCountAsync(0);
        await ChooseAsync();
        await page.Field("Store CH1 as").SelectOptionAsync("moment");
        await page.Field("Store spare as").SelectOptionAsync("Leave out");
        await page.Field("Unit of CH1").FillAsync("Nmtr");
        await page.Field("At rest from [s]").FillAsync("0");
        await page.Field("At rest to [s]").FillAsync("0,5");
        await page.Button("Import").ClickAsync();
        await Expect(page.GetByRole(AriaRole.Alert)).ToContainTextAsync("not known");
        await page.Field("Unit of CH1").FillAsync("N m");
        await page.Button("Import").ClickAsync();
        await Expect(page.GetByText("Imported as run 0001.")).ToBeVisibleAsync();

        StoredRun run = Assert.Single(RunLog.List(Campaign.Open(folder.Root)));
        Assert.Equal([("moment", "N m"), ("heave", "mm")], run.Channels.Select(channel => (channel.Name, channel.Unit)));
        Assert.Equal(187, run.ZeroBefore!.Of("moment")!.Mean);
    }
}
