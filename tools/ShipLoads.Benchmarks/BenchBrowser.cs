using Microsoft.Playwright;
using ShipLoads.Testing;

namespace ShipLoads.Benchmarks;

/// <summary>Chromium, for the benchmarks of the console.</summary>
internal static class BenchBrowser
{
    public static Task<IBrowser> LaunchAsync(IPlaywright playwright) => playwright.Chromium.LaunchAsync(new()
    {
        ExecutablePath = Needs.Program("chromium"),
        Args = [
            "--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--disable-gpu"],
    });

    /// <param name="ready">Selects what the page shows once it has loaded.</param>
    public static async Task<IPage> OpenAsync(IBrowser browser, string address, string ready)
    {
        IPage page = await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1440, Height = 900 } });
        for (int attempt = 0; ; attempt++)
        {
            try
            {
                await page.GotoAsync(address);
                await page.Locator(ready).First.WaitForAsync();
                return page;
            }
            catch (PlaywrightException) when (attempt < 60)
            {
                // The server is still starting.
                await Task.Delay(500);
            }
        }
    }
}
