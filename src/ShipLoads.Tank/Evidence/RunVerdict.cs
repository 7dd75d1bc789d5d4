using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

/// <summary>From best to worst.</summary>
internal enum Verdict
{
    Good,

    /// <summary>Usable, but look at the reasons.</summary>
    Check,

    /// <summary>Something that the run was for is missing or wrong.</summary>
    Repeat,
}

/// <summary>Whether a run is worth keeping. A plain file is judged by its channels' faults alone.</summary>
/// <param name="Reasons">Sentences, worst first; none for a good run.</param>
internal sealed record RunVerdict(string Source, Verdict Verdict, IReadOnlyList<string> Reasons) : IResult
{
    public IReadOnlyList<string> Warnings => [];

    public static RunVerdict Of(Source source, CancellationToken cancel = default)
    {
        var judgement = Judgement.Of(RunPass.Of(source, cancel), cancel);
        return new(source.Name, judgement.Verdict, judgement.Reasons);
    }

    public Sheet ToSheet() => new($"Verdict: {Source}")
    {
        Facts = [new("Verdict", Names.Of(Verdict))],
        Tables = Reasons.Count == 0 ? [] : [new("Reasons", ["reason"], [.. Reasons.Select(reason => (Cell[])[reason])])],
    };
}
