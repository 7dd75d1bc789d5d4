using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Cli.Theory;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Responses;

internal sealed class CompareVerb : Verb
{
    private readonly Option<string> campaign, loading, scale;
    private readonly Option<string[]> tables;
    private readonly Option<bool> springing;
    private readonly MethodOptions method;

    public CompareVerb()
        : base(
            "compare",
            "Set the regular-wave runs beside theory, with uncertainties.",
            "compare --campaign day1 --plot compare.html",
            true)
    {
        campaign = CampaignOption();
        loading = LoadingOption("all");
        method = new(this);
        springing = Flag("--springing", "Let the girder bend in the theory, as its hammer test found it.");
        tables = Option<string[]>(
            "--rao", "NAME=FILE.csv",
            "Also lay another code's responses over them, in the columns that predict writes. Repeatable.");
        scale = Option<string>("--scale", "non-dimensional|model|ship", "Of the tables and plots; the JSON has all three.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        Scale shown = parsed.Choice<Scale>(scale) ?? Scale.NonDimensional;
        using var stop = new StopSignal();
        using var status = new StatusLine();
        var request = new ComparisonRequest
        {
            Loading = parsed.GetValue(loading),
            Method = method.Read(parsed).Method,
            Panels = method.Panels(parsed),
            Springing = parsed.GetValue(springing),
            SeaStates = true,
            Tables = [.. parsed.GetValue(tables)?.Select(NamedTable.Parse) ?? []],
        };
        var log = Logbook.Of(Campaign.Open(parsed.GetRequiredValue(campaign)), status, stop.Token);
        return ComparisonAnalysis.Of(log, request).At(shown);
    }
}
