using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;
using Microsoft.Playwright;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using static Microsoft.Playwright.Assertions;

namespace ShipLoads.Server.Tests.Browser;

/// <summary>Two tabs on a server that is a process of its own, so that it can be killed.</summary>
[Collection(nameof(Chromium))]
public sealed class LiveViewTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly string folder;
    private readonly int port = FreePort();
    private Process? server;

    public LiveViewTests()
    {
        Presets.Init(folder = scratch.PathOf("tank"), Preset.Patrol);
        File.AppendAllText(Path.Combine(folder, "campaign.toml"), "\n[[loading]]\nname = 'ballast'\nship = 'ship.toml'\n");
        File.WriteAllText(
            Path.Combine(folder, "plan.csv"),
            "name,kind,speed,wave_height,wave_period,seconds\nA,calm,0.1,,,0.2\nB,calm,0.2,,,0.5\nC,regular,1,0.04,1.2,\n");
    }

    public void Dispose()
    {
        Kill();
        scratch.Dispose();
    }

    [Fact]
    public async Task TwoTabsFollowTheRunsThroughAReloadAChangeOfViewAndAKill()
    {
        await using Chromium chromium = await Chromium.StartAsync();
        Serve();
        (IPage page, IPage other) = (chromium.Page, await chromium.OpenTabAsync());
        await page.SetViewportSizeAsync(1024, 768);
        await Task.WhenAll(page.GotoAsync($"http://127.0.0.1:{port}/"), other.GotoAsync($"http://127.0.0.1:{port}/"));
        await Expect(page.GetByText("Nominal figures stand in for gauge_")).ToBeVisibleAsync();
        await Expect(page.GetByRole(AriaRole.Figure, new() { Name = "(not calibrated)" })).ToBeVisibleAsync();
        await Expect(other.Button("Start")).ToBeEnabledAsync();
        await other.Field("Notes").FillAsync("meant for row A");

        await KeepWhatIsTypedAsync(page);
        await page.Button("Start").ClickAsync();
        await Expect(page.GetByText(new Regex("Recording 0001 · 0:(0[1-9]|[1-5])"))).ToBeVisibleAsync();
        await page.Button("Stop").ClickAsync();
        await Expect(other.GetByRole(AriaRole.Link, new() { Name = "Run 0001" })).ToBeVisibleAsync();
        await Expect(other.Field("Run of the plan")).ToHaveValueAsync("B");
        await Expect(other.Field("Notes")).ToHaveValueAsync("");
        StoredRun first = RunLog.Open(Campaign.Open(folder), "1");
        Assert.Equal(("A", "typed", true), (first.Header.Planned, first.Notes, first.Seconds >= 1));

        await page.Button("Zero").ClickAsync();
        await Expect(page.GetByText("Drift of the zero over run 0001")).ToBeVisibleAsync();
        await page.ReloadAsync();
        await Expect(page.GetByRole(AriaRole.Link, new() { Name = "Run 0001" })).ToBeVisibleAsync();
        await Expect(page.Button("Start")).ToBeEnabledAsync();
        await page.Field("Run of the plan").SelectOptionAsync("C");
        await page.Field("Loading").SelectOptionAsync("ballast");
        await page.Button("Start").ClickAsync();
        await Expect(other.Field("Run of the plan")).ToHaveValueAsync("C");
        await Expect(other.GetByRole(AriaRole.Link, new() { Name = "Run 0001" })).ToBeHiddenAsync();
        await other.OpenAsync("Report");
        await Expect(page.Locator(".facts > div:has-text('Measured over theory')")).ToBeInViewportAsync();
        await other.OpenAsync("Live");

        Kill();
        await Expect(other.GetByText("No connection to the server.")).ToBeVisibleAsync();
        Serve();
        foreach (IPage tab in (IPage[])[page, other])
        {
            await Expect(tab.GetByText("The recorder ended during this run.")).ToBeVisibleAsync();
            await Expect(tab.Field("Run of the plan")).ToHaveValueAsync("B");
        }

        StoredRun second = RunLog.Open(Campaign.Open(folder), "2");
        Assert.Equal((RunState.Interrupted, "C", "ballast"), (second.State, second.Header.Planned, second.Loading));
    }

    private static async Task KeepWhatIsTypedAsync(IPage page)
    {
        await Expect(page.Field("Length [s]")).ToHaveValueAsync("0.2");
        await page.Field("Length [s]").FillAsync("");
        await page.Field("Notes").FillAsync("typed");
        await page.OpenAsync("Report");
        await Expect(page.Field("Notes")).ToBeHiddenAsync();
        await page.OpenAsync("Live");
        await Expect(page.Field("Notes")).ToHaveValueAsync("typed");
        await page.ReloadAsync();
        await Expect(page.Field("Notes")).ToHaveValueAsync("typed");
        await Expect(page.Field("Run of the plan")).ToHaveValueAsync("A");
        await Expect(page.Field("Length [s]")).ToHaveValueAsync("");
    }

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    private void Serve()
    {
        server = Child.Start(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            Path.Combine(AppContext.BaseDirectory, "shiploads.dll"),
            "serve", "--campaign", folder, "--grpc-port", "0", "--http-port", $"{port}");
        Assert.StartsWith("Console and JSON", server.StandardError.ReadLine(), StringComparison.Ordinal);
        _ = server.StandardError.ReadToEndAsync();
    }

    private void Kill()
    {
        server?.Kill();
        server?.WaitForExit();
        server?.Dispose();
        server = null;
    }
}
