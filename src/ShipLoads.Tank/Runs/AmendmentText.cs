using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Runs;

/// <summary>What an amendment changes in a run, in words, with the value that it replaces.</summary>
internal static class AmendmentText
{
    public static IEnumerable<string> Changes(StoredRun run, RunAmendment amendment) => new[]
    {
        Change("notes", Quoted(run.Notes), Quoted(amendment.Notes ?? run.Notes)),
        amendment.Window is { } window ? Change("window", Span(run.Window), Span(double.IsFinite(window.From) ? window : null))
            : null,
        amendment.SetAside is { } aside && aside != run.SetAside ? (aside ? "set aside" : "restored") : null,
        amendment.Accepted is { } accepted && accepted != run.Accepted ? (accepted ? "accepted" : "no longer accepted") : null,
    }.OfType<string>().Concat(
        amendment.Conditions is { } after
            ? Stated(run.Conditions).Zip(Stated(after), (then, now) => Change(then.Name, then.Value, now.Value)).OfType<string>()
            : []);

    private static (string Name, string Value)[] Stated(RunConditions conditions) =>
    [
        ("kind", Names.Of(conditions.Kind)),
        ("loading", conditions.Loading ?? Campaign.DefaultLoading),
        ("speed", Amount(conditions.Speed, " m/s")),
        ("heading", Amount(conditions.Heading, "°")),
        ("wave height", Amount(conditions.WaveHeight, " m")),
        ("wave period", Amount(conditions.WavePeriod, " s")),
        ("gamma", Amount(conditions.PeakEnhancement, "")),
        ("model", conditions.Dry ? "dry" : "afloat"),
        ("mode", conditions.Mode is { } mode ? Names.Of(mode) : "none"),
        ("band", conditions.Band is { } band ? $"{band} Hz" : "none"),
        ("weights", conditions.Bend is { } bend
            ? $"{string.Join(' ', bend.Loads.Select(load => Numbers.Show(load, 6)))} N at {Numbers.Show(bend.LoadAt, 6)}, "
                + $"on {Numbers.Show(bend.AftSupport, 6)} and {Numbers.Show(bend.ForeSupport, 6)}"
            : "none"),
    ];

    private static string? Change(string what, string before, string after) =>
        before == after ? null : $"{what} from {before} to {after}";

    private static string Amount(double? value, string unit) => value is { } number ? Numbers.Show(number, 6) + unit : "none";

    private static string Span(Interval? window) => window is { } stretch ? $"{stretch} s" : "the whole run";

    private static string Quoted(string text) => $"'{text.ReplaceLineEndings("; ")}'";
}
