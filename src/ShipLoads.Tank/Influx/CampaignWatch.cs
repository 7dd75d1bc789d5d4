using System.Diagnostics;
using ShipLoads.Storage.Runs;

namespace ShipLoads.Tank.Influx;

/// <summary>Tells, from the files' sizes and dates, which runs may have new values since it last looked.</summary>
internal sealed class CampaignWatch(string campaignFolder)
{
    private static readonly TimeSpan Every = TimeSpan.FromSeconds(2);

    private readonly RunStore store = new(campaignFolder);
    private readonly Stopwatch sinceLook = new();
    private Dictionary<string, (long, DateTime)> runs = [];
    private Dictionary<string, (long, DateTime)>? calibrations;

    /// <summary>Oldest first: all of them at the first look, and after a calibration.</summary>
    public IReadOnlyList<string> Changed()
    {
        if (sinceLook.IsRunning && sinceLook.Elapsed < Every)
        {
            return [];
        }

        sinceLook.Restart();
        Dictionary<string, (long, DateTime)> before = runs;
        runs = Stamps(store.Folder, "*.sqlite");
        Dictionary<string, (long, DateTime)> now = Stamps(Path.Combine(campaignFolder, "calibrations"), "*.json");
        bool recalibrated = calibrations is null || calibrations.Count != now.Count || calibrations.Except(now).Any();
        calibrations = now;
        return [.. store.Ids().Where(id => recalibrated || before.GetValueOrDefault(id) != runs.GetValueOrDefault(id))];
    }

    private static Dictionary<string, (long, DateTime)> Stamps(string folder, string pattern) => Directory.Exists(folder)
        ? new DirectoryInfo(folder).EnumerateFiles(pattern).Where(file => file.Exists)
            .ToDictionary(file => Path.GetFileNameWithoutExtension(file.Name), file => (file.Length, file.LastWriteTimeUtc))
        : [];
}
