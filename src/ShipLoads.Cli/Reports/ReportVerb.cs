using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Cli.Theory;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Reports;

internal sealed class ReportVerb : Verb
{
    private readonly Option<string> campaign, output, title, client, author, remarks, sections, runs;
    private readonly MethodOptions method;
    private readonly Option<string[]> loadings;
    private readonly Option<bool> plating, noPlating, springing, rigid, save;

    public ReportVerb()
        : base(
            "report",
            "Write the campaign's test report as one HTML file, and its tables as a workbook.",
            "report --campaign tank --client \"Ship Design Ltd\" --loading ballast --save")
    {
        campaign = CampaignOption();
        output = Output("--out", "FILE.html", "Where to write it. By default report.html in the campaign's folder.");
        title = Option<string>("--title", "TEXT", "By default the campaign's name.");
        client = Option<string>("--client", "TEXT", "Whom it is for.");
        author = Option<string>("--author", "TEXT", "Who wrote it.");
        remarks = Option<string>("--remarks", "TEXT", "Your own words, after the findings.");
        sections = Option<string>(
            "--sections", "LIST|all", $"Of {string.Join(", ", Enum.GetValues<ReportSection>().Select(Names.Of))}.");
        loadings = Option<string[]>("--loading", "NAME|all", "A loading to report. Repeat it for several.");
        runs = Option<string>("--runs", "RUNS|all", "The runs to report, such as 1-20,31. The others are named as left out.");
        plating = Flag("--plating", "Also assess the deck plating.");
        noPlating = Flag("--no-plating", "Undo a saved --plating.");
        method = new(this, "The theory of the comparison, the sea trials and the design values.");
        springing = Flag("--springing", "Let the girder bend in the comparison's theory.");
        rigid = Flag("--rigid", "Undo a saved --springing.");
        save = Flag("--save", "Keep these choices in the campaign's report.toml, for every later report.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        using var status = new StatusLine();
        using var stop = new StopSignal();
        Campaign opened = Campaign.Open(parsed.GetRequiredValue(campaign));
        string path = parsed.GetValue(output) ?? Path.Combine(opened.Folder, "report.html");
        SheetPage.CheckPath(path);
        ReportSettings settings = SettingsOf(parsed, opened, ReportSettings.Read(opened));
        if (parsed.GetValue(save))
        {
            settings.Save(opened);
        }

        return CampaignReport.Compose(opened, settings, null, status, stop.Token).Write(path);
    }

    private ReportSettings SettingsOf(ParseResult parsed, Campaign opened, ReportSettings kept) => new()
    {
        Title = parsed.GetValue(title) ?? kept.Title,
        Client = parsed.GetValue(client) ?? kept.Client,
        Author = parsed.GetValue(author) ?? kept.Author,
        Remarks = parsed.GetValue(remarks) ?? kept.Remarks,
        Sections = parsed.GetValue(sections) is { } list
            ? ReportSettings.ParseSections(list.Split(',', StringSplitOptions.TrimEntries), sections.Name)
            : kept.Sections,
        Loadings = parsed.GetValue(loadings) switch
        {
            null or [] => kept.Loadings,
            ["all"] when opened.FindLoading("all") is null => [],
            var named => named,
        },
        Runs = parsed.GetValue(runs) is { } given ? (given == "all" ? "" : given) : kept.Runs,
        Plating = parsed.Either(plating, noPlating) ?? kept.Plating,
        Method = method.Method(parsed) ?? kept.Method,
        Panels = method.Panels(parsed) ?? (method.Method(parsed) is null or TheoryMethod.Panel ? kept.Panels : null),
        Springing = parsed.Either(springing, rigid) ?? kept.Springing,
    };
}
