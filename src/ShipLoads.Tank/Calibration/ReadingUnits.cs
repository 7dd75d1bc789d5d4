using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <summary>The unit that a factor is per, where its table names none. A factor without one takes mV as it takes V.</summary>
internal sealed class ReadingUnits(Campaign? campaign, CalibrationRequest request)
{
    private IReadOnlyList<StoredRun> Runs => field ??= campaign is null ? [] : RunLog.List(campaign);

    /// <summary>
    /// In the first run that the request names; or else in a run recorded now, or in the calibration that is corrected.
    /// </summary>
    public string? Stated(string name) =>
        campaign is null ? null
        : request.Runs?.In(campaign).SelectMany(id => RunLog.Open(campaign, id).Channels)
            .FirstOrDefault(channel => channel.Name == name) is { } stored ? stored.Unit
        : (CalibrationFiling.Find(campaign, name) is { } channel ? Calibrations.RawUnit(campaign, channel) : null)
            ?? CalibrationHistory.Read(campaign.Folder).Files.FirstOrDefault(file => file.Version == request.Corrects)
                ?.Of(name)?.ReadingUnit;

    /// <summary>As <see cref="Stated"/>, or else the one unit of the campaign's runs, unless those had another sensor.</summary>
    public string? Of(string name, string? valueUnit) => Stated(name)
        ?? (request is { Runs: null, NewSensor: false } && Among(Runs, name, valueUnit) is [var only] ? only : null);

    /// <summary>The different units of a channel's readings. Values that were imported are no readings.</summary>
    public static List<string> Among(IEnumerable<StoredRun> runs, string name, string? valueUnit)
    {
        IEnumerable<string> spellings =
            from run in runs
            where !run.SetAside && run.Conditions.Kind != RunKind.Trial
            let origin = Calibrations.OriginOf(run)
            from channel in run.Channels
            where channel.Name == name && !Unit.IsBlank(channel.Unit) && origin != ReadingOrigin.Export
                && !CalibrationChain.HoldsValues(channel.Unit, origin, valueUnit, readingUnit: null)
            select channel.Unit;
        var units = new List<string>();
        foreach (string unit in spellings.Distinct().Where(unit => !units.Exists(known => AreSame(known, unit))))
        {
            units.Add(unit);
        }

        return units;
    }

    /// <summary>Two spellings of one unit, such as <c>Nm</c> and <c>N m</c>.</summary>
    public static bool AreSame(string? one, string other) => CalibrationChain.Conversion(one, other) is > 0.999999 and < 1.000001;

    /// <summary>A sign that is reversed, or a gauge's tracking, is per no unit and needs none.</summary>
    public static bool IsMissing(CalibrationEntry entry) =>
        string.IsNullOrEmpty(entry.ReadingUnit) && !string.IsNullOrEmpty(entry.Unit);

    /// <param name="units">Those that the runs have, where they are several.</param>
    public static string Warning(int version, IReadOnlyList<string> channels, IReadOnlyList<string> units) =>
        $"Calibration {version} has no unit for the readings of {Wording.Names([.. channels])}, so its factor is applied to "
        + $"each number as it stands{(units.Count > 1 ? $", though the runs are in {string.Join(" and ", units)}" : "")}. "
        + $"Give their unit in the table or in {Campaign.FileName}, and save it again as a correction of version {version}.";
}
