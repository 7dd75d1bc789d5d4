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
        InfluxFeed? feed = null;
        try
        {
            RunTaking taking;
            StoredRun run;
            using (var rig = new DeviceRig(
                campaign, request.Fast, keep: request.Trigger is { PreTrigger: var before } ? before + 1 : 0))
            {
                feed = InfluxFeed.Of(campaign);
                taking = new(rig, request, id => feed?.Follow(id));

                // On a thread of its own, because a terminal that is paused or a pipe that is full blocks whoever writes to it.
                using var reporting = new Ticker(ReportEvery, () => progress?.Report(RigStatus.Of(rig, taking, feed).ToString()));
                run = taking.Take(stop);
            }

            progress?.Report($"Run {run.Id} is stored; judging it");
            RunSummary summary = Judging.Conclude(campaign, run, taking);
            return summary with { Warnings = [.. summary.Warnings, .. feed?.Finish(run.Id, progress) ?? []] };
        }
        finally
        {
            feed?.Dispose();
        }
    }

    /// <summary>
    /// Takes the zero for the runs to come. It is also the zero after the last run, if that is recent and has none.
    /// </summary>
    public static ZeroResult Zero(Campaign campaign, double seconds, CancellationToken stop = default)
    {
        DeviceRig.CheckReading(seconds);
        using var rig = new DeviceRig(campaign, fast: false, keep: 0);
        return ZeroResult.Take(rig, seconds, stop);
    }
}
