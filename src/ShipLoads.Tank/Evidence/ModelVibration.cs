using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Evidence;

/// <summary>What a campaign's hammer tests say of its model, and the analyses that rest on that.</summary>
internal static class ModelVibration
{
    private static readonly ConditionalWeakTable<Campaign, ConcurrentDictionary<string, double?>> Frequencies = [];

    /// <summary>The whipping split, with the cut-off that the hammer test in force implies.</summary>
    public static WhippingResult Whipping(
        Source source, WhippingRequest? request = null, IProgress<string>? progress = null,
        CancellationToken cancellation = default) =>
        WhippingAnalysis.Analyse(source, WithHammer(source, request ?? new()), progress, cancellation);

    public static WhippingRequest WithHammer(Source source, WhippingRequest request) =>
        request.Cutoff is null && source is { Campaign: { } campaign, Run.Conditions.Kind: not RunKind.Trial }
            ? request with { Hammered = InForce(campaign, source.Run) }
            : request;

    public static GirderVibration Girder(Campaign campaign, int count) =>
        GirderVibration.Of(campaign, Latest(campaign), Latest(campaign, dry: true), count);

    /// <summary>Hz: from the latest hammer test afloat, or else from the frequency that campaign.toml expects.</summary>
    public static double? CutoffFor(Campaign campaign) =>
        (InForce(campaign, null)?.Frequency ?? campaign.Model.TwoNodeFrequency) is { } frequency
            ? WhippingCutoff.Below(frequency)
            : null;

    /// <summary>
    /// The campaign's latest hammer test that can be analysed, afloat unless <paramref name="dry"/>; null if there is none.
    /// </summary>
    public static HammerResult? Latest(Campaign campaign, bool dry = false) =>
        Tests(campaign, dry).Select(run => TryAnalyse(campaign, run)).FirstOrDefault(result => result is not null);

    /// <summary>
    /// The 2-node frequency afloat in Hz, from the last test before a run or else the latest: ballast may have changed in
    /// between. A simulated test says nothing of a real run.
    /// </summary>
    private static HammeredFrequency? InForce(Campaign campaign, StoredRun? run)
    {
        var known = Frequencies.GetOrCreateValue(campaign);
        foreach (StoredRun test in Tests(campaign, dry: false)
            .Where(test => run is null || test.Simulated == run.Simulated).OrderBy(test => test.Started > run?.Started))
        {
            string key = $"{test.Id} {test.Started.Ticks} {test.Window}";
            if (known.GetOrAdd(key, _ => TryAnalyse(campaign, test)?.TwoNode.Frequency) is { } frequency)
            {
                return new(test.Id, frequency);
            }
        }

        return null;
    }

    private static IEnumerable<StoredRun> Tests(Campaign campaign, bool dry) => RunLog.List(campaign).Reverse()
        .Where(run => run.Conditions.Kind == RunKind.Hammer && run.Conditions.Dry == dry && run.State != RunState.Recording);

    private static HammerResult? TryAnalyse(Campaign campaign, StoredRun run)
    {
        try
        {
            return HammerTest.Analyse(SourceReader.Of(campaign, run));
        }
        catch (RefusalException)
        {
            // A spoilt test is no reason to stop: the one before it serves. Its own analysis says what is wrong with it.
            return null;
        }
    }
}
