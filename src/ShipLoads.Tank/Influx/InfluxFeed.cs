using System.Diagnostics;
using ShipLoads.Core;
using ShipLoads.Storage.Influx;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Influx;

/// <summary>
/// Follows the run store on a thread of its own and sends InfluxDB the newest run first, then whatever it lacks of older ones,
/// also after they are amended or recalibrated.
/// The recorder never waits for it, and nothing that happens here reaches the recorder.
/// </summary>
internal sealed class InfluxFeed : IDisposable
{
    private static readonly TimeSpan Pace = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan SaveEvery = TimeSpan.FromSeconds(5);
    private static readonly TimeSpan LongestPause = TimeSpan.FromSeconds(5);

    // Long enough for a loaded server to take a batch; short enough that a hung one does not hold up the next run.
    private static readonly TimeSpan LongestStall = TimeSpan.FromSeconds(4);
    private static readonly TimeSpan LongestFinish = TimeSpan.FromSeconds(10);
    private readonly Campaign campaign;
    private readonly RunStore store;
    private readonly InfluxLedger ledger = new();
    private readonly CancellationTokenSource stop = new();
    private readonly AutoResetEvent wake = new(false);
    private readonly Thread thread;
    private volatile string[] warnings = [];

    private InfluxFeed(Campaign campaign)
    {
        this.campaign = campaign;
        store = new(campaign.Folder);
        thread = new(Run) { IsBackground = true, Name = "influx" };
        thread.Start();
    }

    public InfluxBacklog Backlog => ledger.Backlog;

    /// <summary>Null for a campaign without InfluxDB.</summary>
    public static InfluxFeed? Of(Campaign campaign) => campaign.Influx is null ? null : new(campaign);

    public void Follow(string run)
    {
        ledger.Follow(run);
        wake.Set();
    }

    /// <summary>Waits for the rest of a run that has ended, as long as InfluxDB keeps taking it. Returns warnings.</summary>
    public IReadOnlyList<string> Finish(string run, IProgress<string>? progress)
    {
        Stopwatch quiet = Stopwatch.StartNew();
        Stopwatch all = Stopwatch.StartNew();
        int successes = ledger.Successes;
        int maxFailures = ledger.Failures + (Backlog.Error is null ? 3 : 1);
        wake.Set();
        while (ledger.Lacking().Contains(run))
        {
            if (ledger.Successes != successes)
            {
                successes = ledger.Successes;
                quiet.Restart();
            }

            if (ledger.Failures >= maxFailures || quiet.Elapsed > LongestStall || all.Elapsed > LongestFinish)
            {
                string why = Backlog.Error ?? "InfluxDB is behind.";
                return [.. warnings, $"{why} Run {run} is safe in the campaign; a later sync sends what InfluxDB lacks."];
            }

            progress?.Report($"Run {run} is stored; InfluxDB is {Numbers.Show(Backlog.Seconds, 2)} s behind");
            Thread.Sleep(20);
        }

        return warnings;
    }

    public void Dispose()
    {
        stop.Cancel();
        wake.Set();
        thread.Join();
        stop.Dispose();
        wake.Dispose();
    }

    private void Run()
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                var content = new InfluxContent(campaign);
                using InfluxSender sender = content.NewSender();
                Send(sender, content);
            }
            catch (Exception problem)
            {
                // Unhandled on this thread, it would end the process and the run with it.
                ledger.Fail(problem.Message);
                wake.WaitOne(stop.IsCancellationRequested ? TimeSpan.Zero : LongestPause);
            }
        }
    }

    private void Send(InfluxSender sender, InfluxContent content)
    {
        var watch = new CampaignWatch(campaign.Folder);
        var sinceSave = Stopwatch.StartNew();
        Stopwatch? caughtUp = null;
        var unsurveyed = new Stack<string>();
        var refused = new HashSet<string>();
        (int generation, TimeSpan pause) = (-1, Pace / 2);
        while (!stop.IsCancellationRequested)
        {
            if (sender.Generation != generation)
            {
                (generation, watch) = (sender.Generation, new(campaign.Folder));
            }

            string? live = ledger.Live;
            if (unsurveyed.Count == 0 && watch.Changed().Where(id => id != live).ToList() is { Count: > 0 } changed)
            {
                content.Forget();
                refused.ExceptWith(changed);
                unsurveyed = new(changed);
            }

            string? run = caughtUp?.Elapsed < Pace ? null : live;
            if (run is null && unsurveyed.TryPop(out string? old))
            {
                Survey(sender, old);
                continue;
            }

            run ??= ledger.Lacking().FirstOrDefault(id => id != live && !refused.Contains(id));
            InfluxStep? step = run is null ? null : Step(sender, run);
            caughtUp = run == live && step is { Behind: 0 } ? Stopwatch.StartNew() : caughtUp;
            if (step is { Fault: { } fault })
            {
                // An old run whose lines are refused again and again must not hold up the others.
                pause = TimeSpan.FromTicks(Math.Min(2 * pause.Ticks, LongestPause.Ticks));
                refused.UnionWith(fault.IsAboutLines && run != live && pause == LongestPause ? [run!] : []);

                // A new run does not shorten a pause that the server asked for.
                (fault.RetryAfter is null ? wake : stop.Token.WaitHandle).WaitOne(fault.RetryAfter ?? pause);
            }
            else if (step is null or { Values: 0, Behind: 0 })
            {
                wake.WaitOne(live is null ? Pace : Pace / 4);
            }
            else
            {
                pause = Pace / 2;
            }

            if (sinceSave.Elapsed > SaveEvery)
            {
                sender.Save();
                sinceSave.Restart();
            }
        }
    }

    private InfluxStep Step(InfluxSender sender, string id)
    {
        RunFile? run = store.Contains(id) ? store.Open(id) : null;
        InfluxStep step = run is null ? new(0, 0, null) : sender.Step(run, stop.Token);
        warnings = [.. sender.Warnings];
        ledger.Note(id, step, ended: run?.State != RunState.Recording);
        return step;
    }

    private void Survey(InfluxSender sender, string id)
    {
        try
        {
            RunFile run = store.Open(id);
            ledger.Note(id, new(0, sender.Behind(run), null), ended: run.State != RunState.Recording);
        }
        catch (RefusalException)
        {
            // A run that cannot be opened is reported by the log and by sync.
        }
    }
}
