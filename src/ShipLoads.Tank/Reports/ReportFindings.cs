using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Reports;

/// <summary>The figures that a client looks for first. Each stands again in its own section, with its basis.</summary>
internal static class ReportFindings
{
    private static readonly (ReportSection Section, Func<ReportResults, string, IEnumerable<Fact>> Facts)[] Topics =
    [
        (ReportSection.Hammer, Hammer), (ReportSection.Model, Similitude), (ReportSection.Regular, Moments),
        (ReportSection.Whipping, Whipping), (ReportSection.Trial, Trial), (ReportSection.Design, Design),
    ];

    public static PagePart Of(ReportResults results) => new(Headlines(results), [.. Doubts(results).Distinct()]);

    private static Sheet Headlines(ReportResults results) => new("")
    {
        Facts =
        [
            .. Known<Fact>(() => [Runs(results)]),
            .. from loading in results.Loadings
               from topic in Topics
               where results.Settings.Has(topic.Section)
               from fact in Known(() => topic.Facts(results, loading))
               select fact with { Label = fact.Label + results.Suffix(loading) },
        ],
    };

    /// <summary>The warnings that put a headline in doubt stand under it too, for the reader who goes no further.</summary>
    private static IEnumerable<string> Doubts(ReportResults results) =>
    [
        .. Known(() => results.Settings.Has(ReportSection.Regular) ? GrossErrors.All(results.Comparison.Points) : []),
        .. results.Loadings.SelectMany(loading => Known(() =>
            results.Settings.Has(ReportSection.Whipping) ? HeadlineSea(results, loading)?.Irregular?.Strays ?? [] : [])),
        .. results.Loadings.SelectMany(loading => Known(() =>
            results.Settings.Has(ReportSection.Design) ? results.Design(loading).Doubts : [])),
    ];

    private static PooledSea? HeadlineSea(ReportResults results, string loading) =>
        results.Seas(loading).FirstOrDefault(sea => sea.Whipping is not null);

    private static T[] Known<T>(Func<IEnumerable<T>> items)
    {
        try
        {
            return [.. items()];
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // The result's own section says why it is missing.
            return [];
        }
    }

    private static Fact Runs(ReportResults results)
    {
        static string Standing(RunEntry run) => run.SetAside ? "set aside" : run.Verdict switch
        {
            "good" => "good",
            null => "not judged",
            "repeat" when run.Accepted => "accepted",
            var verdict => $"to {verdict}",
        };

        string[] order = ["good", "to check", "accepted", "to repeat", "set aside", "not judged"];
        string[] counts = [.. results.NamedRuns.CountBy(run => Standing(run.Entry))
            .OrderBy(count => Array.IndexOf(order, count.Key)).Select(count => $"{count.Value} {count.Key}")];
        return new("Runs", counts.Length == 0 ? "none" : string.Join(", ", counts));
    }

    private static IEnumerable<Fact> Hammer(ReportResults results, string loading)
    {
        if ((ModelVibration.Latest(results.Log, loading) ?? ModelVibration.Latest(results.Log, loading, dry: true))
            is { TwoNode: var mode } test)
        {
            string where = test.Dry ? "dry" : "afloat";

            // A clean fit's interval is far narrower than the sample clock's error, which a headline has no room to explain.
            yield return new($"Model's 2-node frequency, {where}", mode.FrequencyUncertainty < 1e-4 * mode.Frequency
                ? $"{Numbers.Show(mode.Frequency)} Hz"
                : Figures.Within(mode.Frequency, mode.FrequencyUncertainty, "Hz"));
            yield return new($"Log decrement, {where}", Figures.Within(mode.LogDecrement, mode.LogDecrementUncertainty));
        }
    }

    private static IEnumerable<Fact> Similitude(ReportResults results, string loading)
    {
        static string Name(AuditItem item) => item.Basis.StartsWith("nominal", StringComparison.Ordinal)
            ? $"{item.Name} (nominal)"
            : item.Name;
        AuditItem[] judged = [.. results.Audit(loading).Items.Where(item => item.Similar is not null)];
        string[] off = [.. judged.Where(item => item.Similar == false)
            .Select(item => $"{Name(item)} {Figures.Signed(item.Ratio!.Value - 1)}")];
        if (judged.Length > 0)
        {
            yield return new("Similitude", off.Length > 0
                ? $"off target: {string.Join(", ", off)}"
                : $"on target: {string.Join(", ", judged.Select(Name))}");
        }
    }

    private static IEnumerable<Fact> Moments(ReportResults results, string loading)
    {
        ComparedPoint[] moments = [.. results.Comparison.Counted
            .Where(point => point.Response == Response.Vbm && point.Loading.Equals(loading, StringComparison.OrdinalIgnoreCase))];
        static string Place(ComparedPoint point) =>
            $"run {point.Run}, station {Numbers.Show(point.Station ?? double.NaN)}, λ/L {Numbers.Show(point.LambdaOverL, 3)}";
        if (moments.MaxBy(point => point.Measured) is not { } top)
        {
            yield break;
        }

        string percent = Numbers.Show(100 * top.ExpandedUncertainty / top.Measured, 2);
        yield return new(
            $"Ship's largest moment per metre of wave amplitude ({Place(top)})",
            $"{Moment(top.FullScalePerMetre)} ± {percent} % (95 %{(top.Nominal ? ", nominal" : "")}), "
                + (top.Predicted > 0 ? $"{Ratio(top.Measured / top.Predicted)} times theory" : "where theory has none"));
        if (moments.Where(point => point is { Hogging: > 0, Sagging: < 0 })
            .MaxBy(point => -point.Sagging * point.WaveAmplitude) is { } steep)
        {
            double toShip = steep.FullScale / steep.Measured;
            yield return new(
                $"Largest sagging in regular waves, from still water ({Place(steep)}, H/λ "
                    + $"1/{Numbers.Show(1 / steep.Steepness, 2)})",
                $"{Moment(-steep.Sagging!.Value * toShip)}, against {Moment(steep.Hogging!.Value * toShip)} hogging");
        }
    }

    private static IEnumerable<Fact> Whipping(ReportResults results, string loading)
    {
        WhippingResult? whipping = HeadlineSea(results, loading)?.Whipping
            ?? (results.Whipped(loading) is [var run, ..] ? results.Analysis(run).Whipping : null);
        if (whipping is not { LeadChannel: var lead })
        {
            yield break;
        }

        yield return new(
            $"Whipping's share of the extremes ({whipping.Source}, {lead.Name})",
            $"{Figures.Percent(lead.Hogging.WhippingShare)} hogging, "
            + $"{Figures.Percent(lead.Sagging.WhippingShare)} sagging; slams: {lead.SlamCount}");
        foreach (Fact extreme in WhippingPoolSheet.ExtremeFacts(whipping))
        {
            yield return extreme with { Label = $"{extreme.Label} ({whipping.Source}, {lead.Name})" };
        }
    }

    private static IEnumerable<Fact> Trial(ReportResults results, string loading)
    {
        if (results.Counted(RunKind.Trial, loading) is [.., var run]
            && results.Trial(run.Entry.Stored).Gauges.MaxBy(gauge => gauge.Std) is { } gauge)
        {
            string model = gauge.ModelPerHeight is { } scaled ? $"{Ratio(gauge.PerHeight / scaled)} times the model's, " : "";
            yield return new(
                $"Moment in the sea trial (run {run.Entry.Id}, station {Numbers.Show(gauge.Station)})",
                $"{model}{Ratio(gauge.PerHeight / gauge.TheoryPerHeight)} times theory");
        }
    }

    private static IEnumerable<Fact> Design(ReportResults results, string loading)
    {
        LongTermResult moment = results.Design(loading).Moment;
        string basis = moment.Corrections.Count > 0 ? "theory corrected by the model" : "theory alone";
        string place = $"station {Numbers.Show(moment.Station ?? double.NaN)}, probability {Numbers.Show(moment.Probability)}, "
            + $"Fn {Numbers.Show(moment.Fn)}";
        yield return new($"Ship's long-term wave moment ({place})", $"{Moment(moment.Value)}, by linear {basis}");
        if (moment.WhippingFactor is { } factor)
        {
            yield return new(
                "The same with whipping", $"{Moment(factor * moment.Value)}, which is {Numbers.Show(factor, 3)} times as much");
        }

        if (moment.Rule is { } rule)
        {
            yield return new("Rule wave moment, IACS UR S11", $"{Moment(rule.Hogging)} hogging, {Moment(-rule.Sagging)} sagging");
        }
    }

    private static string Ratio(double ratio) => ratio.ToString("F2", CultureInfo.InvariantCulture);

    private static string Moment(double newtonMetres) => $"{Numbers.Show(newtonMetres / 1e6)} MN m";
}
