using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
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

        if (stated is { Dry: false, Kind: RunKind.Zero or RunKind.Calm }
            && Roughest(pass.Source, setup) is var (channel, motion, times))
        {
            Verdict verdict = Rest.Grade(times);
            yield return (
                stated.Kind == RunKind.Zero ? verdict : verdict == Verdict.Repeat ? Verdict.Check : Verdict.Good,
                $"It is filed as a {Names.Of(stated.Kind)} run, but '{channel.Name}' shows waves: its deviation is "
                + $"{Wording.Amount(motion, channel.Unit, 2)}.");
        }

        if (stated.Kind == RunKind.Zero && Carriage.Of(pass.Source)?.Disagreement(stated.Speed) is { } disagreement)
        {
            yield return (Verdict.Repeat, $"It is filed as a zero run, but the carriage moves. {disagreement}");
        }
    }

    /// <summary>The wave probe that is furthest from rest, its smooth motion, and that over its limit.</summary>
    private static Unrest? Roughest(Source source, Campaign setup) => (
        from channel in source.Channels
        where channel.SampleRate is not null
        let settings = source.SettingsOf(channel)
        let limit = settings?.Kind == SensorKind.WaveProbe ? StillLimits.Of(setup, settings, channel.Unit) : null
        where limit is not null
        let motion = QuietStretch.MotionOf(new CheckedChannel(source, channel).Sound.Values)
        where double.IsFinite(motion)
        select new Unrest(channel, motion, motion / limit.Value)).MaxBy(probe => probe.Times);

    private sealed record Unrest(Channel Channel, double Motion, double Times);
}
