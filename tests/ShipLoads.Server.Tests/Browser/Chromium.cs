using System.Collections.Concurrent;
using Microsoft.Playwright;

namespace ShipLoads.Server.Tests.Browser;

/// <summary>One page in the machine's own Chromium, with a list of its errors and of everything that it asked for.</summary>
internal sealed class Chromium : IAsyncDisposable
{
    /// <summary>ms. Only a failing test waits this long, even on a loaded machine.</summary>
    private const float Patience = 120_000;

    private static readonly string[] Offline =
        ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic", "--disable-gpu"];

    private readonly IPlaywright playwright;
    private readonly IBrowser browser;
    private readonly ConcurrentQueue<string> requests = [];

    private Chromium(IPlaywright playwright, IBrowser browser, IPage page)
    {
        (this.playwright, this.browser, Page) = (playwright, browser, page);
        page.SetDefaultTimeout(Patience);
        page.PageError += (_, error) => Errors.Enqueue(error);
        page.Context.Request += (_, request) => requests.Enqueue(request.Url);
        page.Console += (_, message) =>
        {
            if (message.Type == "error")
            {
                Errors.Enqueue($"{message.Text} ({message.Location})");
            }
        };
    }

    public IPage Page { get; }

    public ConcurrentQueue<string> Errors { get; } = [];

    public static async Task<Chromium> StartAsync()
    {
        string program = Needs.Program("chromium");
        Assertions.SetDefaultExpectTimeout(Patience);
        IPlaywright playwright = await Playwright.CreateAsync();
        IBrowser browser =
            await playwright.Chromium.LaunchAsync(new() { ExecutablePath = program, Args = Offline, Timeout = Patience });
        return new(
            playwright, browser, await browser.NewPageAsync(new() { ViewportSize = new() { Width = 1366, Height = 900 } }));
    }

    /// <summary>A further page, which shares nothing with the first but the server.</summary>
    public async Task<IPage> OpenTabAsync()
    {
        IPage tab = await browser.NewPageAsync();
        tab.SetDefaultTimeout(Patience);
        return tab;
    }

    /// <summary>Asserts that nothing went wrong, and that every request began with one of these addresses.</summary>
    public void AssertQuiet(params string[] allowed)
    {
        Assert.Empty(Errors);
        Assert.NotEmpty(requests);
        Assert.DoesNotContain(requests, url => !allowed.Any(start => url.StartsWith(start, StringComparison.Ordinal)));
    }

    public async ValueTask DisposeAsync()
    {
        await browser.DisposeAsync();
        playwright.Dispose();
    }
}
