using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Storage.Tables;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Validation;

internal readonly record struct RaoKey(double Fn, double Heading, double Wavelength, Response Response, double? Station);

/// <summary>Non-dimensional complex responses, ours or a reference's.</summary>
internal sealed class RaoTable(IEnumerable<KeyValuePair<RaoKey, Complex>> values) : Dictionary<RaoKey, Complex>(values)
{
    public const string References = "tools/ShipLoads.Validation/references";

    public static RaoTable Read(string path)
    {
        Table table = TableFile.Read(path);
        double[] Column(string name) => table.Require(name).Numbers(allowGaps: true);
        (double[] fn, double[] heading, double[] wavelength) = (Column("fn"), Column("heading_deg"), Column("lambda_over_l"));
        (double[] station, double[] amplitude, double[] phase) = (Column("station"), Column("amplitude"), Column("phase_deg"));
        TableColumn response = table.Require("response");
        return new(Enumerable.Range(0, table.RowCount).Select(row => KeyValuePair.Create(
            new RaoKey(
                fn[row],
                heading[row],
                wavelength[row],
                Names.Parse<Response>(response.Text(row), path),
                double.IsNaN(station[row]) ? null : station[row]),
            Complex.FromPolarCoordinates(amplitude[row], double.DegreesToRadians(phase[row])))));
    }

    public RaoTable Only(Func<RaoKey, bool> keep) => new(this.Where(entry => keep(entry.Key)));

    /// <summary>Our answer to every case of this table, and at wavelengths between them to draw a curve through.</summary>
    public RaoTable Predict(Ship ship, TheoryOptions options)
    {
        double[] given = [.. Keys.Select(key => key.Wavelength).Distinct().Order()];
        double[] wavelengths = [.. given.Concat(given.Zip(given.Skip(1), (one, next) => (one + next) / 2))];
        var request = new PredictionRequest(
            [.. Keys.Select(key => key.Fn).Distinct()], [.. Keys.Select(key => key.Heading).Distinct()], wavelengths)
        {
            Stations = [.. Keys.Select(key => key.Station).OfType<double>().Distinct()],
            Options = options,
        };
        IEnumerable<PredictedCurve> curves = Prediction.Of(ship, request).Curves;
        return new(curves.SelectMany(curve => wavelengths.Select((wavelength, i) => KeyValuePair.Create(
            new RaoKey(curve.Fn, curve.Heading, wavelength, curve.Response, curve.Station),
            Complex.FromPolarCoordinates(curve.Amplitudes[i], double.DegreesToRadians(curve.Phases[i]))))));
    }

    public double LargestDifference(RaoTable ours) => this.Max(entry => (ours[entry.Key] - entry.Value).Magnitude);

    public double PercentOfPeak(RaoTable ours) => 100 * LargestDifference(ours) / Values.Max(value => value.Magnitude);

    /// <summary>Amplitudes against wavelength, a pair of curves for each speed.</summary>
    public Plot Plot(RaoTable ours, Response response, double heading, double? station = null)
    {
        return new(
            $"{Names.Of(response)}{(station is { } at ? $" at station {Numbers.Show(at)}" : "")}, {Numbers.Show(heading)}°",
            "λ/L",
            [.. Keys.Select(key => key.Fn).Distinct().Order()
                .Select(fn => new Pair($"Fn {Numbers.Show(fn)}", Curve(ours, fn), Curve(this, fn)))]);

        (double, double)[] Curve(RaoTable table, double fn) =>
        [
            .. table.Where(entry => entry.Key == new RaoKey(fn, heading, entry.Key.Wavelength, response, station))
                .Select(entry => (entry.Key.Wavelength, entry.Value.Magnitude)).Order(),
        ];
    }
}
