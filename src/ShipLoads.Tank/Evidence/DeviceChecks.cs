using ShipLoads.Devices;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

/// <summary>What the devices and the zero said of themselves, as findings for a verdict.</summary>
internal static class DeviceChecks
{
    /// <summary>Runs store these words and are searched for them, so they never change.</summary>
    public static string UnstatedFilter(string channel) =>
        $"Channel '{channel}' is AC-coupled, so waves read low and early. State its high_pass in campaign.toml.";

    public static IEnumerable<(Verdict Verdict, string Reason)> Of(Source source)
    {
        if (source.Run is not { } run)
        {
            return [];
        }

        IEnumerable<RunEvent> within = run.Events.Where(one => source.Window is not { } window
            || (one.To >= window.From && one.From <= window.To));
        string[] restless = [.. run.ZeroBefore?.Channels.Where(zero => zero.Moving).Select(zero => zero.Name) ?? []];
        string[] zeroed = restless.Length == 0 ? [] : [$"The zero was taken while {string.Join(", ", restless)} moved."];
        return RunEvent.Describe(within).Concat(zeroed).Concat(WrongSignals(source, run))
            .Select(reason => (Verdict.Check, reason));
    }

    /// <summary>The header's warnings that a signal is wrong throughout. A filter that was stated since is corrected.</summary>
    private static IEnumerable<string> WrongSignals(Source source, StoredRun run)
    {
        HashSet<string> uncorrected =
        [
            .. source.Whole.Channels.Where(channel => source.SettingsOf(channel)?.HighPass is null)
                .Select(channel => UnstatedFilter(channel.Name)),
        ];
        return run.File.Header.Warnings
            .Where(warning => uncorrected.Contains(warning)
                || warning.Contains(DeviceNotes.UnknownScale, StringComparison.Ordinal));
    }
}
