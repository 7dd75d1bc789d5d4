using System.Numerics;
using MathNet.Numerics.IntegralTransforms;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>
/// A probe's record as free waves, each carried from the probe to the hull at its own speed. The bound second harmonic is
/// taken out first, since the solver puts it back.
/// </summary>
internal sealed class MeasuredWaves(TimeSeries elevation, double x, double y) : IncidentWaves
{
    /// <summary>About 1,200 waves. The cost grows with the square of this.</summary>
    private const int MaxComponents = 6000;

    /// <summary>Of the mean wave frequency. Below lie drift and seiches, and above, ripples and noise.</summary>
    private const double Lowest = 0.35, Highest = 2.6;

    /// <summary>Mean periods, over which the record is faded at each end.</summary>
    private const double Fade = 1;

    private const int MinSamples = 32;

    internal override WaveTrain Meet(Course course)
    {
        if (elevation.Length < MinSamples || !elevation.Values.All(double.IsFinite))
        {
            throw new RefusalException($"The wave '{elevation.Name}' must have {MinSamples} samples or more, and no gaps.");
        }

        // The padding keeps the record's end from wrapping round to its start on the way to the hull.
        double mean = elevation.Values.Average();
        var spectrum = new Complex[BitOperations.RoundUpToPowerOf2((uint)(1.3 * elevation.Length))];
        double step = Math.Tau * elevation.SampleRate / spectrum.Length;
        Transform(spectrum, sample => elevation.Values[sample] - mean);
        double encounter = CentralEncounter(spectrum, step, course);
        double central = WaveFrequency(encounter, course, 1) ?? throw new RefusalException(
            $"The waves in '{elevation.Name}' are met too often for this speed in following seas, so their length cannot be "
            + "told.");
        course.RequireResolved(Waves.Number(central));

        int fade = (int)Math.Min(Fade * Math.Tau / encounter * elevation.SampleRate, elevation.Length / 4.0);
        bool[] free = [.. spectrum.Select((_, bin) =>
            bin < spectrum.Length / 2 && WaveFrequency(bin * step, course, 1) / central is > Lowest and < Highest)];
        Transform(spectrum, Faded);
        Complex[] analytic = [.. spectrum.Select((value, bin) => free[bin] ? value : 0)];
        Fourier.Inverse(analytic, FourierOptions.NoScaling);

        // The highest waves count most: in a regular train this is the amplitude of its steady part.
        double amplitude = Math.Sqrt(
            analytic.Sum(value => Math.Pow(value.Magnitude, 4)) / analytic.Sum(value => Math.Pow(value.Magnitude, 2)));
        double carrier = WaveTrain.SteepWaveNumber(central, amplitude);
        double dispersion = Waves.Number(central) / carrier;
        Transform(spectrum, sample => Faded(sample) - carrier / 2 * (analytic[sample] * analytic[sample]).Real);
        WaveComponent[] components = [.. Enumerable.Range(0, spectrum.Length).Where(bin => free[bin]).Select(Carry)];
        if (components.Length > MaxComponents)
        {
            throw new RefusalException(
                $"The wave '{elevation.Name}' is too long to replay: it has {components.Length} frequencies (limit " +
                $"{MaxComponents}). Replay a window of it.",
                RefusalKind.OverLimit);
        }

        double period = Math.Tau / encounter;
        return new(components, carrier, dispersion)
        {
            Ramp = new(elevation.Start - 2 * period, elevation.Start),
            Record = new(elevation.Start, elevation.TimeAt(elevation.Length - 1)),
        };

        double Faded(int sample) => (elevation.Values[sample] - mean)
            * Math.Pow(double.SinPi(Math.Min(1, Math.Min(sample, elevation.Length - 1 - sample) / (fade + 1.0)) / 2), 2);

        WaveComponent Carry(int bin)
        {
            double k = Waves.Number(WaveFrequency(bin * step, course, dispersion)!.Value) / dispersion;
            double phase = k * ((x - course.Length / 2) * course.Cos + y * course.Sin) - bin * step * elevation.Start;
            return new(k, bin * step, spectrum[bin] * Complex.FromPolarCoordinates(1, phase));
        }
    }

    /// <summary>Solves ωe = ω - ω² U cos β / γ g. In following seas it is the longest wave that fits, if any does.</summary>
    private static double? WaveFrequency(double encounter, Course course, double dispersion)
    {
        double discriminant = 1 - 4 * encounter * course.Speed * course.Cos / (dispersion * Physics.Gravity);
        return discriminant >= 0 ? 2 * encounter / (1 + Math.Sqrt(discriminant)) : null;
    }

    /// <summary>The mean over the spectrum, weighted by its square so that noise and harmonics count for little.</summary>
    private double CentralEncounter(Complex[] spectrum, double step, Course course)
    {
        // Waves of twenty ship lengths or more are drift.
        double slowest = Waves.Frequency(Math.Tau / (20 * course.Length)) / 2;
        double total = 0;
        double moment = 0;
        for (int bin = 1 + (int)(slowest / step); bin < spectrum.Length / 2; bin++)
        {
            double weight = Math.Pow(spectrum[bin].Magnitude, 4);
            total += weight;
            moment += weight * bin * step;
        }

        return total > 0 ? moment / total : throw new RefusalException($"'{elevation.Name}' holds no waves.");
    }

    /// <summary>Fills in the complex amplitude of each positive frequency.</summary>
    private void Transform(Complex[] spectrum, Func<int, double> value)
    {
        for (int sample = 0; sample < spectrum.Length; sample++)
        {
            spectrum[sample] = sample < elevation.Length ? 2 * value(sample) / spectrum.Length : 0;
        }

        Fourier.Forward(spectrum, FourierOptions.NoScaling);
    }
}
