using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

/// <summary>The raw units that an amendment gives one run. A unit that an imported file gave is measured, and stays.</summary>
internal sealed class RestatedUnits(StoredRun run, List<string> changes, List<string> warnings)
{
    private readonly Dictionary<string, string> units = [];

    /// <summary>Null if none changes.</summary>
    public IReadOnlyDictionary<string, string>? Changed => units.Count > 0 ? units : null;

    /// <summary>The operator's own word, which today's files do not overrule.</summary>
    public void State(string name, string unit)
    {
        RunChannel channel = run.Channels.FirstOrDefault(one => one.Name == name)
            ?? run.Channels.FirstOrDefault(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusalException($"It has no channel '{name}'.", RefusalKind.NotFound);
        ImportedChannels.CheckUnit(channel.Name, unit);
        if (!TryChange(channel, unit))
        {
            throw new RefusalException($"Its file gave '{channel.Name}' in {channel.Unit}, so it cannot be in {unit}.");
        }
    }

    /// <summary>Follows the units that were corrected between two set-ups, and fills in those that the run lacks.</summary>
    /// <param name="renamed">The run's own name of a channel, by today's.</param>
    public void Follow(Campaign then, Campaign now, IReadOnlyDictionary<string, string> renamed)
    {
        foreach (ChannelSettings today in now.Channels)
        {
            string name = renamed.GetValueOrDefault(today.Name, today.Name);
            string? earlier = then.Channels.FirstOrDefault(one => one.Name == name) is { } settings ? UnitIn(settings) : null;
            if (run.Channels.FirstOrDefault(one => one.Name == name) is { } channel && !units.ContainsKey(name)
                && UnitIn(today) is { } unit && (unit != earlier || Unit.IsBlank(channel.Unit)) && !TryChange(channel, unit))
            {
                warnings.Add($"'{name}' stays in {channel.Unit}, as its file gave it, and does not take today's {unit}.");
            }
        }
    }

    private string? UnitIn(ChannelSettings settings) =>
        run.ImportedFrom is not null ? settings.UnitOfFiles : settings.Device.Length > 0 ? settings.Unit : null;

    private bool TryChange(RunChannel channel, string unit)
    {
        if (unit == channel.Unit)
        {
            return true;
        }

        bool fromFile = run.ImportedFrom is not null && !Unit.IsBlank(channel.Unit) && Unit.TryParse(channel.Unit, out _)
            && run.Header.StatedUnits?.Contains(channel.Name) != true
            && !run.Amendments.Any(amendment => amendment.Units?.ContainsKey(channel.Name) == true);
        if (!fromFile)
        {
            units[channel.Name] = unit;
            changes.Add($"readings of '{channel.Name}' from {channel.Unit ?? "no unit"} to {unit}");
            warnings.AddRange(Wording.If(
                run is { ImportedFrom: not null, AmendedZero: null } && run.ZeroBefore?.Of(channel.Name) is not null,
                $"its zero of '{channel.Name}' is now read in {unit} too. If it came from a run in another unit, amend it."));
        }

        return !fromFile || ReadingUnits.AreSame(channel.Unit, unit);
    }
}
