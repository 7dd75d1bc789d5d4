using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Storage;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Reports;

/// <summary>The sections that an author may choose. The findings, and what was amended or left out, are always there.</summary>
internal enum ReportSection
{
    Regular,
    Irregular,
    Whipping,
    Hammer,
    Decay,
    Trial,
    Design,
    Uncertainty,
    Model,
    Calibrations,
    Appendix,
}

/// <summary>What the author of a report has chosen. The campaign keeps it in <c>report.toml</c>.</summary>
internal sealed record ReportSettings
{
    private const string FileName = "report.toml";

    /// <summary>The second adds panels, and is written only with them.</summary>
    private const int FirstVersion = 1, FormatVersion = 2;

    private const int MaxTextLength = 100_000;

    /// <summary>Empty for the campaign's name.</summary>
    public string Title { get; init; } = "";

    public string Client { get; init; } = "";

    public string Author { get; init; } = "";

    /// <summary>Plain text; each line is a paragraph.</summary>
    public string Remarks { get; init; } = "";

    /// <summary>Empty for all.</summary>
    public IReadOnlyList<ReportSection> Sections { get; init; } = [];

    /// <summary>Empty for all.</summary>
    public IReadOnlyList<string> Loadings { get; init; } = [];

    /// <summary>Such as <c>3,5,8-12</c>; empty for all.</summary>
    public string Runs { get; init; } = "";

    /// <summary>Also assess the deck plating.</summary>
    public bool Plating { get; init; }

    /// <summary>The theory of the comparison, the sea trials and the design values.</summary>
    public TheoryMethod Method { get; init; }

    /// <summary>On the whole wetted hull, for the panel method; null for its usual number.</summary>
    public int? Panels { get; init; }

    /// <summary>Let the girder bend in the comparison's theory.</summary>
    public bool Springing { get; init; }

    internal TheoryOptions Theory => new() { Method = Method, Panels = Panels };

    public static ReportSettings Read(Campaign campaign)
    {
        if (!File.Exists(PathIn(campaign)))
        {
            return new();
        }

        SettingsTable table = TomlFile.Read(PathIn(campaign));
        if (table.Whole("version", 1, int.MaxValue) > FormatVersion)
        {
            throw new RefusalException(
                $"{table.PlaceOf("version")} is of a newer {Product.Name}. Update the program.", RefusalKind.WrongState);
        }

        var settings = new ReportSettings
        {
            Title = table.Text("title") ?? "",
            Client = table.Text("client") ?? "",
            Author = table.Text("author") ?? "",
            Remarks = table.Text("remarks") ?? "",
            Sections = ParseSections(table.Texts("sections") ?? [], table.PlaceOf("sections")),
            Loadings = table.Texts("loadings") ?? [],
            Runs = table.Text("runs") ?? "",
            Plating = table.Flag("plating") ?? false,
            Method = table.Choice<TheoryMethod>("method") ?? TheoryMethod.Stf,
            Panels = table.Whole("panels", 1, LinearTheory.MaxPanels),
            Springing = table.Flag("springing") ?? false,
        };
        table.RefuseUnknownKeys();
        return settings;
    }

    public static IReadOnlyList<ReportSection> ParseSections(IEnumerable<string> names, string place) =>
        [.. names.Where(name => name != "all").Select(name => Names.Parse<ReportSection>(name, place))];

    public void Save(Campaign campaign)
    {
        Choice(campaign);
        WholeFile.WriteText(PathIn(campaign), $"""
            # What the report says of itself, and what it holds. An empty choice means all.
            version = {(Panels is null ? FirstVersion : FormatVersion)}
            title = {Quoted(Title)}
            client = {Quoted(Client)}
            author = {Quoted(Author)}
            remarks = {Quoted(Remarks)}
            sections = [{string.Join(", ", Sections.Select(section => Quoted(Names.Of(section))))}]
            loadings = [{string.Join(", ", Loadings.Select(Quoted))}]
            runs = {Quoted(Runs)}
            plating = {(Plating ? "true" : "false")}
            method = {Quoted(Names.Of(Method))}
            springing = {(Springing ? "true" : "false")}
            {(Panels is { } panels ? $"panels = {panels}\n" : "")}
            """);
    }

    internal bool Has(ReportSection section) => Sections.Count == 0 || Sections.Contains(section);

    /// <summary>Checks the settings against the campaign, and tells which runs they name.</summary>
    internal Func<StoredRun, bool> Choice(Campaign campaign)
    {
        if (new[] { Title, Client, Author, Remarks }.Any(text => text.Length > MaxTextLength))
        {
            throw new RefusalException(
                $"A text of the report may have {MaxTextLength} characters at most.", RefusalKind.OverLimit);
        }

        LinearTheory.CheckPanels(Theory);
        string[] loadings = [.. Loadings.Select(name => campaign.Under(name).Loading)];
        HashSet<string>? runs = Runs.Length == 0 ? null : [.. RunNumbers.Parse(Runs).In(campaign)];
        return run => runs?.Contains(run.Id) != false
            && (loadings.Length == 0 || loadings.Contains(run.Loading, StringComparer.OrdinalIgnoreCase));
    }

    private static string PathIn(Campaign campaign) => Path.Combine(campaign.Folder, FileName);

    private static string Quoted(string text) => $"\"{string.Concat(text.Select(letter => letter switch
    {
        '"' or '\\' => $"\\{letter}",
        '\n' => "\\n",
        _ when char.IsControl(letter) => "\\u" + ((int)letter).ToString("X4", CultureInfo.InvariantCulture),
        _ => letter.ToString(),
    }))}\"";
}
