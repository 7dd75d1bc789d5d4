using System.Globalization;
using System.Text.Json;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Benchmarks;

/// <summary>Records long runs of the simulated container ship, and times <c>analyze</c> on each as a whole process.</summary>
internal sealed class AnalysisBenchmark : IBenchmark
{
    private const int Channels = 32;

    public string Name => "analyze";

    public string Description =>
        "A stored run of 32 channels at 1 kHz, and one ten times as long. Options: [MINUTES=30] [TIMES=10] [irregular|regular]";

    public void Run(string shiploads, string scratch, string[] options)
    {
        double minutes = options is [string first, ..] ? Numbers.Parse(first, "MINUTES") : 30;
        double times = options is [_, string second, ..] ? Numbers.Parse(second, "TIMES") : 10;
        RunKind kind = options is [_, _, string third, ..] ? Names.Parse<RunKind>(third, "The kind") : RunKind.Irregular;
        Campaign campaign = Rigged(scratch);

        (Timed usual, double samples) = Measure(shiploads, campaign, kind, minutes, repeats: 3);
        Console.WriteLine($"{minutes} min, {Channels} channels, {Names.Of(kind)}: {usual}. Target for 30 min: 5 s.");
        if (times > 1)
        {
            (Timed longer, double more) = Measure(shiploads, campaign, kind, minutes * times, repeats: 1);
            Console.WriteLine($"{minutes * times} min: {longer}.");
            Console.WriteLine(
                $"Time grew {longer.Seconds / usual.Seconds:F1} times; n log n allows "
                + $"{times * Math.Log(more) / Math.Log(samples):F1}.");
            Console.WriteLine(
                $"Memory grew {longer.Megabytes / usual.Megabytes:F1} times, "
                + $"by {(longer.Megabytes - usual.Megabytes) * 1e6 / (8 * (more - samples)):F1} "
                + $"channels' worth of the added samples; the run has {Channels}.");
        }
    }

    private static Campaign Rigged(string folder)
    {
        Campaign preset = Presets.Init(folder, Preset.Container);
        IEnumerable<string> gauges = Enumerable.Range(0, Channels - preset.Channels.Count).Select(i => string.Create(
            CultureInfo.InvariantCulture,
            $"\n[[channel]]\nname = \"deck_{i}\"\nmeasures = \"strain\"\n"
            + $"station = {1.1 + 0.4 * i:F1}\ngauge_distance = \"219 mm\"\n"));
        File.WriteAllText(
            Path.Combine(folder, "campaign.toml"),
            preset.Text.Replace("500 Hz", "1000 Hz", StringComparison.Ordinal) + string.Concat(gauges));
        return Campaign.Open(folder);
    }

    private static (Timed Timed, double Samples) Measure(
        string shiploads, Campaign campaign, RunKind kind, double minutes, int repeats)
    {
        var conditions = new RunConditions { Kind = kind, Speed = 1, WaveHeight = 0.14, WavePeriod = 1.7 };
        Recorder.Record(campaign, new() { Conditions = conditions, Seconds = 60 * minutes, Fast = true, Judge = false });
        StoredRun run = RunLog.List(campaign)[^1];
        var timed = Timed.Median(repeats, shiploads, "analyze", run.Id, "--campaign", campaign.Folder, "--json");
        var result = JsonElement.Parse(timed.Output);
        return result.GetProperty(Names.Of(kind)).GetProperty("responses").GetArrayLength() == Channels - 1
            && result.GetProperty("whipping").ValueKind == JsonValueKind.Object
            ? (timed, run.Recording.Channels.Max(channel => channel.Length))
            : throw new InvalidOperationException("The run was not analysed in full.");
    }
}
