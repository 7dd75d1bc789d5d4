using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Rig;

/// <summary>What follows a run that is safely stored. Nothing that goes wrong here may look like the loss of the run.</summary>
internal static class Judging
{
    /// <summary>A larger run would keep the operator waiting, and take more memory than recording it did.</summary>
    private const long MostValuesAtOnce = 100_000_000;
    private const long MostSamplesAtOnce = 2_000_000;

    public static RunSummary Conclude(Campaign campaign, StoredRun run, RunTaking taking)
    {
        List<string> warnings = [.. taking.Warnings];
        if (taking.Request.Judge && IsSmall(run.File))
        {
            run = Verdicts.Judged(campaign, run, warnings);
        }
        else if (taking.Request.Judge)
        {
            warnings.Add($"Run {run.Id} is too large to judge at once. 'shiploads runs --verify' will.");
        }

        RunSummary summary = RunSummary.Of(campaign, run);
        return summary with { Warnings = [.. summary.Warnings, .. warnings] };
    }

    private static bool IsSmall(RunFile run) => run.Streams.All(stream => stream.Length <= MostSamplesAtOnce)
        && run.Streams.Zip(run.Header.Streams, (stream, layout) => stream.Length * layout.Columns).Sum() <= MostValuesAtOnce;
}
