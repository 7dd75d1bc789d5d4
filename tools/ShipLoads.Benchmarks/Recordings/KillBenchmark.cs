using System.Diagnostics;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Benchmarks.Recordings;

internal sealed class KillBenchmark : IBenchmark
{
    private const double RunSeconds = 1.5;

    public string Name => "kills";

    public string Description => "The recorder killed at random moments from its start to its exit [--kills 200]";

    public void Run(string shiploads, string scratch, string[] options)
    {
        int kills = (int)Bench.Option(options, "--kills", 200);
        var campaign = Campaign.Open(Bench.Campaign(scratch, 32, 1000));
        string[] arguments = ["record", "--campaign", campaign.Folder, "--seconds", $"{RunSeconds}", "--kind", "calm"];
        double life = Timed.Median(3, shiploads, arguments).Seconds;
        var random = new Random(1);
        var lost = new List<double>();
        var faults = new HashSet<string>();
        (int known, int early) = (3, 0);
        for (int kill = 0; kill < kills; kill++)
        {
            using Process recorder = Bench.Start(shiploads, arguments);
            Thread.Sleep(TimeSpan.FromSeconds(life * random.NextDouble()));
            DateTimeOffset killed = DateTimeOffset.UtcNow;
            recorder.Kill();
            recorder.WaitForExit();
            IReadOnlyList<StoredRun> runs = RunLog.List(campaign, faults);
            early += runs.Count == known ? 1 : 0;
            foreach (StoredRun run in runs.Skip(known))
            {
                Check(run, faults);
                double due = Math.Min((killed - run.Started).TotalSeconds, RunSeconds);
                lost.AddRange(run.State == RunState.Interrupted ? [due - run.Seconds] : []);
            }

            known = runs.Count;
        }

        // Again, now that later recorders have folded each interrupted run into one file.
        RunLog.List(campaign, faults).ToList().ForEach(run => Check(run, faults));
        Console.WriteLine(
            $"{kills} kills: {early} before a run began, {lost.Count} during a run, {kills - early - lost.Count} after it");
        Console.WriteLine($"Unreadable or damaged runs: {faults.Count} (target 0) {string.Join(' ', faults)}");
        Console.WriteLine(
            $"Lost by a kill: median {1e3 * Bench.Percentile(lost, 0.5):F0} ms, at most {1e3 * lost.Max():F0} ms (target 250)");
    }

    private static void Check(StoredRun run, HashSet<string> faults)
    {
        if (run.State == RunState.Recording || run.Seconds == 0
            || run.Recording.Channels.Any(channel => channel.Load().Any(double.IsNaN)))
        {
            faults.Add($"Run {run.Id} is not whole.");
        }
    }
}
