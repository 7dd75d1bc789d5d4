using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Rig;

/// <summary>What follows a run that is safely stored.</summary>
internal static class Judging
{
    public static RunSummary Conclude(Campaign campaign, StoredRun run, RunTaking taking)
    {
        RunSummary summary = RunSummary.Of(campaign, run, judge: taking.Request.Judge ? Judge.IfQuick : Judge.Never);
        string[] unjudged = Wording.If(
            taking.Request.Judge && !RunStanding.IsQuick(run), $"Run {run.Id} is too large to judge at once. Analysing it will.");
        return summary with { Warnings = [.. summary.Warnings, .. taking.Warnings, .. unjudged] };
    }
}
