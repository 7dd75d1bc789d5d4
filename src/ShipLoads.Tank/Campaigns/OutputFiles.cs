using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Tank.Campaigns;

/// <summary>A result may replace an earlier result, but never what it is made from, nor a campaign's own file.</summary>
internal static class OutputFiles
{
    /// <summary>As many as Linux follows before it calls them a loop.</summary>
    private const int MaxLinks = 40;

    private static readonly string[] CampaignFiles = [Campaign.FileName, "plan.csv", "report.toml", "zero.json", "influx.json"];

    /// <summary>People also keep exports and plots in these, so there the extension tells whose a file is.</summary>
    private static readonly string[] Stores = ["runs", "calibrations"];

    private static readonly string[] ResultExtensions =
        [.. RecordingFile.Extensions, ".hdf5", ".uff", ".unv", ".html", ".htm", ".zip"];

    /// <summary>Call it before anything is written.</summary>
    /// <param name="inputs">Files, ship files and campaigns' folders. What names none of them is passed over.</param>
    public static void Check(IReadOnlyList<string> outputs, IReadOnlyList<string> inputs)
    {
        foreach ((int index, string output) in outputs.Index())
        {
            string? clash = outputs.Take(index).Any(earlier => IsSame(earlier, output)) ? "named for two results"
                : File.Exists(output) && inputs.Where(File.Exists).SelectMany(WithParts).Any(input => IsSame(input, output))
                    ? "a file that this result is made from"
                : CampaignsNear(output, inputs).FirstOrDefault(folder => Owns(folder, output)) is { } owner
                    ? $"a file of the campaign in {owner}"
                : null;
            if (clash is not null)
            {
                throw new RefusalException($"{output} is {clash}, so nothing was written. Give the result another name.");
            }
        }
    }

    private static IEnumerable<string> WithParts(string input) =>
        Path.GetExtension(input).Equals(".toml", StringComparison.OrdinalIgnoreCase) ? ShipFiles.PathsOf(input) : [input];

    /// <summary>Those that are named, the current one, and any that the file lies in.</summary>
    private static IEnumerable<string> CampaignsNear(string output, IReadOnlyList<string> inputs) =>
        inputs.Where(Directory.Exists).Append(".").Select(Path.GetFullPath)
            .Concat(FoldersAbove(Path.GetFullPath(output))).Concat(FoldersAbove(Resolve(output)))
            .Distinct().Where(folder => File.Exists(Path.Combine(folder, Campaign.FileName)));

    private static IEnumerable<string> FoldersAbove(string path) =>
        Path.GetDirectoryName(path) is { } folder ? FoldersAbove(folder).Prepend(folder) : [];

    private static bool Owns(string campaign, string output)
    {
        bool Holds(string folder) => FoldersAbove(Resolve(output)).Any(above => IsSame(above, Path.Combine(campaign, folder)));

        return CampaignFiles.Any(name => IsSame(Path.Combine(campaign, name), output))
            || (Stores.Any(Holds) && !ResultExtensions.Contains(Path.GetExtension(output), StringComparer.OrdinalIgnoreCase))
            || (File.Exists(output) && (Holds(ShipFiles.CopiesFolder)
                || ShipsOf(campaign).SelectMany(ShipFiles.PathsOf).Any(part => IsSame(part, output))));
    }

    private static IEnumerable<string> ShipsOf(string campaign)
    {
        try
        {
            return Campaign.Open(campaign).Loadings.Select(loading => loading.ShipPath);
        }
        catch (RefusalException)
        {
            // Settings with a slip in them must not stop a command that does not need them.
            return Directory.GetFiles(campaign, "*.toml");
        }
    }

    // Letter case is ignored on every system, since a memory stick or a shared disk ignores it under Linux too.
    private static bool IsSame(string one, string other) =>
        Resolve(one).Equals(Resolve(other), StringComparison.OrdinalIgnoreCase);

    /// <summary>The full path with no link in any part of it. The file need not exist.</summary>
    private static string Resolve(string path)
    {
        int links = 0;
        return Follow(path);

        string Follow(string step)
        {
            string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(step));
            if (Path.GetDirectoryName(full) is not { } parent)
            {
                return full;
            }

            string folder = Follow(parent);
            string here = Path.Combine(folder, Path.GetFileName(full));
            return Path.Exists(here) && new FileInfo(here).LinkTarget is { } target && links++ < MaxLinks
                ? Follow(Path.Combine(folder, target))
                : here;
        }
    }
}
