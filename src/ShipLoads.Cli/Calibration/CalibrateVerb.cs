using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Cli.Calibration;

/// <summary>
/// A calibration, which is saved when there is a campaign: the one named, or else the current folder if it is one.
/// </summary>
internal abstract class CalibrateVerb : Verb
{
    private readonly Option<string> campaign;
    private readonly Option<bool> preview;
    private readonly Option<int?> corrects;
    private readonly Option<bool> newSensor;
    private readonly Option<string> runs;
    private readonly Option<string> note;

    protected CalibrateVerb(string name, string description, string example)
        : base(name, description, example, analysis: true)
    {
        campaign = Option<string>(
            "--campaign", "DIR", "The campaign to save it in; by default the current folder, if that is one.");
        preview = Flag("--preview", "Show the fit and save nothing.");
        corrects = Option<int?>("--corrects", "VERSION", "That calibration was wrong: re-derive the runs that used it.");
        newSensor = Flag("--new-sensor", "The sensor was replaced: change no earlier run, not even an uncalibrated one.");
        runs = Option<string>(
            "--runs", "RUNS", "Apply it to exactly these runs, as 24 or 28-31; with --new-sensor, also to those yet to be made.");
        note = Option<string>("--note", "TEXT", "Kept with the calibration.");
    }

    protected T Filed<T>(T request, ParseResult parsed)
        where T : CalibrationRequest
    {
        string? folder = parsed.GetValue(campaign) ?? (File.Exists("campaign.toml") ? "." : null);
        parsed.WarnIgnored(folder is null, "without a campaign to save it in", note);
        RunNumbers? named = parsed.GetValue(runs) is { } text ? RunNumbers.Parse(text) : null;
        return (T)((CalibrationRequest)request with
        {
            Campaign = folder,
            Save = !parsed.GetValue(preview)
                && (folder is not null || named is not null || parsed.GetValue(corrects) is not null
                    || parsed.GetValue(newSensor)),
            Corrects = parsed.GetValue(corrects),
            NewSensor = parsed.GetValue(newSensor),
            Runs = named,
            Note = parsed.GetValue(note) ?? "",
        });
    }
}
