using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

/// <summary>Appends amendments to runs: to all that are named or to none, whenever the process dies.</summary>
public sealed class RunAmender : IDisposable
{
    /// <summary>Another amender needs a few seconds for a thousand runs.</summary>
    private static readonly TimeSpan ClaimTimeout = TimeSpan.FromSeconds(30);
    private static readonly TimeSpan ClaimInterval = TimeSpan.FromMilliseconds(20);

    private readonly RunStore store;
    private readonly FileStream claim;

    /// <summary>Waits until nobody else is amending, so that runs opened from now on stay as they are read.</summary>
    public RunAmender(RunStore store)
    {
        this.store = store;
        string path = Path.GetFullPath("../.amend.lock", store.Folder);
        FileStream? taken;
        for (TimeSpan waited = default; (taken = FileClaim.TryTake(path)) is null; waited += ClaimInterval)
        {
            Thread.Sleep(waited < ClaimTimeout
                ? ClaimInterval
                : throw new RefusalException("Someone else is amending this campaign. Try again.", RefusalKind.Unavailable));
        }

        claim = taken;
    }

    /// <summary>Refuses a run that cannot take an amendment.</summary>
    public static void Check(RunFile run)
    {
        if (run.State == RunState.Recording || new FileInfo(run.Path).IsReadOnly)
        {
            throw new RefusalException(
                run.State == RunState.Recording ? $"Run {run.Id} is still being recorded. Stop it first."
                    : $"{run.Path} is read-only.",
                RefusalKind.WrongState);
        }
    }

    public void Append(IReadOnlyList<(RunFile Run, RunAmendment Amendment)> amendments)
    {
        foreach ((RunFile run, _) in amendments)
        {
            Check(run);
        }

        PendingAmendment[] pending =
        [
            .. PendingAmendments.Read(store.Folder).Amendments,
            .. amendments.Select(one => new PendingAmendment(one.Run.Id, one.Amendment)),
        ];
        PendingAmendments.Write(store.Folder, pending);
        PendingAmendments.Write(
            store.Folder, [.. pending.GroupBy(one => one.Run).Where(run => !TrySettle(run.Key)).SelectMany(run => run)]);
    }

    public void Dispose() => claim.Dispose();

    private bool TrySettle(string id)
    {
        try
        {
            if (store.Contains(id))
            {
                store.Open(id).SettleAmendments();
            }

            return true;
        }
        catch (RefusalException)
        {
            // It stays pending, where it is in force all the same.
            return false;
        }
    }
}
