using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Sources;

/// <summary>The zero that an imported run is stored with.</summary>
/// <param name="Origin">Where it comes from, in words.</param>
internal sealed record ImportedZero(ZeroReading Reading, string Origin)
{
    /// <summary>
    /// From the stated quiet stretch; for a zero run, from itself; else from the last imported zero run, if any.
    /// </summary>
    /// <param name="whole">The file's channels under their stored names, before any window is cut.</param>
    public static ImportedZero? Choose(
        Campaign campaign, Recording whole, ImportRequest request, DateTimeOffset started, ICollection<string> warnings)
    {
        if (request.ZeroWindow is { } quiet)
        {
            return new(QuietStretch.Zero(whole.Channels, quiet, started, warnings), $"the mean over {quiet} s");
        }

        if (request.Conditions.Kind == RunKind.Zero)
        {
            Channel[] kept = [.. whole.Channels.Select(channel => request.Window is { } cut ? channel.Within(cut) : channel)];
            return new(QuietStretch.Zero(kept, null, started, warnings), "its own mean, which serves the runs imported after it");
        }

        // A trial's sensors are the ship's, and a calibrated export has had its zero taken off.
        bool needsNone = request.Conditions.Kind == RunKind.Trial || whole.Properties.GetValueOrDefault("values") == "calibrated";
        return !needsNone && LastZeroRun(campaign, request.Conditions) is { } run ? From(run, whole.Channels, warnings) : null;
    }

    // The still-water moment is the loading's own, so another loading's zero cannot serve.
    private static StoredRun? LastZeroRun(Campaign campaign, RunConditions conditions) => new RunStore(campaign.Folder).Ids()
        .Reverse()
        .SelectMany(id => RunLog.Open(campaign, [id], unreadable: null))
        .FirstOrDefault(run => run is { Conditions.Kind: RunKind.Zero, ImportedFrom: not null, SetAside: false }
            && (run.Conditions.Dry, run.Conditions.Loading) == (conditions.Dry, conditions.Loading));

    private static ImportedZero? From(StoredRun run, IReadOnlyList<Channel> channels, ICollection<string> warnings)
    {
        // Release 1.0.0 stored a zero run without its mean.
        ZeroReading zero = run.ZeroBefore ?? QuietStretch.Zero(run.Recording.Channels, run.Window, run.Started, []);
        Dictionary<string, string?> units = run.Channels.DistinctBy(channel => channel.Name)
            .ToDictionary(channel => channel.Name, channel => channel.Unit);
        var served = new List<ChannelZero>();
        var lacking = new List<string>();
        foreach (Channel channel in channels)
        {
            if (zero.Of(channel.Name) is { } level && units[channel.Name] is null == channel.Unit is null
                && CalibrationChain.Conversion(units[channel.Name], channel.Unit) is { } factor)
            {
                served.Add(new(channel.Name, level.Mean * factor, level.Std * factor));
            }
            else
            {
                lacking.Add(channel.Name);
            }
        }

        if (lacking.Count > 0)
        {
            warnings.Add($"Zero run {run.Id} has no reading of {string.Join(", ", lacking)} in a unit that fits, "
                + $"so {(lacking.Count == 1 ? "it is" : "they are")} not zeroed.");
        }

        return served.Count == 0 ? null : new(zero with { Channels = served }, $"from run {run.Id}");
    }
}
