using System.Globalization;

namespace ShipLoads.Storage.Runs;

/// <summary>The highest number that a campaign has given a run, so that deleting the run does not free it.</summary>
internal static class LastRunNumber
{
    /// <summary>The file is one line: this, which states its format, and the number.</summary>
    private const string Prefix = "format 1, last run ";

    /// <summary>0 where the file is missing or spoilt; the runs themselves then tell.</summary>
    public static long Read(string runsFolder)
    {
        string path = PathBeside(runsFolder);
        string text = File.Exists(path) ? File.ReadAllText(path) : "";
        return text.StartsWith(Prefix, StringComparison.Ordinal)
            && int.TryParse(text.AsSpan(Prefix.Length), CultureInfo.InvariantCulture, out int number)
            ? number
            : 0;
    }

    public static void Raise(string runsFolder, string id)
    {
        string path = PathBeside(runsFolder), draft = $"{path}.{id}";
        try
        {
            if (long.Parse(id, CultureInfo.InvariantCulture) > Read(runsFolder))
            {
                // Not flushed: that would delay the start of a run, whose own file also holds the number.
                File.WriteAllText(draft, $"{Prefix}{id}\n");
                File.Move(draft, path, overwrite: true);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A run matters more than this mark.
        }
    }

    private static string PathBeside(string runsFolder) => Path.GetFullPath("../.last-run", runsFolder);
}
