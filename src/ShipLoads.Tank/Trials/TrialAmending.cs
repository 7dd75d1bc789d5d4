using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Trials;

/// <summary>Puts a stored trial's gauges and conditions right. Nothing is stored unless the trial can then be compared.</summary>
internal static class TrialAmending
{
    /// <param name="change">Gives the set-up from the stored one.</param>
    public static TrialComparison Amend(
        Campaign campaign, string id, string reason, ConditionsRequest conditions, Func<TrialSetup, TrialSetup> change,
        TheoryOptions? theory = null, CancellationToken cancellationToken = default)
    {
        StoredRun run = RunLog.Open(campaign, id);
        Source source = SourceReader.Of(campaign, run);
        TrialSetup before = TrialSetup.StoredWith(source.Recording) ?? new(), after = change(before);
        RunConditions stated = conditions.Resolve(campaign, run.Conditions);
        if (stated.Kind != RunKind.Trial)
        {
            throw new RefusalException($"Run {run.Id} is not a sea trial.", RefusalKind.WrongState);
        }

        Campaign setup = stated.Loading == run.Conditions.Loading ? source.Campaign! : campaign.Under(stated.Loading);
        TrialComparison.Of(Logbook.Of(campaign, null, cancellationToken), setup, source, stated, after, theory);
        AmendResult amended = Amending.Amend(campaign, new(RunNumbers.Parse(run.Id), reason)
        {
            Conditions = conditions,
            Properties = after.ToText() == before.ToText()
                ? null
                : (new Dictionary<string, string> { [TrialSetup.Key] = after.ToText() },
                    [$"gauges from {Describe(before)} to {Describe(after)}"]),
        });
        var trial = TrialComparison.Of(campaign, run.Id, null, theory, cancellationToken);
        return trial with { Warnings = [.. amended.Warnings.Union(trial.Warnings)] };
    }

    private static string Describe(TrialSetup setup) => $"({string.Join(", ", new[]
    {
        string.Join(" and ", setup.Gauges.Select(gauge => $"{gauge.Channel} at {Numbers.Show(gauge.Station)}"
            + (gauge.SectionModulus is { } own ? $" with {Numbers.Show(own)} m3" : ""))),
        setup.SectionModulus is { } modulus ? $"modulus {Numbers.Show(modulus)} m3" : null,
        setup.YoungsModulus == TrialSetup.Steel ? null : $"E {Numbers.Show(setup.YoungsModulus / 1e9)} GPa",
        setup.Unit is { } unit ? $"in {unit}" : null,
        setup.Wave is { } wave ? $"wave {wave}{(setup.WaveFixed ? " from a buoy" : "")}" : null,
        setup.ShortCrested ? "short-crested" : null,
    }.OfType<string>())})";
}
