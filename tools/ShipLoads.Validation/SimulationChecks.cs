using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Storage.Tables;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Validation;

/// <summary>
/// The time-domain solver against the 6750 TEU model's measurements and other codes, and on a full and a fine hull.
/// </summary>
internal static class SimulationChecks
{
    private const double Limit = 9;

    /// <summary>The measured cut's place among the model's eight.</summary>
    private const int Gauged = 3;

    private static readonly string[] Figures = ["vbm_1", "hog", "sag", "heave_1", "pitch_1"];
    private static readonly string[] Headers = ["First harmonic", "Hogging", "Sagging", "Heave", "Pitch"];

    public static void Run(Page page, string reference)
    {
        SteepWaves(page, Path.Combine(reference, "measured", "6750teu"));
        FullAndFine(page, Path.Combine(reference, "hulls", "s175-flared", "ship.toml"));
    }

    private static void SteepWaves(Page page, string folder)
    {
        Ship ship = ShipFile.Read(Path.Combine(folder, "ship.toml"));
        Table measured = TableFile.Read(Path.Combine(folder, "measured.csv"));
        Table others = TableFile.Read(Path.Combine(folder, "other-codes.csv"));
        int[] runs = [.. Enumerable.Range(0, measured.RowCount)];
        double[] cuts = [.. others.Require("x_cut_m").Numbers().Distinct()];
        double[][] truth = Array.ConvertAll(runs, run => Row(measured, run));
        double[][][] panels = Simulate(TheoryMethod.Panel, ship.Draught);
        double[][][] cfd = Code("foamstar");
        double[][][] weaklyNonlinear = Code("hydrostar++");

        page.Table("runs", ["Run", "λ/L", "H/λ", .. Headers], runs.Select(run => (string[])
        [
            measured.Require("test").Text(run),
            Numbers.Show(Number(run, "lambda_over_l")),
            Numbers.Show(Steepness(run), 2),
            .. panels[run][Gauged].Zip(truth[run], (ours, theirs) =>
                page.Judge(100 * (ours / theirs - 1), double.MaxValue, "+0.0;-0.0")),
        ]));
        page.Table("measured", ["", .. Headers],
        [
            Errors("`simulate` on panels, about the waterline", panels, Limit),
            Errors("On panels, vertical forces alone", Simulate(TheoryMethod.Panel, null), Limit),
            Errors("On `stf` strips, about the waterline", Simulate(TheoryMethod.Stf, ship.Draught), double.MaxValue),
            Errors("HydroStar++", weaklyNonlinear, double.MaxValue),
            Errors("foamStar (CFD), without run 125", cfd, double.MaxValue),
        ]);
        page.Table(
            "cuts", ["Station", .. Headers[..3], .. Headers[..3].Select(header => $"HydroStar++: {header.ToLowerInvariant()}")],
            cuts.Select((x, cut) => (string[])
            [
                Numbers.Show(Station.FromX(x, ship.Length), 3),
                .. from code in new[] { panels, weaklyNonlinear }
                   from figure in Enumerable.Range(0, 3)
                   select page.Judge(
                       Rms(Within(cfd).Select(run => code[run][cut][figure] / cfd[run][cut][figure])), double.MaxValue, "F0"),
            ]));

        int[] series = [.. runs.Where(run => Math.Abs(Number(run, "lambda_over_l") - 1) < 0.01).OrderBy(Steepness)];
        (double, double)[] Curve(Func<int, double> value) => Array.ConvertAll(series, run => (Steepness(run), value(run)));
        (double linearPanels, double linearStrips) = (Linear(TheoryMethod.Panel), Linear(TheoryMethod.Stf));
        Figure.Write("steep-6750teu", [.. Headers[..3].Select((title, figure) => new Plot(
            $"{title} / (ρ g L² B a)",
            "wave height / length",
            [
                new("stf (strips)", Curve(_ => linearStrips), []),
                new("panel", Curve(_ => linearPanels), []),
                new("simulate", Curve(run => panels[run][Gauged][figure]), []),
                new("measured", [], Curve(run => truth[run][figure])),
            ]))]);

        double Steepness(int run) => Number(run, "height_m") / (Number(run, "lambda_over_l") * ship.Length);

        double Linear(TheoryMethod method) => LinearTheory.Create(ship, new() { Method = method, MomentAxis = ship.Draught })
            .Solve([0], [180], [Math.Tau / Number(series[0], "period_s")], [new(Response.Vbm, cuts[Gauged])])[0, 0, 0, 0]
            .Magnitude
            / Response.Vbm.Norm(0, ship.Length, ship.Breadth, ship.WaterDensity);

        double Number(int run, string column) => measured.Require(column).Number(run);

        IEnumerable<int> Within(double[][][] code) => runs.Where(run => code[run].Length > 0);

        string[] Errors(string name, double[][][] code, double limit) =>
        [
            name,
            .. Figures.Select((_, figure) =>
                page.Judge(Rms(Within(code).Select(run => code[run][Gauged][figure] / truth[run][figure])),
                    figure < 3 ? limit : double.MaxValue)),
        ];

        double[][][] Code(string name) => Array.ConvertAll(runs, run => Enumerable.Range(0, others.RowCount)
            .Where(row => others.Require("source").Text(row) == name && others.Require("test").Number(row) == Number(run, "test"))
            .Select(row => Row(others, row)).ToArray());

        double[][][] Simulate(TheoryMethod method, double? axis)
        {
            var solver = new TimeDomainSolver(ship, new() { Method = method, Cuts = cuts, MomentAxis = axis });
            return Array.ConvertAll(runs, run =>
            {
                double amplitude = Number(run, "height_m") / 2;
                double k = Math.Tau / (Number(run, "lambda_over_l") * ship.Length);
                double moment = amplitude * Response.Vbm.Norm(k, ship.Length, ship.Breadth, ship.WaterDensity);
                SimulatedResponse response = solver.Run(0, 180, IncidentWaves.Regular(2 * amplitude, Number(run, "period_s")));
                return response.Cuts.Select(cut => new[]
                {
                    cut.First!.Value / moment, cut.Extremes.Hogging / moment, -cut.Extremes.Sagging / moment,
                    response.Heave.First!.Value / amplitude, response.Pitch.First!.Value / (k * amplitude),
                }).ToArray();
            });
        }
    }

    /// <summary>Sawada's bulk carrier and container ship, in head waves of their own length.</summary>
    private static void FullAndFine(Page page, string flared)
    {
        (string Name, Ship Ship, double Fn)[] hulls =
        [
            ("Full: bulk carrier", ShipFile.Read("config/presets/bulk/ship.toml") with { LogDecrement = 0.12 }, 0.15),
            ("Fine, flared: S-175", ShipFile.Read(flared) with { TwoNodeFrequency = 1.6, LogDecrement = 0.051 }, 0.2),
        ];
        page.Table(
            "hulls",
            ["Hull", "Fn", "L/H", "Sagging / hogging", "Whipping std / wave std", "Total / wave sagging", "Keel slams"],
            from hull in hulls
            let solver = new TimeDomainSolver(hull.Ship, new() { Cuts = [hull.Ship.Length / 2], Elastic = true })
            from lengthOverHeight in (int[])[40, 25, 18, 14]
            let k = Math.Tau / hull.Ship.Length
            let period = Math.Tau / Waves.Frequency(k) / Math.Sqrt(1 + Math.Pow(Math.PI / lengthOverHeight, 2))
            let response =
                solver.Run(hull.Ship.SpeedAt(hull.Fn), 180, IncidentWaves.Regular(hull.Ship.Length / lengthOverHeight, period))
            let cut = response.Cuts[0]
            select new[]
            {
                hull.Name, Numbers.Show(hull.Fn), $"{lengthOverHeight}", Ratio(-cut.Extremes.Sagging / cut.Extremes.Hogging),
                Ratio(cut.WhippingDeviation / cut.Deviation), Ratio(cut.Extremes.TotalSagging / cut.Extremes.Sagging),
                response.BottomSlams > 0 ? "yes" : "no",
            });

        string Ratio(double value) => page.Judge(value, double.MaxValue, "F2");
    }

    private static double[] Row(Table table, int row) => Array.ConvertAll(Figures, figure => table.Require(figure).Number(row));

    /// <summary>Per cent, of ratios to the reference.</summary>
    private static double Rms(IEnumerable<double> ratios) => 100 * Math.Sqrt(ratios.Average(ratio => Math.Pow(ratio - 1, 2)));
}
