using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Storage.Tables;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Validation;

/// <summary>One measured curve, and how each method predicts it at any values of its abscissa.</summary>
/// <param name="Response">Null for a coefficient.</param>
internal sealed record MeasuredSeries(
    string Hull, double Fn, string Name, Response? Response, string XLabel, (double X, double Y)[] Points,
    Func<TheoryMethod, double[], IReadOnlyList<double>> Predict)
{
    private const int CurvePoints = 40;

    /// <summary>Heave and pitch of the Wigley hull were measured over a and k a times these, N/m and N m.</summary>
    private const double WigleyHeaveStiffness = 6119, WigleyPitchStiffness = 2874;

    /// <summary>Where the 6750 TEU's gauge is.</summary>
    private const double TeuStation = 4.3195;

    /// <summary>RMS, as a percentage of the largest measured value.</summary>
    public double Error(TheoryMethod method) => Rms(method, _ => Points.Max(point => Math.Abs(point.Y)));

    /// <summary>RMS, each as a percentage of its own measured value.</summary>
    public double RelativeError(TheoryMethod method) => Rms(method, measured => measured);

    public Plot Plot()
    {
        (double first, double last) = (Points.Min(point => point.X), Points.Max(point => point.X));
        double[] xs =
            [.. Enumerable.Range(0, CurvePoints + 1).Select(i => double.Lerp(0.9 * first, 1.05 * last, (double)i / CurvePoints))];
        return new(
            $"{Name}, Fn {Numbers.Show(Fn)}",
            XLabel,
            [
                .. Enum.GetValues<TheoryMethod>()
                    .Select(method => new Pair(Names.Of(method), [.. xs.Zip(Predict(method, xs))], [])),
                new("measured", [], Points),
            ]);
    }

    /// <summary>The 6750 TEU's first harmonics. The axis of its gauge is not stated.</summary>
    public static IEnumerable<MeasuredSeries> Teu(string folder, Func<Ship, double?> axis)
    {
        Ship ship = ShipFile.Read(Path.Combine(folder, "6750teu", "ship.toml"));
        Table table = TableFile.Read(Path.Combine(folder, "6750teu", "measured.csv"));
        return new[] { Core.Response.Vbm, Core.Response.Heave, Core.Response.Pitch }.Select(response => Responses(
            ship,
            "6750 TEU",
            new(0, 180, 0, response, response.IsLoad() ? TeuStation : null),
            [.. table.Require("lambda_over_l").Numbers().Zip(table.Require($"{Names.Of(response)}_1").Numbers())],
            axis(ship)));
    }

    public static IEnumerable<MeasuredSeries> Responses(string folder, string name, string title)
    {
        Ship ship = ShipFile.Read(Path.Combine(folder, name, "ship.toml"));
        Table table = TableFile.Read(Path.Combine(folder, name, "measured.csv"));
        double[] Column(string column, double usual) =>
            table.Columns.FirstOrDefault(one => one.Name == column)?.Numbers(allowGaps: true)
                ?? [.. Enumerable.Repeat(usual, table.RowCount)];
        (double[] fn, double[] heading, double[] station) =
            (Column("fn", 0), Column("heading_deg", 180), Column("station", double.NaN));
        (double[] wavelength, double[] amplitude) =
            (table.Require("lambda_over_l").Numbers(), table.Require("amplitude").Numbers());
        return Enumerable.Range(0, table.RowCount)
            .GroupBy(row => new RaoKey(
                fn[row], heading[row], 0, Names.Parse<Response>(table.Require("response").Text(row), name),
                double.IsNaN(station[row]) ? null : station[row]))
            .OrderBy(rows => (rows.Key.Fn, -rows.Key.Heading, rows.Key.Response, rows.Key.Station))
            .Select(rows =>
                Responses(ship, title, rows.Key, [.. rows.Select(row => (wavelength[row], amplitude[row]))], ship.NeutralAxis));
    }

    /// <summary>Journée's restrained-model and forced-oscillation tests.</summary>
    public static IEnumerable<MeasuredSeries> WigleyCoefficients(string folder)
    {
        Ship ship = ShipFile.Read(Path.Combine(folder, "wigley3", "ship.toml"));
        Dictionary<TheoryMethod, ILinearTheory> theories =
            Enum.GetValues<TheoryMethod>()
                .ToDictionary(method => method, method => LinearTheory.Create(ship, new() { Method = method }));
        Table forces = TableFile.Read(Path.Combine(folder, "wigley3", "wave-forces.csv"));
        Table radiation = TableFile.Read(Path.Combine(folder, "wigley3", "radiation.csv"));
        double rate = Math.Sqrt(Physics.Gravity / ship.Length);
        foreach (double fn in forces.Require("fn").Numbers().Distinct())
        {
            yield return Force(fn, "force", Core.Response.Heave, _ => WigleyHeaveStiffness);
            yield return Force(fn, "moment", Core.Response.Pitch, k => k * WigleyPitchStiffness);
            foreach ((int force, int motion) in new[] { (3, 3), (5, 5), (5, 3), (3, 5) })
            {
                yield return Radiated(fn, 'a', force, motion);
                yield return Radiated(fn, 'b', force, motion);
            }
        }

        MeasuredSeries Force(double fn, string column, Response force, Func<double, double> norm) => new(
            "Wigley III", fn, $"wave {column}", null, "λ/L",
            Rows(forces, row => forces.Require("fn").Number(row) == fn, "lambda_over_l", column),
            (method, ratios) =>
            {
                double[] ks = [.. ratios.Select(ratio => Math.Tau / (ratio * ship.Length))];
                return [.. theories[method].SolveCoefficients(
                    ship.SpeedAt(fn), [], [180], [.. ks.Select(k => Waves.Frequency(k))])
                    .Waves[0].Zip(ks, (wave, k) => wave.Total(force).Magnitude / norm(k))];
            });

        MeasuredSeries Radiated(double fn, char kind, int force, int motion)
        {
            double norm = ship.WaterDensity * ship.Hull.Volume * Math.Pow(ship.Length, (force + motion - 6) / 2);
            (var along, var driven) = ((Response)(force - 1), (Response)(motion - 1));
            return new(
                "Wigley III", fn, $"{kind}{force}{motion}", null, "ω √(L/g)",
                Rows(
                    radiation,
                    row => radiation.Require("fn").Number(row) == fn && radiation.Require("driven_mode").Number(row) == motion,
                    "omega_sqrt_l_over_g",
                    $"{kind}_{(force == motion ? "self" : "cross")}"),
                (method, xs) =>
                    [.. theories[method].SolveCoefficients(ship.SpeedAt(fn), [.. xs.Select(x => x * rate)], [], []).Radiation
                    .Select(one => (kind == 'a' ? one.AddedMass(along, driven) : one.Damping(along, driven) / rate) / norm)]);
        }
    }

    private static (double, double)[] Rows(Table table, Func<int, bool> keep, string x, string y) =>
        [.. Enumerable.Range(0, table.RowCount).Where(keep)
            .Select(row => (table.Require(x).Number(row), table.Require(y).Number(row)))];

    private static MeasuredSeries Responses(Ship ship, string title, RaoKey key, (double, double)[] points, double? axis) => new(
        title,
        key.Fn,
        Names.Of(key.Response) + (key.Station is { } at ? $" at {Numbers.Show(at, 3)}" : "") + $", {Numbers.Show(key.Heading)}°",
        key.Response,
        "λ/L",
        points,
        (method, wavelengths) => Prediction.Of(ship, new([key.Fn], [key.Heading], wavelengths)
        {
            Responses = [key.Response],
            Stations = [key.Station ?? 5],
            Options = new() { Method = method, MomentAxis = axis },
        }).Curves.Single().Amplitudes);

    private double Rms(TheoryMethod method, Func<double, double> scale) => 100 * Math.Sqrt(
        Predict(method, [.. Points.Select(point => point.X)])
            .Zip(Points, (ours, point) => Math.Pow((ours - point.Y) / scale(point.Y), 2)).Average());
}
