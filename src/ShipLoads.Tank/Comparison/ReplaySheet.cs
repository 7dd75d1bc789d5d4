using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Comparison;

internal static class ReplaySheet
{
    public static Sheet Of(ReplayResult result)
    {
        ReplayedStation lead = result.Stations.MinBy(station => Math.Abs(station.Station - 5))!;
        return new($"Replay of the measured wave: {result.Source}")
        {
            Facts = [new("Replayed", $"{lead.Waves.Count} waves, {result.Window} s, from probe '{result.Wave}'")],
            Tables =
            [
                new(
                    "Predicted against measured",
                    ["station", "channels", "correlation", "RMS difference [%]", "hogging, predicted / measured", "sagging"],
                    [.. result.Stations.Select(one => new Cell[]
                    {
                        one.Station, string.Join(", ", one.Channels), one.Correlation, Math.Round(100 * one.Error, 1),
                        one.HoggingRatio,
                        one.SaggingRatio,
                    })]),
                new(
                    $"Wave by wave at station {Numbers.Show(lead.Station)}",
                    ["time [s]", "hogging [N m]", "predicted hogging [N m]", "sagging [N m]", "predicted sagging [N m]"],
                    [.. lead.Waves.Select(wave => new Cell[]
                    {
                        wave.Time, wave.Hogging, wave.PredictedHogging, wave.Sagging, wave.PredictedSagging,
                    })])
                {
                    Detail = true,
                },
            ],
            Charts =
                [.. result.Stations.OrderBy(station => station != lead).SelectMany(station => Charts(station, station != lead))],
            Notes =
            [
                .. result.Notes,
                "Peaks are from still water and hold the whipping. Whipping that is slightly out of step adds to the RMS "
                + "difference.",
                .. Wording.If(
                    !result.Stations.All(station => station.FromStillWater),
                    "Where a gauge's level at rest is unknown, its mean is set to the predicted mean."),
                SimulationSheet.Standing,
            ],
        };
    }

    private static Chart[] Charts(ReplayedStation station, bool detail)
    {
        string where = $"station {Numbers.Show(station.Station)}";
        double[] range = [station.Waves.Min(wave => wave.Sagging), station.Waves.Max(wave => wave.Hogging)];
        return
        [
            new($"Around the largest moment, {where}", "time [s]", "vbm [N m]", station.Closer) { Detail = detail },
            new($"The whole replay, {where}", "time [s]", "vbm [N m]", station.Whole) { Detail = true },
            new(
                $"Peaks wave by wave, {where}",
                "measured [N m]",
                "predicted [N m]",
                [
                    Peaks("hogging", wave => wave.Hogging, wave => wave.PredictedHogging),
                    Peaks("sagging", wave => wave.Sagging, wave => wave.PredictedSagging),
                    new("equal", range, range, TraceStyle.Dashed),
                ])
            {
                Detail = detail,
            },
        ];

        Trace Peaks(string name, Func<ReplayedWave, double> measured, Func<ReplayedWave, double> predicted) =>
            new(name, [.. station.Waves.Select(measured)], [.. station.Waves.Select(predicted)], TraceStyle.Points);
    }
}
