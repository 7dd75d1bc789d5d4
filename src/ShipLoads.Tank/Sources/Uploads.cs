using ShipLoads.Core;

namespace ShipLoads.Tank.Sources;

/// <summary>
/// Files that arrive in pieces, to be imported. They wait outside the campaign, and vanish when discarded, left or closed.
/// </summary>
internal sealed class Uploads(TimeProvider clock) : IDisposable
{
    private const long MaxBytes = 1L << 30;
    private const int MaxWaiting = 4;
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(5);

    private readonly Lock gate = new();
    private readonly Dictionary<string, Upload> waiting = [];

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
            bool IsStale(Upload upload) => upload.Readers == 0 && clock.GetElapsedTime(upload.Touched) > Timeout;
            waiting.Keys.Where(key => IsStale(waiting[key])).ToList().ForEach(Discard);
            long length = id.Length == 0 ? 0 : Find(id).File.Length;
            if (offset < 0 || offset > length)
            {
                throw new RefusalException($"The upload has {length} bytes, so its next piece cannot start at {offset}.");
            }

            if (offset + piece.Length > MaxBytes || (id.Length == 0 && waiting.Count >= MaxWaiting))
            {
                throw new RefusalException(
                    $"At most {MaxWaiting} uploads may wait, of {MaxBytes >> 20} MiB each.", RefusalKind.OverLimit);
            }

            Upload upload = id.Length == 0 ? new() : Find(id);
            id = id.Length == 0 ? Guid.NewGuid().ToString("N") : id;
            waiting[id] = upload;
            upload.Touched = clock.GetTimestamp();
            upload.File.Position = offset;
            upload.File.Write(piece);
            return id;
        }
    }

    /// <summary>Does something with the upload's file.</summary>
    /// <param name="last">End the upload afterwards, however the work ends. No other work can start meanwhile.</param>
    /// <param name="work">Is given the file's path, and a token that is cancelled if the upload is discarded.</param>
    public T Read<T>(string id, bool last, Func<string, CancellationToken, T> work)
    {
        Upload upload;
        lock (gate)
        {
            upload = Find(id);
            upload.Readers++;
            upload.Ended |= last;
        }

        try
        {
            return work(upload.File.Name, upload.Discarded.Token);
        }
        finally
        {
            lock (gate)
            {
                upload.Readers--;
                upload.Touched = clock.GetTimestamp();
                RemoveIfEnded(id, upload);
            }
        }
    }

    /// <summary>Ends the upload, if it is still there, and stops the work on it.</summary>
    public void Discard(string id)
    {
        lock (gate)
        {
            if (waiting.TryGetValue(id, out Upload? upload))
            {
                upload.Ended = true;
                upload.Discarded.Cancel();
                RemoveIfEnded(id, upload);
            }
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            waiting.Keys.ToList().ForEach(Discard);
        }
    }

    private void RemoveIfEnded(string id, Upload upload)
    {
        if (upload is { Ended: true, Readers: 0 } && waiting.Remove(id))
        {
            upload.Dispose();
        }
    }

    private Upload Find(string id) => waiting.GetValueOrDefault(id) is { Ended: false } upload
        ? upload
        : throw new RefusalException(
            $"There is no such upload. One that rests for {Timeout.TotalMinutes} minutes is dropped.", RefusalKind.NotFound);

    private sealed class Upload : IDisposable
    {
        public FileStream File { get; } = Scratch();

        public CancellationTokenSource Discarded { get; } = new();

        public long Touched { get; set; }

        public int Readers { get; set; }

        public bool Ended { get; set; }

        public void Dispose()
        {
            File.Dispose();
            Discarded.Dispose();
        }
    }
}
