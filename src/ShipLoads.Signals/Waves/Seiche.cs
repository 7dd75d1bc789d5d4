using System.Numerics;
using MathNet.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>The tank's own standing wave, far slower than the sea.</summary>
/// <param name="Period">s, as the probe meets it.</param>
/// <param name="Amplitude">In the wave channel's unit.</param>
public sealed record Seiche(double Period, double Amplitude)
{
    /// <summary>A sine must explain this share of the slow variance. Drift and the waves' set-down are not so regular.</summary>
    private const double Explained = 0.6;

    /// <summary>With fewer cycles in the record, a sine fits drift as well.</summary>
    private const double FewestCycles = 1.5;

    /// <summary>Frequencies tried within one cycle a record, to each side of the periodogram's peak.</summary>
    private const int Trials = 10;

    /// <summary>The sine that best fits what lies below a frequency in Hz, in the longest stretch; null if none fits.</summary>
    internal static Seiche? Find(TimeSeries wave, double below)
    {
        (int first, int count) = wave.SoundStretches().MaxBy(stretch => stretch.Count);
        TimeSeries slow = Resampling.DownTo(BandVariance.Filtered(wave.Slice(first, count), new(0, below)), 8 * below);
        double[] rest = Samples.Detrended(slow.Values);
        int size = 4 * Fourier.SizeFor(rest.Length);
        Complex[] lines = Fourier.Forward(rest, size);
        double peak = Enumerable.Range(0, lines.Length).MaxBy(line => lines[line].Magnitude) * slow.SampleRate / size;
        if (peak * slow.Duration < FewestCycles)
        {
            return null;
        }

        double[] times = [.. rest.Select((_, i) => i / slow.SampleRate)];
        (Seiche seiche, double residual) = Enumerable.Range(-Trials, 2 * Trials + 1)
            .Select(step => FitAt(peak + step / (2 * Trials * slow.Duration)))
            .MinBy(fit => fit.Residual);
        return residual <= (1 - Explained) * Kernels.Dot(rest, rest) ? seiche : null;

        (Seiche Seiche, double Residual) FitAt(double frequency)
        {
            Func<double, double>[] terms =
                [time => double.CosPi(2 * frequency * time), time => double.SinPi(2 * frequency * time), _ => 1, time => time];
            double[] fit = Fit.LinearCombination(times, rest, terms);
            double squares =
                times.Select((time, i) => Math.Pow(rest[i] - terms.Select((term, k) => fit[k] * term(time)).Sum(), 2)).Sum();
            return (new(1 / frequency, double.Hypot(fit[0], fit[1])), squares);
        }
    }
}
