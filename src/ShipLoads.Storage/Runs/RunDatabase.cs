using System.Text;
using Microsoft.Data.Sqlite;
using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

/// <summary>A connection to one run's SQLite file, and its schema. The format is described in docs/recording.md.</summary>
internal sealed class RunDatabase : IDisposable
{
    /// <summary>The newest. A run is of format 1 for as long as release 1.0.0 reads it rightly.</summary>
    public const int Format = 2;

    // "SLDQ"
    private const int ApplicationId = 0x534C4451;
    private const int Busy = 5, ReadOnly = 8, IoError = 10, Full = 13, CannotOpen = 14;
    private static readonly string[] FactTables = ["fact", "spare"];
    private readonly SqliteConnection connection;

    private RunDatabase(string source, SqliteOpenMode mode, int timeoutSeconds = 10)
    {
        var settings = new SqliteConnectionStringBuilder
        {
            DataSource = source,
            Mode = mode,
            Pooling = false,
            DefaultTimeout = timeoutSeconds,
        };
        connection = new(settings.ToString());
        connection.Open();
    }

    public long StoredFormat { get; private set; }

    /// <summary>A new file that nobody else can see yet, so it needs no journal.</summary>
    public static RunDatabase Draft(string path) =>
        new RunDatabase(path, SqliteOpenMode.ReadWriteCreate).Prepared(database => database.Run($"""
        PRAGMA page_size = 16384; PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF;
        PRAGMA application_id = {ApplicationId}; PRAGMA user_version = 1;
        CREATE TABLE fact (name TEXT PRIMARY KEY, checksum INTEGER NOT NULL, json TEXT NOT NULL) WITHOUT ROWID;
        CREATE TABLE gap (id INTEGER PRIMARY KEY, checksum INTEGER NOT NULL, json TEXT NOT NULL);
        CREATE TABLE tail (id INTEGER PRIMARY KEY, count INTEGER NOT NULL, checksum INTEGER NOT NULL, data BLOB NOT NULL);
        CREATE TABLE block (id INTEGER PRIMARY KEY, count INTEGER NOT NULL, checksum INTEGER NOT NULL, data BLOB NOT NULL);
        CREATE TABLE spare (name TEXT PRIMARY KEY, checksum INTEGER NOT NULL, json TEXT NOT NULL) WITHOUT ROWID;
        CREATE TABLE event (id INTEGER PRIMARY KEY, checksum INTEGER NOT NULL, json TEXT NOT NULL);
        CREATE TABLE stretch (id INTEGER PRIMARY KEY, checksum INTEGER NOT NULL, json TEXT NOT NULL);
        CREATE TABLE shift (id INTEGER PRIMARY KEY, count INTEGER NOT NULL, checksum INTEGER NOT NULL, data BLOB NOT NULL);
        """));

    /// <param name="timeoutSeconds">Seconds to wait for another connection's lock.</param>
    public static RunDatabase ForWriting(string path, int timeoutSeconds = 10) =>
        new RunDatabase(path, SqliteOpenMode.ReadWrite, timeoutSeconds).Prepared(database => database.CheckFormat(path));

    public static RunDatabase ForReading(string path)
    {
        try
        {
            return new RunDatabase(path, SqliteOpenMode.ReadOnly).Prepared(database => database.CheckFormat(path));
        }
        catch (SqliteException error) when (error.SqliteErrorCode is ReadOnly && File.Exists(path + "-journal"))
        {
            // A remark was being written when its process died, and only a writer can roll that back.
            return ForWriting(path);
        }
        catch (SqliteException error) when (error.SqliteErrorCode is ReadOnly or CannotOpen or IoError or Full && File.Exists(
            path))
        {
            // An interrupted run on a read-only or full disk, where no -shm file can be made. With no locks and
            // exclusive access SQLite keeps that index in memory; nobody can be writing there.
            string noLocks = OperatingSystem.IsWindows() ? "win32-none" : "unix-none";
            string escaped = Uri.EscapeDataString(Path.GetFullPath(path));
            return new RunDatabase($"file:{escaped}?vfs={noLocks}", SqliteOpenMode.ReadOnly).Prepared(database =>
            {
                database.Run("PRAGMA locking_mode = EXCLUSIVE");
                database.CheckFormat(path);
            });
        }
    }

    public static bool IsDamage(SqliteException error) => error.SqliteErrorCode != Busy;

    /// <summary>SQLite's complaint in a user's words.</summary>
    public static RefusalException Explain(SqliteException error, string path) => error.SqliteErrorCode switch
    {
        Full => new($"The disk that holds {path} is full.", RefusalKind.OverLimit, error),
        Busy => new($"{path} is locked by another program.", RefusalKind.Unavailable, error),
        ReadOnly => new($"{path} is read-only.", RefusalKind.WrongState, error),
        IoError or CannotOpen =>
            new($"The disk that holds {path} is full, read-only or failing ({error.Message})", RefusalKind.Unavailable, error),
        _ => new($"{path} is damaged, or is not a run ({error.Message})", RefusalKind.BadInput, error),
    };

    public SqliteCommand Command(string sql, params ReadOnlySpan<object> values)
    {
        SqliteCommand command = connection.CreateCommand();
        command.CommandText = sql;
        for (int i = 0; i < values.Length; i++)
        {
            command.Parameters.AddWithValue($"${i}", values[i]);
        }

        return command;
    }

    public void Run(string sql, params ReadOnlySpan<object> values)
    {
        using SqliteCommand command = Command(sql, values);

        // ExecuteNonQuery would swallow the errors of whatever follows a statement that gives a row, as many pragmas do.
        using SqliteDataReader rows = command.ExecuteReader();
        while (rows.Read() || rows.NextResult())
        {
        }
    }

    /// <summary>Keeps two copies on different pages, so that one damaged page cannot cost the run.</summary>
    public void WriteFact<T>(string name, T value)
    {
        string json = StoredJson.Write(value);
        foreach (string table in FactTables)
        {
            Run($"REPLACE INTO {table} VALUES ($0, $1, $2)", name, Checksum(json), json);
        }
    }

    public void WriteHeader(RunHeader header)
    {
        WriteFact(RunFile.HeaderFact, header);
        if (header.HasCalibratedValues
            || header.Conditions is not { Kind: not RunKind.WaveCalibration, Loading: null, Mode: null, Band: null })
        {
            RaiseFormat();
        }
    }

    /// <summary>
    /// Makes release 1.0.0 refuse the run. From then on it always has a list of amendments, so that a lost list is noticed.
    /// </summary>
    public void RaiseFormat()
    {
        Run($"PRAGMA user_version = {Format}");
        WriteFact(RunFile.AmendmentsFact, ReadFact<RunAmendment[]>(RunFile.AmendmentsFact) ?? []);
    }

    public T? ReadFact<T>(string name)
        where T : class => FactTables
        .SelectMany(table => SoundRows<T>($"SELECT checksum, json FROM {table} WHERE name = $0", name))
        .FirstOrDefault();

    /// <summary>Adds a record to <c>gap</c>, <c>event</c> or <c>stretch</c>, or replaces the one with this key.</summary>
    public void WriteRow<T>(string table, long key, T value)
    {
        string json = StoredJson.Write(value);
        Run($"REPLACE INTO {table} VALUES ($0, $1, $2)", key, Checksum(json), json);
    }

    /// <summary>None where the run is too old to have the table.</summary>
    public List<T> ReadRows<T>(string table)
        where T : class => SoundRows<T>($"SELECT checksum, json FROM {table} ORDER BY id");

    /// <summary>
    /// Folds the write-ahead log into the file, so that the run is one file. False while a reader holds it open.
    /// </summary>
    public bool TryFold()
    {
        try
        {
            Run("PRAGMA journal_mode = DELETE");
            return true;
        }
        catch (SqliteException error) when (error.SqliteErrorCode is Busy or Full or IoError)
        {
            return false;
        }
    }

    public void Dispose() => connection.Dispose();

    private static long Checksum(string json) => SampleBlob.Checksum(0, Encoding.UTF8.GetBytes(json));

    private List<T> SoundRows<T>(string sql, params ReadOnlySpan<object> values)
        where T : class
    {
        var sound = new List<T>();
        try
        {
            using SqliteCommand command = Command(sql, values);
            using SqliteDataReader row = command.ExecuteReader();
            while (row.Read())
            {
                if (row.GetValue(0) is long sum && row.GetValue(1) is string json && sum == Checksum(json))
                {
                    sound.Add(StoredJson.Read<T>(json)!);
                }
            }
        }
        catch (SqliteException error) when (IsDamage(error))
        {
            // A damaged page ends the table here.
        }

        return sound;
    }

    private void CheckFormat(string path)
    {
        // Without this, SQLite refuses the whole of a file that a broken copy cut short.
        Run("PRAGMA writable_schema = ON");
        if (Number("PRAGMA application_id") != ApplicationId)
        {
            throw new RefusalException($"{path} is not a run of {Product.Name}.");
        }

        StoredFormat = Number("PRAGMA user_version");
        if (StoredFormat > Format)
        {
            throw StoredJson.Newer(path, StoredFormat, Format);
        }
    }

    private long Number(string sql)
    {
        using SqliteCommand command = Command(sql);
        return (long)command.ExecuteScalar()!;
    }

    private RunDatabase Prepared(Action<RunDatabase> prepare)
    {
        try
        {
            prepare(this);
            return this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }
}
