using ShipLoads.Core;

namespace ShipLoads.Tank.Evidence;

/// <summary>A run's verdict as it is kept, with what else the log and the rule for counting need of the run's samples.</summary>
/// <param name="Reasons">Sentences, worst first.</param>
internal sealed record Judgement(Verdict Verdict, IReadOnlyList<string> Reasons)
{
    /// <summary>Lost to damage in the file.</summary>
    public long DamagedSamples { get; init; }

    public IReadOnlyList<string> Damage { get; init; } = [];

    /// <summary>Of a hammer test that could be analysed.</summary>
    public HammerFinding? Hammer { get; init; }

    public static Judgement Of(RunPass pass, CancellationToken cancellationToken)
    {
        (HammerFinding? hammer, (Verdict Verdict, string Reason)[] ofHammer) =
            pass.Kind == RunKind.Hammer ? HammerChecks.Of(pass.Source, cancellationToken) : (null, []);
        (IReadOnlyList<string> damage, long damaged) = pass.Source.Run?.Verify() ?? ([], 0);
        (Verdict Verdict, string Reason)[] findings =
        [
            .. RunChecks.Of(pass).Concat(ofHammer).Concat(LentZero.Findings(pass.Source, cancellationToken))
                .Concat(damage.Select(warning => (Verdict: Verdict.Check, Reason: warning)))
                .Where(one => one.Verdict > Verdict.Good).OrderByDescending(one => one.Verdict),
        ];
        return new(findings.FirstOrDefault().Verdict, [.. findings.Select(finding => finding.Reason)])
        {
            DamagedSamples = damaged,
            Damage = damage,
            Hammer = hammer,
        };
    }
}
