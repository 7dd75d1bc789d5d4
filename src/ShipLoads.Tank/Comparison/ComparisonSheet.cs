using ShipLoads.Core;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Comparison;

/// <summary>Lays a comparison out at one scale. Its headline and charts hold only the runs that count.</summary>
internal sealed class ComparisonSheet(ComparisonResult result, Scale scale)
{
    private readonly ShownScale shown = new(scale, result.Theory!);
    private readonly List<string> ofSimulation = [];

    private string Shown => scale switch
    {
        Scale.Model => "at model scale, per metre of wave amplitude",
        Scale.Ship => $"at full scale (1:{Numbers.Show(result.ScaleRatio, 5)}), per metre of wave amplitude",
        _ => "non-dimensional",
    };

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

    public Sheet Lay() => new("Model against theory")
    {
        Facts =
        [
            new("Runs", $"{result.Counted.DistinctBy(point => point.Run).Count()}, with {result.Counted.Count()} points"),
            .. result.LeftOut.Count == 0 ? [] : (Fact[])[new("Left out", RunNumbers.Show(result.LeftOut.Select(one => one.Run)))],
            new("Shown", Shown),
            .. LargestMoments(),
        ],
        Tables = [Values(), .. Asymmetry(), Budgets(result.Points) with { Detail = true }],
        Charts = [.. new ComparisonCharts(result.Counted, shown).Draw(ofSimulation)],
        Notes = [.. Notes(), .. ofSimulation.Distinct()],
    };

    private IEnumerable<Fact> LargestMoments()
    {
        ComparedPoint[] largest =
            [.. result.Counted.Where(point => point.Response == Response.Vbm).GroupBy(point => point.Loading)
            .Select(loading => loading.MaxBy(point => point.Measured)!)];
        foreach (ComparedPoint top in largest)
        {
            double factor = shown.Factor(top);
            string? unit = scale == Scale.NonDimensional ? null : shown.UnitOf(top.Response);
            yield return new(
                largest.Length > 1 ? $"Largest vbm, {top.Loading}" : "Largest vbm",
                $"{Numbers.Show(top.Measured * factor)} ± {Wording.Amount(top.ExpandedUncertainty * factor, unit, 2)} (95 %"
                + $"{(top.Nominal ? ", nominal" : "")}) in run {top.Run} at station {Numbers.Show(top.Station ?? double.NaN)}, "
                + $"λ/L {Numbers.Show(top.LambdaOverL, 3)}; theory {Numbers.Show(top.Predicted * factor)}");
        }
    }

    /// <summary>The columns that tell runs apart. The loading is among them where there are several.</summary>
    private (string[] Headers, Func<ComparedPoint, Cell[]> Cells) Conditions()
    {
        bool loadings = shown.Theory.Log.Campaign.Loadings.Count > 1;
        return (
            ["run", .. Wording.If(loadings, "loading"), "Fn", "heading [deg]", "λ/L", "wave height [m]"],
            point =>
            [
                point.Run, .. loadings ? [point.Loading] : (Cell[])[], Math.Round(point.Fn, 3), point.Heading, point.LambdaOverL,
                2 * point.WaveAmplitude,
            ]);
    }

    private ResultTable Values()
    {
        (string[] headers, Func<ComparedPoint, Cell[]> cells) = Conditions();
        string[] others = [.. shown.Theory.Request.Tables.Select(table => table.Name)];
        Cell[] Row(ComparedPoint point)
        {
            double factor = shown.Factor(point);
            (string symbol, double size) = ShownScale.Handy(point.Response, Scale.Ship);
            return
            [
                .. cells(point), point.Name, point.Station, point.Measured * factor, point.ExpandedUncertainty * factor,
                point.Predicted * factor,
                .. others.Select(name => (Cell)(point.Others.FirstOrDefault(other => other.Name == name)?.Predicted * factor)),
                shown.UnitOf(point.Response), point.Phase, point.PredictedPhase, Wording.Amount(point.FullScale / size, symbol),
                Remark(point),
            ];
        }

        return new(
            "Responses",
            [
                .. headers, "response", "station", "measured", "± 95 %", "theory", .. others, "unit", "phase [deg]",
                "theory's [deg]", "ship's amplitude", "remark",
            ],
            [.. result.Points.Select(Row)]);
    }

    private ResultTable[] Asymmetry()
    {
        (string[] headers, Func<ComparedPoint, Cell[]> cells) = Conditions();
        Cell[][] rows =
        [
            .. from point in result.Points
               where point is { Response: Response.Vbm, Hogging: not null }
               let factor = shown.Factor(point)
               select (Cell[])
               [
                   .. cells(point), point.Steepness, point.Station, point.Hogging * factor, point.Sagging * factor,
                   point.SecondHarmonic * factor, point.ThirdHarmonic * factor, Remark(point),
               ],
        ];
        return rows.Length == 0 ? [] :
        [
            new(
                $"Hogging and sagging from still water, and higher harmonics [{shown.UnitOf(Response.Vbm)}]",
                [.. headers, "H/λ", "station", "hogging", "sagging", "second", "third", "remark"],
                rows),
        ];
    }

    private static string Remark(ComparedPoint point) => !point.Counted ? "not counted" : point.Nominal ? "nominal" : "";

    private IEnumerable<string> Notes()
    {
        MeasuredRun[] runs = [.. shown.Theory.Runs];
        string[] calibrations = [.. runs.SelectMany(run => run.Calibrations).Distinct().Order(StringComparer.Ordinal)];
        string[] uncalibrated = [.. runs.SelectMany(run => run.Uncalibrated).Distinct()];
        return
        [
            .. runs.Select(run => run.TheoryNote).Distinct(),
            .. KnownError.Describe(shown.Theory.Request.Method, result.Points.Select(point => (point.Response, point.Fn))),
            "First harmonics over each run's steady window. Error bars and ± are 95 % intervals of the measurement.",
            "Non-dimensional: translations over a, rotations over k a, accelerations over g a / L, pressures over rho g a, "
            + "forces over rho g L B a, moments over rho g L² B a. Lateral responses are left out in head and following seas.",
            .. Wording.If(
                result.Springing.Count > 0,
                $"{RunNumbers.Label(result.Springing)}: the waves are met so near the 2-node frequency that the girder's "
                + "flexibility adds a tenth or more to the moment. Such a model needs the springing theory."),
            .. Wording.If(
                result.Points.All(point => double.IsInfinity(point.Budget.RepeatFreedom)),
                "No run was repeated, so the budget has no part for repeatability."),
            .. Wording.If(
                uncalibrated.Length > 0,
                $"Taken as their devices give them, with no part in the budget for calibration: "
                    + $"{string.Join(", ", uncalibrated)}."),
            .. Wording.If(calibrations.Length > 0, $"Uses {string.Join("; ", calibrations)}."),
            .. result.SetupNotes,
            .. Wording.If(
                result.Simulated, "Simulated data. The simulator shares this theory, so agreement proves only the processing."),
        ];
    }
}
