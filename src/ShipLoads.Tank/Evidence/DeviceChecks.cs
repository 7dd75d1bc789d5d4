using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

/// <summary>What the devices and the zero said of themselves, as findings for a verdict.</summary>
internal static class DeviceChecks
{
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
        return RunEvent.Describe(within).Concat(zeroed).Select(reason => (Verdict.Check, reason));
    }
}
