using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

internal static class CalibratedRun
{
    /// <summary>
    /// The values in engineering units: less the zero taken before the run, and calibrated as the campaign now says.
    /// </summary>
    public static Recording Calibrated(this StoredRun run, Campaign campaign)
    {
        IReadOnlyDictionary<string, ChannelScale> scales = ChannelScale.Of(campaign, run);
        Recording raw = run.Recording;
        return raw with { Channels = ChannelScale.Apply(scales, raw.Channels) };
    }
}
