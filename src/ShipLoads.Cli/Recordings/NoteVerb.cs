using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Recordings;

internal sealed class NoteVerb : Verb
{
    private readonly Argument<string> id;
    private readonly Argument<string?> text;
    private readonly Option<string> campaign, window;
    private readonly Option<bool> replace;

    public NoteVerb()
        : base(
            "note",
            "Add a note to a run, or save the window that its analyses use.",
            "note 3 \"Spray on the bow gauge\" --window 8:25 --campaign tank")
    {
        id = Argument<string>("RUN", "The run's id.");
        text = Argument<string?>("TEXT", "The line to add.");
        text.Arity = ArgumentArity.ZeroOrOne;
        campaign = CampaignOption();
        replace = Flag("--replace", "Replace the notes with the text.");
        window = Option<string>("--window", "T0:T1|all", "The stretch to analyse, in seconds.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(parsed.GetValue(text) is null, "without a text", replace);
        Campaign opened = Campaign.Open(parsed.GetRequiredValue(campaign));
        string run = parsed.GetRequiredValue(id);
        StoredRun? changed = null;
        if (parsed.GetValue(window) is { } stretch)
        {
            changed = RunLog.SaveWindow(opened, run, stretch == "all" ? null : Interval.Parse(stretch, window.Name));
        }

        if (parsed.GetValue(text) is { } line)
        {
            changed = RunLog.Note(opened, run, line, parsed.GetValue(replace));
        }

        return RunSummary.Of(opened, changed ?? throw new RefusalException("Give a text to note, or --window."));
    }
}
