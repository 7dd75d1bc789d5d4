using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Sources;

/// <summary>What a run is given as it enters the log, recorded or imported.</summary>
internal static class NewRun
{
    /// <summary>Stores a file's channels as the next run, whole or not at all.</summary>
    /// <param name="started">By default the date that the recording states, or else now.</param>
    public static StoredRun Import(
        Campaign campaign, Recording recording, RunConditions conditions,
        DateTimeOffset? started = null, ZeroReading? zero = null, IReadOnlyList<string>? statedUnits = null) =>
        new(new RunStore(campaign.Folder).Import(recording, streams => HeaderOf(campaign, conditions, streams) with
        {
            Started = started ?? FileDate.Stated(recording) ?? DateTimeOffset.UtcNow,
            ZeroBefore = zero,
            StatedUnits = statedUnits is { Count: > 0 } ? statedUnits : null,
            ImportedFrom = Path.GetFileName(recording.Origin),
            Simulated = recording.Properties.GetValueOrDefault("simulated") == "true",
            Properties = recording.Properties.ToDictionary(),
            HasCalibratedValues = conditions.Kind != RunKind.Trial
                && (Calibrations.IsExport(recording.Properties) || HoldsValues(campaign, streams)),
        }));

    /// <summary>A header with the configuration and the calibrations now in force.</summary>
    internal static RunHeader HeaderOf(Campaign campaign, RunConditions conditions, IReadOnlyList<StreamLayout> streams) =>
        new(DateTimeOffset.UtcNow, ConditionsRequest.Checked(conditions), streams)
        {
            Configuration = Secrets.RemoveFromSettings(campaign.Text),
            Ship = ShipFiles.Keep(campaign.Under(conditions.Loading)),
            Calibration = Calibrations.Snapshot(campaign),
        };

    private static bool HoldsValues(Campaign campaign, IReadOnlyList<StreamLayout> streams)
    {
        CalibrationHistory history = CalibrationHistory.Read(campaign.Folder);
        return Calibrations.AnyHoldsValues(
            streams.SelectMany(stream => stream.Channels), name => history.Holding(name, CalibrationLayer.Factor)?.Of(name));
    }
}
