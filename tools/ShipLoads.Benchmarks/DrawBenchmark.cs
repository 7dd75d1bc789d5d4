using System.Diagnostics;
using Microsoft.Playwright;
using ShipLoads.Benchmarks.Recordings;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Testing;

namespace ShipLoads.Benchmarks;

/// <summary>
/// From a click in the console to the frame that shows its traces, by the browser's own clock. Needs chromium on PATH.
/// </summary>
internal sealed class DrawBenchmark : IBenchmark
{
    private const int Channels = 32;
    private const int Repeats = 5;

    /// <summary>
    /// Clicks, waits until that many charts span that many seconds, and then for the frame after the one that paints them.
    /// </summary>
    private const string ClickAndTime = """
        async ({ selector, charts, seconds }) => {
          const frame = () => new Promise(requestAnimationFrame);
          const span = ({ x }) => x.at(-1) - x[0];
          const isDrawn = (plot) => plot.querySelector(".js-line") && Math.abs(span(plot.data[0]) / seconds - 1) < 0.05;
          const start = performance.now();
          document.querySelectorAll(selector).forEach((target) => target.click());
          while ([...document.querySelectorAll(".plot")].filter(isDrawn).length < charts) {
            if (performance.now() - start > 120000) throw new Error(`Nothing was drawn after ${selector}.`);
            await frame();
          }
          await frame();
          await frame();
          return (performance.now() - start) / 1000;
        }
        """;

    public string Name => "draw";

    public string Description => "A half-hour run of 32 channels at 1 kHz drawn in the console, in Chromium [--minutes 30]";

    public void Run(string shiploads, string scratch, string[] options)
    {
        double seconds = 60 * Bench.Option(options, "--minutes", 30);
        Campaign campaign = Campaign.Open(Bench.Campaign(scratch, Channels, 1000));

        // Noise is the hardest trace to draw: the line crosses the whole chart in every bin.
        foreach (double length in (double[])[seconds, 1])
        {
            Recorder.Record(
                campaign, new() { Conditions = new() { Kind = RunKind.Calm }, Seconds = length, Fast = true, Judge = false });
        }

        int port = Influxd.FreePort();
        using Process server = Bench.Start(
            shiploads, "serve", "--campaign", campaign.Folder, "--grpc-port", $"{Influxd.FreePort()}", "--http-port", $"{port}");
        try
        {
            MeasureAsync($"http://127.0.0.1:{port}/#runs", seconds).GetAwaiter().GetResult();
        }
        finally
        {
            server.Kill();
            server.WaitForExit();
        }
    }

    private static async Task MeasureAsync(string address, double seconds)
    {
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await BenchBrowser.LaunchAsync(playwright);
        IPage page = await BenchBrowser.OpenAsync(browser, address, ".js-line");
        Task<double> Time(string selector, int charts, double span) =>
            page.EvaluateAsync<double>(ClickAndTime, new { selector, charts, seconds = span });

        (List<double> opened, List<double> zoomed) = ([], []);
        for (int i = 0; i < Repeats; i++)
        {
            await Time("a[href='#runs/0002']", 3, 1);
            opened.Add(await Time("a[href='#runs/0001']", 3, seconds));
            zoomed.Add(await Time("[aria-label=Traces] > .row > button:first-child", 3, seconds / 4));
        }

        await Time("a[href='#runs/0002']", 3, 1);
        await Time("a[href='#runs/0001']", 3, seconds);
        double all = await Time("[aria-label=Channels] input:not(:checked)", Channels, seconds);
        Console.WriteLine(
            $"A run of {seconds / 60} min, {Channels} channels at 1 kHz, opened with three traces: {opened[0]:F2} s at first, "
            + $"median {Bench.Percentile(opened, 0.5):F2} s of {Repeats} (target for 30 min: 1 s)");
        Console.WriteLine($"Zooming in to a quarter: median {Bench.Percentile(zoomed, 0.5):F2} s");
        Console.WriteLine($"All {Channels} traces at once: {all:F2} s");
    }
}
