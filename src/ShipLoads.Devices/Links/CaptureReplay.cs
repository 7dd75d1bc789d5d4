using System.Globalization;
using System.Text;
using ShipLoads.Core;

namespace ShipLoads.Devices.Links;

/// <summary>Plays a <see cref="ByteCapture"/> to a driver, read for read and at its own pace. Nothing is sent anywhere.</summary>
internal sealed class CaptureReplay
{
    // s. No driver waits this long for a byte, so a longer pause only wastes time.
    private const double MaxPause = 60;
    private readonly Queue<PlayedLink> links = new();

    public CaptureReplay(string path, TimeProvider time)
    {
        if (new FileInfo(path) is not { Exists: true, Length: <= 2 * ByteCapture.MaxBytes } file)
        {
            throw new RefusalException($"{path} does not exist, or is too large to be a capture.", RefusalKind.NotFound);
        }

        var opened = new Dictionary<string, PlayedLink>();
        string[] lines = File.ReadAllLines(file.FullName, Encoding.UTF8);
        int last = Array.FindLastIndex(lines, line => line.Trim().Length > 0);
        int first = Array.FindIndex(lines, line => line.Trim().Length > 0);
        if (first < 0 || lines[first].Trim() != ByteCapture.Heading)
        {
            throw new RefusalException(
                $"{path} is not a capture that this version reads: it must begin '{ByteCapture.Heading}'.");
        }

        for (int i = first + 1; i <= last; i++)
        {
            // A killed recorder may leave its last line cut short.
            if (!TryRead(lines[i].Trim(), opened, time) && i < last)
            {
                throw new RefusalException($"{path}, line {i + 1}: this is not a time, a link's number and what passed on it.");
            }
        }
    }

    public bool HasMore => links.Count > 0;

    public ILink Open() => links.TryDequeue(out PlayedLink? link) ? link.Start() : throw Ended();

    private static RefusalException Ended() => Instrument.Fault("The captured connection ends here.");

    private bool TryRead(string line, Dictionary<string, PlayedLink> opened, TimeProvider time)
    {
        if (line is "" or ['#', ..])
        {
            return true;
        }

        if (line.Split([' ', '\t'], 4, StringSplitOptions.RemoveEmptyEntries)
            is not [string when, string name, string what, .. var rest]
            || !double.TryParse(when, NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double seconds)
            || !double.IsFinite(seconds))
        {
            return false;
        }

        if (what == "open")
        {
            links.Enqueue(opened[name] = new(seconds, time));
            return true;
        }

        string detail = rest.FirstOrDefault() ?? "";
        bool isHex = detail.Length % 2 == 0 && detail.All(char.IsAsciiHexDigit);
        if (!opened.TryGetValue(name, out PlayedLink? link) || !(what is "fail" or "close" || (what is "<" or ">" && isHex)))
        {
            return false;
        }

        if (what != ">")
        {
            link.Add(seconds, what == "<" ? Convert.FromHexString(detail) : null, what == "fail" ? detail : null);
        }

        return true;
    }

    private sealed class PlayedLink(double openedAt, TimeProvider time) : ILink
    {
        private readonly Queue<(double Time, byte[]? Bytes, string? Failure)> reads = new();
        private (double Captured, double Played) latest = (0, 0);
        private long started;

        public void Add(double seconds, byte[]? bytes, string? failure)
        {
            latest = (seconds - openedAt, latest.Played + Math.Clamp(seconds - openedAt - latest.Captured, 0, MaxPause));
            reads.Enqueue((latest.Played, bytes, failure));
        }

        public PlayedLink Start()
        {
            started = time.GetTimestamp();
            return this;
        }

        public ReadOnlySpan<byte> Read()
        {
            double wait =
                reads.TryPeek(out var next) ? 1000 * (next.Time - time.GetElapsedTime(started).TotalSeconds) : throw Ended();
            Thread.Sleep((int)Math.Clamp(Math.Ceiling(wait), 0, ILink.ReadTimeoutMilliseconds));
            return wait > ILink.ReadTimeoutMilliseconds ? []
                : reads.Dequeue().Bytes ?? throw (next.Failure is { } failure ? Instrument.Fault(failure) : Ended());
        }

        public void Write(byte[] bytes)
        {
        }

        public void Dispose()
        {
        }
    }
}
