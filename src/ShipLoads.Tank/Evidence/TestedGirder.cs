using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Evidence;

/// <summary>The girder that theory and simulations take from a campaign's hammer tests.</summary>
internal static class TestedGirder
{
    /// <summary>As <see cref="Measured"/>, or else as campaign.toml expects it.</summary>
    public static ModelGirder Of(Logbook log, Campaign setup) => Measured(log, setup.Loading) is { } tested
        ? tested with { LogDecrement = tested.LogDecrement ?? setup.Model.LogDecrement }
        : new(setup.Model.TwoNodeFrequency, setup.Model.LogDecrement);

    /// <summary>From the loading's latest hammer test afloat that counts; null if there is none.</summary>
    public static ModelGirder? Measured(Logbook log, string loading) => ModelVibration.Tests(log, loading).Used is [.., var test]
        ? log.Share($"girder {test.Id}", () => log.Keep(test, "girder", () =>
        {
            HammerMode mode = ModelVibration.Latest(log, loading)!.TwoNode;
            return new ModelGirder(mode.Frequency, mode.LogDecrement > 0 ? mode.LogDecrement : null)
            {
                Run = test.Id,
                Simulated = test.Simulated,
            };
        }))
        : null;
}
