using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>Saves a fitted calibration, and says which earlier runs it changes.</summary>
internal static class CalibrationFiling
{
    private const int MaxNoteLength = 4000;
    private const int MaxRequestIdLength = 100;

    /// <summary>The result with its version and the runs affected, if the request asks for it to be saved.</summary>
    public static T File<T>(
        T result, CalibrationRequest request, Campaign? campaign, CalibrationKind kind, IReadOnlyList<CalibrationEntry> entries,
        BridgeMatrix? matrix = null)
        where T : CalibrationResult
    {
        if (!request.Save)
        {
            return result;
        }

        if (campaign is null)
        {
            throw new RefusalException("A calibration is saved in a campaign.") { Setting = "campaign" };
        }

        CalibrationHistory known = CalibrationHistory.Read(campaign.Folder);
        CalibrationFile? repeated = known.Files.FirstOrDefault(file => file.RequestId is { } id && id == request.RequestId);
        CalibrationHistory before = repeated is null ? known : new([.. known.Files.TakeWhile(file => file != repeated)]);
        IReadOnlyList<StoredRun> runs = RunLog.List(campaign);
        var fitted = new CalibrationFile(CalibrationFile.CurrentFormat, 0, DateTimeOffset.UtcNow, kind, entries)
        {
            Matrix = matrix,
            Simulated = result.Simulated,
            Source = result.Origin,
            Reverses = result.Reverses,
        };

        // Release 1.0.0 would apply a factor without a reading unit to imported values too.
        bool meetsValues = runs.Any(run => run.Conditions.Kind != RunKind.Trial
            && Calibrations.OriginOf(run) == ReadingOrigin.File && Calibrations.AnyHoldsValues(run.Channels, fitted.Of));
        CalibrationFile saved =
            repeated ?? before.Append(campaign.Folder, Draft(fitted, request, campaign, before, runs), meetsValues);
        CalibrationHistory after = repeated is null
            ? Reversals.Follow(new([.. before.Files, saved]), campaign.Folder)
            : new([.. before.Files, saved, .. Reversals.Following(saved, known)]);

        StoredRun[] concerned = [.. runs.Where(run => run.Channels.Any(channel => saved.Of(channel.Name) is not null))];
        ILookup<bool, StoredRun> changed = concerned.ToLookup(run => Changes(campaign, run, before, after));
        return (T)((CalibrationResult)result with
        {
            Version = saved.Version,
            ChangedRuns = [.. changed[true].Select(run => run.Id)],
            KeptRuns = [.. changed[false].Select(run => run.Id)],
            Warnings =
            [
                .. result.Warnings,
                .. repeated is null
                    ? Advise(saved, concerned, before, after).Concat(LeftReversed(campaign, changed[false], before, after))
                    : [$"This request was saved before, as calibration {saved.Version}. Nothing more was saved."],
                .. Reversals.Describe(saved, after),
                .. Calibrations.InForce(campaign).Values.Where(sum => !sum.HasValues).Select(sum => sum.Warning!),
            ],
        });
    }

    public static ChannelSettings? Find(Campaign? campaign, string name) =>
        campaign?.Channels.FirstOrDefault(channel => channel.Name == name)
        ?? campaign?.Channels.FirstOrDefault(channel => channel.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    public static bool IsSimulated(Campaign? campaign, string name) =>
        Find(campaign, name) is { } channel && campaign!.Devices.Any(device => device.Name == channel.Device && device.Simulated);

    private static bool Changes(Campaign campaign, StoredRun run, CalibrationHistory before, CalibrationHistory after) =>
        !Values(campaign, run, before).SequenceEqual(Values(campaign, run, after));

    /// <summary>The runs that only their reversal keeps from the new calibration, as when they had none to reverse.</summary>
    private static IEnumerable<string> LeftReversed(
        Campaign campaign, IEnumerable<StoredRun> kept, CalibrationHistory before, CalibrationHistory after)
    {
        (CalibrationHistory then, CalibrationHistory now) = (Reversals.Without(before), Reversals.Without(after));
        string[] runs = then.Files.Count == before.Files.Count
            ? []
            : [.. kept.Where(run => Changes(campaign, run, then, now)).Select(run => run.Id)];
        if (runs.Length > 0)
        {
            yield return $"{RunNumbers.Label(runs)}: a reversed sign holds, with the factor from before this calibration. "
                + "Reverse the sign again for them, to take up the new one.";
        }
    }

    private static IEnumerable<(CalibrationTerm, string?)> Values(Campaign campaign, StoredRun run, CalibrationHistory history) =>
        Calibrations.For(campaign, run, history)
            .SelectMany(one => one.Value.Expand(one.Key).Terms.Select(term => (term, one.Value.Unit)));

    private static IEnumerable<string> Advise(
        CalibrationFile saved, StoredRun[] concerned, CalibrationHistory before, CalibrationHistory after)
    {
        IEnumerable<(StoredRun Run, HeldCalibrations Held, CalibrationFile File)> Used(CalibrationHistory history) =>
            from run in concerned
            let held = history.For(run)
            from entry in saved.Channels
            let file = held.Of(entry.Name, saved.Layers[0])
            where file is not null
            select (run, held, file);

        int[] kept = [.. Used(after).Where(one => one.File.Version != saved.Version && !one.Held.IsNamedBy(one.File))
            .Select(one => one.File.Version).Distinct().Order()];
        if (kept.Length > 0 && saved is { Corrects: null, NewSensor: false, Runs: null })
        {
            yield return $"Earlier runs keep {(saved.Matrix is null ? "" : "each bridge's factor from ")}calibration "
                + $"{string.Join(", ", kept)}. If that was wrong, save this again as its correction, or for the runs concerned.";
        }

        var bare =
            from entry in saved.Channels
            where ReadingUnits.IsMissing(entry) && saved.Reverses is null
            let users = concerned.Where(run => after.For(run).Of(entry.Name, CalibrationLayer.Factor)?.Version == saved.Version)
            let units = ReadingUnits.Among(users, entry.Name, entry.Unit)
            group (entry.Name, Units: units) by units.Count > 1 ? entry.Name : null;
        foreach (var alike in bare)
        {
            yield return ReadingUnits.Warning(saved.Version, [.. alike.Select(one => one.Name)], alike.First().Units);
        }

        string[] overruled = [.. Used(before)
            .Where(one => one.Held.IsNamedBy(one.File) && one.Held.IsNamedBy(saved) && one.File.Version != saved.Corrects)
            .Select(one => one.Run.Id)];
        if (overruled.Length > 0)
        {
            yield return $"{RunNumbers.Label(overruled)}: this replaces a calibration that was saved for the same runs.";
        }
    }

    /// <summary>Checks the request, and gives the fitted calibration its reach.</summary>
    private static CalibrationFile Draft(
        CalibrationFile fitted, CalibrationRequest request, Campaign campaign, CalibrationHistory history,
        IReadOnlyList<StoredRun> runs)
    {
        if (request.Note.Length > MaxNoteLength || request.RequestId?.Length > MaxRequestIdLength)
        {
            throw new RefusalException(
                $"A calibration's note may have {MaxNoteLength} characters, and its request's id {MaxRequestIdLength}.",
                RefusalKind.OverLimit);
        }

        CalibrationFile? faulty = request.Corrects is { } version ? Faulty(fitted, version, request, history) : null;
        int[]? named = request.Runs?.In(campaign).Select(id => int.Parse(id, CultureInfo.InvariantCulture)).ToArray();
        CalibrationFile draft = fitted with
        {
            // Named runs are all that changes, so a version that other runs use too is not corrected for those.
            Corrects = named is not null && faulty?.Runs is null ? null : request.Corrects,
            NewSensor = request.NewSensor,
            Runs = named ?? faulty?.Runs,
            LaterRuns = (named is not null && request.NewSensor) || faulty?.LaterRuns == true,
            Note = request.Note.Length > 0 ? request.Note : null,
            RequestId = request.RequestId,
        };
        StoredRun[] reached = [.. runs.Where(run => run.Conditions.Kind != RunKind.Trial
            && draft.Runs?.Contains(int.Parse(run.Id, CultureInfo.InvariantCulture)) == true)];
        if (draft.Runs is null || draft.LaterRuns)
        {
            CheckChannels(draft, campaign);
        }

        if (draft.Runs is not null)
        {
            CheckRuns(draft, reached);
        }

        return draft;
    }

    private static CalibrationFile Faulty(
        CalibrationFile fitted, int version, CalibrationRequest request, CalibrationHistory history)
    {
        CalibrationFile faulty = history.Files.FirstOrDefault(file => file.Version == version)
            ?? throw new RefusalException(
                $"The campaign has no calibration {version} to correct; it has {history.Files.Count}.", RefusalKind.NotFound);
        return request.NewSensor
            ? throw new RefusalException("A new sensor's calibration cannot correct the old sensor's. Choose one of the two.")
            : faulty.Layers[0] != fitted.Layers[0] || fitted.Channels.All(entry => faulty.Of(entry.Name) is null)
                ? throw new RefusalException(
                    $"This cannot replace {faulty.Label}, which is of "
                        + $"{string.Join(", ", faulty.Channels.Select(entry => entry.Name))}.")
            : faulty;
    }

    private static void CheckChannels(CalibrationFile draft, Campaign campaign)
    {
        ChannelSettings[] channels = [.. draft.Channels.Select(entry => Find(campaign, entry.Name) ?? throw new RefusalException(
            $"The campaign has no channel '{entry.Name}', so nothing was saved. "
            + $"It has: {string.Join(", ", campaign.Channels.Take(40).Select(channel => channel.Name))}. "
            + "The fit can be shown without saving it.",
            RefusalKind.NotFound)
        { Setting = "preview" })];
        foreach ((CalibrationEntry entry, ChannelSettings channel) in draft.Channels.Zip(channels))
        {
            if (channel.Sum is { } sum)
            {
                throw new RefusalException($"Channel '{entry.Name}' is the sum {sum}. Calibrate those channels instead.");
            }

            CheckUnit(entry, Calibrations.RawUnit(campaign, channel), "");
        }

        if (draft.Matrix is not null && channels.DistinctBy(channel => channel.Device).ToList() is [var one, var other, ..])
        {
            throw new RefusalException(
                $"The bridges of a matrix must be sampled together, but '{one.Name}' is on device '{one.Device}' and "
                + $"'{other.Name}' on '{other.Device}'.");
        }
    }

    private static void CheckRuns(CalibrationFile draft, StoredRun[] reached)
    {
        foreach (CalibrationEntry entry in draft.Channels)
        {
            var stored = reached.SelectMany(run => run.Channels.Where(channel => channel.Name == entry.Name)
                .Select(channel => (run.Id, channel.Unit))).ToList();
            if (stored.Count > 0 && stored.TrueForAll(one => CalibrationChain.Conversion(one.Unit, entry.ReadingUnit) is null))
            {
                CheckUnit(entry, stored[0].Unit, $" in run {stored[0].Id}");
            }
        }

        if (!reached.Any(run => run.Channels.Any(channel => draft.Of(channel.Name) is not null)))
        {
            throw new RefusalException(
                "None of the runs named is a tank run with "
                    + $"{string.Join(" or ", draft.Channels.Take(8).Select(one => one.Name))}, "
                + "so nothing was saved.",
                RefusalKind.NotFound);
        }
    }

    private static void CheckUnit(CalibrationEntry entry, string? raw, string where)
    {
        if (CalibrationChain.Conversion(raw, entry.ReadingUnit) is null)
        {
            throw new RefusalException(
                $"Channel '{entry.Name}' reads in {raw}{where}, but these readings are in {entry.ReadingUnit}. "
                + "Calibrate its raw readings.");
        }
    }
}
