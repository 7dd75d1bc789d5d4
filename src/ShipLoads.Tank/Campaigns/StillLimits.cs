using ShipLoads.Core;

namespace ShipLoads.Tank.Campaigns;

/// <summary>How little the water and the model must move to be at rest.</summary>
internal static class StillLimits
{
    // Standard deviations. The lowest test waves, a 400th of the model's length high, have twice these.
    private const double MaxWaveOverLength = 0.0004;
    private const double MaxAngle = 0.15 * Math.PI / 180;

    /// <summary>In the channel's calibrated unit; null where nothing says what is small for it.</summary>
    public static double? Of(Campaign campaign, ChannelSettings channel, string? unit) =>
        channel.Kind == SensorKind.WaveProbe && Unit.TryParse(unit, Dimension.Length, out Unit? length)
            ? MaxWaveOverLength * campaign.Model.Length / length.Factor
        : channel.Response is Response.Pitch or Response.Roll && Unit.TryParse(unit, Dimension.Angle, out Unit? angle)
            ? MaxAngle / angle.Factor
        : null;
}
