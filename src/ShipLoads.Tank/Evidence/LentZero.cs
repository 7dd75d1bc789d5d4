using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

/// <summary>A zero that was taken from another run is a copy, and in doubt once that run no longer counts.</summary>
internal static class LentZero
{
    /// <summary>The ids of the runs that gave its zero. A zero run is judged by its own samples, so it has none.</summary>
    public static IEnumerable<string> LendersOf(StoredRun run) => run.Conditions.Kind == RunKind.Zero
        ? []
        : (run.ZeroBefore?.Channels ?? []).Select(zero => zero.FromRun).OfType<string>().Distinct().Where(id => id != run.Id);

    /// <summary>Null if it was deleted, or cannot be read.</summary>
    public static StoredRun? Open(Campaign campaign, string id) =>
        RunLog.Open(campaign, [id], unreadable: null).SingleOrDefault();

    public static IEnumerable<(Verdict Verdict, string Reason)> Findings(Source source, CancellationToken cancellationToken)
    {
        if (source is not { Campaign: { } campaign, Run: { } run })
        {
            return [];
        }

        // Any other kind of run lent only its quiet stretch, which its verdict is not about.
        var log = Logbook.Of(campaign.Today, null, cancellationToken);
        return from id in LendersOf(run)
               let lender = Open(log.Campaign, id)
               where lender is { SetAside: true } or { Conditions.Kind: RunKind.Zero }
               let reason = CountedRuns.WhyLeftOut(lender, zero => log.KeptVerdictOf(zero) ?? log.Pass(zero).Judgement)
               where reason is not null
               select (Verdict.Check, $"Its zero is from run {id}, which does not count. {reason} Give it another zero.");
    }
}
