using System.Numerics;
using ShipLoads.Core;
using Kinematics = ShipLoads.Core.Waves;

namespace ShipLoads.Signals.Waves;

/// <summary>
/// The variance of the waves that run each way at one frequency in Hz; NaN where the probes cannot tell them apart.
/// </summary>
/// <param name="Total">The probes' mean.</param>
public sealed record SeparatedLine(double Frequency, double Incident, double Reflected, double Total)
{
    /// <summary>The probes' mean variance that the two waves leave unexplained. With two probes there is none.</summary>
    public double Misfit { get; init; }
}

/// <summary>
/// Parts incident from reflected waves with probes in a row, by least squares: a probe at x reads I exp(-ikx) + R exp(ikx). With
/// two probes this is Goda and Suzuki's method, and with three Mansard and Funke's.
/// </summary>
/// <param name="positions">m, in the direction in which the incident waves travel.</param>
/// <param name="depth">m; infinite for deep water.</param>
public sealed class WaveSeparation(IReadOnlyList<double> positions, double depth)
{
    /// <summary>Two probes serve if they are 0.05 to 0.45 wavelengths apart, give or take whole halves: sin²(0.1 π).</summary>
    private const double LeastDeterminant = 0.095;

    /// <summary>Of a record, faded at each end.</summary>
    private const double Taper = 0.05;

    /// <summary>From 0, where both directions look alike at every probe, to 1. For two probes it is sin²(k Δx).</summary>
    public double Determinant(double frequency)
    {
        double number = Kinematics.Number(Math.Tau * frequency, depth);
        return 1 - Fourier.Power(Mean(probe => Complex.FromPolarCoordinates(1, 2 * number * positions[probe])));
    }

    public bool Resolves(double frequency) => Determinant(frequency) >= LeastDeterminant;

    /// <summary>A regular wave, by its first harmonic.</summary>
    /// <param name="probes">On one time base and in one unit.</param>
    /// <param name="frequency">Hz, to within a few per cent.</param>
    public SeparatedLine SeparateRegular(IReadOnlyList<TimeSeries> probes, double frequency)
    {
        TimeSeries loudest = probes.MaxBy(BandVariance.Total)!;
        frequency = DominantFrequency.Of(loudest, new(0.8 * frequency, 1.25 * frequency)) ?? frequency;

        // Far apart, the probes need the frequency well. The phase that the second half has gained on the first gives it.
        int half = loudest.Length / 2;
        Complex gained = Phasor(loudest.Slice(half, half), frequency, loudest.Start)
            / Phasor(loudest.Slice(0, half), frequency, loudest.Start);
        frequency += double.IsFinite(gained.Phase) ? gained.Phase / Math.Tau * loudest.SampleRate / half : 0;
        return Separate(frequency, [.. probes.Select(probe => Phasor(probe, frequency, probe.Start))]);
    }

    /// <summary>An irregular sea, at every line of the whole record's transform within a band in Hz.</summary>
    /// <param name="probes">On one time base and in one unit. A gap counts as calm water.</param>
    public IReadOnlyList<SeparatedLine> SeparateIrregular(IReadOnlyList<TimeSeries> probes, Interval band)
    {
        (int length, double rate) = (probes[0].Length, probes[0].SampleRate);
        int size = Fourier.SizeFor(length);
        double[] weights =
        [
            .. Enumerable.Range(0, length).Select(i => probes.All(probe => double.IsFinite(probe.Values[i]))
                ? 0.5 - 0.5 * double.CosPi(Math.Min(1, Math.Min(i + 0.5, length - i - 0.5) / (Taper * length)))
                : 0),
        ];
        double toAmplitude = 2 / Math.Sqrt(size * Kernels.Dot(weights, weights));
        Complex[][] lines =
            [.. probes.Select(
                probe => Fourier.Forward([.. Samples.Detrended(probe.Values).Zip(weights, (x, w) => x * w)], size))];
        return
        [
            .. Enumerable.Range(1, size / 2 - 1).Where(line => band.Contains(line * rate / size))
                .Select(line => Separate(line * rate / size, [.. lines.Select(probe => toAmplitude * probe[line])])),
        ];
    }

    /// <summary>The complex amplitude at a frequency, under a Hann window, with its phase at a time.</summary>
    private static Complex Phasor(TimeSeries series, double frequency, double origin)
    {
        double[] rest = Samples.Detrended(series.Values);
        (Complex sum, double weights) = (0, 0);
        for (int i = 0; i < rest.Length; i++)
        {
            double weight = double.IsFinite(series.Values[i]) ? Math.Pow(double.SinPi((i + 0.5) / rest.Length), 2) : 0;
            sum += Complex.FromPolarCoordinates(
                weight * rest[i], -Math.Tau * frequency * (series.Start - origin + i / series.SampleRate));
            weights += weight;
        }

        return 2 * sum / weights;
    }

    private SeparatedLine Separate(double frequency, Complex[] amplitudes)
    {
        double total = amplitudes.Average(Fourier.Power) / 2;
        if (!Resolves(frequency))
        {
            return new(frequency, double.NaN, double.NaN, total);
        }

        double number = Kinematics.Number(Math.Tau * frequency, depth);
        Complex Turn(int probe) => Complex.FromPolarCoordinates(1, number * positions[probe]);
        Complex overlap = Mean(probe => Turn(probe) * Turn(probe));
        (Complex onward, Complex back) =
            (Mean(probe => amplitudes[probe] * Turn(probe)), Mean(probe => amplitudes[probe] / Turn(probe)));
        double determinant = Determinant(frequency);
        Complex incident = (onward - overlap * back) / determinant;
        Complex reflected = (back - Complex.Conjugate(overlap) * onward) / determinant;
        return new(frequency, Fourier.Power(incident) / 2, Fourier.Power(reflected) / 2, total)
        {
            Misfit = Mean(probe => Fourier.Power(amplitudes[probe] - incident / Turn(probe) - reflected * Turn(probe))).Real / 2,
        };
    }

    private Complex Mean(Func<int, Complex> ofProbe) =>
        Enumerable.Range(0, positions.Count).Aggregate(Complex.Zero, (sum, probe) => sum + ofProbe(probe)) / positions.Count;
}
