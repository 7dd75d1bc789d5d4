using System.Globalization;
using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

/// <summary>The <c>runs</c> folder of a campaign: one file a run, named by its number.</summary>
public sealed class RunStore(string campaignFolder)
{
    /// <summary>Columns of one stream, by the twelve bits that a block's key gives them.</summary>
    internal const int MaxColumns = 4096;

    private const string Extension = ".sqlite";

    public string Folder { get; } = Path.Combine(Path.GetFullPath(campaignFolder), "runs");

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<string> Ids() => Directory.Exists(Folder)
        ? [.. Directory.EnumerateFiles(Folder, "*" + Extension).Select(path => Path.GetFileNameWithoutExtension(path))
            .Where(name => Canonical(name) == name).OrderBy(name => name.Length).ThenBy(name => name, StringComparer.Ordinal)]
        : [];

    public bool Contains(string id) => Canonical(id) is { } name && File.Exists(PathOf(name));

    /// <param name="id">The run's number, with or without its leading zeros.</param>
    public RunFile Open(string id)
    {
        if (!Contains(id))
        {
            string known = Ids() is [string first, ..] and [.., string last]
                ? $"Its runs are {first} to {last}."
                : "It has no runs yet.";
            throw new RefusalException($"The campaign in {campaignFolder} has no run '{id}'. {known}", RefusalKind.NotFound);
        }

        return RunFile.Open(PathOf(Canonical(id)!));
    }

    /// <summary>Starts the next run. It appears in the folder with its first commit.</summary>
    public RunWriter Create(RunHeader header)
    {
        if (header.Streams.FirstOrDefault(stream => stream.Columns > MaxColumns) is { } wide)
        {
            throw new RefusalException($"{wide.Device} has more than {MaxColumns} channels.", RefusalKind.OverLimit);
        }

        (string path, FileStream claim) = ClaimNext();
        LastRunNumber.Raise(Folder, Path.GetFileNameWithoutExtension(path));
        return new(new RunJournal(path, claim), header);
    }

    /// <summary>Stores a whole recording as the next run, or nothing.</summary>
    /// <param name="describe">Makes the header, given the streams that the channels fall into.</param>
    public RunFile Import(Recording recording, Func<IReadOnlyList<StreamLayout>, RunHeader> describe)
    {
        var import = new RunImport(recording);
        (string path, FileStream claim) = ClaimNext();
        using (var journal = new RunJournal(path, claim))
        {
            journal.Write(database =>
            {
                database.WriteHeader(describe(import.Streams));
                import.Write(journal.Blocks);
            });
            journal.Commit(import.Progress);
        }

        LastRunNumber.Raise(Folder, Path.GetFileNameWithoutExtension(path));
        return RunFile.Open(path);
    }

    /// <summary>
    /// The campaign's recorder lock, until it is disposed. Runs that an earlier recorder left open are made one file each.
    /// </summary>
    public IDisposable ClaimRecorder()
    {
        FileStream claim = FileClaim.TryTake(Path.GetFullPath("../.recorder.lock", Folder)) ?? throw new RefusalException(
            $"Another recorder is using the campaign in {campaignFolder}. Stop that 'record', or close the console.",
            RefusalKind.WrongState);
        foreach (string path in Ids().Select(PathOf).Where(
            path => File.Exists(path + "-wal") || File.Exists(RunFile.ClaimOf(path))))
        {
            try
            {
                RunFile.Open(path).Seal();
            }
            catch (Exception error) when (error is RefusalException or IOException or UnauthorizedAccessException)
            {
                // An old run that cannot be tidied must not stop a new one. The log reports it.
            }
        }

        return claim;
    }

    /// <summary>Null where the system cannot say.</summary>
    public long? FreeBytes()
    {
        try
        {
            return new DriveInfo(Path.GetDirectoryName(Folder)!).AvailableFreeSpace;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return null;
        }
    }

    private static string? Canonical(string id) =>
        int.TryParse(id, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? IdOf(number) : null;

    private static string IdOf(long number) => number.ToString("D4", CultureInfo.InvariantCulture);

    private string PathOf(string id) => Path.Combine(Folder, id + Extension);

    private (string Path, FileStream Claim) ClaimNext()
    {
        long highest = Ids() is [.., string last] ? long.Parse(last, CultureInfo.InvariantCulture) : 0;
        for (long number = Math.Max(highest, LastRunNumber.Read(Folder)) + 1; ; number++)
        {
            string path = PathOf(IdOf(number));
            FileStream? claim = FileClaim.TryTake(RunFile.ClaimOf(path), FileOptions.DeleteOnClose);

            // A stray log of a deleted run would be replayed into a new file of the same name.
            if (claim is not null && !Path.Exists(path) && !File.Exists(path + "-wal"))
            {
                return (path, claim);
            }

            claim?.Dispose();
        }
    }
}
