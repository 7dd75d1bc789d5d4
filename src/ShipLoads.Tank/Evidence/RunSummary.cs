using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Evidence;

/// <summary>One run in full, as it is shown when it stops.</summary>
internal sealed record RunSummary : IResult
{
    /// <summary>The run's id.</summary>
    public required string Run { get; init; }

    public required RunState State { get; init; }

    public required DateTimeOffset Started { get; init; }

    public required double Seconds { get; init; }

    public required long LostSamples { get; init; }

    public required bool Simulated { get; init; }

    public required RunConditions Conditions { get; init; }

    /// <summary>The plan's row that it fulfils.</summary>
    public string? Planned { get; init; }

    /// <summary>s after the start.</summary>
    public double? TriggeredAt { get; init; }

    public Interval? Window { get; init; }

    /// <summary>good, check or repeat; null if it was not judged.</summary>
    public string? Verdict { get; init; }

    public IReadOnlyList<string> Reasons { get; init; } = [];

    public IReadOnlyList<RunGap> Gaps { get; init; } = [];

    public IReadOnlyList<ZeroDrift> Drift { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <param name="verify">Read every block, so that damage is counted among the lost samples.</param>
    public static RunSummary Of(Campaign campaign, StoredRun run, bool verify = false)
    {
        (IReadOnlyList<string> damage, long damaged) = verify ? run.Verify() : ([], 0);
        return new()
        {
            Run = run.Id,
            State = run.State,
            Started = run.Started,
            Seconds = run.Seconds,
            LostSamples = run.LostSamples + damaged,
            Simulated = run.Simulated,
            Conditions = run.Conditions,
            Planned = run.Header.Planned,
            TriggeredAt = run.Header.TriggeredAt,
            Window = run.Window,
            Verdict = run.GradeGiven(damaged),
            Reasons = run.Verdict?.Reasons ?? [],
            Gaps = run.Gaps,
            Drift = ZeroDrift.Of(campaign, run),
            Warnings = [.. run.Warnings, .. damage],
        };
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
        ];
        ResultTable gaps = new("Gaps", ["device", "from [s]", "length [s]", "samples", "cause"], [.. Gaps.Take(200).Select(gap =>
            new Cell[] { gap.Device, gap.From, gap.Seconds, gap.Samples, gap.Cause })]);
        return new($"Run {Run}{(Simulated ? " (simulated)" : "")}")
        {
            Facts = [.. facts.Where(fact => fact.Value is not null).Select(fact => new Fact(fact.Label, fact.Value!))],
            Tables = [.. Gaps.Count > 0 ? [gaps] : Array.Empty<ResultTable>(), .. ZeroDrift.Table(Run, Drift)],
            Notes = Reasons,
        };
    }

    internal static string Clock(DateTimeOffset time) =>
        time.UtcDateTime.ToString("yyyy-MM-dd HH:mm:ss 'UTC'", CultureInfo.InvariantCulture);
}
