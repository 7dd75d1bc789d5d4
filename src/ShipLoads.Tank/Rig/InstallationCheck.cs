using System.Diagnostics;
using System.Runtime.InteropServices;
using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Rig;

internal enum CheckState
{
    Good,
    Warning,
    Failed,
}

internal sealed record InstallationFinding(string Name, CheckState State, string Detail);

/// <summary>Whether this computer, and a campaign on it, are fit to record.</summary>
/// <param name="Bundle">The file that was written for a bug report.</param>
internal sealed record InstallationResult(IReadOnlyList<InstallationFinding> Checks, string? Bundle = null) : IResult
{
    /// <summary>No check failed.</summary>
    public bool Sound => Checks.All(check => check.State != CheckState.Failed);

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Sheet ToSheet() => new(Sound ? "The installation works" : "The installation has a fault")
    {
        Facts = [.. Checks.Select(check => new Fact(
            check.Name,
            check.State == CheckState.Good ? check.Detail : $"{Names.Of(check.State).ToUpperInvariant()}: {check.Detail}"))],
        Notes = Bundle is null ? [] : [$"Attach {Bundle} to a bug report. It holds no token and no run."],
    };
}

/// <summary>Tries what recording needs. It touches no device and changes no run, so it is safe during one.</summary>
internal static class InstallationCheck
{
    // An hour of 64 channels at 1 kHz takes about one.
    private const double MinGigabytes = 2;

    // s. A longer sleep delays the reading of samples by more than a kill may cost.
    private const double MaxWakeDelay = 0.1;
    private static readonly string[] SyncedFolders = ["OneDrive", "Dropbox", "Google Drive", "iCloudDrive", "Nextcloud"];

    /// <param name="folder">A campaign's, or null.</param>
    public static InstallationResult Run(string? folder)
    {
        List<InstallationFinding> checks =
        [
            new("Version", CheckState.Good, $"{Product.Name} {Product.Version}"),
            new("System", CheckState.Good, $"{RuntimeInformation.OSDescription}, {RuntimeInformation.ProcessArchitecture}, "
                + $"{Environment.ProcessorCount} cores, {RuntimeInformation.FrameworkDescription}"),
            Try("Clock", Clock),
            Try("Serial ports", () => (CheckState.Good, SerialPorts.List() is [_, ..] ports ? string.Join(", ", ports) : "none")),
            Try("Trial run", TrialRun),
        ];
        if (folder is not null)
        {
            Campaign? campaign = null;
            checks.Add(Try("Campaign", () => (CheckState.Good, (campaign = Campaign.Open(folder)).Name)));
            checks.AddRange(campaign is null ? [] : OfCampaign(campaign));
        }

        return new(checks);
    }

    private static InstallationFinding[] OfCampaign(Campaign campaign) =>
    [
        Try("Devices", () => DeviceSurvey.Of(campaign).Warnings is [_, ..] concerns
            ? (CheckState.Warning, string.Join(' ', concerns))
            : (CheckState.Good, $"{campaign.Devices.Count} with sound settings; none was connected")),
        Try("Disk", () => Disk(campaign)),
        Try("Zero", () => (CheckState.Good, StandingZero.Read(campaign.Folder) is { } standing
            ? $"taken {RunSummary.Clock(standing.Zero.Taken)}"
            : "none yet")),
        Try("Calibrations", () => (CheckState.Good, $"{CalibrationList.Of(campaign).Versions.Count} stored")),
        Try("Runs", () => Runs(campaign)),
    ];

    private static InstallationFinding Try(string name, Func<(CheckState State, string Detail)> check)
    {
        try
        {
            (CheckState state, string detail) = check();
            return new(name, state, Secrets.Hide(detail));
        }
        catch (Exception error)
        {
            // A missing native library and the like are what this is for.
            string cause =
                error is RefusalException ? error.Message : $"{error.GetType().Name}: {error.GetBaseException().Message}";
            return new(name, CheckState.Failed, Secrets.Hide(cause));
        }
    }

    private static (CheckState, string) Clock()
    {
        double longest = Enumerable.Range(0, 20).Max(_ =>
        {
            long start = Stopwatch.GetTimestamp();
            Thread.Sleep(1);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        });
        return (
            Stopwatch.IsHighResolution && longest <= MaxWakeDelay ? CheckState.Good : CheckState.Warning,
            $"steps of {Numbers.Show(1e6 / Stopwatch.Frequency)} µs; a thread woke within {Numbers.Show(1000 * longest, 2)} ms");
    }

    private static (CheckState, string) TrialRun()
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("shiploads-");
        try
        {
            Campaign campaign = Presets.Init(Path.Combine(scratch.FullName, "trial"), Preset.Patrol);
            RunSummary run =
                Recorder.Record(campaign, new() { Seconds = 2, Fast = true, Conditions = new() { Kind = RunKind.Calm } });
            return run is { State: RunState.Complete, LostSamples: 0, Verdict: not null }
                ? (CheckState.Good, "a simulated run was stored, read back and judged")
                : (CheckState.Failed, $"a simulated run is {Names.Of(run.State)}. {string.Join(' ', run.Warnings)}");
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static (CheckState, string) Disk(Campaign campaign)
    {
        string folder = Path.GetFullPath(campaign.Folder);
        using (FileStream probe = File.Create(Path.Combine(folder, $".{Path.GetRandomFileName()}"), 0, FileOptions.DeleteOnClose))
        {
            probe.WriteByte(0);
            probe.Flush(flushToDisk: true);
        }

        double? free = new RunStore(folder).FreeBytes() / 1e9;
        string room = free is null ? "writable" : $"writable, {Numbers.Show(free.Value, 3)} GB free";
        bool remote = folder.StartsWith(@"\\", StringComparison.Ordinal) || new DriveInfo(folder).DriveType == DriveType.Network;
        return remote ? (CheckState.Warning, $"{room}, but on a network share. Record on a local disk.")
            : Array.Find(SyncedFolders, name => folder.Contains(name, StringComparison.OrdinalIgnoreCase)) is { } synced
                ? (CheckState.Warning, $"{room}, but {synced} may copy a run while it is written. Record outside its folder.")
            : (free < MinGigabytes ? CheckState.Warning : CheckState.Good, room);
    }

    private static (CheckState, string) Runs(Campaign campaign)
    {
        var store = new RunStore(campaign.Folder);
        IReadOnlyList<string> ids = store.Ids();
        var faults = new List<string>();
        int interrupted = 0;
        foreach (string id in ids)
        {
            try
            {
                interrupted += store.Open(id).State == RunState.Interrupted ? 1 : 0;
            }
            catch (RefusalException error)
            {
                faults.Add(error.Message);
            }
        }

        return faults.Count > 0
            ? (CheckState.Failed, $"{faults.Count} of {ids.Count} cannot be opened. {faults[0]}")
            : (CheckState.Good, $"{ids.Count}, of which {interrupted} interrupted");
    }
}
