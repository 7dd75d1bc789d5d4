using System.Numerics;
using FftFlat;
using ShipLoads.Core;

namespace ShipLoads.Signals;

/// <summary>Welch's spectra: Hann segments that overlap by half or more, each less its mean. No segment spans a gap.</summary>
public static class Spectra
{
    /// <summary>
    /// Samples by which two time bases may differ at their start and at their end: rounding, and no visible phase.
    /// </summary>
    private const double StartTolerance = 1e-3, DriftTolerance = 1e-2;

    /// <summary>A Hann window on fewer samples leaves no line clear of the mean.</summary>
    private const int ShortestSegment = 8;

    /// <param name="segmentSeconds">
    /// Shortened to the longest stretch without a gap. Segments are padded to a power of two.
    /// </param>
    public static Spectrum Welch(TimeSeries series, double segmentSeconds)
    {
        var segments = new Segments(series, segmentSeconds);
        var density = new double[segments.Lines];
        var buffer = new double[2 * segments.Lines];
        foreach (int first in segments.Starts)
        {
            AddPower(segments.Transform(series.Values, first, buffer), density);
        }

        return segments.Scaled(density);
    }

    /// <summary>The two series must share a time base: see <see cref="Resampling.Onto"/>.</summary>
    public static CrossSpectrum Cross(TimeSeries input, TimeSeries output, double segmentSeconds)
    {
        if (input.Length != output.Length || Math.Abs(input.Start - output.Start) * input.SampleRate > StartTolerance
            || Math.Abs(input.SampleRate / output.SampleRate - 1) * input.Length > DriftTolerance)
        {
            throw new ArgumentException($"'{input.Name}' and '{output.Name}' are not on one time base.", nameof(output));
        }

        // The sum has a gap wherever either has one.
        double[] either = [.. input.Values.Zip(output.Values, (x, y) => x + y)];
        var segments = new Segments(output with { Values = either }, segmentSeconds);
        int lines = segments.Lines;
        (double[] xx, double[] yy, var xy) = (new double[lines], new double[lines], new Complex[lines]);
        (double[] inputBuffer, double[] outputBuffer) = (new double[2 * lines], new double[2 * lines]);
        foreach (int first in segments.Starts)
        {
            Span<Complex> x = segments.Transform(input.Values, first, inputBuffer);
            Span<Complex> y = segments.Transform(output.Values, first, outputBuffer);
            AddPower(x, xx);
            AddPower(y, yy);
            for (int k = 0; k < lines; k++)
            {
                xy[k] += Complex.Conjugate(x[k]) * y[k] * segments.Scale(k);
            }
        }

        return new(segments.Scaled(xx), segments.Scaled(yy), xy);
    }

    private static void AddPower(ReadOnlySpan<Complex> lines, double[] sums)
    {
        for (int k = 0; k < sums.Length; k++)
        {
            sums[k] += Fourier.Power(lines[k]);
        }
    }

    private sealed class Segments
    {
        private readonly RealFourierTransform transform;
        private readonly double[] window;
        private readonly double rate;
        private readonly double windowPower;

        public Segments(TimeSeries series, double seconds)
        {
            List<(int First, int Count)> stretches = [.. series.SoundStretches()];
            int longest = stretches.Count == 0 ? 0 : stretches.Max(stretch => stretch.Count);
            if (longest < ShortestSegment)
            {
                throw new RefusalException(
                    $"Channel '{series.Name}' has no {ShortestSegment} samples in a row, too few for a spectrum.");
            }

            rate = series.SampleRate;
            int length =
                (int)Math.Clamp(Math.Round(Require.Positive(seconds, "The segment length") * rate), ShortestSegment, longest);
            window = new double[length];
            for (int i = 0; i < length; i++)
            {
                window[i] = 0.5 - 0.5 * Math.Cos(2 * Math.PI * i / length);
                windowPower += window[i] * window[i];
            }

            transform = new(Fourier.SizeFor(length));
            Lines = Fourier.SizeFor(length) / 2 + 1;
            foreach ((int first, int count) in stretches.Where(stretch => stretch.Count >= length))
            {
                // Spread evenly, so that the end of the stretch is used too.
                int steps = (int)Math.Ceiling(2.0 * (count - length) / length);
                Starts.AddRange(
                    Enumerable.Range(0, steps + 1).Select(i => first + (int)((long)i * (count - length) / Math.Max(steps, 1))));
            }
        }

        public List<int> Starts { get; } = [];

        public int Lines { get; }

        public double Scale(int line) => (line == 0 || line == Lines - 1 ? 1 : 2) / (rate * windowPower * Starts.Count);

        public Span<Complex> Transform(double[] values, int first, double[] buffer)
        {
            ReadOnlySpan<double> segment = values.AsSpan(first, window.Length);
            double mean = Kernels.Sum(segment) / segment.Length;
            for (int i = 0; i < segment.Length; i++)
            {
                buffer[i] = (segment[i] - mean) * window[i];
            }

            buffer.AsSpan(segment.Length).Clear();
            return transform.Forward(buffer);
        }

        public Spectrum Scaled(double[] sums)
        {
            for (int k = 0; k < Lines; k++)
            {
                sums[k] *= Scale(k);
            }

            return new(rate / (2 * (Lines - 1)), sums, IndependentSegments());
        }

        /// <summary>Welch (1967): overlapping segments covary as the square of their windows' correlation.</summary>
        private double IndependentSegments()
        {
            double covariance = Starts.Count;
            for (int i = 0; i < Starts.Count; i++)
            {
                for (int j = i + 1; j < Starts.Count && Starts[j] - Starts[i] < window.Length; j++)
                {
                    double shift = (double)(Starts[j] - Starts[i]) / window.Length;
                    double turn = 2 * Math.PI * shift;
                    covariance += 2 * Math.Pow((1 - shift) * (2 + Math.Cos(turn)) / 3 + Math.Sin(turn) / (2 * Math.PI), 2);
                }
            }

            return (double)Starts.Count * Starts.Count / covariance;
        }
    }
}
