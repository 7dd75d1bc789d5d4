using System.Numerics;
using System.Runtime.CompilerServices;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>
/// The complex amplitude at one frequency, every half cycle. Each value is taken over two cycles with triangular weights,
/// which are blind to an offset, a linear drift and the harmonics.
/// </summary>
/// <param name="Start">The time of the first value, s. Phases are counted from it.</param>
/// <param name="Values">NaN where too many samples are missing.</param>
internal sealed record Envelope(double Frequency, double Start, Complex[] Values)
{
    // Rounding at the ends of a record may cost this many samples of the two cycles.
    private const int Rounding = 3;

    // Across a gap a value is fitted instead, if this share of its samples is there.
    private const double MinPresent = 0.75;

    public double TimeAt(double step) => Start + step / (2 * Frequency);

    /// <summary>The time that these steps stand for.</summary>
    public Interval Span(Plateau plateau) => new(TimeAt(plateau.First - 1.5), TimeAt(plateau.End + 0.5));

    public static Envelope Of(TimeSeries series, double frequency)
    {
        int steps = (int)Math.Max(0, 2 * frequency * (series.Length - 1) / series.SampleRate - 3);
        return Of(series, frequency, series.Start + 1 / frequency, steps);
    }

    public static Envelope Of(TimeSeries series, double frequency, double start, int steps)
    {
        var envelope = new Envelope(frequency, start, new Complex[steps]);
        for (int step = 0; step < steps; step++)
        {
            double time = envelope.TimeAt(step);
            var window = new Interval(time - 1 / frequency, time + 1 / frequency);
            TimeSeries part = series.Within(window);
            double expected = 2 * series.SampleRate / frequency;
            Complex value = part.Length + Rounding < expected ? Complex.NaN : Demodulate(part, frequency, time);
            if (!Complex.IsFinite(value) && part.Values.Count(double.IsFinite) > MinPresent * expected)
            {
                value = HarmonicFit.Of(part, frequency, window)?.Harmonics[0] ?? Complex.NaN;
            }

            envelope.Values[step] = step % 2 == 0 ? value : -value;
        }

        return envelope;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Complex Demodulate(TimeSeries part, double frequency, double centre)
    {
        double cycles = (part.Start - centre) * frequency;
        double pace = frequency / part.SampleRate;
        (Complex turn, Complex step) =
            (Complex.FromPolarCoordinates(1, -Math.Tau * cycles), Complex.FromPolarCoordinates(1, -Math.Tau * pace));
        (Complex sum, Complex leak, double mean, double weights) = (0, 0, 0, 0);
        foreach (double value in part.Values)
        {
            double weight = Math.Max(0, 1 - Math.Abs(cycles));
            sum += weight * value * turn;
            leak += weight * turn;
            mean += weight * value;
            weights += weight;
            turn *= step;
            cycles += pace;
        }

        // Sampled weights are not quite blind to a large offset.
        return 2 * (sum - leak * mean / weights) / weights;
    }
}
