using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Evidence;

/// <summary>The amended runs, as they now stand.</summary>
internal sealed record AmendResult(IReadOnlyList<RunEntry> Runs, IReadOnlyList<string> Warnings) : IResult
{
    public Sheet ToSheet() => new($"Amended: {RunNumbers.Show(Runs.Select(run => run.Id))}")
    {
        Tables = [RunListing.Lines(Runs), RunStanding.History(Runs)],
        Notes = [.. RunListing.ReasonsOf(Runs)],
    };
}
