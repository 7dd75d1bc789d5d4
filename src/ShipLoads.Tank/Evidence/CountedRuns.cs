using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Evidence;

/// <summary>The runs that bear on a question.</summary>
internal sealed record RunQuestion(RunKind Kind)
{
    /// <summary>Null for every loading.</summary>
    public string? Loading { get; init; }

    /// <summary>Narrows it by what was stated, such as the course; never by a verdict.</summary>
    public Func<StoredRun, bool> Where { get; init; } = _ => true;

    public bool Takes(StoredRun run) => run.Conditions.Kind == Kind && run.IsOf(Loading) && Where(run);
}

/// <summary>The runs that count for a question, oldest first, and those that are left out.</summary>
internal sealed record CountedRuns(IReadOnlyList<StoredRun> Used, IReadOnlyList<LeftOutRun> LeftOut)
{
    /// <summary>A verdict's first reasons are its worst.</summary>
    private const int ReasonsGiven = 2;

    /// <summary>The one rule: a run counts unless it is set aside, or judged repeat and not accepted.</summary>
    /// <param name="judge">Is not asked of a run that is set aside. It may refuse.</param>
    /// <returns>Why it does not count; null if it does.</returns>
    public static string? WhyLeftOut(StoredRun run, Func<StoredRun, Judgement> judge)
    {
        try
        {
            return run.State == RunState.Recording ? "It is still being recorded."
                : run.SetAside ? $"It is set aside: {run.SetAsideReason}"
                : judge(run) is { Verdict: Verdict.Repeat } judgement && !run.Accepted
                    ? $"It should be repeated: {string.Join(' ', judgement.Reasons.Take(ReasonsGiven))}"
                : null;
        }
        catch (RefusalException refusal)
        {
            return $"It cannot be judged: {refusal.Message}";
        }
    }
}
