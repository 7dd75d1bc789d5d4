using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Instruments;

internal sealed class DoctorVerb : Verb
{
    private readonly Option<string> campaign, bundle;

    public DoctorVerb()
        : base(
            "doctor",
            "Check this installation and a campaign, and bundle what a bug report needs. It touches no device.",
            "doctor --campaign tank --bundle report.zip")
    {
        campaign = Option<string>("--campaign", "DIR", "The campaign's folder. Default: the current one, if it is a campaign.");
        bundle = Output("--bundle", "FILE.zip", "Also write the checks, settings, logs and captures, without secrets.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        string? folder = parsed.GetValue(campaign) ?? (File.Exists(Campaign.FileName) ? "." : null);
        InstallationResult checks = InstallationCheck.Run(folder);
        return parsed.GetValue(bundle) is { } path ? BugReport.Write(path, folder, checks) : checks;
    }
}
