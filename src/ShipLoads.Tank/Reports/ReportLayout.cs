using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Reports;

/// <summary>
/// Makes sections for a client out of results' sheets. Working detail and the tank's own paths stay out, long tables move to the
/// appendix, and every table is gathered for the workbook.
/// </summary>
internal sealed class ReportLayout(Campaign campaign, bool withAppendix, CancellationToken cancellationToken)
{
    /// <summary>Half a page.</summary>
    private const int MaxRowsInBody = 25;

    /// <summary>Three pages; beyond that a table is looked up, not read.</summary>
    private const int MaxRowsInAppendix = 150;

    /// <summary>A thousand runs can each have a warning of their own; the workbook has them all.</summary>
    private const int MaxWarningsInPart = 12;

    private readonly List<ResultTable> moved = [];
    private readonly List<ResultTable> tables = [];
    private readonly List<Cell[]> warnings = [];
    private readonly List<Cell[]> figures = [];

    /// <summary>Every table of every section, whole, then the figures that stand outside tables, and every warning.</summary>
    public IReadOnlyList<ResultTable> Workbook =>
    [
        .. tables,
        new("Figures", ["section", "part", "figure", "value"], figures),
        new("Warnings", ["section", "warning"], warnings),
    ];

    /// <param name="pieces">Each fails on its own.</param>
    public PageSection Section(string title, params Func<IEnumerable<PagePart>>[] pieces) => Lay(title, MaxRowsInBody, pieces);

    public PageSection AppendixSection(string title, params Func<IEnumerable<PagePart>>[] pieces) =>
        Lay(title, MaxRowsInAppendix, pieces);

    /// <summary>Its tables stay, however long.</summary>
    public PageSection WholeSection(string title, params Func<IEnumerable<PagePart>>[] pieces) =>
        Lay(title, int.MaxValue, pieces);

    /// <summary>The tables that the sections so far have had no room for.</summary>
    public PageSection LongTables() => new("Long tables", "", moved.Count == 0 ? [] : [new(new("") { Tables = [.. moved] }, [])]);

    private PageSection Lay(string title, int maxRows, Func<IEnumerable<PagePart>>[] pieces)
    {
        var parts = new List<PagePart>();
        foreach (Func<IEnumerable<PagePart>> piece in pieces)
        {
            cancellationToken.ThrowIfCancellationRequested();
            try
            {
                parts.AddRange(piece());
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                parts.Add(new(new(""), [], error is RefusalException or IOException or UnauthorizedAccessException
                    ? error.Message
                    : $"This is a defect in shiploads ({error.GetType().Name}: {error.Message})."));
            }
        }

        return new(title, "", parts.ConvertAll(part => ForAClient(part, title, maxRows)));
    }

    /// <summary>That the hull is approximate, which every result of theory warns of, stands among the notes.</summary>
    private PagePart ForAClient(PagePart part, string section, int maxRows)
    {
        ILookup<bool, string> ofHull = part.Warnings.ToLookup(Approximations().Contains);
        string[] own = [.. ofHull[false].Select(Short)];
        warnings.AddRange(own.Select(warning => new Cell[] { section, warning }));
        figures.AddRange(part.Sheet.Facts
            .Select(fact => new Cell[] { section, part.Sheet.Title, fact.Label, Short(fact.Value) }));
        var shown = new List<ResultTable>();
        var notes = new List<string>();
        foreach (ResultTable table in part.Sheet.Tables.Where(table => table.Rows.Count > 0).Select(Short))
        {
            string name = string.Join(
                ": ", new[] { part.Sheet.Title is "" ? section : part.Sheet.Title, table.Title }.Where(one => one is not ""));
            tables.Add(table with { Title = table.Title is "" ? name : table.Title });
            bool appended = withAppendix && table.Rows.Count <= MaxRowsInAppendix;
            if (!table.Detail && table.Rows.Count <= maxRows)
            {
                shown.Add(table);
            }
            else if (!table.Detail)
            {
                moved.AddRange(appended ? [table with { Title = name }] : []);
                notes.Add(
                    $"The table '{table.Title}' has {table.Rows.Count} rows, and is in the "
                        + $"{(appended ? "appendix and the " : "")}workbook.");
            }
        }

        Sheet sheet = part.Sheet with
        {
            Charts = [.. part.Sheet.Charts.Where(chart => !chart.Detail)],
            Tables = shown,
            Notes = [.. notes, .. part.Sheet.Notes.Union(ofHull[true]).Select(Short)],
        };
        string[] more =
            Wording.If(own.Length > MaxWarningsInPart, $"The workbook has {own.Length - MaxWarningsInPart} more warnings.");
        return new(sheet, [.. own.Take(MaxWarningsInPart), .. more], part.Problem is { } why ? Short(why) : null);
    }

    private string Folder => field ??= Path.TrimEndingDirectorySeparator(campaign.Folder) + Path.DirectorySeparatorChar;

    private string Short(string text) => text.Replace(Folder, "", StringComparison.Ordinal);

    private Cell Short(Cell cell) => cell.Text is { } text ? Short(text) : cell;

    private ResultTable Short(ResultTable table) =>
        table.Rows.Any(row => row.Any(cell => cell.Text?.Contains(Folder, StringComparison.Ordinal) == true))
            ? table with { Rows = [.. table.Rows.Select(row => row.Select(Short).ToArray())] }
            : table;

    private IReadOnlyList<string> Approximations()
    {
        try
        {
            return campaign.Ship.Approximations;
        }
        catch (Exception error) when (error is RefusalException or IOException or UnauthorizedAccessException)
        {
            // The section on the ship says why it cannot be read.
            return [];
        }
    }
}
