using ShipLoads.Core;

namespace ShipLoads.Tank.Sources;

/// <summary>
/// Files that arrive in pieces, to be imported. They wait outside the campaign, and vanish when taken, left or closed.
/// </summary>
internal sealed class Uploads(TimeProvider clock) : IDisposable
{
    private const long MostBytes = 1L << 30;
    private const int MostWaiting = 4;
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Lock gate = new();
    private readonly Dictionary<string, (FileStream File, long Touched)> waiting = [];

    /// <summary>A temporary file that is deleted when it is closed.</summary>
    public static FileStream Scratch() => new(
        Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.Read | FileShare.Delete, 0,
        FileOptions.DeleteOnClose);

    /// <summary>Adds a piece and returns the upload's id. A piece may be sent again, but none may be skipped.</summary>
    /// <param name="id">Empty for the first piece.</param>
    public string Add(string id, long offset, ReadOnlySpan<byte> piece)
    {
        lock (gate)
        {
            foreach (string stale in waiting.Where(upload => clock.GetElapsedTime(upload.Value.Touched) > Patience)
                .Select(upload => upload.Key).ToList())
            {
                Take(stale).Dispose();
            }

            long length = id.Length == 0 ? 0 : Find(id).Length;
            if (offset < 0 || offset > length)
            {
                throw new RefusalException($"The upload has {length} bytes, so its next piece cannot start at {offset}.");
            }

            if (offset + piece.Length > MostBytes || (id.Length == 0 && waiting.Count >= MostWaiting))
            {
                throw new RefusalException(
                    $"At most {MostWaiting} uploads may wait, of {MostBytes >> 20} MiB each.", RefusalKind.OverLimit);
            }

            FileStream file = id.Length == 0 ? Scratch() : Find(id);
            id = id.Length == 0 ? Guid.NewGuid().ToString("N") : id;
            waiting[id] = (file, clock.GetTimestamp());
            file.Position = offset;
            file.Write(piece);
            return id;
        }
    }

    /// <summary>Ends the upload and hands over its file.</summary>
    public FileStream Take(string id)
    {
        lock (gate)
        {
            FileStream file = Find(id);
            waiting.Remove(id);
            return file;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            waiting.Keys.ToList().ForEach(id => Take(id).Dispose());
        }
    }

    private FileStream Find(string id) => waiting.TryGetValue(id, out var upload)
        ? upload.File
        : throw new RefusalException(
            $"There is no such upload. One that rests for {Patience.TotalMinutes} minutes is dropped.", RefusalKind.NotFound);
}
