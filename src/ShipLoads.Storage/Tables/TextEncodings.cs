using System.Buffers;
using System.Text;
using System.Text.Unicode;
using ShipLoads.Core;

namespace ShipLoads.Storage.Tables;

/// <summary>Tells the encoding of text from its bytes.</summary>
internal static class TextEncodings
{
    public static Encoding Western => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private static Encoding ShiftJis => CodePagesEncodingProvider.Instance.GetEncoding(932)!;

    /// <summary>The encoding and the length of its byte-order mark. The bytes may end in the middle of a character.</summary>
    public static (Encoding Encoding, int Mark) Detect(ReadOnlySpan<byte> bytes, string? named = null) => bytes switch
    {
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        _ => (named is null ? UnmarkedUtf16(bytes) ?? Narrow(bytes) : Named(named), 0),
    };

    /// <summary>A name or unit inside a binary file, which may be in the code page of the machine that wrote it.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        (Utf8.IsValid(bytes) ? Encoding.UTF8 : IsJapanese(bytes) ? ShiftJis : Western).GetString(bytes).TrimEnd('\0');

    public static bool IsWide(Encoding encoding) => encoding is UnicodeEncoding or UTF32Encoding;

    private static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new RefusalException($"The encoding '{name}' is not known. Try utf-8, utf-16, windows-1252 or shift_jis.");
        }
    }

    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int pairs = Math.Min(bytes.Length, 4096) / 2;
        (int little, int big) = (0, 0);
        for (int i = 0; i < 2 * pairs; i += 2)
        {
            little += IsPlain(bytes[i]) && bytes[i + 1] == 0 ? 1 : 0;
            big += bytes[i] == 0 && IsPlain(bytes[i + 1]) ? 1 : 0;
        }

        return 3 * Math.Max(little, big) <= pairs ? null : little >= big ? Encoding.Unicode : Encoding.BigEndianUnicode;

        static bool IsPlain(byte value) => value is (>= 0x20 and < 0x7F) or 9 or 10 or 13;
    }

    private static Encoding Narrow(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> whole = bytes;
        for (int cut = 1; cut <= Math.Min(3, bytes.Length) && bytes.Length > 4096; cut++)
        {
            whole = Rune.DecodeFromUtf8(bytes[^cut..], out _, out _) == OperationStatus.NeedMoreData ? bytes[..^cut] : whole;
        }

        return Utf8.IsValid(whole) || IsMostlyUtf8(whole) ? Encoding.UTF8 : IsJapanese(bytes) ? ShiftJis : Western;
    }

    // One byte pasted in from another program must not garble all the other letters.
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        (int sound, int stray) = (0, 0);
        for (int length; !bytes.IsEmpty; bytes = bytes[length..])
        {
            bool valid = Rune.DecodeFromUtf8(bytes, out _, out length) == OperationStatus.Done;
            (sound, stray) = (sound + (valid && length > 1 ? 1 : 0), stray + (valid ? 0 : 1));
        }

        return sound >= 3 * stray;
    }

    // Most Windows-1252 text is also valid Shift-JIS. But kana and common kanji start with 0x81 to 0x9F, where
    // Windows-1252 has little besides quotes and dashes (0x91 to 0x97), and those stand singly among plain letters.
    private static bool IsJapanese(ReadOnlySpan<byte> bytes)
    {
        bool seen = false;
        int halfWidthRun = 0;
        for (int i = 0; i < bytes.Length - 1; i++)
        {
            byte lead = bytes[i];
            halfWidthRun = lead is >= 0xA6 and <= 0xDF ? halfWidthRun + 1 : 0;
            seen |= halfWidthRun >= 3;
            if (lead is < 0x80 or (>= 0xA1 and <= 0xDF))
            {
                continue;
            }

            byte trail = bytes[++i];
            if (lead is 0x80 or 0xA0 or > 0xFC || trail is < 0x40 or 0x7F or > 0xFC)
            {
                return false;
            }

            bool amongLetters = trail < 0x80 && i + 1 < bytes.Length && bytes[i + 1] is < 0x80 and not ((byte)']' or (byte)')');
            seen |= lead < 0xA0 && !(amongLetters && lead is (>= 0x91 and <= 0x97) or 0x84 or 0x85 or 0x9A or 0x9C or 0x9E);
        }

        return seen;
    }
}
