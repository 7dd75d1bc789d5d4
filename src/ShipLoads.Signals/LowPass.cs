using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using FftFlat;

namespace ShipLoads.Signals;

/// <summary>
/// A raised-cosine low-pass without phase shift, in time linear in the length. The record is continued beyond its ends, thinned
/// by a cubic B-spline, filtered by FFT in overlapping blocks, and spread again by the same spline. The gain undoes the
/// spline's droop, and what the thinning folds into the pass band is under 2e-5 of its amplitude.
/// </summary>
internal sealed class LowPass
{
    /// <summary>Periods of the cut-off that the filter's kernel reaches to either side.</summary>
    private const int Reach = 16;

    /// <summary>Thinned samples in a period of the cut-off, at least.</summary>
    private const int KnotsPerPeriod = 16;

    /// <summary>Cubic: the lowest order that folds under 2e-5 into the pass band.</summary>
    private const int SplineOrder = 4;

    /// <summary>Knots in one transform: several times the kernel's length, and within the processor's cache.</summary>
    private const int BlockSize = 4096;

    private readonly RealFourierTransform transform = new(BlockSize);
    private readonly double[] block = new double[BlockSize + 2];
    private readonly double period;

    /// <summary>Samples from one knot to the next.</summary>
    private readonly int step;

    /// <summary>Knots that the kernel reaches to either side.</summary>
    private readonly int margin;

    private readonly double[] spline;
    private readonly double[] gain;

    /// <param name="period">Samples in one period of the cut-off.</param>
    /// <param name="transition">Half the width of the transition, over the cut-off.</param>
    public LowPass(double period, double transition)
    {
        this.period = period;
        step = Math.Max(1, (int)(period / KnotsPerPeriod));
        margin = (int)Math.Ceiling(Reach * period / step);
        spline = Spline(step);
        for (int i = 0; i <= margin; i++)
        {
            block[i] = block[(BlockSize - i) % BlockSize] = Kernel(i * step / period, transition);
        }

        Span<Complex> lines = transform.Forward(block);
        gain = new double[BlockSize / 2 + 1];
        for (int k = 0; k < gain.Length; k++)
        {
            double angle = Math.PI * k / BlockSize, droop = k == 0 ? 1 : Math.Sin(angle) / (step * Math.Sin(angle / step));
            gain[k] = lines[k].Real / lines[0].Real / Math.Pow(droop, 2 * SplineOrder);
        }
    }

    /// <param name="samples">Without gaps.</param>
    public void Apply(ReadOnlySpan<double> samples, Span<double> filtered)
    {
        // A dead channel stays exactly constant, so that rounding does not pass for whipping.
        if (!samples.ContainsAnyExcept(samples[0]))
        {
            samples.CopyTo(filtered);
            return;
        }

        // The spline of knot j starts at sample j step - lead. Only those a margin from either end reach the record.
        int lead = (margin + SplineOrder) * step, count = (samples.Length + lead) / step + 1 + margin;
        double[] knots = ArrayPool<double>.Shared.Rent(count);
        Thin(samples, lead, knots.AsSpan(0, count));
        filtered.Clear();
        for (int first = 0; first + 2 * margin < count; first += BlockSize - 2 * margin)
        {
            int length = Math.Min(BlockSize, count - first);
            Spread(Convolved(knots.AsSpan(first, length))[margin..(length - margin)], (first + margin) * step - lead, filtered);
        }

        ArrayPool<double>.Shared.Return(knots);
    }

    /// <summary>A running mean over one step, taken <see cref="SplineOrder"/> times.</summary>
    private static double[] Spline(int step)
    {
        var taps = new double[SplineOrder * (step - 1) + 1];
        taps[0] = 1;
        for (int pass = 0; pass < SplineOrder; pass++)
        {
            (double[] before, double sum) = ([.. taps], 0);
            for (int i = 0; i < taps.Length; i++)
            {
                sum += before[i] - (i >= step ? before[i - step] : 0);
                taps[i] = sum / step;
            }
        }

        return taps;
    }

    /// <summary>The raised cosine's impulse response at a time in periods of the cut-off, faded out over its last half.</summary>
    private static double Kernel(double time, double transition)
    {
        double x = 4 * transition * time;
        double sinc = time == 0 ? 1 : Math.Sin(2 * Math.PI * time) / (2 * Math.PI * time);
        double roll = Math.Abs(x - 1) < 1e-6 ? Math.PI / 4 : Math.Cos(Math.PI * x / 2) / (1 - x * x);
        return sinc * roll * (0.5 + 0.5 * Math.Cos(Math.PI * Math.Clamp(2 * time / Reach - 1, 0, 1)));
    }

    /// <summary>Copies what falls within the window of samples that start at this index of it.</summary>
    private static void Place(ReadOnlySpan<double> samples, int at, Span<double> window)
    {
        (int from, int to) = (Math.Max(at, 0), Math.Min(at + samples.Length, window.Length));
        if (to > from)
        {
            samples[(from - at)..(to - at)].CopyTo(window[from..]);
        }
    }

    [MethodImpl(Kernels.Hot)]
    private void Thin(ReadOnlySpan<double> samples, int lead, Span<double> knots)
    {
        double[] before = Continuation.Before(samples, period, lead), after = Continuation.After(samples, period, lead + step);
        var joint = new double[spline.Length];
        for (int j = 0, at = -lead; j < knots.Length; j++, at += step)
        {
            bool inside = at >= 0 && at + spline.Length <= samples.Length;
            if (!inside)
            {
                Place(before, -lead - at, joint);
                Place(samples, -at, joint);
                Place(after, samples.Length - at, joint);
            }

            knots[j] = Kernels.Dot(spline, inside ? samples[at..] : joint);
        }
    }

    [MethodImpl(Kernels.Hot)]
    private Span<double> Convolved(ReadOnlySpan<double> knots)
    {
        knots.CopyTo(block);
        block.AsSpan(knots.Length).Clear();
        Span<Complex> lines = transform.Forward(block);
        for (int k = 0; k < gain.Length; k++)
        {
            lines[k] *= gain[k];
        }

        return transform.Inverse(lines);
    }

    /// <param name="at">The sample at which the first knot's spline starts.</param>
    [MethodImpl(Kernels.Hot)]
    private void Spread(ReadOnlySpan<double> knots, int at, Span<double> filtered)
    {
        foreach (double knot in knots)
        {
            (int from, int to) = (Math.Max(at, 0), Math.Min(at + spline.Length, filtered.Length));
            if (to > from)
            {
                Kernels.AddScaled(filtered[from..to], step * knot, spline.AsSpan(from - at));
            }

            at += step;
        }
    }
}
