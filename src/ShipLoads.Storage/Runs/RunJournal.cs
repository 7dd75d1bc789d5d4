using Microsoft.Data.Sqlite;
using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

/// <summary>
/// The life of a new run's file. It is a draft until its first commit gives it its name, so that no moment of death leaves an
/// empty or unreadable run; then it grows through a write-ahead log, which is folded in at the end.
/// </summary>
/// <param name="claim">The lock that tells readers that the run's writer lives.</param>
internal sealed class RunJournal(string path, FileStream claim) : IDisposable
{
    private readonly string draft = path + ".part";
    private RunDatabase? database;
    private BlobInsert? blocks;
    private BlobInsert? tail;
    private BlobInsert? shifts;
    private LogKeeper? keeper;
    private bool named;
    private bool inTransaction;

    public string Id => Path.GetFileNameWithoutExtension(path);

    /// <summary>For use inside <see cref="Write"/>, as are the next two.</summary>
    public BlobInsert Blocks => blocks ??= new(database!, "block");

    public BlobInsert Tail => tail ??= new(database!, "tail");

    public BlobInsert Shifts => shifts ??= new(database!, "shift");

    public void Write(Action<RunDatabase> write)
    {
        try
        {
            database ??= Connect();
            if (!inTransaction)
            {
                database.Run("BEGIN IMMEDIATE");
                inTransaction = true;
            }

            write(database);
        }
        catch (SqliteException error)
        {
            RefusalException cause = RunDatabase.Explain(error, path);
            string outcome = named ? $"Run {Id} is interrupted; what it had stored is kept." : "No run was stored.";
            throw new RefusalException($"{cause.Message} {outcome}", cause.Kind, error);
        }
    }

    public void Commit(RunProgress progress) => Write(open =>
    {
        open.WriteFact(RunFile.ProgressFact, progress);
        open.Run("COMMIT");
        inTransaction = false;
        if (named)
        {
            keeper!.Committed(open);
            return;
        }

        if (progress.State == RunState.Recording)
        {
            open.Run("PRAGMA journal_mode = WAL");
        }

        Disconnect();
        Patiently(() =>
        {
            using var written = new FileStream(draft, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite);
            written.Flush(flushToDisk: true);
        });
        Patiently(() => File.Move(draft, path));
        named = true;
        database = progress.State == RunState.Recording ? Connect() : null;
    });

    public void Dispose()
    {
        keeper?.Dispose();
        keeper = null;
        if (named && !inTransaction)
        {
            database?.TryFold();
        }

        Disconnect();
        if (!named)
        {
            File.Delete(draft);
        }

        claim.Dispose();
    }

    // On Windows a virus scanner or an indexer holds a file for a moment after it is closed. The samples wait in their queue.
    private static void Patiently(Action work)
    {
        for (int tries = 1; ; tries++)
        {
            try
            {
                work();
                return;
            }
            catch (IOException error) when (FileClaim.IsContention(error) && tries < 250)
            {
                Thread.Sleep(20);
            }
        }
    }

    private RunDatabase Connect()
    {
        if (!named)
        {
            File.Delete(draft);
            return RunDatabase.Draft(draft);
        }

        database = RunDatabase.ForWriting(path, timeoutSeconds: 3);
        database.Run(
            $"PRAGMA synchronous = NORMAL; PRAGMA wal_autocheckpoint = 0; PRAGMA journal_size_limit = {LogKeeper.RestingBytes}");
        keeper = new(path);
        return database;
    }

    private void Disconnect()
    {
        blocks?.Dispose();
        tail?.Dispose();
        shifts?.Dispose();
        database?.Dispose();
        blocks = null;
        tail = null;
        shifts = null;
        database = null;
    }
}
