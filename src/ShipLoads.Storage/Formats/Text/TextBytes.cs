using System.Text;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Text;

/// <param name="Offset">Of its first byte.</param>
internal sealed record TextLine(string Text, long Offset);

/// <summary>
/// A text file as bytes in which digits and separators are ASCII and lines end in a line feed.
/// That is the file itself, unless it is UTF-16 or has bare carriage returns: then it is a converted copy, on disk if it is
/// large.
/// </summary>
internal sealed class TextBytes
{
    private const int HeadBytes = 1 << 16;

    /// <summary>Of the bytes that may be held, the share that a copy of the text may take.</summary>
    private const int ShareHeld = 8;

    private readonly FileStream file;
    private readonly MemoryStream? held;
    private readonly ScratchFile? spilled;
    private readonly int first;

    public TextBytes(FileStream file, Reading reading)
    {
        this.file = file;
        byte[] head = new byte[Math.Min(file.Length, HeadBytes)];
        RandomAccess.Read(file.SafeFileHandle, head, 0);
        reading.Heed(nameof(ReadOptions.Encoding));
        (Encoding, first) = TextEncodings.Detect(head, reading.Options.Encoding);
        Length = file.Length;
        if (TextEncodings.IsWide(Encoding)
            || head.AsSpan().Count((byte)'\r') > head.AsSpan().Count("\r\n"u8) + (head is [.., 13] && Length > HeadBytes ? 1 : 0))
        {
            bool large = Length > (reading.Options.MaxBytesHeld ?? FileLimits.HeldBytes) / ShareHeld;
            (held, spilled) = (large ? null : new(), large ? new(reading.Path) : null);
            file.Position = first;
            Length = Convert();
            (Encoding, first) = (Encoding.UTF8, 0);
        }

        TrimEnd();
    }

    public Encoding Encoding { get; }

    /// <summary>Without the blank lines and padding at the end.</summary>
    public long Length { get; private set; }

    /// <summary>False if the last line has no line ending, as when a file is cut off.</summary>
    public bool EndsWhole { get; private set; }

    public void Read(long offset, Span<byte> into)
    {
        if (held is not null)
        {
            held.GetBuffer().AsSpan((int)offset, into.Length).CopyTo(into);
        }
        else
        {
            ScratchFile.ReadExactly(spilled?.Handle ?? file.SafeFileHandle, offset, into, file.Name);
        }
    }

    public IEnumerable<TextLine> Lines(Reading reading)
    {
        byte[] buffer = new byte[HeadBytes];
        (int at, int end, int line) = (0, 0, 0);
        for (long offset = first; offset < Length;)
        {
            int length = Array.IndexOf(buffer, (byte)'\n', at, end - at) - at;
            if (length < 0 && offset + end - at < Length)
            {
                buffer = end - at < buffer.Length ? buffer
                    : buffer.Length < FileLimits.LineBytes ? new byte[FileLimits.LineBytes]
                    : throw reading.OverLimit($"line {line + 1} is longer than the limit of {FileLimits.LineBytes >> 20} MiB.");
                (at, end) = (0, (int)Math.Min(buffer.Length, Length - offset));
                Read(offset, buffer.AsSpan(0, end));
                continue;
            }

            length = length < 0 ? end - at : length;
            yield return new(Encoding.GetString(buffer, at, length).TrimEnd('\r'), offset);
            (at, offset, line) = (at + length + 1, offset + length + 1, line + 1);
        }
    }

    /// <summary>Copies the text as UTF-8 with line feeds, and returns its length.</summary>
    private long Convert()
    {
        using var reader = new StreamReader(file, Encoding, detectEncodingFromByteOrderMarks: false, leaveOpen: true);
        char[] letters = new char[HeadBytes];
        string carried = "";
        long length = 0;
        for (int count = 1; count > 0;)
        {
            count = reader.Read(letters);
            string part = string.Concat(carried, letters.AsSpan(0, count));

            // A line's ending, or a pair of surrogates, may go on in the next part.
            int whole = count == 0 ? part.Length
                : char.IsHighSurrogate(part[^1]) ? part.Length - 1
                : Math.Max(part.AsSpan().TrimEnd('\r').Length, part.Length - 2);
            carried = part[whole..];
            byte[] bytes =
                Encoding.UTF8.GetBytes(TextFile.WithLineFeeds(length == 0 ? part[..whole].TrimStart('\uFEFF') : part[..whole]));
            held?.Write(bytes);
            spilled?.Write(length, bytes);
            length += bytes.Length;
        }

        return length;
    }

    private void TrimEnd()
    {
        Span<byte> tail = stackalloc byte[4096];
        for (int kept = 0; kept == 0 && Length > first;)
        {
            Span<byte> part = tail[..(int)Math.Min(tail.Length, Length - first)];
            Read(Length - part.Length, part);
            kept = part.LastIndexOfAnyExcept("\n\r \0\u001A"u8) + 1;
            EndsWhole |= part[kept..].Contains((byte)'\n');
            Length -= part.Length - kept;
        }
    }
}
