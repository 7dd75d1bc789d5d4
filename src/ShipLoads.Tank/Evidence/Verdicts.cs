using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

internal static class Verdicts
{
    /// <summary>The run with its verdict stored; or as it was, with a warning.</summary>
    public static StoredRun Judged(Campaign campaign, StoredRun run, List<string> warnings)
    {
        try
        {
            StoredVerdict verdict = VerdictOf(campaign, run);
            return new(run.File.Amend(remarks => remarks with { Verdict = verdict }));
        }
        catch (Exception error)
        {
            warnings.Add($"Run {run.Id} is stored, but could not be judged: {error.Message}");
            return run;
        }
    }

    private static StoredVerdict VerdictOf(Campaign campaign, StoredRun run)
    {
        var verdict = RunVerdict.Of(SourceReader.Of(campaign, run));
        return new(Names.Of(verdict.Verdict), verdict.Reasons);
    }
}
