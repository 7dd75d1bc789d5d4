using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Evidence;

/// <summary>What a campaign's hammer tests say of its model, and the analyses that rest on that.</summary>
internal static class ModelVibration
{
    /// <summary>The whipping split, with the cut-off that the hammer test in force implies.</summary>
    public static WhippingResult Whipping(
        Source source, WhippingRequest? request = null, IProgress<string>? progress = null,
        CancellationToken cancellation = default) =>
        WhippingAnalysis.Analyse(source, WithHammer(source, request ?? new()), progress, cancellation);

    /// <param name="log">Saves listing the runs again.</param>
    public static WhippingRequest WithHammer(Source source, WhippingRequest request, Logbook? log = null) =>
        request is { Cutoff: null, Hammered: null } && source is { Campaign: { } campaign, Run: { } run }
            ? request with { Hammered = InForce(log ?? Logbook.Of(campaign), run) }
            : request;

    public static GirderVibration Girder(
        Campaign campaign, int count, Seakeeping.TheoryOptions? theory = null, CancellationToken cancellationToken = default)
    {
        var log = Logbook.Of(campaign, null, cancellationToken);
        return GirderVibration.Of(
            campaign, Latest(log, campaign.Loading), Latest(log, campaign.Loading, dry: true), count, theory, cancellationToken);
    }

    /// <summary>Hz: from the latest hammer test afloat, or else from the frequency that campaign.toml expects.</summary>
    public static double? CutoffFor(Campaign campaign)
    {
        var log = Logbook.Of(campaign);
        StoredRun? test = Tests(log, campaign.Loading).Used is [.., var last] ? last : null;
        return (test is null ? campaign.Model.TwoNodeFrequency : log.VerdictOf(test).Hammer!.Frequency) is { } frequency
            ? WhippingCutoff.Below(frequency)
            : null;
    }

    /// <summary>The latest test that counts; null if there is none.</summary>
    public static HammerResult? Latest(
        Logbook log, string loading, bool dry = false, HammerDirection direction = HammerDirection.Vertical) =>
        Tests(log, loading, dry, direction).Used is [.., var last]
            ? log.Share($"hammer {last.Id}", () => HammerTest.Analyse(log.Open(last), null, log.CancellationToken))
            : null;

    /// <summary>The tests of one mode that count. One that shows no mode is left out even if it was accepted.</summary>
    public static CountedRuns Tests(
        Logbook log, string loading, bool dry = false, HammerDirection direction = HammerDirection.Vertical) =>
        log.Share($"tests {loading} {dry} {direction}", () =>
        {
            CountedRuns counted = log.Count(new RunQuestion(RunKind.Hammer)
            {
                Loading = loading,
                Where = run => run.Conditions.Dry == dry && (run.Conditions.Mode ?? direction) == direction,
            });
            ILookup<HammerDirection?, StoredRun> found = counted.Used.ToLookup(run => log.VerdictOf(run).Hammer?.Direction);
            return new CountedRuns(
                [.. found[direction]],
                [.. counted.LeftOut, .. found[null].Select(run => new LeftOutRun(run.Id, "It shows no mode."))]);
        });

    /// <summary>
    /// The 2-node frequency afloat, from the last test before a run or else the latest. A simulated test says nothing of a real
    /// run, and no test of the model says anything of a sea trial.
    /// </summary>
    public static HammeredFrequency? InForce(Logbook log, StoredRun run)
    {
        StoredRun? test = run.Conditions.Kind == RunKind.Trial ? null : Tests(log, run.Loading).Used
            .Where(one => one.Simulated == run.Simulated).OrderBy(one => one.Number <= run.Number).LastOrDefault();
        return test is null ? null : new(test.Id, log.VerdictOf(test).Hammer!.Frequency);
    }
}
