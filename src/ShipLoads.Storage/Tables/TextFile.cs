using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Tables;

/// <summary>
/// Text as people save it: UTF-8 or UTF-16 with or without a mark, Windows-1252 or Shift-JIS, with any line ending.
/// </summary>
internal static class TextFile
{
    /// <summary>The file's text, with <c>\n</c> line endings and no byte-order mark.</summary>
    public static string Read(string path, int mostBytes = FileLimits.TableBytes)
    {
        using FileStream stream = InputFile.Open(path, mostBytes);
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        if (ForeignFormats.ByContent(bytes) is { } what)
        {
            throw new RefusalException($"{path} is {what}.");
        }

        (Encoding encoding, int mark) = TextEncodings.Detect(bytes);
        return Tidy(encoding.GetString(bytes.AsSpan(mark)), path);
    }

    public static string WithLineFeeds(string text) => text
        .Replace("\r\r\n", "\n", StringComparison.Ordinal)
        .Replace("\r\n", "\n", StringComparison.Ordinal)
        .Replace('\r', '\n');

    private static string Tidy(string text, string path)
    {
        // A logger that lost power leaves zeros at the end; DOS programs leave Ctrl-Z.
        text = text.TrimStart('\uFEFF').TrimEnd('\0', '\u001A');
        if (text.Contains('\0', StringComparison.Ordinal))
        {
            throw new RefusalException($"{path} is a binary file, and text is needed here.");
        }

        return WithLineFeeds(text);
    }
}
