using System.Diagnostics;
using System.Text.Json;
using Microsoft.Playwright;
using ShipLoads.Benchmarks.Recordings;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Testing;

namespace ShipLoads.Benchmarks;

/// <summary>The campaign-wide commands and the console's log, on a large campaign whose runs have been analysed once.</summary>
internal sealed class CampaignBenchmark : IBenchmark
{
    /// <summary>
    /// So many runs are simulated; the rest are copies of them, which cost the same to list, compare and report.
    /// </summary>
    private const int Distinct = 50;

    public string Name => "campaign";

    public string Description => "runs, compare, report and the console's log on a large campaign [--runs 1000]";

    public void Run(string shiploads, string scratch, string[] options)
    {
        int count = (int)Bench.Option(options, "--runs", 1000);
        Campaign campaign = Presets.Init(scratch, Preset.Container);
        for (int number = 1; number <= count; number++)
        {
            if (number <= Distinct)
            {
                Record(campaign, number);
            }
            else
            {
                File.Copy(
                    RunLog.Open(campaign, $"{1 + (number - 1) % Distinct}").File.Path, $"{scratch}/runs/{number:D4}.sqlite");
            }
        }

        Timed Time(int repeats, params string[] command) => Timed.Median(repeats, shiploads, [.. command, "--campaign", scratch]);
        Console.WriteLine($"{count} runs. The first report, which analyses them all: {Time(1, "report")}");
        Console.WriteLine($"runs: {Time(3, "runs")}; with --json: {Time(3, "runs", "--json")}. Target: 2 s, 400 MB");
        Timed compared = Time(3, "compare", "--json");
        Console.WriteLine($"compare: {Time(3, "compare")}; with --json: {compared}, "
            + $"{JsonElement.Parse(compared.Output).GetProperty("points").GetArrayLength()} points. Target: 2 s, 400 MB");
        Record(campaign, Distinct + 3);
        Console.WriteLine($"compare after one new run: {Time(1, "compare")}. Target: 2 s, 400 MB");
        Console.WriteLine($"report: {Time(3, "report")}. Target: 10 s, 400 MB");
        TimeConsole(shiploads, scratch, Math.Min(137, count));
    }

    /// <summary>
    /// Of fifty runs, one is a hammer test, four are passes of a sea, and the rest are regular waves on three courses.
    /// </summary>
    private static void Record(Campaign campaign, int number)
    {
        double period = 1.1 + 0.025 * number;
        RunConditions conditions = number switch
        {
            1 => new() { Kind = RunKind.Hammer },
            <= 5 => new() { Kind = RunKind.Irregular, Speed = 1, WaveHeight = 0.12, WavePeriod = 1.7, Notes = $"Pass {number}" },
            _ => new() { Kind = RunKind.Regular, Speed = 0.6 * (number % 3), WaveHeight = 0.06, WavePeriod = period },
        };
        double seconds = conditions.Kind switch { RunKind.Hammer => 5, RunKind.Irregular => 60, _ => 30 };
        Recorder.Record(campaign, new() { Conditions = conditions, Seconds = seconds, Fast = true, Judge = false });
    }

    private static void TimeConsole(string shiploads, string folder, int sought)
    {
        int port = Influxd.FreePort();
        using Process server = Bench.Start(
            shiploads, "serve", "--campaign", folder, "--grpc-port", $"{Influxd.FreePort()}", "--http-port", $"{port}");
        try
        {
            TimeLogAsync($"http://127.0.0.1:{port}/#report", sought).GetAwaiter().GetResult();
        }
        finally
        {
            server.Kill();
            server.WaitForExit();
        }
    }

    private static async Task TimeLogAsync(string address, int sought)
    {
        using IPlaywright playwright = await Playwright.CreateAsync();
        await using IBrowser browser = await BenchBrowser.LaunchAsync(playwright);
        IPage page = await BenchBrowser.OpenAsync(browser, address, "text=Write the report");
        var times = new List<string>();
        for (int i = 0; i < 3; i++)
        {
            await page.EvaluateAsync("location.hash = '#report'");
            await page.Locator("text=Write the report").WaitForAsync();
            var clock = Stopwatch.StartNew();
            await page.EvaluateAsync("location.hash = '#runs'");
            await page.EvaluateAsync("""
                new Promise(done => {
                  const look = () => document.querySelector('.run-list a') ? done() : requestAnimationFrame(look);
                  look();
                })
                """);
            times.Add($"{clock.Elapsed.TotalSeconds:F2} s");
            await page.Locator(".js-line").First.WaitForAsync();
        }

        await page.GetByLabel("Find runs").FillAsync($"run {sought}");
        Console.WriteLine($"The console's log opens in {string.Join(", then ", times)}. Target: 1 s. "
            + $"'run {sought}' finds {string.Join(", ", await page.Locator(".run-list strong").AllInnerTextsAsync())}.");
    }
}
