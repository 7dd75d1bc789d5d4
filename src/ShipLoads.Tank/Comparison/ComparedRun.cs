using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Comparison;

/// <summary>Sets one regular-wave run beside theory.</summary>
internal static class ComparedRun
{
    // The horizontal moment rests on the nominal ratio of the two stiffnesses, which no calibration measures.
    private const double StiffnessRatioUncertainty = 0.05;

    /// <summary>Measured and predicted, by the default theory.</summary>
    public static IReadOnlyList<ComparedPoint> Points(
        Campaign campaign, RegularWaves run, ICollection<string> warnings, CancellationToken cancel)
    {
        MeasuredRun compared = Predict(Measure(campaign, run), ModelTheory.Of(campaign), cancel);
        compared.Remarks.ToList().ForEach(warnings.Add);
        return compared.Points;
    }

    public static MeasuredRun Predict(MeasuredRun run, ModelTheory theory, CancellationToken cancel)
    {
        var remarks = new List<string>(run.Remarks);
        Dictionary<Probe, Complex[]> predicted = theory.Solve(
            run.Hull, [Math.Tau * run.WaveFrequency], run.Points.Select(point => point.Probe), run.WaveHeight, remarks, cancel);
        return run with
        {
            Remarks = remarks,
            TheoryNote = theory.Note,
            Points = [.. run.Points.Select(point => point with
            {
                Predicted = predicted[point.Probe][0].Magnitude / run.Model.Norm(point.Response, point.LambdaOverL),
                PredictedPhase = Wording.Degrees(predicted[point.Probe][0]),
            })],
        };
    }

    /// <summary>Its points have no prediction yet.</summary>
    public static MeasuredRun Measure(Campaign campaign, RegularWaves run)
    {
        double metres = run.WaveSensor.ToSi(Dimension.Length) ?? throw new RefusalException(
            $"The wave channel '{run.Wave}' reads in '{run.WaveUnit}', not in a length. Calibrate it.", RefusalKind.WrongState);
        var theory = ModelTheory.Of(campaign);
        var warnings = new List<string>();
        bool symmetric = GaugedSection.IsSymmetric(run.Hull.Heading);
        Measurand[] measured = [.. Measurand.Of(campaign, run, warnings).Where(one => !(symmetric && one.Response.IsLateral()))];
        double wave = run.WaveAmplitude * metres;
        if (Math.Tanh(Math.Tau / run.Wavelength * run.Hull.Depth) < 0.98)
        {
            warnings.Add(
                $"Waves {Numbers.Show(run.Wavelength, 3)} m long feel the bottom at "
                + $"{Numbers.Show(run.Hull.Depth)} m; theory is for deep water.");
        }

        Sensor[] sensors = [run.WaveSensor, .. measured.SelectMany(one => one.Terms).Select(term => term.Channel.Sensor)];
        return new(run.Run ?? "", run.Hull, run.WaveFrequency, 2 * wave, ModelParticulars.Of(campaign, theory.Ship))
        {
            Points = [.. measured.Select(Point)],
            Remarks = warnings,
            Calibrations = [.. sensors.Where(sensor => sensor.Calibration is { Kind: not CalibrationKind.None })
                .Select(sensor => sensor.Calibration!.Description).Distinct()],
            Uncalibrated =
                [.. sensors.Where(sensor => sensor.CalibrationUncertainty == 0).Select(sensor => sensor.Name).Distinct()],
        };

        ComparedPoint Point(Measurand one)
        {
            Probe probe = theory.ProbeOf(one.Response, one.Place);
            double norm = theory.Norm(one.Response, run.Wavelength);
            double value = one.Amplitude.Magnitude / (norm * wave);
            double nominal = one.Response == Response.Hbm && one.Terms[0].Channel.Sensor.IsGauge ? StiffnessRatioUncertainty : 0;
            var budget = new UncertaintyBudget(
                double.Hypot(one.CalibrationUncertainty / (norm * wave), nominal * value),
                run.WaveSensor.CalibrationUncertainty * value,
                one.FitUncertainty / (norm * wave),
                0,
                ScaleUncertainty(campaign.Model, run, one.Response) * value)
            { FitFreedom = one.DegreesOfFreedom };
            Interval? extremes = one.Response.GetDimension() == Dimension.Moment ? one.FromStillWater : null;
            double ship = campaign.Similitude.ToShip(one.Amplitude.Magnitude, one.Response.GetDimension());
            return new(run.Run ?? "", one.Response, one.Station, value, budget)
            {
                ModelScale = one.Amplitude.Magnitude,
                FullScale = ship,
                FullScalePerMetre = ship / (wave * campaign.Similitude.LengthRatio),
                Hogging = extremes?.To / (norm * wave),
                Sagging = extremes?.From / (norm * wave),
                Phase = run.Referred && one.HasPhase ? Wording.Degrees(one.Amplitude) : null,
                Fn = theory.Froude(run.Hull.Speed),
                Heading = run.Hull.Heading,
                LambdaOverL = run.Wavelength / campaign.Model.Length,
                WaveAmplitude = wave,
                Steepness = 2 * wave / run.Wavelength,
                SecondHarmonic = one.Harmonic(2) / (norm * wave),
                ThirdHarmonic = one.Harmonic(3) / (norm * wave),
                Channels = one.Channels,
                Loading = campaign.Loading,
                Nominal = one.Terms.Any(term => term.Channel.Sensor.Calibration?.Kind == CalibrationKind.Nominal),
                Probe = probe,
            };
        }
    }

    /// <summary>
    /// The breadth follows the length, so a force goes as L^2 and a moment as L^3; the wave number goes as frequency squared.
    /// </summary>
    private static double ScaleUncertainty(ModelSettings model, RegularWaves run, Response response)
    {
        Dimension dimension = response.GetDimension();
        int power = dimension == Dimension.Moment ? 3
            : dimension == Dimension.Force ? 2
            : dimension == Dimension.Acceleration ? 1
            : 0;
        return dimension == Dimension.Angle
            ? 2 * run.FrequencyUncertainty / Math.Abs(run.Hull.Slope(Math.Tau * run.WaveFrequency)) / run.WaveFrequency
            : power * model.LengthUncertainty / model.Length;
    }
}
