using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>Saves a fitted calibration, and says which earlier runs it changes.</summary>
internal static class CalibrationFiling
{
    private const int LongestNote = 4000;

    /// <summary>The result with its version and the runs affected, if the request asks for it to be saved.</summary>
    public static T File<T>(
        T result, CalibrationRequest request, Campaign? campaign, CalibrationKind kind, IReadOnlyList<CalibrationEntry> entries)
        where T : CalibrationResult
    {
        if (!request.Save)
        {
            return result;
        }

        if (campaign is null)
        {
            throw new RefusalException("A calibration is saved in a campaign. Name it with --campaign DIR.");
        }

        CalibrationHistory before = CalibrationHistory.Read(campaign.Folder);
        Check(request, campaign, before, kind, entries);
        IReadOnlyList<StoredRun> runs = RunLog.List(campaign);
        var draft = new CalibrationFile(CalibrationFile.CurrentFormat, 0, DateTimeOffset.UtcNow, kind, entries)
        {
            Corrects = request.Corrects,
            NewSensor = request.NewSensor,
            Simulated = result.Simulated,
            Source = result.Origin,
            Note = request.Note.Length > 0 ? request.Note : null,
        };
        CalibrationFile saved = before.Append(campaign.Folder, draft);
        var after = new CalibrationHistory([.. before.Files, saved]);

        StoredRun[] concerned = [.. runs.Where(run => run.Channels.Any(channel => saved.Of(channel.Name) is not null))];
        ILookup<bool, string> changed = concerned.ToLookup(
            run => !Values(campaign, run, before).SequenceEqual(Values(campaign, run, after)), run => run.Id);
        int[] kept =
        [
            .. concerned.Select(run => after.ForRun(run.Calibration)).Distinct()
                .SelectMany(run =>
                    entries.Select(entry => run.History.Holding(entry.Name, kind == CalibrationKind.Tracking, run.AsOf)?.Version))
                .OfType<int>().Where(version => version != saved.Version).Distinct(),
        ];
        string[] advice = kept.Length > 0 && request is { Corrects: null, NewSensor: false }
            ? [$"Earlier runs keep calibration {string.Join(", ", kept.Order())}. "
                + $"If it was wrong, repeat this with --corrects {kept.Max()} to re-derive them."]
            : [];
        return (T)((CalibrationResult)result with
        {
            Version = saved.Version,
            ChangedRuns = [.. changed[true]],
            KeptRuns = [.. changed[false]],
            Warnings = [.. result.Warnings, .. advice],
        });
    }

    public static ChannelSettings ChannelOf(Campaign campaign, string name) => Find(campaign, name) ?? throw new RefusalException(
        $"The campaign has no channel '{name}', so nothing was saved. "
        + $"It has: {string.Join(", ", campaign.Channels.Take(40).Select(channel => channel.Name))}. "
        + "To fit without saving, add --preview.",
        RefusalKind.NotFound);

    public static ChannelSettings? Find(Campaign? campaign, string name) =>
        campaign?.Channels.FirstOrDefault(channel => channel.Name == name)
        ?? campaign?.Channels.FirstOrDefault(channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static bool IsSimulated(Campaign? campaign, string name) =>
        Find(campaign, name) is { } channel && campaign!.Devices.Any(device => device.Name == channel.Device && device.Simulated);

    private static IEnumerable<(double, double, bool, string?)> Values(
        Campaign campaign, StoredRun run, CalibrationHistory history) =>
        Calibrations.For(campaign, run, history).Values.Select(held =>
            (held.Factor, held.ReadingAtZero, held.Absolute, held.Unit));

    private static void Check(
        CalibrationRequest request, Campaign campaign, CalibrationHistory history, CalibrationKind kind,
        IReadOnlyList<CalibrationEntry> entries)
    {
        if (request.Note.Length > LongestNote)
        {
            throw new RefusalException($"A calibration's note may have {LongestNote} characters.", RefusalKind.OverLimit);
        }

        foreach (CalibrationEntry entry in entries)
        {
            string? raw = Calibrations.RawUnit(campaign, ChannelOf(campaign, entry.Name));
            if (CalibrationChain.Conversion(raw, entry.ReadingUnit) is null)
            {
                throw new RefusalException($"Channel '{entry.Name}' reads in {raw}, "
                    + $"but these readings are in {entry.ReadingUnit}. Calibrate its raw readings.");
            }
        }

        if (request.Corrects is not { } version)
        {
            return;
        }

        CalibrationFile faulty = history.Files.FirstOrDefault(file => file.Version == version)
            ?? throw new RefusalException(
                $"--corrects: the campaign has no calibration {version}. See 'shiploads calibrate list'.", RefusalKind.NotFound);
        if (request.NewSensor)
        {
            throw new RefusalException(
                "A new sensor's calibration cannot correct the old sensor's. Give --corrects or --new-sensor.");
        }

        bool sameKind = (faulty.Kind == CalibrationKind.Tracking) == (kind == CalibrationKind.Tracking);
        if (!sameKind || entries.All(entry => faulty.Of(entry.Name) is null))
        {
            throw new RefusalException(
                $"--corrects: this cannot replace {faulty.Label}, "
                + $"which is of {string.Join(", ", faulty.Channels.Select(entry => entry.Name))}.");
        }
    }
}
