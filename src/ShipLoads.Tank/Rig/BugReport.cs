using System.IO.Compression;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Rig;

/// <summary>
/// One zip file with what a bug report needs: the checks, settings, logs and newest captures. No secret, and no run.
/// </summary>
internal static class BugReport
{
    private const int MaxCaptures = 8;

    // Of each file; a capture's beginning holds the set-up, and the whole must still pass as an attachment.
    private const int MaxCharacters = 8 << 20;
    private static readonly string[] SettingsFiles = [Campaign.FileName, "plan.csv", "zero.json"];

    /// <param name="folder">A campaign's, or null. Its settings need not be readable.</param>
    public static InstallationResult Write(string path, string? folder, InstallationResult checks)
    {
        if (!Path.GetExtension(path).Equals(".zip", StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusalException($"'{path}' must end in .zip.");
        }

        var warnings = new List<string>();
        var texts = new Dictionary<string, string> { ["checks.json"] = ResultJson.Write(checks, indented: true) };
        foreach (string file in folder is null ? [] : FilesIn(folder))
        {
            try
            {
                texts[Path.GetRelativePath(folder!, file).Replace('\\', '/')] = Beginning(file);
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                warnings.Add($"The bundle lacks {file}: {error.Message}");
            }
        }

        string settings = texts.GetValueOrDefault(Campaign.FileName, "");
        WholeFile.Write(path, stream =>
        {
            using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
            foreach ((string name, string text) in texts)
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(Secrets.Hide(text, settings)));
            }
        });
        return checks with { Bundle = path, Warnings = warnings };
    }

    private static IEnumerable<string> FilesIn(string folder)
    {
        string logs = Path.Combine(folder, CampaignLog.FolderName);
        string[] Logged(string pattern) => Directory.Exists(logs) ? Directory.GetFiles(logs, pattern) : [];
        return SettingsFiles.Select(name => Path.Combine(folder, name)).Where(File.Exists)
            .Concat(Logged("shiploads*.log"))
            .Concat(Logged("*.capture").OrderDescending(StringComparer.Ordinal).Take(MaxCaptures));
    }

    private static string Beginning(string path)
    {
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        using var reader = new StreamReader(file);
        char[] letters = new char[Math.Min(file.Length, MaxCharacters)];
        return new(letters, 0, reader.ReadBlock(letters));
    }
}
