using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Loads;
using static ShipLoads.Tank.Sheets.Figures;

namespace ShipLoads.Tank.Vibration;

/// <summary>How far one channel's whipping shares depend on the way in which it was split.</summary>
internal sealed record SplitSensitivity(IReadOnlyList<SharesAtCutoff> ByCutoff, SharesByRinging? ByRinging)
{
    /// <summary>The other cut-offs lie this factor below and above: another engineer might well choose either.</summary>
    private const double Step = 4.0 / 3;

    /// <summary>Of the vibration's frequency: a higher cut-off would split the vibration itself.</summary>
    private const double HighestCutoff = 0.78;

    /// <summary>
    /// The bands overlap if a share moves by more than both: of the load, and of itself. A slam's own leak moves it by less.
    /// </summary>
    private const double LoadMoved = 0.03, ShareMoved = 0.25;

    /// <summary>The ringing is also fitted where it is under this many times the encounter frequency.</summary>
    private const double CrowdedRatio = 8;

    public static SplitSensitivity None { get; } = new([], null);

    public bool BandsOverlap => Moves(shares => shares.HoggingShare) || Moves(shares => shares.SaggingShare)
        || (ByRinging is { } fitted && ByCutoff.Any(shares => shares.Used
            && (Differ(fitted.HoggingShare, shares.HoggingShare) || Differ(fitted.SaggingShare, shares.SaggingShare))));

    /// <param name="buffer">Memory that is free for a wave part, if any.</param>
    public static SplitSensitivity Of(WhippingChannel lead, CutoffChoice choice, WhippingRequest request, double[]? buffer)
    {
        if (!lead.IsLoad || lead.WhippingFrequency is not { } frequency)
        {
            return None;
        }

        TimeSeries total = lead.Origin.Read();
        double highest = Math.Min(Step * choice.Cutoff, HighestCutoff * Math.Min(frequency, total.SampleRate / 2));
        bool byFft = lead.Separation == Separation.Fft;
        List<SharesAtCutoff> byCutoff =
        [
            At(choice.Cutoff / Step),
            byFft
                ? new(choice.Cutoff, lead.Hogging.WhippingShare, lead.Sagging.WhippingShare) { Used = true }
                : At(choice.Cutoff),
        ];
        if (highest > choice.Cutoff)
        {
            byCutoff.Add(At(highest));
        }

        var sensitivity = new SplitSensitivity(byCutoff, null);
        bool crowded = frequency < CrowdedRatio * lead.Hogging.Peaks / lead.Seconds;
        return (crowded || sensitivity.BandsOverlap || !byFft)
            && WhippingFigures.ByRinging(lead.Surroundings, choice.Cutoff, choice.Vibration, request) is { } fitted
            ? sensitivity with { ByRinging = Shares(fitted, lead, request) }
            : sensitivity;

        SharesAtCutoff At(double cutoff)
        {
            (double hogging, double sagging) =
                Shares(SplitSummary.Of(WhippingFigures.SplitWithin(total, cutoff, lead.Stretch, buffer)));
            return new(cutoff, hogging, sagging);
        }
    }

    /// <summary>Null where the bands are clear of each other, or the fitted ringing was used.</summary>
    public string? Warning(WhippingChannel lead) => !BandsOverlap || lead.Separation != Separation.Fft ? null
        : $"The wave load and the vibration of '{lead.Name}' overlap, so its whipping shares depend on the cut-off: from "
            + $"{Numbers.Show(ByCutoff[0].Cutoff, 3)} to {Numbers.Show(ByCutoff[^1].Cutoff, 3)} Hz they are "
            + $"{Range(shares => shares.HoggingShare)} in hogging and {Range(shares => shares.SaggingShare)} in sagging."
            + (ByRinging is { } fitted
                ? $" Separation by the fitted ringing is truer here, and gives {Percent(fitted.HoggingShare)} and "
                    + $"{Percent(fitted.SaggingShare)}."
                : "");

    private static SharesByRinging Shares(RingingSplit fitted, WhippingChannel lead, WhippingRequest request)
    {
        WhippingSplit split = WhippingFigures.Within(fitted.Split, lead.Stretch);
        (double hogging, double sagging) = Shares(SplitSummary.Of(split));
        return new(
            hogging, sagging, WhippingFigures.Fatigue(split, lead.Max - lead.Min, request, null).DamageRatio, fitted.Explained);
    }

    private static (double Hogging, double Sagging) Shares(SplitSummary? summary) => summary is null
        ? (double.NaN, double.NaN)
        : ((summary.Max - summary.WaveMax) / (summary.Max - summary.Mean),
            (summary.Min - summary.WaveMin) / (summary.Min - summary.Mean));

    private static bool Differ(double a, double b) =>
        Math.Abs(a - b) > Math.Max(LoadMoved, ShareMoved * Math.Max(Math.Abs(a), Math.Abs(b)));

    private bool Moves(Func<SharesAtCutoff, double> share) => ByCutoff.Any(a => ByCutoff.Any(b => Differ(share(a), share(b))));

    private string Range(Func<SharesAtCutoff, double> share) =>
        $"{Numbers.Show(100 * ByCutoff.Min(share), 2)} to {Numbers.Show(100 * ByCutoff.Max(share), 2)} %";
}
