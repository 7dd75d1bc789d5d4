using System.CommandLine;
using ShipLoads.Cli.Files;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Responses;

internal sealed class AnalyzeVerb : SourceVerb
{
    private readonly Argument<string> source;
    private readonly Option<string> loading;

    public AnalyzeVerb()
        : base("analyze", "Judge a run and do what suits its kind; with no SOURCE, every run.", "analyze 7 --campaign day1")
    {
        Aliases.Add("analyse");
        loading = LoadingOption("all");
        source = (Argument<string>)Arguments[0];
        source.Arity = ArgumentArity.ZeroOrOne;
        source.DefaultValueFactory = _ => "";
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(parsed.GetValue(source) is null or "", "without a SOURCE", FileOptions);
        parsed.RefuseBeside(loading, source);
        using var status = new StatusLine();
        return parsed.GetValue(source) is not (null or "") ? RunAnalysis.Of(OpenSource(parsed), status)
            : RequestOf(parsed) is { Window: null, Channels: null or [] } request ? CampaignAnalysis.Of(
                Campaign.Open(request.CampaignFolder), status, parsed.GetValue(loading))
            : throw new RefusalException("--window and --channel are for one run. Name it, as in 'shiploads analyze 7'.");
    }
}
