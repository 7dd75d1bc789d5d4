using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using Finding = (ShipLoads.Tank.Evidence.Verdict Verdict, string Reason);

namespace ShipLoads.Tank.Evidence;

/// <summary>Whether a run is of the kind that it is filed under.</summary>
internal static class KindChecks
{
    // Times the limit of rest. A dying swell passes the first. The second is a test wave, and over a hull's own in calm water.
    private static readonly Limit Rest = new(1, 5);

    public static IEnumerable<Finding> Of(RunPass pass)
    {
        if (pass.Source is not { Campaign: { } setup, Run.Conditions: var stated })
        {
            yield break;
        }

        if (stated is { Dry: true, Kind: RunKind.Regular or RunKind.Irregular })
        {
            yield return (Verdict.Repeat, "It is filed as a run in waves, and also as dry.");
        }

        if (Roughest(pass, setup) is var (probe, motion, times))
        {
            Verdict verdict = Rest.Grade(times);
            yield return (
                stated.Kind == RunKind.Zero ? verdict : verdict == Verdict.Repeat ? Verdict.Check : Verdict.Good,
                $"It is filed as a {Names.Of(stated.Kind)} run, but '{probe.Name}' shows waves: its deviation is "
                + $"{Wording.Amount(motion, probe.Unit, 2)}.");
        }
    }

    /// <summary>The wave probe that is furthest from rest, its smooth motion, and that over its limit.</summary>
    private static Unrest? Roughest(RunPass pass, Campaign setup) => (
        from probe in pass.ProbeMotions
        let limit = StillLimits.Of(setup, probe.Sensor.Settings!, probe.Sensor.Unit)
        where limit is not null
        select new Unrest(probe.Sensor, probe.Motion, probe.Motion / limit.Value)).MaxBy(probe => probe.Times);

    private sealed record Unrest(Sensor Probe, double Motion, double Times);
}
