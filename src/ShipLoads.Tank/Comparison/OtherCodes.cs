using ShipLoads.Core;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Comparison;

/// <summary>Tables of responses from other codes, laid over a comparison. Nothing is extrapolated from them.</summary>
internal sealed class OtherCodes
{
    private readonly (string Name, ResponseTable Table)[] tables;

    public OtherCodes(IReadOnlyList<NamedTable> named)
    {
        if (named.CountBy(table => table.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new RefusalException($"Two tables are called '{twice}'.");
        }

        tables = [.. named.Select(table => (table.Name, ResponseTable.AtEverySpeed(table.Path)))];
    }

    public IReadOnlyList<OtherPrediction> At(ComparedPoint point) => tables.Length == 0 ? [] :
    [
        .. from curve in Curves(point)
           let value = curve.Curve.At(point.LambdaOverL)
           where value is not null
           select new OtherPrediction(curve.Name, value.Value),
    ];

    /// <summary>For the point's response, station, speed and heading.</summary>
    public IEnumerable<(string Name, TableCurve Curve)> Curves(ComparedPoint point) =>
        from table in tables
        let curve = table.Table.Curve(point.Response, point.Station, point.Fn, point.Heading)
        where curve is not null
        select (table.Name, curve);

    public IEnumerable<string> Warnings(IReadOnlyList<ComparedPoint> points) =>
        tables.SelectMany(table => table.Table.Warnings.Concat(Uncovered(table.Name, table.Table, points)));

    private static IEnumerable<string> Uncovered(string name, ResponseTable table, IReadOnlyList<ComparedPoint> points)
    {
        string[] runs = [.. points.GroupBy(point => point.Run)
            .Where(run => !run.Any(point => point.Others.Any(other => other.Name == name))).Select(run => run.Key)];
        if (runs.Length > 0)
        {
            yield return $"{RunNumbers.Label(runs)}: the table '{name}' has nothing at that speed, heading, wavelength and "
                + "station.";
        }

        if (!table.HasSpeeds)
        {
            yield return $"The table '{name}' has no column fn, so it is taken to hold at every run's speed.";
        }
    }
}
