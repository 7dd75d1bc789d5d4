using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Waves;

/// <summary>The moments along the hull and its deflection, for people.</summary>
internal static class GirderSheet
{
    public static IEnumerable<ResultTable> Tables(RegularWaves run) => new ResultTable[]
    {
        new(
            "Moments along the hull",
            ["station", "gauges", "vertical [N m]", "vertical phase [deg]", "horizontal [N m]", "horizontal phase [deg]"],
            [.. run.Stations.Select(at => (Cell[])[
                at.Station, string.Join(", ", at.Gauges), at.Vertical, at.VerticalPhase, at.Horizontal, at.HorizontalPhase])]),
        new(
            "Deflection",
            ["station", "amplitude [mm]", "phase [deg]"],
            [.. run.Deflection.Select(at => (Cell[])[at.Station, 1000 * at.Amplitude, at.Phase])])
        { Detail = true },
    }.Where(table => table.Rows.Count > 0);

    public static IEnumerable<Chart> Charts(RegularWaves run)
    {
        double[] stations = [.. run.Stations.Select(at => at.Station)];
        if (stations.Length > 1)
        {
            Trace[] traces =
            [
                new("vertical", stations, [.. run.Stations.Select(at => at.Vertical)], TraceStyle.Points),
                new("horizontal", stations, [.. run.Stations.Select(at => at.Horizontal ?? double.NaN)], TraceStyle.Points),
            ];
            yield return new(
                "Moment along the hull", "station", "amplitude [N m]", [.. traces.Where(trace => trace.Y.Any(double.IsFinite))]);
        }

        if (run.Deflection.Count > 0)
        {
            var line = new Trace(
                "deflection",
                [0, .. run.Deflection.Select(at => at.Station), 10],
                [0, .. run.Deflection.Select(at => 1000 * at.Amplitude), 0]);
            yield return new("Deflection", "station", "amplitude [mm]", [line]);
        }
    }
}
