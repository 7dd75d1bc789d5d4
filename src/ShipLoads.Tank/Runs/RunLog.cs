using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Runs;

/// <summary>A run that a result does not use, and why.</summary>
internal sealed record LeftOutRun(string Run, string Reason)
{
    /// <summary>A sentence for each reason, naming its runs.</summary>
    public static IEnumerable<string> Describe(IEnumerable<LeftOutRun> runs) => runs.GroupBy(one => one.Reason, one => one.Run)
        .Select(same => $"{RunNumbers.Label(same)} {(same.Count() > 1 ? "are" : "is")} left out: {same.Key}");
}

/// <summary>The runs of a campaign.</summary>
internal static class RunLog
{
    /// <summary>Oldest first.</summary>
    /// <param name="unreadable">Is told why each run that is left out could not be opened.</param>
    public static IReadOnlyList<StoredRun> List(Campaign campaign, ICollection<string>? unreadable = null) =>
        Open(campaign, new RunStore(campaign.Folder).Ids(), unreadable);

    public static IReadOnlyList<StoredRun> Open(Campaign campaign, IEnumerable<string> ids, ICollection<string>? unreadable)
    {
        (IReadOnlyList<StoredRun> runs, IReadOnlyList<LeftOutRun> faults) = Open(campaign, [.. ids]);
        foreach (LeftOutRun fault in faults)
        {
            unreadable?.Add(fault.Reason);
        }

        return runs;
    }

    public static bool Exists(Campaign campaign, string id) => new RunStore(campaign.Folder).Contains(id);

    /// <param name="id">The run's number, with or without its leading zeros.</param>
    public static StoredRun Open(Campaign campaign, string id) => new(new RunStore(campaign.Folder).Open(id));

    public static (IReadOnlyList<StoredRun> Runs, IReadOnlyList<LeftOutRun> Unreadable) Open(
        Campaign campaign, IReadOnlyList<string> ids)
    {
        var store = new RunStore(campaign.Folder);
        object[] opened = InParallel.Select(ids, object (id) =>
        {
            try
            {
                return new StoredRun(store.Open(id));
            }
            catch (RefusalException error)
            {
                return new LeftOutRun(id, error.Message);
            }
        });
        return ([.. opened.OfType<StoredRun>()], [.. opened.OfType<LeftOutRun>()]);
    }

    /// <summary>Adds a line to the run's notes, or replaces them. What is replaced stays in the run's history.</summary>
    public static StoredRun Note(Campaign campaign, string id, string text, bool replace = false) => replace
        ? Remark(campaign, id, run => new(Guid.NewGuid(), DateTimeOffset.UtcNow, "The notes were rewritten.")
        {
            Notes = ConditionsRequest.CheckedNotes(text),
        })
        : new(AddLine(Open(campaign, id).File, text));

    /// <summary>Saves the stretch that analyses use unless they are given another; null for the whole run.</summary>
    public static StoredRun SaveWindow(Campaign campaign, string id, Interval? window) => Remark(
        campaign,
        id,
        run => new(Guid.NewGuid(), DateTimeOffset.UtcNow, "A window was chosen.") { Window = WindowIn(run, window) });

    /// <summary>The part of the window that the run holds; unbounded for the whole run.</summary>
    public static Interval WindowIn(StoredRun run, Interval? window)
    {
        if (window is not { } wanted || wanted is { From: double.NegativeInfinity, To: double.PositiveInfinity })
        {
            return new(double.NegativeInfinity, double.PositiveInfinity);
        }

        double start = run.File.Streams.Select(stream => stream.Start).DefaultIfEmpty().Min();
        double end = run.File.Streams.Select(stream => stream.Start + stream.Length / stream.Rate).DefaultIfEmpty().Max();
        return wanted.From < end && wanted.To > start
            ? new(Math.Max(wanted.From, start), Math.Min(wanted.To, end))
            : throw new RefusalException(
                $"The window {wanted} s lies outside run {run.Id}, which spans {new Interval(start, end)} s.");
    }

    private static RunFile AddLine(RunFile run, string text) => run.Amend(remarks => remarks with
    {
        Notes = ConditionsRequest.CheckedNotes($"{remarks.Notes ?? run.Header.Conditions.Notes}\n{text}".Trim('\n')),
    });

    private static StoredRun Remark(Campaign campaign, string id, Func<StoredRun, RunAmendment> make)
    {
        using var amender = new RunAmender(new RunStore(campaign.Folder));
        StoredRun run = Open(campaign, id);
        RunAmendment amendment = make(run);
        amender.Append([(run.File, amendment with { Changes = [.. AmendmentText.Changes(run, amendment)] })]);
        return Open(campaign, id);
    }
}
