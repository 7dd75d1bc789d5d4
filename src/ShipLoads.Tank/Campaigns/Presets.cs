using ShipLoads.Core;
using ShipLoads.Storage;

namespace ShipLoads.Tank.Campaigns;

/// <summary>Sawada's three 4.5 m elastic models, and a segmented model on a backbone.</summary>
internal enum Preset
{
    Patrol,
    Container,
    Bulk,
    Segmented,
}

internal static class Presets
{
    /// <summary>Makes a campaign on the simulator, with a run plan. It never overwrites a file.</summary>
    public static Campaign Init(string folder, Preset preset)
    {
        string[] ships = preset switch
        {
            Preset.Segmented => ["ship.toml", "ballast.toml"],
            Preset.Container => ["offsets.csv", "ship.toml"],
            _ => ["ship.toml"],
        };

        // campaign.toml comes last: a folder is a campaign only once it is whole.
        string[] files = [.. ships, "plan.csv", Campaign.FileName];
        if (files.Reverse().Select(file => Path.Combine(folder, file)).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new RefusalException(
                $"{taken} exists already, and is left as it is. Choose another folder.", RefusalKind.WrongState);
        }

        var assembly = typeof(Presets).Assembly;
        foreach (string file in files)
        {
            // A Windows build names resources in folders with backslashes.
            string name = assembly.GetManifestResourceNames()
                .FirstOrDefault(name => name.Replace('\\', '/') == $"presets/{Names.Of(preset)}/{file}") ?? $"presets/{file}";
            using Stream content = assembly.GetManifestResourceStream(name)!;
            WholeFile.Write(Path.Combine(folder, file), content.CopyTo);
        }

        return Campaign.Open(folder);
    }
}
