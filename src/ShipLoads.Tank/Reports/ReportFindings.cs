using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Reports;

/// <summary>The figures that a client looks for first. Each stands again in its own section, with its basis.</summary>
internal static class ReportFindings
{
    private static readonly Func<ReportResults, IEnumerable<Fact>>[] Topics =
        [Runs, Hammer, Similitude, Moments, Whipping, Trial, Design];

    public static Sheet Of(ReportResults results) => new("") { Facts = [.. Topics.SelectMany(topic => Known(topic, results))] };

    private static Fact[] Known(Func<ReportResults, IEnumerable<Fact>> facts, ReportResults results)
    {
        try
        {
            return [.. facts(results)];
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            // The result's own section says why it is missing.
            return [];
        }
    }

    private static IEnumerable<Fact> Runs(ReportResults results)
    {
        IEnumerable<string> counts = results.Analysis.Runs.CountBy(run => run.Verdict).OrderBy(count => count.Key)
            .Select(count => $"{count.Value} {(count.Key == Verdict.Good ? "good" : $"to {Names.Of(count.Key)}")}");
        yield return new("Runs", results.Analysis.Runs.Count == 0 ? "none" : string.Join(", ", counts));
    }

    private static IEnumerable<Fact> Hammer(ReportResults results)
    {
        if ((results.LatestHammerTest(dry: false) ?? results.LatestHammerTest(dry: true))?.Hammer is { TwoNode: var mode } test)
        {
            string where = test.Dry ? "dry" : "afloat";

            // A clean fit's interval is far narrower than the sample clock's error, which a headline has no room to explain.
            yield return new($"Model's 2-node frequency, {where}", mode.FrequencyUncertainty < 1e-4 * mode.Frequency
                ? $"{Numbers.Show(mode.Frequency)} Hz"
                : Figures.Within(mode.Frequency, mode.FrequencyUncertainty, "Hz"));
            yield return new($"Log decrement, {where}", Figures.Within(mode.LogDecrement, mode.LogDecrementUncertainty));
        }
    }

    private static IEnumerable<Fact> Similitude(ReportResults results)
    {
        AuditItem[] judged = [.. results.Audit.Items.Where(item => item.Similar is not null)];
        string[] off = [.. judged.Where(item => item.Similar == false)
            .Select(item => $"{item.Name} {Figures.Signed(item.Ratio!.Value - 1)}")];
        if (judged.Length > 0)
        {
            yield return new("Similitude", off.Length > 0
                ? $"off target: {string.Join(", ", off)}"
                : $"on target: {string.Join(", ", judged.Select(item => item.Name))}");
        }
    }

    private static IEnumerable<Fact> Moments(ReportResults results)
    {
        ComparedPoint? top = results.Analysis.Comparison?.Points
            .Where(point => point is { Response: Response.Vbm, Verdict: not Verdict.Repeat })
            .MaxBy(point => point.Measured);
        if (top is not null)
        {
            string place = $"station {Numbers.Show(top.Station ?? double.NaN)}, λ/L {Numbers.Show(top.LambdaOverL, 3)}";
            string percent = Numbers.Show(100 * top.ExpandedUncertainty / top.Measured, 2);
            yield return new(
                $"Ship's largest moment per metre of wave amplitude ({place})",
                $"{Moment(top.FullScalePerMetre)} ± {percent} % (95 %), {Ratio(top.Measured / top.Predicted)} times theory");
        }
    }

    private static IEnumerable<Fact> Whipping(ReportResults results)
    {
        if (results.Whipped() is [{ Whipping.LeadChannel: var lead } run, ..])
        {
            yield return new(
                $"Whipping's share of the extremes (run {run.Run}, {lead.Name})",
                $"{Figures.Percent(lead.Hogging.WhippingShare)} hogging, "
                + $"{Figures.Percent(lead.Sagging.WhippingShare)} sagging; slams: {lead.SlamCount}");
        }
    }

    private static IEnumerable<Fact> Trial(ReportResults results)
    {
        if (results.Analysed(RunKind.Trial).LastOrDefault(run => run.Verdict != Verdict.Repeat) is { Trial: { } trial } run
            && trial.Gauges.MaxBy(gauge => gauge.Std) is { } gauge)
        {
            string model = gauge.ModelPerHeight is { } scaled ? $"{Ratio(gauge.PerHeight / scaled)} times the model's, " : "";
            yield return new(
                $"Moment in the sea trial (run {run.Run}, station {Numbers.Show(gauge.Station)})",
                $"{model}{Ratio(gauge.PerHeight / gauge.TheoryPerHeight)} times theory");
        }
    }

    private static IEnumerable<Fact> Design(ReportResults results)
    {
        LongTermResult moment = results.Design.Moment;
        string basis = moment.Corrections.Count > 0 ? "theory corrected by the model" : "theory alone";
        string place = $"station {Numbers.Show(moment.Station ?? double.NaN)}, probability {Numbers.Show(moment.Probability)}";
        yield return new($"Ship's long-term wave moment ({place})", $"{Moment(moment.Value)}, by {basis}");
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
