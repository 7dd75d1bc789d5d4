using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Tank.Design;

/// <summary>Non-dimensional responses in the columns that <c>predict</c> writes, in any order of rows.</summary>
internal sealed class ResponseTable
{
    private const double Same = 5e-4;
    private readonly Table table;
    private readonly Entry[] entries;

    /// <param name="path">Of the table.</param>
    /// <param name="froude">May be left out if the table has one speed.</param>
    public ResponseTable(string path, double? froude)
    {
        table = TableFile.Read(path, "fn", "heading_deg", "lambda_over_l", "response", "station", "amplitude", "phase_deg");
        double[]? speeds = table.Find("fn", "froude")?.Numbers();
        double[] known = [.. (speeds ?? [froude ?? 0]).Distinct().Order()];
        Froude = froude is null && known.Length == 1 ? known[0] : known.MinBy(fn => Math.Abs(fn - (froude ?? 0)));
        if (known.Length > 1 && froude is null || Math.Abs(Froude - (froude ?? Froude)) > Same)
        {
            throw new RefusalException(
                $"{path} has responses at Fn {string.Join(", ", known.Take(20).Select(fn => Numbers.Show(fn)))}. "
                + "Choose one with --fn.");
        }

        TableColumn headings = table.Require("heading_deg", "heading");
        double[] degrees = headings.Unit is null or "-"
            ? headings.Numbers()
            : [.. headings.Si(Dimension.Angle).Select(double.RadiansToDegrees)];
        (TableColumn wavelengths, TableColumn responses, TableColumn amplitudes) =
            (table.Require("lambda_over_l", "lambda/L", "wavelength"), table.Require("response"), table.Require("amplitude"));
        static bool HasSize(TableColumn column) => column.Unit is not null && !Unit.TryParse(column.Unit, Dimension.None, out _);
        if (Array.Find([wavelengths, amplitudes], HasSize) is { } sized)
        {
            throw new RefusalException(
                $"{path}, column '{sized.Name}' is in {sized.Unit}; it must be non-dimensional, as 'predict' writes it.");
        }

        TableColumn? stations = table.Find("station");
        Amplitudes = amplitudes;
        entries =
        [
            .. Enumerable.Range(0, table.RowCount).Where(row => speeds is null || speeds[row] == Froude).Select(row => new Entry(
                row,
                responses.Text(row).Replace('_', '-').ToLowerInvariant(),
                stations is null || stations.IsEmpty(row) ? null : Station.Parse(stations.Text(row), stations.Place(row)),
                Math.Round((degrees[row] % 360 + 360) % 360, 6),
                Require.Between(wavelengths.Number(row), 1e-4, 1e4, wavelengths.Place(row)))),
        ];
    }

    public double Froude { get; }

    public IEnumerable<string> Warnings => table.Warnings.Concat(
        entries.ExceptBy(Enum.GetValues<Response>().Select(Names.Of), entry => entry.Response).Take(5)
            .Select(entry => $"{table.Place(entry.Row)}: '{entry.Response}' is no known response, so its rows are not used."));

    private TableColumn Amplitudes { get; }

    /// <summary>In SI, for this ship.</summary>
    public ResponseFunction Of(Ship ship, Response response, double? station)
    {
        var curves = Rows(response, station).GroupBy(entry => entry.Heading).Select(heading =>
        {
            Entry[] points = [.. heading.OrderByDescending(entry => entry.Wavelength).GroupBy(entry => entry.Wavelength)
                .Select(Single)];
            double[] waveNumbers = [.. points.Select(entry => 2 * Math.PI / (entry.Wavelength * ship.Length))];
            return points.Length < 2
                ? throw new RefusalException($"{table.Origin} has one wavelength only at heading {Numbers.Show(heading.Key)}; "
                    + "a sea needs a range of them.")
                : new ResponseCurve(
                    heading.Key,
                    [.. waveNumbers.Select(k => Core.Waves.Frequency(k))],
                    [.. points.Select((entry, i) =>
                        Amplitude(entry) * response.Norm(waveNumbers[i], ship.Length, ship.Breadth, ship.WaterDensity))]);
        });
        return new(Froude * Math.Sqrt(Physics.Gravity * ship.Length), [.. curves]);
    }

    private double[] StationsOf(Response response) =>
        [.. entries.Where(entry => entry.Response == Names.Of(response)).Select(entry => entry.Station).OfType<double>()
            .Distinct().Order()];

    private Entry[] Rows(Response response, double? station)
    {
        string name = Names.Of(response);
        Entry[] named = Array.FindAll(entries, entry => entry.Response == name);
        Entry[] found = station is null
            ? named
            : Array.FindAll(named, entry => Math.Abs((entry.Station ?? double.NaN) - station.Value) < Same);
        return found.Length > 0 ? found : throw new RefusalException(named.Length == 0
            ? $"{table.Origin} has no {name}. "
                + $"It has: {string.Join(", ", entries.Select(entry => entry.Response).Distinct().Take(20))}."
            : $"{table.Origin} has no {name} at station {Numbers.Show(station ?? 0)}. "
                + $"Its stations are: {string.Join(", ", StationsOf(response).Select(s => Numbers.Show(s)))}.");
    }

    private Entry Single(IEnumerable<Entry> repeats)
    {
        Entry first = repeats.First();
        bool Differs(Entry other) => Math.Abs(Amplitude(other) - Amplitude(first)) > 1e-3 * Amplitude(first) + 1e-9;
        return repeats.FirstOrDefault(Differs) is { } clash
            ? throw new RefusalException(
                $"{table.Place(clash.Row)} gives another amplitude for the same response and wave as {table.Place(first.Row)}.")
            : first;
    }

    private double Amplitude(Entry entry) => Require.NotNegative(Amplitudes.Number(entry.Row), Amplitudes.Place(entry.Row));

    private sealed record Entry(int Row, string Response, double? Station, double Heading, double Wavelength);
}
