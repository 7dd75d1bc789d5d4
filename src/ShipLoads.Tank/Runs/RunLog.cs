using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Runs;

/// <summary>The runs of a campaign.</summary>
internal static class RunLog
{
    /// <summary>Oldest first.</summary>
    /// <param name="unreadable">Is told why each run that is left out could not be opened.</param>
    public static IReadOnlyList<StoredRun> List(Campaign campaign, ICollection<string>? unreadable = null) =>
        Open(campaign, new RunStore(campaign.Folder).Ids(), unreadable);

    public static bool Exists(Campaign campaign, string id) => new RunStore(campaign.Folder).Contains(id);

    /// <param name="id">The run's number, with or without its leading zeros.</param>
    public static StoredRun Open(Campaign campaign, string id) => new(new RunStore(campaign.Folder).Open(id));

    /// <summary>Adds a line to the run's notes, or replaces them.</summary>
    public static StoredRun Note(Campaign campaign, string id, string text, bool replace = false)
    {
        RunFile run = Open(campaign, id).File;
        return new(run.Amend(remarks => remarks with
        {
            Notes = ConditionsRequest.CheckedNotes(
                replace ? text : $"{remarks.Notes ?? run.Header.Conditions.Notes}\n{text}".Trim('\n')),
        }));
    }

    /// <summary>Saves the stretch that analyses use unless they are given another; null for the whole run.</summary>
    public static StoredRun SaveWindow(Campaign campaign, string id, Interval? window)
    {
        StoredRun run = Open(campaign, id);
        double start = run.File.Streams.Select(stream => stream.Start).DefaultIfEmpty().Min();
        double end = run.File.Streams.Select(stream => stream.Start + stream.Length / stream.Rate).DefaultIfEmpty().Max();
        if (window is { } wanted)
        {
            window = wanted.From < end && wanted.To > start
                ? new(Math.Max(wanted.From, start), Math.Min(wanted.To, end))
                : throw new RefusalException(
                    $"The window {wanted} s lies outside run {run.Id}, which spans {new Interval(start, end)} s.");
        }

        return new(run.File.Amend(remarks => remarks with { Window = window }));
    }

    internal static IReadOnlyList<StoredRun> Open(Campaign campaign, IEnumerable<string> ids, ICollection<string>? unreadable)
    {
        var runs = new List<StoredRun>();
        foreach (string id in ids)
        {
            try
            {
                runs.Add(Open(campaign, id));
            }
            catch (RefusalException error)
            {
                unreadable?.Add(error.Message);
            }
        }

        return runs;
    }
}
