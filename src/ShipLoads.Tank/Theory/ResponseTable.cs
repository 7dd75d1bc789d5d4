using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Tank.Theory;

/// <summary>Non-dimensional responses in the columns that <c>predict</c> writes, in any order of rows.</summary>
internal sealed class ResponseTable
{
    private const double Same = 5e-4;

    /// <summary>
    /// A carriage's speed differs this much in Froude number from the round value that a table is computed for.
    /// </summary>
    private const double SameFroude = 0.006;

    /// <summary>Stations and headings are rounded as they are typed.</summary>
    private const double SameStation = 0.02, SameHeading = 0.5;

    private readonly Dictionary<(Response, double?, double, double), TableCurve?> curves = [];
    private readonly Table table;
    private readonly Entry[] entries;

    /// <param name="path">Of the table.</param>
    /// <param name="froude">May be left out if the table has one speed.</param>
    public ResponseTable(string path, double? froude)
        : this(path, froude, everySpeed: false)
    {
    }

    private ResponseTable(string path, double? froude, bool everySpeed)
    {
        table = TableFile.Read(path, "fn", "heading_deg", "lambda_over_l", "response", "station", "amplitude", "phase_deg");
        double[]? speeds = table.Find("fn", "froude")?.Numbers();
        double[] known = [.. (speeds ?? [froude ?? 0]).Distinct().Order()];
        Froude = froude is null && known.Length == 1 ? known[0] : known.MinBy(fn => Math.Abs(fn - (froude ?? 0)));
        HasSpeeds = speeds is not null;
        if (!everySpeed && (known.Length > 1 && froude is null || Math.Abs(Froude - (froude ?? Froude)) > Same))
        {
            throw new RefusalException(
                $"{path} has responses at Fn {string.Join(", ", known.Take(20).Select(fn => Numbers.Show(fn)))}. "
                + "Choose one.")
            {
                Setting = "fn",
            };
        }

        TableColumn headings = table.Require("heading_deg", "heading");
        double[] degrees = headings.Unit is null or "-"
            ? headings.Numbers()
            : [.. headings.Si(Dimension.Angle).Select(double.RadiansToDegrees)];
        TableColumn wavelengths = table.Require("lambda_over_l", "lambda/L", "wavelength");
        TableColumn responses = table.Require("response");
        TableColumn amplitudes = table.Require("amplitude");
        static bool HasSize(TableColumn column) => column.Unit is not null && !Unit.TryParse(column.Unit, Dimension.None, out _);
        if (Array.Find([wavelengths, amplitudes], HasSize) is { } sized)
        {
            throw new RefusalException(
                $"{path}, column '{sized.Name}' is in {sized.Unit}; it must be non-dimensional, as a prediction's table is.");
        }

        TableColumn? stations = table.Find("station");
        Amplitudes = amplitudes;
        entries =
        [
            .. Enumerable.Range(0, table.RowCount).Where(row => everySpeed || speeds is null || speeds[row] == Froude)
            .Select(row => new Entry(
                row,
                speeds?[row],
                responses.Text(row).Replace('_', '-').ToLowerInvariant(),
                stations is null || stations.IsEmpty(row) ? null : Station.Parse(stations.Text(row), stations.Place(row)),
                Math.Round((degrees[row] % 360 + 360) % 360, 6),
                Require.Between(wavelengths.Number(row), 1e-4, 1e4, wavelengths.Place(row)))),
        ];
    }

    public double Froude { get; }

    public bool HasSpeeds { get; }

    public IEnumerable<string> Warnings => table.Warnings.Concat(
        entries.ExceptBy(Enum.GetValues<Response>().Select(Names.Of), entry => entry.Response).Take(5)
            .Select(entry => $"{table.Place(entry.Row)}: '{entry.Response}' is no known response, so its rows are not used."));

    private TableColumn Amplitudes { get; }

    public static ResponseTable AtEverySpeed(string path) => new(path, null, everySpeed: true);

    /// <summary>
    /// Null where the table lacks that case. Amplitudes of motions and loads are the same in waves from either side.
    /// </summary>
    public TableCurve? Curve(Response response, double? station, double froude, double heading)
    {
        if (curves.TryGetValue((response, station, froude, heading), out TableCurve? known))
        {
            return known;
        }

        double Turn(Entry entry, double sign) => Math.Abs(Math.IEEERemainder(entry.Heading - sign * heading, 360));
        string name = Names.Of(response);
        bool mirrors = response.IsMotion() || response.IsLoad();
        Entry[]? found = entries
            .Where(entry => entry.Response == name && Math.Abs(entry.Froude - froude ?? 0) <= SameFroude
                && (station is null || Math.Abs(entry.Station - station ?? double.NaN) <= SameStation)
                && (Turn(entry, 1) <= SameHeading || (mirrors && Turn(entry, -1) <= SameHeading)))
            .GroupBy(entry => (entry.Froude, entry.Heading, Station: station is null ? null : entry.Station))
            .MinBy(rows =>
                (Math.Abs(rows.Key.Froude - froude ?? 0), Turn(rows.First(), 1), Math.Abs(rows.Key.Station - station ?? 0)))
            ?.GroupBy(entry => entry.Wavelength).Select(Single).OrderBy(entry => entry.Wavelength).ToArray();
        return curves[(response, station, froude, heading)] =
            found is null ? null : new([.. found.Select(entry => entry.Wavelength)], [.. found.Select(Amplitude)]);
    }

    /// <summary>In SI, for this ship.</summary>
    public ResponseFunction Of(Ship ship, Response response, double? station)
    {
        var byHeading = Rows(response, station).GroupBy(entry => entry.Heading).Select(heading =>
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
        return new(Froude * Math.Sqrt(Physics.Gravity * ship.Length), [.. byHeading]);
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

    private sealed record Entry(int Row, double? Froude, string Response, double? Station, double Heading, double Wavelength);
}

/// <summary>Non-dimensional amplitudes against rising wavelength.</summary>
internal sealed record TableCurve(double[] LambdaOverL, double[] Amplitudes)
{
    /// <summary>A measured wavelength is this near to the one that was asked for, which may be the table's last.</summary>
    private const double Reach = 0.02;

    /// <summary>Linear between the table's wavelengths; null beyond them.</summary>
    public double? At(double ratio)
    {
        int above = Array.FindIndex(LambdaOverL, known => known >= ratio);
        return above > 0
            ? double.Lerp(
                Amplitudes[above - 1], Amplitudes[above],
                (ratio - LambdaOverL[above - 1]) / (LambdaOverL[above] - LambdaOverL[above - 1]))
            : (above == 0 ? 0 : LambdaOverL.Length - 1) is var end && Math.Abs(ratio / LambdaOverL[end] - 1) <= Reach
                ? Amplitudes[end]
                : null;
    }
}
