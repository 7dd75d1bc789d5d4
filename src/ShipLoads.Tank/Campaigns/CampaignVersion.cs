using System.Text;
using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Storage;

namespace ShipLoads.Tank.Campaigns;

/// <summary>Marks a campaign that release 1.0.0 would misread, so that it refuses it instead.</summary>
internal static partial class CampaignVersion
{
    /// <summary>Changes the one line, and keeps the file's comments, encoding and line ends.</summary>
    public static void Raise(string campaignFolder)
    {
        if (Campaign.Open(campaignFolder).Version == Campaign.FormatVersion)
        {
            return;
        }

        string path = Path.Combine(campaignFolder, Campaign.FileName);
        byte[] bytes = File.ReadAllBytes(path);
        (Encoding encoding, int mark) = EncodingOf(bytes);
        string text = encoding.GetString(bytes, mark, bytes.Length - mark);
        string line = $"version = {Campaign.FormatVersion}";
        int firstTable = TableStart().Match(text) is { Success: true } table ? table.Index : text.Length;
        text = VersionLine().Match(text, 0, firstTable) is { Success: true } found
            ? text[..found.Index] + line + text[(found.Index + found.Length)..]
            : line + (text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n") + text;
        if (TomlFile.Parse(text, path).Whole("version", 1, int.MaxValue) != Campaign.FormatVersion)
        {
            throw new RefusalException($"Write '{line}' as the first line of {path}, and try again.", RefusalKind.WrongState);
        }

        // The file may hold a token, so it keeps its permissions; and a link stays a link.
        string target = File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName ?? path;
        WholeFile.Write(target, stream =>
        {
            if (!OperatingSystem.IsWindows() && stream is FileStream file)
            {
                File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(target));
            }

            stream.Write([.. bytes[..mark], .. encoding.GetBytes(text)]);
        });
    }

    /// <summary>Latin-1 gives back the bytes of any encoding that extends ASCII.</summary>
    private static (Encoding Encoding, int Mark) EncodingOf(byte[] bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
        [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
        [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
        [0xEF, 0xBB, 0xBF, ..] => (Encoding.Latin1, 3),
        [not 0, 0, ..] => (Encoding.Unicode, 0),
        [0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
        _ => (Encoding.Latin1, 0),
    };

    [GeneratedRegex(@"^[ \t]*\[", RegexOptions.Multiline)]
    private static partial Regex TableStart();

    [GeneratedRegex("""^[ \t]*["']?version["']?[ \t]*=[ \t]*[^\s#]+""", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex VersionLine();
}
