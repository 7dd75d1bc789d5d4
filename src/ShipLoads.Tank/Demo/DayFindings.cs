using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Demo;

/// <summary>The headlines of a simulated day.</summary>
/// <param name="Campaign">Its folder.</param>
/// <param name="Report">The report's path.</param>
internal sealed record DayFindings(string Name, string Campaign, string Report, IReadOnlyList<string> Warnings) : IResult
{
    public bool Simulated => Analysis.Runs.Any(run => run.Simulated);

    internal CalibrationResult Bend { get; init; } = null!;

    internal CampaignAnalysis Analysis { get; init; } = null!;

    internal SimilitudeAudit Audit { get; init; } = null!;

    internal DesignValues Design { get; init; } = null!;

    public Sheet ToSheet()
    {
        IReadOnlyList<ComparedPoint> points = Analysis.Comparison?.Points ?? [];
        double? midship = points.Where(point => point.Response == Response.Vbm)
            .MinBy(point => Math.Abs(point.Station!.Value - 5))?.Station;
        return new($"A simulated tank day: {Name}")
        {
            Tables =
            [
                .. Bend.ToSheet().Tables.Take(1).Select(table => table with { Title = "Bend calibration" }),
                .. Analysis.ToSheet().Tables,
                .. Audit.ToSheet().Tables.Take(1).Select(table => table with { Title = "Similitude audit" }),
                new(
                    $"Bending moment at station {Numbers.Show(midship ?? 5)} in regular waves, over rho g L2 B a",
                    ["run", "wavelength / L", "measured", "+- (95 %)", "strip theory", "model [N m]", "ship [MN m]"],
                    [
                        .. points.Where(point => point.Response == Response.Vbm && point.Station == midship)
                        .OrderBy(point => point.LambdaOverL).Select(point =>
                            new Cell[] { point.Run, point.LambdaOverL, point.Measured, point.ExpandedUncertainty, point.Predicted,
                                point.ModelScale, point.FullScale / 1e6 }),
                    ]),
                new("The ship's design values", ["figure", "value"],
                    [.. Design.ToSheet().Facts.Select(fact => new Cell[] { fact.Label, fact.Value })]),
            ],
            Notes =
            [
                "The simulator shares this program's strip theory: their agreement proves the plumbing, not the physics.",
                $"Report: {Report}",
                $"Console: shiploads serve --campaign \"{Campaign}\"",
            ],
        };
    }
}
