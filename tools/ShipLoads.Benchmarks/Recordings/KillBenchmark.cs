using System.Diagnostics;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Testing;

namespace ShipLoads.Benchmarks.Recordings;

internal sealed class KillBenchmark : IBenchmark
{
    // Long enough for one stream to fill a block, so that kills meet the tail, a block and the change between them.
    private const double RunSeconds = 0.5;
    private const double Rate = 4000;

    // Each recorder lists the folder of runs, so a fresh campaign now and then keeps the cost of a kill the same.
    private const int KillsPerCampaign = 50;
    private readonly Lock gate = new();
    private readonly List<double> lost = [];
    private readonly HashSet<string> faults = [];
    private int early;

    public string Name => "kills";

    public string Description =>
        "The recorder killed at random moments, from taking the campaign to its exit [--kills 200 --at-once 1]";

    public void Run(string shiploads, string scratch, string[] options)
    {
        int kills = (int)Bench.Option(options, "--kills", 200);
        Parallel.ForEach(
            Enumerable.Range(0, kills).Chunk(KillsPerCampaign),
            new() { MaxDegreeOfParallelism = (int)Bench.Option(options, "--at-once", 1) },
            batch => KillIn(Campaign.Open(Bench.Campaign(scratch, 8, Rate)), shiploads, batch.Length, new Random(batch[0])));
        Console.WriteLine(
            $"{kills} kills: {early} before a run began, {lost.Count} during a run, {kills - early - lost.Count} after it");
        Console.WriteLine($"Unreadable or damaged runs: {faults.Count} (target 0) {string.Join(' ', faults)}");
        if (lost.Count > 0)
        {
            Console.WriteLine(
                $"Lost by a kill: median {1e3 * Bench.Percentile(lost, 0.5):F0} ms, "
                + $"at most {1e3 * lost.Max():F0} ms (target 250)");
        }
    }

    private void KillIn(Campaign campaign, string shiploads, int kills, Random random)
    {
        string[] arguments =
            ["record", "--campaign", campaign.Folder, "--seconds", $"{RunSeconds}", "--kind", "calm", "--no-verdict"];
        Child.Run(shiploads, "zero", "--campaign", campaign.Folder, "--seconds", "0.1").Succeeded();
        var store = new RunStore(campaign.Folder);
        var found = new HashSet<string>();
        TimeSpan? life = null;
        for (int kill = -1; kill < kills; kill++)
        {
            IReadOnlyList<string> known = store.Ids();
            using Process recorder = StartRecorder(campaign, shiploads, arguments);
            if (life is null)
            {
                // The first is left to end, and shows how long one lives.
                var lived = Stopwatch.StartNew();
                recorder.WaitForExit();
                life = lived.Elapsed;
                continue;
            }

            // On a busy computer the run is a small part of the recorder's life, so two kills in three wait for its file.
            bool aimed = kill % 3 != 0;
            while (aimed && store.Ids().Count == known.Count && !recorder.WaitForExit(5))
            {
            }

            recorder.WaitForExit((aimed ? TimeSpan.FromSeconds(RunSeconds) : life.Value) * random.NextDouble());
            DateTimeOffset killed = DateTimeOffset.UtcNow;
            recorder.Kill();
            recorder.WaitForExit();
            Count([.. store.Ids().Except(known).Select(id => Open(campaign, id, found)).OfType<StoredRun>()], killed);
        }

        // Again, now that later recorders have folded each interrupted run into one file.
        store.Ids().ToList().ForEach(id => Open(campaign, id, found));
        lock (gate)
        {
            faults.UnionWith(found.Select(fault => $"{campaign.Folder}: {fault}"));
        }
    }

    private void Count(StoredRun[] made, DateTimeOffset killed)
    {
        lock (gate)
        {
            early += made.Length == 0 ? 1 : 0;
            lost.AddRange(made.Where(run => run.State == RunState.Interrupted)
                .Select(run => Math.Min((killed - run.Started).TotalSeconds, RunSeconds) - run.Seconds));
        }
    }

    /// <summary>Returns once it has taken the campaign. A kill before that meets only the runtime's start.</summary>
    private static Process StartRecorder(Campaign campaign, string shiploads, string[] arguments)
    {
        string log = Path.Combine(campaign.Folder, CampaignLog.FolderName, "shiploads.log");
        long logged = new FileInfo(log).Length;
        Process recorder = Bench.Start(shiploads, arguments);
        while (new FileInfo(log).Length == logged && !recorder.WaitForExit(5))
        {
        }

        return recorder;
    }

    private static StoredRun? Open(Campaign campaign, string id, HashSet<string> found)
    {
        try
        {
            StoredRun run = RunLog.Open(campaign, id);
            if (run.State == RunState.Recording || run.Seconds == 0
                || run.Recording.Channels.Any(channel => channel.Load().Any(double.IsNaN)))
            {
                found.Add($"Run {id} is not whole.");
            }

            return run;
        }
        catch (RefusalException error)
        {
            found.Add(error.Message);
            return null;
        }
    }
}
