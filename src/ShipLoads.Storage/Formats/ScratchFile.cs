using Microsoft.Win32.SafeHandles;

namespace ShipLoads.Storage.Formats;

/// <summary>
/// Room on disk for what is too large to hold in memory. It goes with its last user, or with the process however that ends.
/// Safe on any thread.
/// </summary>
internal sealed class ScratchFile
{
    private readonly SafeFileHandle handle;
    private readonly string shownAs;

    /// <param name="shownAs">The file that is being read.</param>
    public ScratchFile(string shownAs)
    {
        this.shownAs = shownAs;
        try
        {
            string path = Path.GetTempFileName();
            handle = File.OpenHandle(
                path, FileMode.Open, FileAccess.ReadWrite, FileShare.None,
                OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None);
            if (!OperatingSystem.IsWindows())
            {
                File.Delete(path);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw NoRoom(error);
        }
    }

    public SafeFileHandle Handle => handle;

    public static void ReadExactly(SafeFileHandle file, long offset, Span<byte> into, string name)
    {
        for (int got; !into.IsEmpty; into = into[got..], offset += got)
        {
            got = RandomAccess.Read(file, into, offset) is int count and > 0
                ? count
                : throw new IOException($"{name} became shorter while it was read.");
        }
    }

    public void Write(long offset, ReadOnlySpan<byte> bytes)
    {
        try
        {
            RandomAccess.Write(handle, bytes, offset);
        }
        catch (IOException error)
        {
            throw NoRoom(error);
        }
    }

    private IOException NoRoom(Exception error) => new(
        $"{shownAs} is large, and is read by way of the temporary folder {Path.GetTempPath()}, which cannot take it "
        + $"({error.Message.TrimEnd('.')}). Make room there, or name another folder in the variable TMPDIR (TMP on Windows).",
        error);
}
