using System.Collections.Concurrent;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>
/// Warnings of a calibration that is applied but may not fit: its gauge is elsewhere, or it meets readings in several units.
/// They depend on other runs, so they are no part of a kept result. Make one for many runs.
/// </summary>
/// <param name="allRuns">Asked only for a factor that has no reading unit.</param>
internal sealed class CalibrationDoubts(Campaign campaign, CalibrationHistory history, Func<IReadOnlyList<StoredRun>> allRuns)
{
    private readonly Lazy<IReadOnlyList<StoredRun>> runs = new(allRuns);
    private readonly ConcurrentDictionary<int, Dictionary<string, GaugePlace>> recovered = new();
    private readonly ConcurrentDictionary<(int Version, string Channel), List<string>> units = new();

    public static CalibrationDoubts Of(Campaign campaign) =>
        new(campaign, CalibrationHistory.Read(campaign.Folder), () => RunLog.List(campaign));

    /// <summary>For a run recorded now.</summary>
    public IEnumerable<string> Now() => Describe(
        campaign, history.Now, campaign.Channels.Select(channel => channel.Name), () => Calibrations.InForce(campaign), null);

    /// <param name="channels">Those that a result uses; by default all.</param>
    public IEnumerable<string> For(StoredRun run, IEnumerable<string>? channels = null) => Describe(
        RunSetup.Of(campaign, run).Campaign,
        history.For(run),
        run.Channels.Select(channel => channel.Name),
        () => Calibrations.For(campaign, run, history),
        channels);

    /// <summary>The run's bend calibrations whose gauges another set-up has elsewhere, and that cannot tell so later.</summary>
    /// <param name="renamed">The run's own name of a channel, by that of the other set-up.</param>
    public IEnumerable<int> Unplaced(StoredRun run, Campaign other, IReadOnlyDictionary<string, string> renamed)
    {
        Campaign own = RunSetup.Of(campaign, run).Campaign;
        return (from channel in other.Channels
                let name = renamed.GetValueOrDefault(channel.Name, channel.Name)
                where run.Channels.Any(one => one.Name == name)
                    && GaugePlace.In(own, name).ChangesTo(GaugePlace.In(other, channel.Name), name).Any()
                from file in FilesOf(history.For(run), name)
                where file.Kind == CalibrationKind.Bend && PlaceOf(file, name) is null
                select file.Version).Distinct();
    }

    private IEnumerable<string> Describe(
        Campaign setup, HeldCalibrations held, IEnumerable<string> raw,
        Func<IReadOnlyDictionary<string, ChannelCalibration>> calibrate, IEnumerable<string>? channels)
    {
        var doubts = (from name in raw
                      from file in FilesOf(held, name)
                      let changes = PlaceOf(file, name)?.ChangesTo(GaugePlace.In(setup, name), name).ToList() ?? []
                      let mixed = UnitsMet(file, name)
                      where changes.Count > 0 || mixed.Count > 1
                      select (Name: name, file.Version, Changes: changes, Units: mixed)).ToList();
        if (doubts.Count == 0)
        {
            return [];
        }

        // A sum or a resolved load is as doubtful as its inputs. Values that were imported have met no calibration.
        IReadOnlyDictionary<string, ChannelCalibration> applied = calibrate();
        HashSet<string> inputs = [.. (channels ?? applied.Keys).Where(applied.ContainsKey)
            .SelectMany(name => applied[name].Expand(name).Terms, (_, term) => term.Channel)];
        doubts.RemoveAll(one => !inputs.Contains(one.Name) || applied[one.Name].Version < one.Version);
        return
        [
            .. from doubt in doubts
               from change in doubt.Changes
               group change by doubt.Version into file
               select $"Calibration {file.Key} was made with {GaugePlace.List(file)}, so its values may be wrong. If a gauge was "
                   + "moved, calibrate it again for the runs concerned. If the set-up was only typed wrongly, put it right and "
                   + $"calibrate again as a correction of version {file.Key}.",
            .. from doubt in doubts
               where doubt.Units.Count > 1
               select ReadingUnits.Warning(doubt.Version, [doubt.Name], doubt.Units),
        ];
    }

    /// <summary>Those of its factor and its cross-talk; for a reversed sign, the one that gave the factor.</summary>
    private IEnumerable<CalibrationFile> FilesOf(HeldCalibrations held, string name) =>
        new[] { held.Of(name, CalibrationLayer.Factor), held.Of(name, CalibrationLayer.CrossTalk) }
            .OfType<CalibrationFile>().Select(file => Unreversed(file, name)).DistinctBy(file => file.Version);

    private CalibrationFile Unreversed(CalibrationFile file, string name) =>
        file.Reverses < file.Version && history.Files.Contains(file)
        && history.Files.FirstOrDefault(other => other.Version == file.Reverses && other.Of(name) is not null) is { } reversed
            ? Unreversed(reversed, name)
            : file;

    /// <summary>A file that came with another campaign's run has no points, and names no run of this one.</summary>
    private GaugePlace? PlaceOf(CalibrationFile file, string name) =>
        file is { Kind: CalibrationKind.Bend } && file.Of(name) is { Place: null, Points: not null }
            ? recovered.GetOrAdd(file.Version, _ => RecoveredPlaces.Of(campaign, file)).GetValueOrDefault(name)
            : file.Of(name)!.Place;

    private List<string> UnitsMet(CalibrationFile file, string name) => !ReadingUnits.IsMissing(file.Of(name)!)
        ? []
        : units.GetOrAdd((file.Version, name), _ => ReadingUnits.Among(
            runs.Value.Where(run => FilesOf(history.For(run), name).Any(used => used.Version == file.Version)),
            name,
            file.Of(name)!.Unit));
}
