using ShipLoads.Core;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Calibration;

/// <summary>Says before any weight is hung whether a set-up can calibrate anything.</summary>
internal static class SetUpCheck
{
    /// <summary>Refuses a set-up that loads none of the channels, and returns a warning if it leaves some unloaded.</summary>
    /// <param name="request">Its steps need no readings. Without gauges, every channel that measures a moment is meant.</param>
    public static IReadOnlyList<string> Check(Campaign campaign, BendRequest request)
    {
        request.CheckUncertainties();
        ChannelSettings[] channels = [.. request.ChannelsIn(campaign, channel => channel.Response is { } response
            && response.IsLoad() && response.GetDimension() == Dimension.Moment)];
        return [.. request.Steps.SelectMany(steps => Check(steps.Checked().SetUpOn(campaign.Model.Length), channels))];
    }

    private static string[] Check(DeadWeightSetUp setUp, ChannelSettings[] channels)
    {
        // This refuses a weight or a support on a cut where the load jumps.
        ILookup<bool, string> loaded = channels
            .Where(channel => channel is { Response: { } load, Station: { } station }
                && (setUp.PerNewton(load, station) != 0 || load == setUp.Moment))
            .ToLookup(
                channel => channel.Response != setUp.Moment
                    || setUp.Share(channel.Station!.Value) >= BendCalibration.MinShare - 1e-9,
                channel => $"{channel.Name} (station {Numbers.Show(channel.Station!.Value)})");
        string idle = string.Join(", ", loaded[false].Take(12));
        return !loaded[true].Any()
            ? throw new RefusalException(idle.Length == 0
                ? $"No channel here measures {Names.Of(setUp.Moment)}, which is what this set-up applies."
                : $"This set-up puts too little moment on every gauge: {idle}. Move the supports or the load.")
            : idle.Length > 0 ? [$"This set-up puts too little moment on {idle}. Add another that spans them."]
            : [];
    }
}
