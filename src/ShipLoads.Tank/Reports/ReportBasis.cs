using System.Security.Cryptography;
using ShipLoads.Core;
using ShipLoads.Storage;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Reports;

/// <summary>What it takes to repeat the report's figures: how each run was processed, and which files went in.</summary>
internal static class ReportBasis
{
    public static Sheet Processing(ReportResults results) => new("")
    {
        Tables =
        [
            new(
                "How each run was processed",
                ["run", "sample rate [Hz]", "analysed [s]", "whipping cut-off [Hz]", "zeroed [UTC]", "calibration versions",
                    "recorded by"],
                [.. results.Analysis.Runs.Select(Line)]),
        ],
        Notes =
        [
            "Runs are stored as the devices gave them. Each analysis applies zero, calibration and filters, as its notes say.",
            "A device's own anti-aliasing filter is the only one ahead of the stored samples.",
        ],
    };

    public static Sheet Inputs(Campaign campaign)
    {
        string calibrations = Path.Combine(campaign.Folder, "calibrations");
        SettingsTable ship = TomlFile.Read(campaign.ShipPath);
        string[] files =
        [
            Path.Combine(campaign.Folder, Campaign.FileName),
            campaign.ShipPath,
            .. new[] { ship.Text("offsets"), ship.Text("mass") }.OfType<string>()
                .Select(name => Path.Combine(Path.GetDirectoryName(campaign.ShipPath)!, name)),
            .. (Directory.Exists(calibrations) ? Directory.GetFiles(calibrations, "*.json") : []).Order(StringComparer.Ordinal),
        ];

        // The digest of a file that holds a password would let a reader test guesses at it.
        bool secret = NewRun.WithoutSecrets(campaign.Text) != campaign.Text;
        return new("")
        {
            Tables =
            [
                new("Input files", ["file", "SHA-256"],
                [
                    .. files.Where(File.Exists).Select((file, index) => new Cell[]
                    {
                        Path.GetRelativePath(campaign.Folder, file).Replace('\\', '/'),
                        index == 0 && secret
                            ? "withheld, as the file holds a secret"
                            : Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(file))),
                    }),
                ]),
            ],
            Notes = [$"Analysed by {Product.Name} {Product.Version}. 'shiploads report' gives these figures again."],
        };
    }

    private static Cell[] Line(RunAnalysis analysis)
    {
        Sources.Source source = analysis.Pass.Source;
        StoredRun run = source.Run!;
        Interval? window = analysis.Regular?.Window ?? analysis.Irregular?.Window ?? source.Window;
        int[] versions = [.. source.Channels.Select(channel => source.CalibrationOf(channel)?.Version ?? 0)
            .Where(version => version > 0).Distinct().Order()];
        return
        [
            run.Id,
            string.Join(", ", source.Channels.Select(channel => channel.SampleRate).OfType<double>()
                .Select(rate => Numbers.Show(rate, 5)).Distinct()),
            window is { } used ? $"{Numbers.Show(used.From)} to {Numbers.Show(used.To)}" : "all",
            analysis.Whipping?.Cutoff,
            run.ZeroBefore is { } zero ? RunSummary.Clock(zero.Taken)[11..19] : "none",
            versions.Length == 0 ? "none" : string.Join(", ", versions),
            run.ImportedFrom is { } file ? $"imported from {file}" : run.Header.Software,
        ];
    }
}
