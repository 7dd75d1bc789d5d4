using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Storage;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Sources;

/// <summary>Makes a campaign without devices, for files that another program recorded. It never overwrites a file.</summary>
internal static partial class ImportCampaign
{
    /// <param name="sample">One of the files. Each of its channels gets a table, for the operator to complete.</param>
    /// <param name="shipPath">The ship file, which is copied in with the tables that it names.</param>
    /// <param name="modelLength">Between perpendiculars, m.</param>
    public static Campaign Init(string folder, Source sample, string shipPath, double modelLength)
    {
        ShipFile.Read(shipPath);
        (string ship, List<(string From, string To)> copies) = ShipFiles(Path.GetFullPath(folder), Path.GetFullPath(shipPath));
        string settings = Path.Combine(folder, Campaign.FileName);
        if (copies.Select(copy => copy.To).Prepend(settings).FirstOrDefault(Path.Exists) is { } taken)
        {
            throw new RefusalException(
                $"{taken} exists already, and is left as it is. Choose another folder.", RefusalKind.WrongState);
        }

        string text = Settings(ship, Require.Between(modelLength, 0.1, 1000, "The model's length in m"), sample);
        foreach ((string from, string to) in copies)
        {
            using FileStream content = File.OpenRead(from);
            WholeFile.Write(to, content.CopyTo);
        }

        // campaign.toml comes last: a folder is a campaign only once it is whole.
        WholeFile.WriteText(settings, text);
        return Campaign.Open(folder);
    }

    /// <summary>How campaign.toml names the ship file, and what to copy so that the folder holds everything.</summary>
    private static (string Name, List<(string From, string To)> Copies) ShipFiles(string folder, string shipPath)
    {
        static bool Leaves(string relative) => Path.IsPathRooted(relative) || relative.StartsWith("..", StringComparison.Ordinal);

        string home = Path.GetDirectoryName(shipPath)!;
        string[] files =
        [
            .. QuotedValue().Matches(TomlFile.ReadText(shipPath))
                .Select(match => Path.Combine(home, match.Groups["text"].Value))
                .Where(File.Exists)
                .Prepend(shipPath)
                .Select(path => Path.GetRelativePath(home, path))
                .Distinct(),
        ];
        string inPlace = Path.GetRelativePath(folder, shipPath);
        return !Leaves(inPlace) || files.Any(Leaves)
            ? (inPlace.Replace('\\', '/'), [])
            : (files[0], [.. files.Select(file => (Path.Combine(home, file), Path.Combine(folder, file)))]);
    }

    private static string Settings(string ship, double modelLength, Source sample)
    {
        var text = new StringBuilder();
        text.Append(CultureInfo.InvariantCulture, $"""
            # A campaign of imported files. Bare numbers are SI; any quantity may be text with its unit.
            # Keys: docs/configuration.md. Signs: docs/conventions.md.
            version = 1
            ship = {Quoted(ship)}

            [model]
            length = {Numbers.Exact(modelLength)}
            # neutral_axis = "150 mm"   # above the baseline; predicted moments are taken about it

            [tank]
            water_density = 1000
            # depth = "5 m"             # deep water without it

            # Say what each channel measures, before the files are imported: wave, heave, pitch, roll, vbm, strain,
            # acceleration-z, pressure and so on. A load, gauge or accelerometer needs its station (0 is the aft
            # perpendicular, 10 the forward one), and a wave probe its x. To use another name than the files' own,
            # change 'name' and add input = "the files' name".

            """);
        foreach (Channel channel in sample.Channels.Where(channel => IsChannelName(channel.Name))
            .DistinctBy(channel => channel.Name, StringComparer.OrdinalIgnoreCase))
        {
            text.Append(CultureInfo.InvariantCulture, $"\n[[channel]]\nname = {Quoted(channel.Name)}\nmeasures = \"other\"\n");
            text.Append(channel.Unit is null ? "# unit = \"\"                 # the file gives none\n" : "");
        }

        return text.ToString().ReplaceLineEndings("\n");
    }

    private static bool IsChannelName(string name) => CampaignTables.FaultOfName(name) is null;

    private static string Quoted(string text) =>
        $"\"{text.Replace("\\", "\\\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";

    [GeneratedRegex("""=\s*["'](?<text>[^"'\n]+)["']""")]
    private static partial Regex QuotedValue();
}
