using System.Security.Cryptography;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Reports;

/// <summary>The files that went into the report, so that its figures can be repeated.</summary>
internal static class ReportBasis
{
    public static Sheet Inputs(Campaign campaign)
    {
        string calibrations = Path.Combine(campaign.Folder, "calibrations");
        string[] files =
        [
            Path.Combine(campaign.Folder, Campaign.FileName),
            .. campaign.Loadings.SelectMany(loading => ShipFiles.PathsOf(loading.ShipPath)).Distinct(),
            .. (Directory.Exists(calibrations) ? Directory.GetFiles(calibrations, "*.json") : []).Order(StringComparer.Ordinal),
        ];

        // The digest of a file that holds a password would let a reader test guesses at it.
        bool secret = Secrets.RemoveFromSettings(campaign.Text) != campaign.Text;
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
            Notes = [$"Analysed by {Product.Name} {Product.Version}."],
        };
    }
}
