using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Comparison;

/// <summary>How a moment departs from linear as the wave steepens: its hogging, its sagging and its harmonics.</summary>
internal static class SteepnessCharts
{
    /// <summary>The series with the most heights are shown; further ones are detail.</summary>
    private const int MaxSeriesShown = 2, MaxSeries = 12;

    /// <summary>Each takes about a second to simulate, the first time that it is drawn.</summary>
    private const int MaxSeriesSimulated = 6;

    /// <param name="place">The points of one response at one station.</param>
    /// <param name="warnings">Gets the simulation's, as the charts are drawn.</param>
    public static IEnumerable<Chart> Draw(
        ComparedPoint[] place, Func<ComparedPoint, string> courseOf, ShownScale shown, List<string> warnings) =>
        place.Where(point => point.Response == Response.Vbm).GroupBy(courseOf)
            .SelectMany(WaveSeries.ByWavelength)
            .Where(same => WaveSeries.IsSteeper(same[^1], same[0]))
            .OrderByDescending(same => same[^1].Steepness / same[0].Steepness)
            .Take(MaxSeries)
            .SelectMany((same, index) => Charts(same, courseOf(same[0]), shown, index < MaxSeriesSimulated, warnings)
                .Select(chart => chart with { Detail = index >= MaxSeriesShown }));

    private static IEnumerable<Chart> Charts(
        ComparedPoint[] same, string course, ShownScale shown, bool simulate, List<string> warnings)
    {
        string where =
            $"station {Numbers.Show(same[0].Station ?? double.NaN)}, λ/L {Numbers.Show(same[0].LambdaOverL, 3)}, {course}";
        Trace[] Of(string name, Func<ComparedPoint, double?> value, TraceStyle style = TraceStyle.Points) =>
            same.Any(point => value(point) is not null)
            ? [new(name, [.. same.Select(point => point.Steepness)],
                [.. same.Select(point => value(point) * shown.Factor(point) ?? double.NaN)], style)]
            : [];
        Chart Chart(string title, Trace[] traces) =>
            new($"{title}: {where}", "wave steepness H/λ [-]", shown.LabelOf(Response.Vbm), traces);

        Trace[] linear =
        [
            .. Of("linear theory", point => point.Predicted, TraceStyle.Line),
            .. same.SelectMany(point => point.Others).Select(other => other.Name).Distinct().SelectMany(name =>
                Of(name, point => point.Others.FirstOrDefault(other => other.Name == name)?.Predicted, TraceStyle.Dashed)),
        ];
        if (same.Any(point => point.Hogging is not null))
        {
            yield return Chart(
                "Hogging and sagging from still water",
                [
                    .. Of("hogging", point => point.Hogging).Select(trace => trace with { Group = "hogging" }),
                    .. Of("sagging, its size", point => -point.Sagging).Select(trace => trace with { Group = "sagging" }),
                    .. simulate ? SimulatedSteepness.Draw(same, shown, warnings) : [],
                    .. linear,
                ]);
        }

        yield return Chart(
            "Harmonics of the moment",
            [
                .. Of("first", point => point.Measured).Select(trace => trace with
                {
                    Error = [.. same.Select(point => point.ExpandedUncertainty * shown.Factor(point))],
                }),
                .. Of("second", point => point.SecondHarmonic),
                .. Of("third", point => point.ThirdHarmonic),
                .. linear,
            ]);
    }
}
