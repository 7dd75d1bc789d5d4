using System.Security.Cryptography;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <summary>How each channel's readings become values. Every channel and sum has an entry, calibrated or not.</summary>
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
        CalibrationHistory.Read(campaign.Folder).Now,
        from channel in campaign.Channels
        where channel.Sum is null
        select new RawChannel(
            new(channel.Name, rawUnitOf?.Invoke(channel.Name) ?? RawUnit(campaign, channel)),
            channel.Device,
            CalibrationFiling.IsSimulated(campaign, channel.Name) ? ReadingOrigin.Simulator : ReadingOrigin.Instrument));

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

        ReadingOrigin origin = OriginOf(run);
        Campaign setup = RunSetup.Of(campaign, run).Campaign;

        // A unit that was forgotten at the import can be stated in a set-up that the run adopts later.
        RunChannel WithUnit(RunChannel channel) =>
            channel with { Unit = channel.Unit ?? setup.Channels.FirstOrDefault(one => one.Name == channel.Name)?.UnitOfFiles };
        return Each(setup, known.For(run), run.Header.Streams.SelectMany(
            (stream, index) => stream.Channels.Select(channel => new RawChannel(WithUnit(channel), $"{index}", origin))));
    }

    /// <summary>A hash of the run's whole calibration, which changes whenever that does. It reads no samples.</summary>
    public static string Fingerprint(Campaign campaign, StoredRun run, CalibrationHistory known) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(ResultJson.Write(For(campaign, run, known), false))));

    /// <summary>Whether a file's properties say that it is an export of values.</summary>
    internal static bool IsExport(IReadOnlyDictionary<string, string> properties) =>
        properties.GetValueOrDefault("values") == "calibrated";

    internal static ReadingOrigin OriginOf(StoredRun run) =>
        run.ImportedFrom is not null && IsExport(run.Header.Properties) ? ReadingOrigin.Export
        : run.Simulated ? ReadingOrigin.Simulator
        : run.ImportedFrom is null ? ReadingOrigin.Instrument
        : ReadingOrigin.File;

    /// <summary>Whether a channel of another system's file is left as it is, since it holds its calibration's values.</summary>
    internal static bool AnyHoldsValues(IEnumerable<RunChannel> channels, Func<string, CalibrationEntry?> entryOf) =>
        channels.Any(channel => entryOf(channel.Name) is { Unit: not null } entry
            && CalibrationChain.HoldsValues(channel.Unit, ReadingOrigin.File, entry.Unit, entry.ReadingUnit));

    internal static string? RawUnit(Campaign campaign, ChannelSettings channel) => channel.Unit
        ?? campaign.Devices.FirstOrDefault(device => device.Name == channel.Device)?.Inputs
            .FirstOrDefault(input => input.Name.Equals(channel.Input, StringComparison.OrdinalIgnoreCase))?.Unit;

    private static Dictionary<string, ChannelCalibration> Each(
        Campaign campaign, HeldCalibrations held, IEnumerable<RawChannel> channels)
    {
        Dictionary<string, ChannelSettings> settings = campaign.Channels.ToDictionary(channel => channel.Name);
        Dictionary<string, RawChannel> raw = channels.DistinctBy(one => one.Channel.Name).ToDictionary(one => one.Channel.Name);
        Dictionary<string, ChannelCalibration> alone = raw.ToDictionary(
            one => one.Key,
            one => new CalibrationChain(one.Value.Channel, settings.GetValueOrDefault(one.Key), campaign.Model, one.Value.Origin)
                .Through(held));
        Dictionary<string, ChannelCalibration> all = CrossTalk.Remove(alone, raw, held);
        SumCalibration.AddTo(all, settings, raw);
        return all;
    }
}

/// <param name="Clock">Channels with the same one were sampled together, so they can be combined sample by sample.</param>
internal sealed record RawChannel(RunChannel Channel, string Clock, ReadingOrigin Origin);
