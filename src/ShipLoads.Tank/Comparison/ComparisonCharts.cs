using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Comparison;

/// <summary>The points that count, against wavelength and along the hull, with theory's curves.</summary>
internal sealed class ComparisonCharts
{
    private const int MaxRunsAlongHull = 6;

    /// <summary>There are no more colours.</summary>
    private const int MaxSeriesInChart = 7;

    private readonly ShownScale shown;
    private readonly ComparedPoint[] points;
    private readonly Dictionary<string, WaveSeries> series;
    private readonly Dictionary<string, TheoryCurves> curves;

    public ComparisonCharts(IEnumerable<ComparedPoint> counted, ShownScale shown)
    {
        points = [.. counted];
        this.shown = shown;
        bool nameLoading = shown.Theory.Log.Campaign.Loadings.Count > 1
            || points.Any(point => point.Loading != points[0].Loading);
        series = WaveSeries.Of(points, nameLoading);
        curves = points.GroupBy(CourseOf).ToDictionary(course => course.Key, course => shown.Theory.Against([.. course]));
    }

    public static string Title(ComparedPoint point) =>
        point.Response.GetTitle() + point.Aside + (point.Station is { } station ? $" at station {Numbers.Show(station)}" : "");

    /// <summary>The bending moment first. A load is shown nearest midship, and its other stations are detail.</summary>
    /// <param name="warnings">Gets those of the simulated curves, as the charts are drawn.</param>
    public IEnumerable<Chart> Draw(List<string> warnings) =>
        points.GroupBy(point => point.Response).OrderBy(response => response.Key != Response.Vbm).SelectMany(response => response
            .GroupBy(point => (point.Probe, point.Station))
            .OrderBy(place => Math.Abs((place.Key.Station ?? 5) - 5))
            .SelectMany((place, index) => Legible(place).Concat(SteepnessCharts.Draw([.. place], CourseOf, shown, warnings))
                .Select(chart => chart with { Detail = chart.Detail || (index > 0 && response.Key.IsLoad()) }))
            .Concat(response.Key == Response.Vbm ? AlongHull(response) : []));

    private string CourseOf(ComparedPoint point) => series[point.Run].Course;

    private Trace Measured(string name, IEnumerable<ComparedPoint> some, Func<ComparedPoint, double> x, string group) =>
        new(name, [.. some.Select(x)], [.. some.Select(point => point.Measured * shown.Factor(point))], TraceStyle.Points)
        {
            Error = [.. some.Select(point => point.ExpandedUncertainty * shown.Factor(point))],
            Group = group,
        };

    /// <summary>More series than there are colours go into further charts.</summary>
    private IEnumerable<Chart> Legible(IEnumerable<ComparedPoint> place)
    {
        IGrouping<WaveSeries, ComparedPoint>[] all =
        [
            .. place.GroupBy(point => series[point.Run]).OrderBy(one => one.First().Loading != points[0].Loading)
                .ThenBy(one => Math.Round(one.First().Fn, 2)).ThenBy(one => one.First().Heading)
                .ThenBy(one => one.Average(point => point.Steepness)),
        ];
        int count = 1 + (all.Length - 1) / MaxSeriesInChart;
        return all.Chunk(1 + (all.Length - 1) / count).Select(Against)
            .Select((chart, index) => count == 1 ? chart : chart with { Title = $"{chart.Title} ({index + 1} of {count})" });
    }

    /// <summary>Linear theory knows no wave height, so a course has one curve, in the colour of its lowest waves.</summary>
    private Chart Against(IGrouping<WaveSeries, ComparedPoint>[] some)
    {
        var traces = new List<Trace>();
        foreach (var course in some.GroupBy(one => one.Key.Course))
        {
            ComparedPoint last = course.First().Last();
            string colour = course.First().Key.Name;
            Trace Line(string name, double[] ratios, double[] values, TraceStyle style) => new(
                $"{name}, {course.Key}",
                [.. ratios.Select(ratio => ratio * shown.Length(last))],
                [.. values.Select((value, i) => value * shown.Factor(last, ratios[i]))],
                style);

            traces.AddRange(course.Select(
                one => Measured(one.Key.Name, one, point => point.LambdaOverL * shown.Length(point), one.Key.Name)));
            TheoryCurves theory = curves[course.Key];
            traces.Add(
                Line("theory", theory.LambdaOverL, theory.Amplitudes[last.Probe], TraceStyle.Line) with { Group = colour });
            traces.AddRange(shown.Theory.Others.Curves(last)
                .Select(other => Line(other.Name, other.Curve.LambdaOverL, other.Curve.Amplitudes, TraceStyle.Dashed)));
        }

        ComparedPoint any = some[0].First();
        return new(Title(any), shown.WavelengthLabel, shown.LabelOf(any.Response), traces);
    }

    private Chart[] AlongHull(IEnumerable<ComparedPoint> moments)
    {
        IEnumerable<Trace> traces = moments.GroupBy(point => point.Run)
            .OrderByDescending(run => run.Max(point => point.Measured))
            .Take(MaxRunsAlongHull)
            .OrderBy(run => run.Key, StringComparer.Ordinal)
            .SelectMany(run =>
            {
                ComparedPoint first = run.First();
                string name = $"run {first.Run}, λ/L {Numbers.Show(first.LambdaOverL, 3)}, {series[first.Run].Name}";
                double[] theory = [.. shown.Theory.AlongHull(first).Select(value => value * shown.Factor(first))];
                return new[]
                {
                    Measured(name, run, point => point.Station ?? double.NaN, name),
                    new($"theory, run {first.Run}", ComparedTheory.Stations, theory) { Group = name },
                };
            });
        return [new("Moment along the hull", "station", shown.LabelOf(Response.Vbm), [.. traces])];
    }
}
