using System.Diagnostics;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Benchmarks.Recordings;

internal sealed class StoreBenchmark : IBenchmark
{
    private const int Channels = 256;

    public string Name => "store";

    public string Description =>
        "256 channels at 20 kHz, then faster until samples are lost (13 GB) [--seconds 300] [--step-seconds 20]";

    public void Run(string shiploads, string scratch, string[] options)
    {
        double step = Bench.Option(options, "--step-seconds", 20);
        Console.WriteLine("Target: 256 channels at 20 kHz for 300 s with no sample lost, in under 300 MB that does not grow.");
        bool whole = Record(shiploads, scratch, 20_000, Bench.Option(options, "--seconds", 300));
        foreach (double rate in new[] { 30_000, 40_000, 60_000, 80_000, 120_000, 160_000, 200_000 })
        {
            whole = whole && step > 0 && Record(shiploads, scratch, rate, step);
        }

        double store = StoreAlone(scratch, Math.Max(step / 2, 2));
        Console.WriteLine(
            $"The store alone: {store / 1e6:F1} M values/s, {store * 8 / 1e6:F0} MB/s, {store / Channels / 1e3:F0} kHz");
        Console.WriteLine($"The disk's plain write rate, flushed: {PlainRate(scratch, Math.Max(step / 2, 2)) / 1e6:F0} MB/s");
    }

    private static bool Record(string shiploads, string scratch, double rate, double seconds)
    {
        string folder = Bench.Campaign(scratch, Channels, rate);
        using Process recorder = Bench.Start(
            shiploads, "record", "--campaign", folder, "--seconds", $"{seconds}", "--kind", "calm", "--no-verdict");
        List<double> memory = Bench.WatchMemory(recorder);
        StoredRun run = RunLog.List(Campaign.Open(folder)).Single();
        string cause = run.Gaps.Count > 0 ? $" ({run.Gaps[0].Cause})" : "";
        Console.WriteLine(
            $"{rate / 1e3,4} kHz ({Channels * rate * 8 / 1e6:F0} MB/s): {run.State} after {run.Seconds:F1} s, "
            + $"{run.LostSamples} lost{cause}; {Bench.Describe(memory)}");
        Directory.Delete(folder, recursive: true);
        return run.LostSamples == 0;
    }

    private static double StoreAlone(string scratch, double seconds)
    {
        StreamLayout stream = new("load", 20_000, [.. Enumerable.Range(0, Channels).Select(i => new RunChannel($"{i}", null))]);
        double[] frames = [.. Enumerable.Range(0, 32 * Channels).Select(i => Math.Sqrt(i + 0.1))];
        var store = new RunStore(scratch);
        using RunWriter writer = store.Create(new(DateTimeOffset.UtcNow, new(), [stream]));
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < seconds)
        {
            for (double until = clock.Elapsed.TotalSeconds + 0.06; clock.Elapsed.TotalSeconds < until;)
            {
                writer.Append(0, frames);
            }

            writer.Commit();
        }

        writer.Complete();
        double rate = writer.LengthOf(0) * Channels / clock.Elapsed.TotalSeconds;
        Directory.Delete(store.Folder, recursive: true);
        return rate;
    }

    private static double PlainRate(string scratch, double seconds)
    {
        byte[] bytes = new byte[1 << 20];
        new Random(1).NextBytes(bytes);
        using FileStream file = File.Create(Path.Combine(scratch, "plain"), 0, FileOptions.DeleteOnClose);
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed.TotalSeconds < seconds && file.Length < 4e9)
        {
            file.Write(bytes);
        }

        file.Flush(flushToDisk: true);
        return file.Length / clock.Elapsed.TotalSeconds;
    }
}
