using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Evidence;

/// <summary>The girder that simulations of the model take.</summary>
internal static class TestedGirder
{
    /// <summary>From the loading's latest hammer test afloat that counts, or else as campaign.toml expects it.</summary>
    public static ModelGirder Of(Logbook log, Campaign setup) => ModelVibration.Tests(log, setup.Loading).Used is [.., var test]
        ? log.Share($"girder {test.Id}", () => log.Keep(test, "girder", () =>
        {
            HammerResult hammer = HammerTest.Analyse(log.Open(test), null, log.CancellationToken);
            return new ModelGirder(
                hammer.TwoNode.Frequency, hammer.TwoNode.LogDecrement > 0 ? hammer.TwoNode.LogDecrement : null);
        }))
        : new(setup.Model.TwoNodeFrequency, setup.Model.LogDecrement);
}
