using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Evidence;

/// <summary>One run in full, as it is shown when it stops.</summary>
internal sealed record RunSummary : RunStanding, IResult
{
    private RunSummary(Logbook log, StoredRun run, Judge judge)
        : base(log, run, judge)
    {
        RunSetup setup = RunSetup.Of(log.Campaign, run);
        SetupDifferences = setup.Differences;
        SetupUnknown = setup.Unknown;
        Drift = ZeroDrift.Of(log.Campaign, run);
        Warnings = [.. run.Warnings, .. Faults, .. log.SetupWarnings([run])];
    }

    /// <summary>The run's id.</summary>
    public string Run => Stored.Id;

    /// <summary>The plan's row that it was made for.</summary>
    public string? Planned => Stored.Header.Planned;

    /// <summary>s after the start.</summary>
    public double? TriggeredAt => Stored.Header.TriggeredAt;

    public IReadOnlyList<RunGap> Gaps => Stored.Gaps;

    public IReadOnlyList<RunEvent> Events => Stored.Events;

    public IReadOnlyList<ZeroDrift> Drift { get; }

    /// <summary>How today's files differ from the run's set-up.</summary>
    public IReadOnlyList<string> SetupDifferences { get; }

    /// <summary>What could not be known of the run's set-up.</summary>
    public string? SetupUnknown { get; }

    public IReadOnlyList<string> Warnings { get; init; }

    /// <param name="verify">Read every block, so that damage is counted among the lost samples.</param>
    public static RunSummary Of(Campaign campaign, StoredRun run, bool verify = false, Judge judge = Judge.IfQuick)
    {
        var log = Logbook.Of(campaign);
        if (verify)
        {
            Verify(log, run);
        }

        return new(log, run, judge);
    }

    public Sheet ToSheet()
    {
        (string Label, string? Value)[] facts =
        [
            ("State", Names.Of(State)),
            ("Started", Clock(Started)),
            ("Length", $"{Numbers.Show(Seconds, 5)} s"),
            ("Conditions", ConditionsText.Of(Conditions)),
            ("Plan", Planned is null ? null : $"row {Planned}"),
            ("Triggered at", TriggeredAt is { } time ? $"{Numbers.Show(time)} s" : null),
            ("Window", Window is { } window ? $"{window} s" : null),
            ("Lost samples", LostSamples.ToString(CultureInfo.InvariantCulture)),
            ("Notes", Conditions.Notes.Length > 0 ? Conditions.Notes.ReplaceLineEndings("; ") : null),
            ("Verdict", Verdict),
            ("Set aside", Stored.SetAsideReason),
            ("Accepted", Accepted ? "it counts despite its verdict" : null),
        ];
        ResultTable gaps = new("Gaps", ["device", "from [s]", "length [s]", "samples", "cause"], [.. Gaps.Take(200).Select(gap =>
            new Cell[] { gap.Device, gap.From, gap.Seconds, gap.Samples, gap.Cause })]);
        ResultTable[] history = Stored.Amendments.Count > 0 ? [History([this])] : [];
        return new($"Run {Run}{(Simulated ? " (simulated)" : "")}")
        {
            Facts = [.. facts.Where(fact => fact.Value is not null).Select(fact => new Fact(fact.Label, fact.Value!))],
            Tables = [.. Gaps.Count > 0 ? [gaps] : Array.Empty<ResultTable>(), .. ZeroDrift.Table(Run, Drift), .. history],
            Notes = SetupUnknown is null ? Reasons : [.. Reasons, SetupUnknown],
        };
    }

    internal static string Minute(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    internal static string Clock(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);
}
