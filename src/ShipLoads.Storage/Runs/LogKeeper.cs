using Microsoft.Data.Sqlite;

namespace ShipLoads.Storage.Runs;

/// <summary>
/// Does a recording run's waiting for the disk, on a thread of its own: it forces each commit of the write-ahead log to the
/// disk and copies the log into the file. A commit itself only hands its bytes to the system, so a slow disk delays none.
/// </summary>
internal sealed class LogKeeper : IDisposable
{
    /// <summary>The log is cut back to this size when it starts over, and copied whenever it has outgrown it.</summary>
    public const int RestingBytes = 4 << 20;

    private const int MaxPages = 16_384;
    private readonly AutoResetEvent wake = new(false);
    private readonly Thread thread;
    private volatile bool closing;
    private volatile int logPages;

    public LogKeeper(string path)
    {
        RunDatabase database = RunDatabase.ForWriting(path);
        thread = new(() => Keep(path, database)) { IsBackground = true, Name = "run log" };
        thread.Start();
    }

    public void Committed(RunDatabase writer)
    {
        // The log starts over only when a commit finds all of it copied, which never happens behind a writer that is always
        // ahead. The writer then copies the last of it itself.
        if (logPages > MaxPages && Copy(writer) is (int pages, int copied) && pages == copied && pages >= 0)
        {
            logPages = 0;
        }

        wake.Set();
    }

    public void Dispose()
    {
        closing = true;
        wake.Set();
        thread.Join();
        wake.Dispose();
    }

    private static (int Pages, int Copied) Copy(RunDatabase database)
    {
        using SqliteCommand command = database.Command("PRAGMA wal_checkpoint(PASSIVE)");
        using SqliteDataReader row = command.ExecuteReader();
        row.Read();
        return (row.GetInt32(1), row.GetInt32(2));
    }

    private void Keep(string path, RunDatabase database)
    {
        using (database)
        {
            while (wake.WaitOne() && !closing)
            {
                try
                {
                    // Safe beside SQLite, whose locks are on the other two files.
                    using var log = new FileStream(
                        path + "-wal", FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite | FileShare.Delete, 0);
                    log.Flush(flushToDisk: true);
                    if (log.Length > RestingBytes && logPages <= MaxPages)
                    {
                        logPages = Copy(database).Pages;
                    }
                }
                catch (Exception error) when (error is IOException or UnauthorizedAccessException or SqliteException)
                {
                    // The log still holds everything. If the disk is full or gone, the writer will be told so.
                }
            }
        }
    }
}
