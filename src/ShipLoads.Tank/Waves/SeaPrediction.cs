using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Signals;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Waves;

/// <summary>What theory expects of each channel in the sea that was measured.</summary>
internal static class SeaPrediction
{
    private const int Frequencies = 48;

    /// <summary>Of the peak frequency: theory is solved between these, where a sea has 98 % of its variance.</summary>
    private const double LowestOfPeak = 0.5, HighestOfPeak = 3;

    /// <summary>Of Hm0: the height of a regular wave with the sea's variance, for the damping of roll.</summary>
    private const double EquivalentHeight = 0.7;

    /// <summary>The result with its predictions, or with a warning that says why it has none.</summary>
    /// <param name="method">With its panels; null for Salvesen-Tuck-Faltinsen strips.</param>
    public static IrregularWaves Add(
        Campaign campaign, IrregularWaves run, TheoryOptions? method, CancellationToken cancel)
    {
        if (run.WaveSensor.ToSi(Dimension.Length) is not { } metres)
        {
            return run with
            {
                Warnings = [.. run.Warnings, $"Nothing is predicted: '{run.Wave}' does not read in a length. Calibrate it."],
            };
        }

        try
        {
            var theory = ModelTheory.Of(campaign, method?.Method ?? TheoryMethod.Stf, method?.Panels);
            SeaState[] peaks = [run.Sea, .. run.Peaks];
            double lowest = LowestOfPeak * Math.Tau / peaks.Max(peak => peak.PeakPeriod);
            double highest = Math.Min(run.Highest, HighestOfPeak * Math.Tau / peaks.Min(peak => peak.PeakPeriod));
            double[] omegas =
                [.. Enumerable.Range(0, Frequencies).Select(i => lowest * Math.Pow(highest / lowest, i / (Frequencies - 1.0)))];
            (Probe Probe, double Weight)[][] terms =
                [.. run.Responses.Select(response => Terms(campaign, theory, run, response.Sensor))];
            Dictionary<Probe, Complex[]> solved = theory.Solve(
                run.Hull,
                omegas,
                terms.SelectMany(sum => sum).Select(term => term.Probe),
                EquivalentHeight * run.Sea.SignificantHeight * metres,
                null,
                cancel);
            return run with
            {
                Responses = [.. run.Responses.Select((response, i) => terms[i].Length == 0 || response.Std is null
                    ? response
                    : Predicted(run, response, omegas, [.. omegas.Select((_, at) =>
                        metres * terms[i].Aggregate(Complex.Zero, (sum, term) => sum + term.Weight * solved[term.Probe][at])
                            .Magnitude)]))],
                Notes = [.. run.Notes, theory.Note],
            };
        }
        catch (RefusalException error)
        {
            return run with { Warnings = [.. run.Warnings, $"Nothing is predicted: {error.Message}"] };
        }
    }

    /// <summary>Straight lines between rising abscissae, and NaN outside them.</summary>
    public static double Between(IReadOnlyList<double> xs, IReadOnlyList<double> ys, double x)
    {
        int above = 1;
        while (above < xs.Count - 1 && xs[above] < x)
        {
            above++;
        }

        return x < xs[0] || x > xs[^1]
            ? double.NaN
            : double.Lerp(ys[above - 1], ys[above], (x - xs[above - 1]) / (xs[above] - xs[above - 1]));
    }

    private static IrregularResponse Predicted(IrregularWaves run, IrregularResponse response, double[] omegas, double[] gains)
    {
        // The probe is ahead of the hull, and the channel may have gaps, so the two have not met quite the same waves.
        double Felt(SeaPart part) =>
            part.Variance * (response.Excitation?.Density[part.Line] / run.ProbeSpectrum?.Density[part.Line] ?? 1);
        double std = Math.Sqrt(run.Parts
            .Where(part => run.Band.Contains(Math.Abs(run.Hull.Frequency(part.Omega)) / Math.Tau))
            .Select(part => Math.Pow(Between(omegas, gains, part.Omega), 2) * Felt(part))
            .Where(double.IsFinite)
            .Sum());
        double calibrations = double.Hypot(response.Sensor.CalibrationUncertainty, run.WaveSensor.CalibrationUncertainty);
        return response with
        {
            PredictedStd = std,
            RatioUncertainty = response.Std / std * double.Hypot(calibrations, response.UnsharedError),
            Transfer =
            [
                .. response.Transfer.Select(
                    line => line with { PredictedGain = Between(omegas, gains, Math.Tau * line.WaveFrequency) }),
            ],
        };
    }

    /// <summary>
    /// The responses that a channel reads, each with its weight in the channel's unit. None if theory has nothing to say.
    /// </summary>
    private static (Probe Probe, double Weight)[] Terms(Campaign campaign, ModelTheory theory, IrregularWaves run, Sensor sensor)
    {
        bool symmetric = GaugedSection.IsSymmetric(run.Hull.Heading);
        if (sensor.Settings is not { Response: { } response } place || sensor.ToSi(response.GetDimension()) is not { } toSi
            || (place.X is null && !response.IsMotion()) || (symmetric && response.IsLateral()))
        {
            return [];
        }

        return (sensor.IsGauge && !symmetric ? GaugedSection.Share(campaign.Model, place) : 0) switch
        {
            null => [],
            0 => [(theory.ProbeOf(response, place), 1 / toSi)],
            double share => [(theory.ProbeOf(response, place), 1 / toSi), (theory.ProbeOf(Response.Hbm, place), -share / toSi)],
        };
    }
}
