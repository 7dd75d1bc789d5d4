using System.Text.Json;
using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

/// <summary>
/// Amendments that are decided, but perhaps not yet in their runs' files. Writing this file is the one moment at which an
/// amendment of many runs takes effect: readers lay it over each run until the run holds it.
/// </summary>
internal sealed record PendingAmendments(int Format, IReadOnlyList<PendingAmendment> Amendments)
{
    private const int Known = 1;
    private static readonly PendingAmendments None = new(Known, []);

    /// <summary>A listing asks once for every run.</summary>
    private static (string Path, long Length, DateTime Written, PendingAmendments Content)? last;
    private static readonly Lock Gate = new();

    public static PendingAmendments Read(string runsFolder)
    {
        var file = new FileInfo(PathIn(runsFolder));
        if (!file.Exists)
        {
            return None;
        }

        lock (Gate)
        {
            if (last is not { } known
                || (known.Path, known.Length, known.Written) != (file.FullName, file.Length, file.LastWriteTimeUtc))
            {
                last = (file.FullName, file.Length, file.LastWriteTimeUtc, Parse(file.FullName));
            }

            return last.Value.Content;
        }
    }

    /// <summary>With none, the file is removed.</summary>
    public static void Write(string runsFolder, IReadOnlyList<PendingAmendment> amendments)
    {
        if (amendments.Count == 0)
        {
            File.Delete(PathIn(runsFolder));
        }
        else
        {
            WholeFile.WriteText(PathIn(runsFolder), StoredJson.Write(new PendingAmendments(Known, amendments)));
        }

        lock (Gate)
        {
            last = null;
        }
    }

    public IEnumerable<RunAmendment> Of(string run) => Amendments.Where(one => one.Run == run).Select(one => one.Amendment);

    private static string PathIn(string runsFolder) => Path.Combine(runsFolder, "pending-amendments.json");

    private static PendingAmendments Parse(string path)
    {
        try
        {
            using var reader =
                new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read | FileShare.Delete));
            return StoredJson.Read<PendingAmendments>(reader.ReadToEnd()) switch
            {
                { Format: > Known } newer => throw StoredJson.Newer(path, newer.Format, Known),
                { Amendments: not null } sound => sound,
                _ => throw new JsonException(),
            };
        }
        catch (FileNotFoundException)
        {
            // Its writer has just finished.
            return None;
        }
        catch (JsonException error)
        {
            throw new RefusalException(
                $"{path} is damaged. Delete it, and check in the run log that the last amendment reached all its runs.",
                RefusalKind.WrongState,
                error);
        }
    }
}

internal sealed record PendingAmendment(string Run, RunAmendment Amendment);
