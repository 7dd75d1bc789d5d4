using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Trials;

/// <summary>
/// Stores a sea trial as a run. Its samples stay as they were measured; they become moments when they are compared.
/// </summary>
internal static class TrialImport
{
    /// <param name="file">The trial's record.</param>
    /// <param name="conditions">The ship's, at full scale. Its wave height and period are Hm0 and Tp.</param>
    /// <param name="theory">For this comparison; it is not stored.</param>
    /// <returns>The comparison of the new run. Nothing is stored unless it can be made.</returns>
    public static TrialComparison Import(
        Campaign campaign, Source file, RunConditions conditions, TrialSetup setup, TheoryOptions? theory = null,
        CancellationToken cancel = default)
    {
        conditions = ConditionsRequest.Checked(conditions with { Kind = RunKind.Trial });
        campaign = campaign.Under(conditions.Loading);
        var comparison = TrialComparison.Of(Logbook.Of(campaign, null, cancel), campaign, file, conditions, setup, theory);
        Dictionary<string, string> properties =
            new(file.Recording.Properties) { [TrialSetup.Key] = setup.ToText() };
        StoredRun run = NewRun.Import(campaign, file.Recording with { Properties = properties }, conditions);
        return comparison with { Run = run.Id };
    }
}
