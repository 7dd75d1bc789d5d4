using System.Numerics;
using System.Runtime.CompilerServices;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>
/// The terms of a <see cref="HarmonicFit"/> at a series' samples, a block at a time: 1, x and x squared, with x from -1 to 1
/// over the window, and then the cosine and sine of each harmonic.
/// </summary>
internal sealed class HarmonicTerms(TimeSeries series, double frequency, Interval window, int count)
{
    public const int Drift = 3;

    /// <summary>Samples. A block's terms stay in the processor's first cache, and its phasors gather no rounding.</summary>
    public const int BlockLength = 256;

    private readonly double[] terms = new double[count * BlockLength];
    private readonly double[] weights = new double[BlockLength];
    private readonly double[] values = new double[BlockLength];
    private readonly Complex[] windowPhases = new Complex[BlockLength];
    private int next;

    /// <summary>The samples of this block that are not missing. Every span is of those alone.</summary>
    public int Length { get; private set; }

    /// <summary>1 over the window's middle half, and tapered to 0 at its ends.</summary>
    public ReadOnlySpan<double> Weights => weights.AsSpan(0, Length);

    /// <summary>A copy, which the caller may change.</summary>
    public Span<double> Values => values.AsSpan(0, Length);

    /// <summary>exp(i pi x): one cycle over the window.</summary>
    public ReadOnlySpan<Complex> WindowPhases => windowPhases.AsSpan(0, Length);

    public ReadOnlySpan<double> this[int term] => terms.AsSpan(term * BlockLength, Length);

    [MethodImpl(Kernels.Hot)]
    public bool MoveNext()
    {
        (int first, int end) = (next, Math.Min(next + BlockLength, series.Length));
        double since = series.TimeAt(first) - (window.From + window.To) / 2, half = (window.To - window.From) / 2;
        double pace = 1 / (half * series.SampleRate);
        Complex turn = Phasor(2 * frequency * since), turnStep = Phasor(2 * frequency / series.SampleRate);
        Complex slow = Phasor(since / half), slowStep = Phasor(pace);
        int length = 0;
        for (int i = first; i < end; i++, turn *= turnStep, slow *= slowStep)
        {
            if (!double.IsFinite(series.Values[i]))
            {
                continue;
            }

            double along = since / half + (i - first) * pace;
            (terms[length], terms[BlockLength + length], terms[2 * BlockLength + length]) = (1, along, along * along);
            Complex harmonic = turn;
            for (int term = Drift; term < count; term += 2, harmonic *= turn)
            {
                terms[term * BlockLength + length] = harmonic.Real;
                terms[(term + 1) * BlockLength + length] = harmonic.Imaginary;
            }

            weights[length] = Math.Abs(along) <= 0.5 ? 1 : slow.Imaginary * slow.Imaginary;
            (values[length], windowPhases[length]) = (series.Values[i], slow);
            length++;
        }

        (next, Length) = (end, length);
        return end > first;
    }

    private static Complex Phasor(double halfCycles) => new(double.CosPi(halfCycles), double.SinPi(halfCycles));
}
