using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

/// <summary>Puts runs right. Everything is checked for every run first, and then all are amended at one moment.</summary>
internal sealed class Amending
{
    private const int MaxReasonLength = 10_000;

    /// <summary>Judging more than these would keep the operator waiting; the log judges the rest.</summary>
    private const int MaxRunsJudged = 20;

    private readonly Campaign campaign;
    private readonly AmendRequest request;
    private readonly Logbook before;
    private readonly List<(string Run, string Sentence)> cautions = [];
    private readonly Dictionary<string, string?> ships = [];
    private readonly (Guid Id, DateTimeOffset Time) stamp = (Guid.NewGuid(), DateTimeOffset.UtcNow);
    private ZeroReading? borrowedZero;
    private CalibrationDoubts? doubts;

    private Amending(Campaign campaign, AmendRequest request)
    {
        this.campaign = campaign.Today;
        this.request = request;
        before = Logbook.Of(this.campaign);
    }

    public static AmendResult Amend(Campaign campaign, AmendRequest request, IProgress<string>? progress = null)
    {
        Check(request);
        var amending = new Amending(campaign, request);
        IReadOnlyList<string> ids = request.Runs.In(campaign);
        using (var amender = new RunAmender(new RunStore(campaign.Folder)))
        {
            (RunFile Run, RunAmendment Amendment)[] amendments =
                [.. ids.Select(id => RunLog.Open(campaign, id)).Select(run => (run.File, amending.AmendmentOf(run)))];
            if (!amendments.All(one => one.Amendment.OnlyRemarks))
            {
                CampaignVersion.Raise(campaign.Folder);
            }

            amender.Append(amendments);
            using var written = new CampaignLog(campaign.Folder);
            foreach (var same in amendments.GroupBy(one => string.Join("; ", one.Amendment.Changes), one => one.Run.Id))
            {
                string names = string.Join(", ", same);
                written.RunsAmended(names, same.Key, request.Reason);
            }
        }

        var log = Logbook.Of(campaign, progress);
        IReadOnlyList<StoredRun> runs = RunLog.Open(campaign, ids).Runs;
        RunEntry[] entries =
            log.Each(runs, run => new RunEntry(log, run, runs.Count <= MaxRunsJudged ? Judge.IfQuick : Judge.Never));
        return new(
            entries,
            [
                .. RunNumbers.Gather(amending.cautions),
                .. entries.SelectMany(entry => entry.Faults),
                .. log.SetupWarnings(runs.Where(run => !run.SetAside)),
            ]);
    }

    private static void Check(AmendRequest request)
    {
        if (string.IsNullOrWhiteSpace(request.Reason) || request.Reason.Length > MaxReasonLength)
        {
            throw new RefusalException($"An amendment needs its reason, in at most {MaxReasonLength} characters.")
            {
                Setting = "reason",
            };
        }

        if (request == new AmendRequest(request.Runs, request.Reason))
        {
            throw new RefusalException(
                "Say what to change: a condition, the loading, the zero, a unit, the set-up, or whether it counts.");
        }

        if (request is { SetAside: true, Accepted: true })
        {
            throw new RefusalException("Set a run aside or accept it, not both.");
        }
    }

    private RunAmendment AmendmentOf(StoredRun run)
    {
        RunAmender.Check(run.File);
        var changes = new List<string>(request.Properties?.Changes ?? []);
        var warnings = new List<string>();
        RunAmendment amendment;
        try
        {
            var units = new RestatedUnits(run, changes, warnings);
            foreach ((string name, string unit) in request.Units ?? new Dictionary<string, string>())
            {
                units.State(name, unit.Trim());
            }

            StoredSetup? setup = SetupOf(run, units, changes, warnings);
            amendment = new(stamp.Id, stamp.Time, request.Reason.Trim())
            {
                Conditions = request.Conditions with { Notes = null } == new ConditionsRequest()
                    ? null
                    : request.Conditions.Resolve(campaign, run.Conditions) with { Notes = "" },
                Notes = request.Conditions.Notes is { } notes ? ConditionsRequest.CheckedNotes(notes) : null,
                Window = request.Window is null ? null : RunLog.WindowIn(run, request.Window),
                SetAside = request.SetAside,
                Accepted = request.Accepted,
                Zero = ZeroOf(run, changes, warnings),
                Setup = setup,
                Units = units.Changed,
                Properties = request.Properties?.Values,
            };
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException($"Run {run.Id}: {refusal.Message} No run was amended.", refusal.Kind, refusal)
            {
                Setting = refusal.Setting,
            };
        }

        changes.InsertRange(0, AmendmentText.Changes(run, amendment));
        warnings.AddRange(Wording.If(changes.Count == 0, "nothing changes, since it stood so already."));
        warnings.AddRange(Wording.If(
            request is { Accepted: true, SetAside: null } && run.SetAside,
            "it is still set aside, and counts once it is restored."));
        warnings.AddRange(LeftInForce(run, amendment, changes.Count > 0));
        cautions.AddRange(warnings.Select(warning => (run.Id, warning)));
        return amendment with { Changes = changes };
    }

    /// <summary>A calibration or zero that was taken from a run, and stays although that is withdrawn or corrected.</summary>
    private IEnumerable<string> LeftInForce(StoredRun run, RunAmendment amendment, bool changes)
    {
        bool otherKind = amendment.Conditions is { } now && now.Kind != run.Conditions.Kind;
        if (run.Conditions.Kind == RunKind.Bend
            && (request.SetAside is true || otherKind || (request.Conditions.Bend is not null && changes)))
        {
            yield return "a calibration that was made from it stays in force until it is corrected.";
        }

        // A zero run lends its mean over its window; any other lends a stretch that was named for the purpose.
        bool otherMean = run.Conditions.Kind == RunKind.Zero
            && (otherKind || amendment is not { Window: null, Zero: null } || (request.Accepted is false && run.Accepted)
                || (amendment.Conditions is { } stated
                    && (stated.Dry, stated.Loading) != (run.Conditions.Dry, run.Conditions.Loading)));
        if (otherMean || request.SetAside is true || amendment.Units is not null)
        {
            bool keepsItsOwn =
                otherKind && amendment.Zero is null && run.AmendedZero is null && ImportedZero.IsStoredWithItsMean(run);
            string[] users =
            [
                .. before.Runs.Where(other => other.Id == run.Id
                        ? keepsItsOwn
                        : other.ZeroBefore?.Channels.Any(zero => zero.FromRun == run.Id) == true)
                    .Select(other => other.Id),
            ];
            if (users.Length > 0)
            {
                yield return $"its earlier mean is still the zero of {RunNumbers.Label(users).ToLowerInvariant()}. "
                    + "Amend that zero too.";
            }
        }
    }

    /// <summary>A new loading brings its ship and model from today's files, and leaves the run its own channels.</summary>
    private StoredSetup? SetupOf(StoredRun run, RestatedUnits units, List<string> changes, List<string> warnings)
    {
        if (!request.AdoptSetup && request.Conditions.Loading is null)
        {
            return null;
        }

        Campaign now = campaign.Under(request.Conditions.Loading ?? run.Loading);
        if (!request.AdoptSetup && now.Loading == run.Loading)
        {
            return null;
        }

        if (!ships.TryGetValue(now.Loading, out string? ship))
        {
            // This refuses a ship file that cannot be read, which a recording must not.
            _ = now.Ship;
            ships[now.Loading] = ship = ShipFiles.Keep(now);
        }

        string text = Secrets.RemoveFromSettings(campaign.Text);
        if (!request.AdoptSetup)
        {
            return run.Setup with { Ship = ship, ModelConfiguration = text };
        }

        RunSetup then = RunSetup.Of(campaign, run);
        string[] names = [.. run.Channels.Select(channel => channel.Name)];
        Dictionary<string, string> renamed = SetupComparison.Renamed(then.Campaign, now, names);
        warnings.AddRange(
            renamed.Select(pair => $"today's channel '{pair.Key}' is taken to be '{pair.Value}', and keeps that name."));
        warnings.AddRange(then.Campaign.Channels.Select(channel => channel.Name).Intersect(names)
            .Except(now.Channels.Select(channel => channel.Name)).Except(renamed.Values)
            .Select(name => $"today's files do not describe channel '{name}', so it leaves the comparisons."));
        doubts ??= CalibrationDoubts.Of(campaign);
        warnings.AddRange(doubts.Unplaced(run, now, renamed).Select(version =>
            $"calibration {version} does not say where its gauges were, and stays in force until it is corrected. "
            + "If it was made with the earlier station or length, calibrate again as its correction."));
        changes.AddRange(then.Differences.Select(difference => $"set-up: {difference}"));
        changes.AddRange(Wording.If(then.Differences.Count == 0 && then.Unknown is not null, "set-up: today's is stored"));
        units.Follow(then.Campaign, now, renamed);
        return new(text, ship) { Renamed = renamed.Count > 0 ? renamed : null };
    }

    private ZeroReading? ZeroOf(StoredRun run, List<string> changes, List<string> warnings)
    {
        if (request.ZeroRun is not { } id)
        {
            changes.AddRange(Wording.If(request.ZeroWindow is not null, $"zero from {request.ZeroWindow} s"));
            return request.ZeroWindow is null ? null : WithEarlier(Quiet(run, warnings), run);
        }

        if (id.Equals(AmendRequest.OriginalZero, StringComparison.OrdinalIgnoreCase))
        {
            changes.AddRange(Wording.If(run.AmendedZero is not null, "zero: the original one again"));
            return request.ZeroWindow is null
                ? new(stamp.Time, 0, [])
                : throw new RefusalException("Give a zero window or the original zero, not both.");
        }

        StoredRun other = RunLog.Open(campaign, id);
        borrowedZero ??= request.ZeroWindow is null && other.Conditions.Kind == RunKind.Zero
            ? ImportedZero.MeanOf(campaign, other)
            : ImportedZero.Lent(Quiet(other, warnings), other);
        warnings.AddRange(Wording.If(
            request.ZeroWindow is null && other.Conditions.Kind != RunKind.Zero, $"run {other.Id} is not a zero run."));
        if ((other.SetAside || other.Conditions.Kind == RunKind.Zero) && before.WhyLeftOut(other) is { } reason)
        {
            warnings.Add($"its zero is from run {other.Id}, which does not count. {reason}");
        }

        ChannelZero[] zeros = [.. borrowedZero.Channels.Where(zero => run.Channels.Any(
            own => own.Name == zero.Name && other.Channels.Any(theirs => theirs.Name == own.Name
                && (theirs.Unit == own.Unit || (Unit.IsBlank(theirs.Unit) && Unit.IsBlank(own.Unit))))))];
        string[] bare = [.. run.Channels.Select(channel => channel.Name).Except(zeros.Select(zero => zero.Name))];
        warnings.AddRange(Wording.If(bare.Length > 0, $"run {other.Id} gives no zero for {string.Join(", ", bare)}."));
        changes.Add($"zero from run {other.Id}");
        return zeros.Length > 0
            ? WithEarlier(borrowedZero with { Channels = zeros }, run)
            : throw new RefusalException($"Run {other.Id} has none of its channels in the same unit.");
    }

    /// <summary>A channel that gets no new zero keeps the one that it has.</summary>
    private static ZeroReading WithEarlier(ZeroReading zero, StoredRun run) =>
        zero with { Channels = [.. zero.Channels.UnionBy(run.ZeroBefore?.Channels ?? [], channel => channel.Name)] };

    private ZeroReading Quiet(StoredRun run, List<string> warnings) =>
        ImportedZero.MeanOver(campaign, run, request.ZeroWindow, warnings);
}
