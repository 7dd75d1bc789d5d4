using ShipLoads.Core;
using ShipLoads.Storage;
using ShipLoads.Storage.Exports;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Reports;

/// <summary>
/// The test report: a whole campaign as one HTML file. A part that cannot be worked out says why, and stops no other.
/// </summary>
internal sealed record CampaignReport : IResult
{
    /// <summary>Where it was written; null if it was only composed.</summary>
    public string? File { get; private init; }

    /// <summary>Some of its runs or calibrations are simulated.</summary>
    public bool Simulated => Page.Simulated;

    /// <summary>The titles of its sections.</summary>
    public IReadOnlyList<string> Sections => [.. Page.Sections.Select(section => section.Title)];

    /// <summary>The headline figures that open it.</summary>
    public IReadOnlyList<Fact> Findings => Page.Sections[0].Parts[0].Sheet.Facts;

    /// <summary>Why any part is missing. What each result warns of stands beside it in the report.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. Page.Sections.SelectMany(
            section => section.Parts.Where(part => part.Problem is not null).Select(part => $"{section.Title}: {part.Problem}"))];

    /// <summary>Where its tables were written, whole; null if it was only composed.</summary>
    public string? Workbook { get; private init; }

    /// <summary>What its results warn of, as they stand in it.</summary>
    public IReadOnlyList<string> ResultWarnings => [.. Page.Sections
        .SelectMany(section => section.Parts.SelectMany(part => part.Warnings), (section, warning) => (section.Title, warning))
        .DistinctBy(one => one.warning).Select(one => $"{one.Title}: {one.warning}")];

    /// <summary>Those of them that put a finding in doubt.</summary>
    internal IReadOnlyList<string> Doubts => Page.Sections[0].Parts[0].Warnings;

    private HtmlPage Page { get; init; } = null!;

    private IReadOnlyList<ResultTable> Tables { get; init; } = [];

    /// <param name="settings">By default those that the campaign keeps.</param>
    /// <param name="ready">Results that the caller already has. Analysed runs are not analysed again; any other is
    /// appended.</param>
    public static CampaignReport Compose(
        Campaign campaign, ReportSettings? settings = null, IReadOnlyList<IResult>? ready = null,
        IProgress<string>? progress = null,
        CancellationToken cancel = default)
    {
        settings ??= ReportSettings.Read(campaign);
        var results = new ReportResults(Logbook.Of(campaign.Today, progress, cancel), settings, ready ?? []);
        var layout = new ReportLayout(campaign, settings.Has(ReportSection.Appendix), cancel);
        IReadOnlyList<PageSection> sections = new ReportOutline(results, layout).Sections();
        string title = settings.Title.Length > 0 ? settings.Title : campaign.Name;
        return new()
        {
            Page = new(title, results.Subtitle(DateTimeOffset.UtcNow), results.Simulated, sections),
            Tables = layout.Workbook,
        };
    }

    /// <summary>Writes the page, and beside it the workbook.</summary>
    public CampaignReport Write(string path)
    {
        SheetPage.CheckPath(path);
        string workbook = Path.GetFullPath(Path.ChangeExtension(path, null) + "-tables.xlsx");
        WholeFile.WriteText(path, ToHtml());
        WriteWorkbook(workbook);
        return this with { File = Path.GetFullPath(path), Workbook = workbook };
    }

    public void WriteWorkbook(string path) => ResultTables.Write(path, Tables);

    public string ToHtml() => Page.ToHtml();

    public Sheet ToSheet() => new($"Report: {Page.Title}{(Simulated ? " (simulated)" : "")}")
    {
        Facts = Findings,
        Notes = File is null ? [] :
        [
            .. Doubts.Select(doubt => $"Check these findings: {doubt}"),
            $"Written to {File} by {Product.Name} {Product.Version}, with its tables in {Path.GetFileName(Workbook)}.",
            .. Wording.If(ResultWarnings.Count > 0, $"It holds {ResultWarnings.Count} warnings: read them before it is sent."),
        ],
    };
}
