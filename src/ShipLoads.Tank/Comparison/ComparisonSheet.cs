using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Comparison;

/// <summary>Lays a comparison out at any scale. Theory's curves are solved on first use, and once.</summary>
internal sealed class ComparisonSheet
{
    private const int MostRunsAlongHull = 6;
    private const int MostCoursesInChart = 7;
    private static readonly double[] Stations = [.. Enumerable.Range(0, 21).Select(i => i / 2.0)];

    private readonly Campaign campaign;
    private readonly ModelTheory theory;
    private readonly IReadOnlyList<ComparedPoint> points;
    private readonly Dictionary<string, RegularWaves> runs;
    private readonly Lazy<Dictionary<string, TheoryCurves>> curves;
    private readonly Lazy<List<(ComparedPoint[] Points, double[] Theory)>> alongHull;

    public ComparisonSheet(Campaign campaign, IReadOnlyList<ComparedPoint> points, IEnumerable<RegularWaves> analysed)
    {
        (this.campaign, this.points, theory) = (campaign, points, ModelTheory.Of(campaign));
        runs = analysed.ToDictionary(run => run.Run!);
        curves = new(() => points.GroupBy(point => point.Course)
            .ToDictionary(course => course.Key, course => TheoryCurves.Of(theory, runs[course.First().Run].Hull, [.. course])));
        alongHull = new(() =>
        [
            .. points.Where(point => point.Response == Response.Vbm)
                .GroupBy(point => point.Run)
                .OrderByDescending(run => run.Max(point => point.Measured))
                .Take(MostRunsAlongHull)
                .OrderBy(run => run.Key, StringComparer.Ordinal)
                .Select(run => (run.ToArray(), MomentCurve(run.First()))),
        ]);
    }

    public Sheet At(Scale scale) => new("Model against theory")
    {
        Facts = [new("Runs", $"{runs.Count}, with {points.Count} points"), new("Shown", Shown(scale)), .. LargestMoment(scale)],
        Tables = [Values(scale), Budgets(points) with { Detail = true }],
        Charts = [.. Charts(scale)],
        Notes =
        [
            theory.Note,
            "First harmonics over each run's steady window. Error bars and ± are 95 % intervals of the measurement; "
            + "theory has none.",
            "Non-dimensional: translations over a, rotations over k a, accelerations over g a / L, pressures over rho g a, "
            + "forces over rho g L B a, moments over rho g L² B a. Lateral responses are left out in head and following seas.",
            .. Wording.If(
                points.All(point => double.IsInfinity(point.Budget.RepeatFreedom)),
                "No run was repeated, so the budget has no part for repeatability."),
            .. Uncalibrated(),
            .. runs.Values.SelectMany(run => run.Responses).Select(response => response.Sensor.Calibration?.Description)
                .OfType<string>()
                .Where(description => description != "not calibrated").Distinct().Select(description => $"Uses {description}."),
            .. Wording.If(
                runs.Values.Any(run => run.Simulated),
                "Simulated data. The simulator shares this theory, so agreement proves only the processing."),
        ],
    };

    /// <summary>The unit that an amplitude reads best in, and its size in SI.</summary>
    private static (string Symbol, double Size) Handy(Response response, Scale scale) => response.GetDimension().SiSymbol switch
    {
        "rad" => ("deg", Math.PI / 180),
        ("N" or "N m") and var symbol when scale == Scale.Ship => ($"M{symbol}", 1e6),
        "Pa" => ("kPa", 1e3),
        var symbol => (symbol, 1),
    };

    private static string UnitOf(Response response, Scale scale) =>
        scale == Scale.NonDimensional ? "-" : $"{Handy(response, scale).Symbol} per m";

    private string Shown(Scale scale) => scale switch
    {
        Scale.Model => "at model scale, per metre of wave amplitude",
        Scale.Ship => $"at full scale (1:{Numbers.Show(campaign.Similitude.LengthRatio, 5)}), per metre of wave amplitude",
        _ => "non-dimensional",
    };

    /// <summary>From a non-dimensional value to the one shown.</summary>
    private double Factor(Response response, double lambdaOverL, Scale scale)
    {
        double toShip = scale == Scale.Ship
            ? campaign.Similitude.Factor(response.GetDimension()) / campaign.Similitude.LengthRatio
            : 1;
        return scale == Scale.NonDimensional
            ? 1
            : toShip * theory.Norm(response, lambdaOverL * theory.Ship.Length) / Handy(response, scale).Size;
    }

    private double Factor(ComparedPoint point, Scale scale) => Factor(point.Response, point.LambdaOverL, scale);

    private double Length(Scale scale) =>
        scale switch { Scale.Model => campaign.Model.Length, Scale.Ship => campaign.Ship.Length, _ => 1 };

    private IEnumerable<Fact> LargestMoment(Scale scale)
    {
        if (points.Where(point => point.Response == Response.Vbm).MaxBy(point => point.Measured) is { } top)
        {
            double factor = Factor(top, scale);
            string? unit = scale == Scale.NonDimensional ? null : UnitOf(top.Response, scale);
            yield return new(
                "Largest vbm",
                $"{Numbers.Show(top.Measured * factor)} ± {Wording.Amount(top.ExpandedUncertainty * factor, unit, 2)} (95 %) "
                + $"at station {Numbers.Show(top.Station ?? double.NaN)}, λ/L {Numbers.Show(top.LambdaOverL, 3)}; "
                + $"theory {Numbers.Show(top.Predicted * factor)}");
        }
    }

    private ResultTable Values(Scale scale) => new(
        "Responses",
        [
            "run", "Fn", "heading [deg]", "λ/L", "response", "station", "measured", "± 95 %", "theory", "unit", "phase [deg]",
            "theory's [deg]", "ship's amplitude",
        ],
        [.. points.Select(point => (Cell[])[
            point.Run, Math.Round(point.Fn, 3), point.Heading, point.LambdaOverL, point.Name, point.Station,
            point.Measured * Factor(point, scale),
            point.ExpandedUncertainty * Factor(point, scale),
            point.Predicted * Factor(point, scale),
            UnitOf(point.Response, scale), point.Phase, point.PredictedPhase,
            Wording.Amount(
                point.FullScale / Handy(point.Response, Scale.Ship).Size, Handy(point.Response, Scale.Ship).Symbol)])]);

    public static ResultTable Budgets(IEnumerable<ComparedPoint> points) => new(
        "Uncertainty budget: standard uncertainties, relative to the measured value",
        [
            "run", "response", "station", "calibration [%]", "wave amplitude [%]", "fit [%]", "repeats [%]", "scale [%]",
            "combined [%]", "k for 95 %",
        ],
        [.. points.Select(point => (Cell[])[
            point.Run, point.Name, point.Station,
            .. new[]
            {
                point.Budget.Calibration, point.Budget.WaveAmplitude, point.Budget.Fit, point.Budget.Repeats, point.Budget.Scale,
                point.Uncertainty,
            }
                .Select(part => (Cell)Math.Round(100 * part / point.Measured, 3)),
            point.Budget.CoverageFactor])]);

    private Trace Measured(string name, IReadOnlyList<ComparedPoint> some, Func<ComparedPoint, double> x, Scale scale) =>
        new(name, [.. some.Select(x)], [.. some.Select(point => point.Measured * Factor(point, scale))], TraceStyle.Points)
        {
            Error = [.. some.Select(point => point.ExpandedUncertainty * Factor(point, scale))],
            Group = name,
        };

    private static string Title(ComparedPoint point) => point.Response switch
    {
        Response.Vbm => "Vertical bending moment",
        Response.Hbm => "Horizontal bending moment",
        Response.Vsf => "Vertical shear force",
        Response.Hsf => "Horizontal shear force",
        Response.Axial => "Axial force",
        Response.AccelerationX => "Longitudinal acceleration",
        Response.AccelerationY => "Lateral acceleration",
        Response.AccelerationZ => "Vertical acceleration",
        Response.RelativeMotion => "Relative motion",
        var other => other.ToString(),
    } + point.Aside + (point.Station is { } station ? $" at station {Numbers.Show(station)}" : "");

    /// <summary>The bending moment first. A load is shown nearest midship, and its other stations are detail.</summary>
    private IEnumerable<Chart> Charts(Scale scale)
    {
        IEnumerable<Chart> Of(IGrouping<Response, ComparedPoint> response) => response
            .GroupBy(point => (point.Probe, point.Station))
            .OrderBy(place => Math.Abs((place.Key.Station ?? 5) - 5))
            .SelectMany((place, index) => Legible(place, scale)
                .Select(chart => chart with { Detail = index > 0 && response.Key.IsLoad() }))
            .Concat(response.Key == Response.Vbm ? AlongHull(scale) : []);
        return points.GroupBy(point => point.Response).OrderBy(response => response.Key != Response.Vbm).SelectMany(Of);
    }

    /// <summary>More speeds and headings than there are colours go into further charts.</summary>
    private IEnumerable<Chart> Legible(IEnumerable<ComparedPoint> place, Scale scale)
    {
        IGrouping<string, ComparedPoint>[] courses =
            [.. place.OrderBy(point => Math.Round(point.Fn, 2)).ThenBy(point => point.Heading).GroupBy(point => point.Course)];
        int count = 1 + (courses.Length - 1) / MostCoursesInChart;
        return courses.Chunk(1 + (courses.Length - 1) / count)
            .Select(some => Against([.. some.SelectMany(course => course)], scale))
            .Select((chart, index) => count == 1 ? chart : chart with { Title = $"{chart.Title} ({index + 1} of {count})" });
    }

    private Chart Against(ComparedPoint[] same, Scale scale)
    {
        Response response = same[0].Response;
        IEnumerable<Trace> traces = same.GroupBy(point => point.Course).SelectMany(course =>
        {
            TheoryCurves curve = curves.Value[course.Key];
            var line = new Trace(
                $"theory, {course.Key}",
                [.. curve.LambdaOverL.Select(ratio => ratio * Length(scale))],
                [.. curve.Amplitudes[same[0].Probe].Select((value, i) => value * Factor(response, curve.LambdaOverL[i], scale))]);
            return new[]
            {
                Measured(course.Key, [.. course], point => point.LambdaOverL * Length(scale), scale),
                line with { Group = course.Key },
            };
        });
        return new(
            Title(same[0]),
            scale == Scale.NonDimensional ? "λ/L [-]" : "wavelength [m]",
            $"{Names.Of(response)} [{UnitOf(response, scale)}]",
            [.. traces]);
    }

    private Chart[] AlongHull(Scale scale)
    {
        IEnumerable<Trace> traces = alongHull.Value.SelectMany(run =>
        {
            ComparedPoint first = run.Points[0];
            string name = $"run {first.Run}, λ/L {Numbers.Show(first.LambdaOverL, 3)}";
            var line =
                new Trace($"theory, run {first.Run}", Stations, [.. run.Theory.Select(value => value * Factor(first, scale))]);
            return new[] { Measured(name, run.Points, point => point.Station ?? double.NaN, scale), line with { Group = name } };
        });
        return alongHull.Value.Count == 0
            ? []
            : [new("Moment along the hull", "station", $"vbm [{UnitOf(Response.Vbm, scale)}]", [.. traces])];
    }

    private double[] MomentCurve(ComparedPoint point)
    {
        RegularWaves run = runs[point.Run];
        Probe[] probes = [.. Stations.Select(station => new Probe(Response.Vbm, Station.ToX(station, campaign.Model.Length)))];
        Dictionary<Probe, Complex[]> solved =
            theory.Solve(run.Hull, [Math.Tau * run.WaveFrequency], probes, 2 * point.WaveAmplitude, null, CancellationToken.None);
        return [.. probes.Select(probe => solved[probe][0].Magnitude / theory.Norm(Response.Vbm, run.Wavelength))];
    }

    private string[] Uncalibrated()
    {
        HashSet<string> used = [.. points.SelectMany(point => point.Channels), .. runs.Values.Select(run => run.Wave)];
        string[] names =
        [
            .. runs.Values.SelectMany(run => run.Responses.Select(response => response.Sensor).Prepend(run.WaveSensor))
                .Where(sensor => sensor.CalibrationUncertainty == 0 && used.Contains(sensor.Name)).Select(sensor => sensor.Name)
                .Distinct(),
        ];
        return Wording.If(
            names.Length > 0,
            $"Taken as their devices give them, with no part in the budget for calibration: {string.Join(", ", names)}.");
    }
}
