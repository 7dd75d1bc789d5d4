using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Trials;

internal static class TrialSheet
{
    public static Sheet Of(TrialComparison trial, Scale scale)
    {
        Axes axes = AxesOf(trial, scale);
        double perHeight = axes.Moment / axes.Length;
        IReadOnlyList<TrialMoment> gauges = trial.Gauges;
        return new($"Ship against model and theory: run {trial.Run}")
        {
            Facts =
            [
                new("Course", Wording.Course(trial.Fn, trial.Heading)),
                new(
                    trial.SeaMeasured ? "Sea, measured" : "Sea, as reported",
                    $"Hm0 {Numbers.Show(trial.SignificantHeight, 3)} m, Tp {Numbers.Show(trial.PeakPeriod, 3)} s at full scale"),
                new(
                    "Shown",
                    scale switch
                    {
                        Scale.Ship => "at full scale",
                        Scale.Model => "at model scale",
                        _ => "non-dimensional: over rho g L² B, and f sqrt(L/g)",
                    }),
            ],
            Tables =
            [
                new(
                    $"Standard deviation of vbm over Hm0 [{axes.PerHeightUnit}], with standard uncertainties",
                    [
                        "gauge", "station", "section modulus [m3]", "trial", "± trial", "model", "± model",
                        "model in its own sea", "theory", "trial/model", "trial/theory", "model's runs",
                    ],
                    [.. gauges.Select(gauge => (Cell[])[
                        gauge.Name,
                        gauge.Station,
                        gauge.SectionModulus,
                        gauge.PerHeight * perHeight,
                        gauge.StdUncertainty / trial.SignificantHeight * perHeight,
                        gauge.ModelPerHeight * perHeight,
                        gauge.ModelUncertainty * perHeight,
                        gauge.ScaledModelPerHeight * perHeight,
                        gauge.TheoryPerHeight * perHeight,
                        gauge.PerHeight / gauge.ModelPerHeight,
                        gauge.PerHeight / gauge.TheoryPerHeight,
                        string.Join(", ", gauge.ModelRuns)])]),
                new(
                    "2-node vibration, with standard uncertainties",
                    ["from", $"frequency [{axes.FrequencyUnit}]", "± frequency", "log decrement", "± log decrement"],
                    [.. trial.Whipping.Select(one => (Cell[])[
                        one.From, one.Frequency * axes.Frequency, one.FrequencyUncertainty * axes.Frequency, one.LogDecrement,
                        one.LogDecrementUncertainty])]),
            ],
            Charts = [.. gauges.Select(gauge => SpectrumChart(gauge, axes)), AlongHull(trial, axes)],
            Notes = [.. trial.Notes.Concat(Wording.If(trial.Simulated, "Simulated data.")).Distinct()],
        };
    }

    private static Axes AxesOf(TrialComparison trial, Scale scale)
    {
        Ship ship = trial.Campaign.Ship;
        Similitude similitude = trial.Campaign.Similitude;
        return scale switch
        {
            Scale.Ship => new(1e-6, 1, 1, "MN m/m", "Hz", "(MN m)²/Hz"),
            Scale.Model => new(
                similitude.ToModel(1, Dimension.Moment), 1 / similitude.LengthRatio, similitude.ToModel(1, Dimension.Frequency),
                "N m/m", "Hz", "(N m)²/Hz"),
            _ => new(
                1 / (Response.Vbm.Norm(0, ship.Length, ship.Breadth, ship.WaterDensity) * trial.SignificantHeight),
                1 / trial.SignificantHeight,
                Math.Sqrt(ship.Length / Physics.Gravity),
                "-",
                "-",
                "-"),
        };
    }

    private static Chart SpectrumChart(TrialMoment gauge, Axes axes) => new(
        $"Spectrum of vbm at station {Numbers.Show(gauge.Station)} ({gauge.Name})",
        $"encounter frequency [{axes.FrequencyUnit}]",
        $"density [{axes.DensityUnit}]",
        [.. gauge.Spectra.Select(trace => trace with
        {
            X = [.. trace.X.Select(frequency => frequency * axes.Frequency)],
            Y = [.. trace.Y.Select(density => density * axes.Moment * axes.Moment / axes.Frequency)],
        })]);

    private static Chart AlongHull(TrialComparison trial, Axes axes)
    {
        Trace Points(string name, Func<TrialMoment, double?> value, Func<TrialMoment, double?> uncertainty) => new(
            name,
            [.. trial.Gauges.Select(gauge => gauge.Station)],
            [.. trial.Gauges.Select(gauge => (value(gauge) ?? double.NaN) * axes.Moment / axes.Length)],
            TraceStyle.Points)
        {
            Error = [.. trial.Gauges.Select(gauge => 2 * (uncertainty(gauge) ?? 0) * axes.Moment / axes.Length)],
        };

        Trace[] traces =
        [
            Points("trial, 95 %", gauge => gauge.PerHeight, gauge => gauge.StdUncertainty / trial.SignificantHeight),
            Points("model, 95 %", gauge => gauge.ModelPerHeight, gauge => gauge.ModelUncertainty),
            Points("theory", gauge => gauge.TheoryPerHeight, _ => null) with { Error = [] },
        ];
        return new(
            "Moment per wave height",
            "station",
            $"std over Hm0 [{axes.PerHeightUnit}]",
            [.. traces.Where(trace => trace.Y.Any(double.IsFinite))]);
    }

    /// <summary>The factors from full-scale SI to what is shown.</summary>
    private sealed record Axes(
        double Moment, double Length, double Frequency, string PerHeightUnit, string FrequencyUnit, string DensityUnit);
}
