using System.Collections.Concurrent;
using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Devices.Links;

namespace ShipLoads.Devices;

/// <summary>
/// Writes every byte that passes an instrument's ports, with its time, for <see cref="DeviceCapture.Replay"/>. The device never
/// waits for the disk: a capture that falls behind or is full ends, and says so. The format is in docs/diagnosis.md.
/// </summary>
public sealed class ByteCapture : IDisposable
{
    internal const string Heading = "shiploads-capture 1";
    internal const long MaxBytes = 256 << 20;
    private const long MaxWaitingBytes = 16 << 20;
    private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(3);
    private readonly BlockingCollection<string?> lines = [];
    private readonly TimeProvider time;
    private readonly long started;
    private readonly Thread thread;
    private long queued;
    private long written;
    private int links;
    private volatile string? problem;

    public ByteCapture(string path, TimeProvider time)
    {
        this.time = time;
        started = time.GetTimestamp();
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        var file = new StreamWriter(new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read)) { NewLine = "\n" };
        lines.Add(Heading);
        thread = new(() => Drain(file)) { IsBackground = true, Name = "capture" };
        thread.Start();
    }

    /// <summary>Why it has ended early; null if it has not.</summary>
    public string? Problem => problem;

    /// <summary>The same instrument, with its bytes passing through this capture.</summary>
    public Instrument Tap(Instrument device)
    {
        if (device is not LinkedInstrument)
        {
            throw new RefusalException(
                $"Device '{device.Name}' is read through its maker's library, so it has no bytes to capture.");
        }

        lines.Add(string.Create(CultureInfo.InvariantCulture, $"# {device.Driver} at {device.Rate} Hz, {time.GetUtcNow():u}"));
        return device with { Opener = Open };
    }

    public void Dispose()
    {
        lines.Add(null);
        thread.Join(CloseTimeout);
    }

    private TappedLink Open(Port port, bool fresh, CancellationToken stop)
    {
        var link = new TappedLink(port.Open(fresh, stop), this, ++links);
        link.Note("open", $"{port.Name} {port.Baud}".TrimEnd());
        return link;
    }

    private void Add(string line)
    {
        if (problem is not null)
        {
            return;
        }

        queued += line.Length + 1;
        problem = queued > MaxBytes ? $"The capture is full at {MaxBytes >> 20} MB."
            : queued - Interlocked.Read(ref written) > MaxWaitingBytes ? "The disk was too slow for the capture."
            : problem;
        lines.Add(problem is null ? line : $"# {problem}");
    }

    private void Drain(StreamWriter file)
    {
        try
        {
            using (file)
            {
                while (lines.Take() is { } line)
                {
                    file.WriteLine(line);
                    Interlocked.Add(ref written, line.Length + 1);
                    if (lines.Count == 0)
                    {
                        file.Flush();
                    }
                }
            }
        }
        catch (IOException error)
        {
            problem = $"The capture could not be written: {error.Message}";
        }
    }

    private sealed class TappedLink(ILink link, ByteCapture capture, int number) : ILink
    {
        public ReadOnlySpan<byte> Read()
        {
            try
            {
                ReadOnlySpan<byte> bytes = link.Read();
                if (!bytes.IsEmpty)
                {
                    Note("<", Convert.ToHexString(bytes));
                }

                return bytes;
            }
            catch (RefusalException error)
            {
                Note("fail", error.Message.ReplaceLineEndings(" "));
                throw;
            }
        }

        public void Write(byte[] bytes)
        {
            Note(">", Convert.ToHexString(bytes));
            link.Write(bytes);
        }

        public void Dispose()
        {
            Note("close", "");
            link.Dispose();
        }

        public void Note(string what, string detail) => capture.Add(string.Create(
            CultureInfo.InvariantCulture,
            $"{capture.time.GetElapsedTime(capture.started).TotalSeconds:F6} {number} {what} {detail}"));
    }
}
