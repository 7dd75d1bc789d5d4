using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Storage;

namespace ShipLoads.Tank.Campaigns;

/// <summary>
/// A ship file and the files that it names, as they are at one moment. Each version that a run was made with is copied to
/// <c>ships/DIGEST</c> in the campaign.
/// </summary>
internal sealed partial class ShipFiles
{
    public const string CopiesFolder = "ships";
    private const int DigestLength = 16;

    /// <summary>By their names in a copy; the ship file comes first.</summary>
    private readonly List<(string Name, byte[] Content)> files = [];

    private ShipFiles(string shipPath)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        string text = Reference().Replace(TomlFile.ReadText(shipPath), line =>
        {
            if (FileIn(line, shipPath) is not { } path)
            {
                return line.Value;
            }

            string key = line.Groups["key"].Value, name = key + Path.GetExtension(path);
            byte[] content = File.ReadAllBytes(path);
            files.Add((name, content));
            hash.AppendData([.. content.Where(one => one != '\r')]);
            return $"{key} = \"{name}\"";
        });
        files.Insert(0, (Path.ChangeExtension(Path.GetFileName(shipPath), ".toml"), Encoding.UTF8.GetBytes(text)));

        // Comments, spaces and line ends make no other ship.
        hash.AppendData(Encoding.UTF8.GetBytes(Layout().Replace(text, "$1")));
        Digest = Convert.ToHexStringLower(hash.GetHashAndReset())[..DigestLength];
    }

    public string Digest { get; }

    /// <summary>Null if they cannot be read.</summary>
    public static ShipFiles? Read(string shipPath) => OrNull(() => new ShipFiles(shipPath));

    /// <summary>The ship file, and those that it names if it can be read.</summary>
    public static IReadOnlyList<string> PathsOf(string shipPath) =>
    [
        shipPath,
        .. OrNull(() => Reference().Matches(TomlFile.ReadText(shipPath)).Select(line => FileIn(line, shipPath)).OfType<string>())
            ?? [],
    ];

    /// <summary>Copies the ship's files as they are now, and returns their digest. A fault gives null and stops no run.</summary>
    public static string? Keep(Campaign campaign) => OrNull(() => new ShipFiles(campaign.ShipPath).CopyInto(campaign.Folder));

    /// <summary>The ship file of a copy; null if it is gone or was changed.</summary>
    public static string? FindCopy(string campaignFolder, string digest)
    {
        string folder = Path.Combine(campaignFolder, CopiesFolder, digest);
        return digest.All(char.IsAsciiHexDigit) && Directory.Exists(folder)
            ? Directory.EnumerateFiles(folder, "*.toml").FirstOrDefault(path => Read(path)?.Digest == digest)
            : null;
    }

    private static string? FileIn(Match line, string shipPath)
    {
        string path = Path.Combine(Path.GetDirectoryName(shipPath)!, line.Groups["value"].Value.Replace(@"\\", @"\"));
        return !line.Groups["key"].Value.Equals("name", StringComparison.OrdinalIgnoreCase) && File.Exists(path) ? path : null;
    }

    private static T? OrNull<T>(Func<T> work)
        where T : class
    {
        try
        {
            return work();
        }
        catch (Exception error) when (error is RefusalException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    private string CopyInto(string campaignFolder)
    {
        if (FindCopy(campaignFolder, Digest) is null)
        {
            // The ship file is written last, so a copy that has one is whole.
            foreach ((string name, byte[] content) in Enumerable.Reverse(files))
            {
                WholeFile.Write(Path.Combine(campaignFolder, CopiesFolder, Digest, name), stream => stream.Write(content));
            }
        }

        return Digest;
    }

    [GeneratedRegex("""^[ \t]*(?<key>\w+)[ \t]*=[ \t]*(?:"(?<value>[^"\n]+)"|'(?<value>[^'\n]+)')""", RegexOptions.Multiline)]
    private static partial Regex Reference();

    [GeneratedRegex("""("[^"\n]*"|'[^'\n]*')|#[^\n]*|\s+""")]
    private static partial Regex Layout();
}
