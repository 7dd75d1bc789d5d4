using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

/// <summary>The zero that an imported run is stored with.</summary>
/// <param name="Origin">Where it comes from, in words.</param>
internal sealed record ImportedZero(ZeroReading Reading, string Origin)
{
    /// <summary>A tank's shift. Gauges and probes drift overnight.</summary>
    private static readonly TimeSpan SameDay = TimeSpan.FromHours(12);

    /// <summary>
    /// From the stated quiet stretch; for a zero run, from itself; else from the last imported zero run that counts, if any.
    /// </summary>
    /// <param name="whole">The file's channels under their stored names, before any window is cut.</param>
    public static ImportedZero? Choose(
        Campaign campaign, Recording whole, ImportRequest request, DateTimeOffset started, ICollection<string> warnings)
    {
        (string, double)? carriage = Carriage.Among(whole.Channels, campaign, request.Conditions.Speed);
        if (request.ZeroWindow is { } quiet)
        {
            return new(QuietStretch.Zero(whole.Channels, quiet, started, warnings, carriage), $"the mean over {quiet} s");
        }

        if (request.Conditions.Kind == RunKind.Zero)
        {
            Channel[] kept = [.. whole.Channels.Select(channel => request.Window is { } cut ? channel.Within(cut) : channel)];
            return new(QuietStretch.Zero(kept, null, started, warnings, carriage), "its own mean");
        }

        // A trial's sensors are the ship's, and a calibrated export has had its zero taken off.
        bool needsNone = request.Conditions.Kind == RunKind.Trial || Calibrations.IsExport(whole.Properties);
        var log = Logbook.Of(campaign, null, request.CancellationToken);
        if (needsNone || LastZeroRun(log, request.Conditions, warnings) is not { } run)
        {
            return null;
        }

        if ((run.Started - started).Duration() is var apart && apart > SameDay)
        {
            warnings.Add($"Zero run {run.Id}, the last imported, is dated {Numbers.Show(apart.TotalDays, 2)} days "
                + $"{(run.Started > started ? "after" : "before")} this file. If another is of its day, amend the run's zero.");
        }

        return From(campaign, run, whole.Channels, warnings);
    }

    /// <summary>What a zero run gives other runs: its mean over the stretch that its verdict is about.</summary>
    public static ZeroReading MeanOf(Campaign campaign, StoredRun run)
    {
        // A recorded run, or one that was imported as another kind, is stored with an earlier zero and not with its own mean.
        bool stored = run.AmendedZero is not null || (IsStoredWithItsMean(run) && run.Window is null);

        // Release 1.0.0 stored a zero run without its mean.
        return Lent((stored ? run.ZeroBefore : null) ?? MeanOver(campaign, run, run.Window, []), run);
    }

    public static bool IsStoredWithItsMean(StoredRun run) =>
        run is { ImportedFrom: not null, Header: { Conditions.Kind: RunKind.Zero, ZeroBefore: not null } };

    /// <param name="window">Null for all of the run.</param>
    public static ZeroReading MeanOver(Campaign campaign, StoredRun run, Interval? window, ICollection<string> warnings) =>
        QuietStretch.Zero(
            run.Recording.Channels, window, run.Started, warnings,
            Carriage.Among(run.Recording.Channels, RunSetup.Of(campaign, run).Campaign, run.Conditions.Speed));

    /// <summary>Marked with the run that it is taken from, so that its users are found when that run is amended.</summary>
    public static ZeroReading Lent(ZeroReading zero, StoredRun run) =>
        zero with { Channels = [.. zero.Channels.Select(channel => channel with { FromRun = channel.FromRun ?? run.Id })] };

    private static StoredRun? LastZeroRun(Logbook log, RunConditions conditions, ICollection<string> warnings)
    {
        // The still-water moment is the loading's own, so another loading's zero cannot serve.
        IEnumerable<StoredRun> newestFirst = new RunStore(log.Campaign.Folder).Ids()
            .Reverse()
            .SelectMany(id => RunLog.Open(log.Campaign, [id], unreadable: null))
            .Where(run => run is { Conditions.Kind: RunKind.Zero, ImportedFrom: not null }
                && (run.Conditions.Dry, run.Conditions.Loading) == (conditions.Dry, conditions.Loading));
        foreach (StoredRun run in newestFirst)
        {
            if (log.WhyLeftOut(run) is { } reason)
            {
                warnings.Add($"Zero run {run.Id} is passed over. {reason}");
                continue;
            }

            if (!run.Accepted && log.VerdictOf(run).Reasons is [var worst, ..])
            {
                warnings.Add($"Zero run {run.Id} is to be checked: {worst}");
            }

            return run;
        }

        return null;
    }

    private static ImportedZero? From(
        Campaign campaign, StoredRun run, IReadOnlyList<Channel> channels, ICollection<string> warnings)
    {
        ZeroReading zero = MeanOf(campaign, run);
        Dictionary<string, string?> units = run.Channels.DistinctBy(channel => channel.Name)
            .ToDictionary(channel => channel.Name, channel => channel.Unit);
        var served = new List<ChannelZero>();
        var lacking = new List<string>();
        foreach (Channel channel in channels)
        {
            if (zero.Of(channel.Name) is { } level && Unit.IsBlank(units[channel.Name]) == Unit.IsBlank(channel.Unit)
                && CalibrationChain.Conversion(units[channel.Name], channel.Unit) is { } factor)
            {
                served.Add(level with { Mean = level.Mean * factor, Std = level.Std * factor });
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
