using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Waves;

/// <summary>The responses to a regular wave, for people.</summary>
internal static class RegularSheet
{
    public static Sheet Of(RegularWaves run)
    {
        RegularResponse[] fitted = [.. run.Responses.Where(response => response.Gain is not null)];
        ResultTable[] tables =
        [
            Gains(run),
            HoggingAndSagging([.. fitted.Where(response => response.Sensor.IsLoad && response.StillWater is not null)]),
            Harmonics(fitted),
            Crests(fitted),
        ];
        return new($"Regular waves: {run.Source}")
        {
            Facts =
            [
                new("Encounter frequency", Figures.Within(run.Frequency, run.FrequencyUncertainty, "Hz")),
                new(
                    "Wave",
                    $"amplitude {Wording.Amount(run.WaveAmplitude, run.WaveUnit)}{(run.StatedWave ? " as stated" : "")}, "
                    + $"period {Numbers.Show(1 / run.WaveFrequency)} s, length {Numbers.Show(run.Wavelength)} m"),
                new("Steady window", $"{Times.Show(run.Window)}, {Numbers.Show(run.Cycles, 3)} cycles"),
                new("Course", $"{Numbers.Show(run.Hull.Speed)} m/s, heading {Numbers.Show(run.Hull.Heading)}°"),
            ],
            Tables = [.. tables.Where(table => table.Rows.Count > 0), .. GirderSheet.Tables(run)],
            Charts = [WaveChart(run), .. GirderSheet.Charts(run)],
            Notes = run.Notes,
        };
    }

    private static ResultTable Gains(RegularWaves run) => new(
        "Responses, with standard uncertainties",
        ["channel", "unit", "gain", "± gain", "± fit alone", "phase [deg]", "± phase [deg]", "remark"],
        [.. run.Responses.Select(row => (Cell[])[
            row.Name,
            Wording.Per(row.Unit, run.WaveUnit),
            Figures.Round(row.Gain, row.GainUncertainty),
            Figures.Round(row.GainUncertainty, row.GainUncertainty),
            Figures.Round(row.GainFitUncertainty, row.GainFitUncertainty),
            Figures.Round(row.Phase, row.PhaseUncertainty),
            Figures.Round(row.PhaseUncertainty, row.PhaseUncertainty),
            row.Problem ?? (row.IsLostInNoise ? "lost in noise" : row.Settled ? "" : "not settled")])]);

    private static ResultTable HoggingAndSagging(RegularResponse[] loads) => new(
        "Hogging and sagging from still water, by five harmonics",
        ["channel", "unit", "still water", "hogging", "sagging"],
        [.. loads.Select(row =>
            (Cell[])[row.Name, row.Unit, row.StillWater, row.HoggingFromStillWater, row.SaggingFromStillWater])]);

    private static ResultTable Harmonics(RegularResponse[] fitted) => new(
        "Harmonics",
        ["channel", "unit", "mean", "1st", "2nd", "2nd phase [deg]", "3rd", "3rd phase [deg]"],
        [.. fitted.Select(row => (Cell[])[
            row.Name, row.Unit, row.Mean, row.Harmonics[0].Amplitude,
            .. Enumerable.Range(1, 2).Select(row.Harmonics.ElementAtOrDefault)
                .SelectMany(one => (Cell[])[one?.Amplitude, one?.Phase])])])
    { Detail = true };

    private static ResultTable Crests(RegularResponse[] fitted) => new(
        "Crests and troughs about the mean",
        ["channel", "unit", "crest", "trough", "crest with whipping", "trough with whipping"],
        [.. fitted.Select(row => (Cell[])[row.Name, row.Unit, row.Hogging, row.Sagging, row.TotalHogging, row.TotalSagging])])
    { Detail = true };

    private static Chart WaveChart(RegularWaves run)
    {
        // A date would leave the axis no digits for the seconds.
        double origin = Times.IsDate(run.Window.From) ? Math.Floor(run.WaveTraces[0].X[0]) : 0;
        double[] drawn = [.. run.WaveTraces[0].Y.Where(double.IsFinite)];
        (double from, double to) = (run.Window.From, run.Window.To);
        var frame = new Trace(
            "steady window", [from, from, double.NaN, to, to], [drawn.Min(), drawn.Max(), double.NaN, drawn.Min(), drawn.Max()]);
        return new(
            run.Wave.Length > 0 ? "The wave and its steady window" : $"{run.Shown.Name} and its steady window",
            origin == 0 ? "time [s]" : $"time after {Times.Show(origin)} [s]",
            Wording.Label(run.Wave.Length > 0 ? "elevation" : run.Shown.Name, run.Shown.Unit),
            [.. run.WaveTraces.Append(frame).Select(trace => trace with { X = [.. trace.X.Select(time => time - origin)] })]);
    }
}
