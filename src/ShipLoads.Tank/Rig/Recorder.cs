using Microsoft.Extensions.Logging;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Influx;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Rig;

/// <summary>Connects the campaign's devices for one run or one zero. <see cref="LiveRig"/> keeps them connected.</summary>
internal static class Recorder
{
    public const double UsualZeroSeconds = 2;

    private static readonly TimeSpan ReportEvery = TimeSpan.FromMilliseconds(200);

    /// <param name="stop">Ends the run as complete. Before the run has begun it cancels.</param>
    public static RunSummary Record(
        Campaign campaign, RecordRequest request, IProgress<string>? progress = null, CancellationToken stop = default)
    {
        request.Check();
        using var log = new CampaignLog(campaign.Folder);
        InfluxFeed? feed = null;
        try
        {
            RunTaking taking;
            StoredRun run;
            double keep = request.Trigger is { PreTrigger: var before } ? before + 1 : 0;
            using (var rig = new DeviceRig(campaign, request.Fast, keep, TimeProvider.System, log))
            {
                feed = InfluxFeed.Of(campaign);
                taking = new(rig, request, id => feed?.Follow(id));

                // On a thread of its own, because a terminal that is paused or a pipe that is full blocks whoever writes to it.
                using var reporting = new Ticker(
                    "The status line", ReportEvery, () => progress?.Report(RigStatus.Of(rig, taking, feed).ToString()), log);
                run = taking.Take(stop);
            }

            progress?.Report($"Run {run.Id} is stored; judging it");
            RunSummary summary = Judging.Conclude(campaign, run, taking);
            log.Judged(summary);
            return summary with { Warnings = [.. summary.Warnings, .. feed?.Finish(run.Id, progress) ?? []] };
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            log.Failed(error, "The run");
            throw;
        }
        finally
        {
            feed?.Dispose();
        }
    }

    /// <summary>
    /// Takes the zero for the runs to come. It is also the zero after the last run, if that is recent and has none.
    /// </summary>
    public static ZeroResult Zero(Campaign campaign, double seconds, bool force = false, CancellationToken stop = default)
    {
        DeviceRig.CheckReading(seconds);
        using var log = new CampaignLog(campaign.Folder);
        try
        {
            using var rig = new DeviceRig(campaign, fast: false, keep: 0, TimeProvider.System, log);
            return ZeroResult.Take(rig, seconds, force, stop);
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            log.Failed(error, "The zero");
            throw;
        }
    }

    internal static void Judged(this ILogger log, RunSummary summary)
    {
        if (summary.Verdict is { } verdict)
        {
            string reasons = string.Join(' ', summary.Reasons);
            log.RunJudged(summary.Run, verdict, reasons);
        }
    }
}
