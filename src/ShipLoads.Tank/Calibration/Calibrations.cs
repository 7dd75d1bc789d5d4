using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>How each channel's readings become values. Every channel has an entry, calibrated or not.</summary>
internal static class Calibrations
{
    /// <summary>The calibrations in force, as text to store with a run.</summary>
    public static string Snapshot(Campaign campaign) => CalibrationHistory.Read(campaign.Folder).Snapshot();

    /// <summary>For a run recorded now.</summary>
    /// <param name="campaign">Its calibrations are read afresh.</param>
    /// <param name="rawUnitOf">
    /// A channel's raw unit by its name, where a connected device knows it better than campaign.toml.
    /// </param>
    public static IReadOnlyDictionary<string, ChannelCalibration> InForce(
        Campaign campaign, Func<string, string?>? rawUnitOf = null) => Each(
        campaign,
        CalibrationHistory.Read(campaign.Folder),
        int.MaxValue,
        campaign.Channels.Select(channel =>
            new RunChannel(channel.Name, rawUnitOf?.Invoke(channel.Name) ?? RawUnit(campaign, channel))),
        name => CalibrationFiling.IsSimulated(campaign, name));

    /// <summary>
    /// Those that the run was recorded under, as since corrected. A sea trial's channels are the ship's, and get none.
    /// </summary>
    public static IReadOnlyDictionary<string, ChannelCalibration> For(Campaign campaign, StoredRun run) =>
        For(campaign, run, CalibrationHistory.Read(campaign.Folder));

    internal static IReadOnlyDictionary<string, ChannelCalibration> For(
        Campaign campaign, StoredRun run, CalibrationHistory known)
    {
        if (run.Conditions.Kind == RunKind.Trial)
        {
            return run.Channels.DistinctBy(channel => channel.Name).ToDictionary(
                channel => channel.Name, channel => ChannelCalibration.None(channel.Unit));
        }

        (CalibrationHistory history, int asOf) = known.ForRun(run.Calibration);
        return Each(RunSetup.Of(campaign, run).Campaign, history, asOf, run.Channels, _ => run.Simulated);
    }

    internal static string? RawUnit(Campaign campaign, ChannelSettings channel) => channel.Unit
        ?? campaign.Devices.FirstOrDefault(device => device.Name == channel.Device)?.Inputs
            .FirstOrDefault(input => input.Name.Equals(channel.Input, StringComparison.OrdinalIgnoreCase))?.Unit;

    private static Dictionary<string, ChannelCalibration> Each(
        Campaign campaign, CalibrationHistory history, int asOf, IEnumerable<RunChannel> channels,
        Func<string, bool> simulated) =>
        channels.DistinctBy(channel => channel.Name).ToDictionary(
            channel => channel.Name,
            channel => new CalibrationChain(
                channel, campaign.Channels.FirstOrDefault(known => known.Name == channel.Name), campaign.Model,
                simulated(channel.Name))
                .Through(
                    history.Holding(channel.Name, tracking: false, asOf), history.Holding(channel.Name, tracking: true, asOf)));
}
