using System.Numerics;
using FftFlat;

namespace ShipLoads.Signals;

/// <summary>
/// The discrete Fourier transform of real samples: X[k] = sum of x[n] exp(-2 pi i k n / N), unscaled, as in numpy.
/// </summary>
internal static class Fourier
{
    /// <summary>The largest size whose tables and buffer a thread keeps: 2 MB, and as much again for all smaller ones.</summary>
    private const int LargestKept = 1 << 17;

    [ThreadStatic]
    private static Scratch?[]? kept;

    /// <summary>The least transform size, a power of two, that holds this many samples.</summary>
    public static int SizeFor(int count) => (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(count, 4));

    /// <summary>Lines 0 to size / 2 of the samples padded with zeros to <paramref name="size"/>, a power of two.</summary>
    public static Complex[] Forward(ReadOnlySpan<double> samples, int size)
    {
        var buffer = new double[size + 2];
        samples.CopyTo(buffer.AsSpan(0, size));
        return new RealFourierTransform(size).Forward(buffer).ToArray();
    }

    /// <summary>As <see cref="Forward"/>, for one channel after another: the lines last until this thread's next call.</summary>
    public static ReadOnlySpan<Complex> ForwardInScratch(ReadOnlySpan<double> samples, int size)
    {
        Scratch Made() => new(new(size), new double[size + 2]);
        kept ??= new Scratch?[int.Log2(LargestKept) + 1];
        Scratch scratch = size > LargestKept ? Made() : kept[int.Log2(size)] ??= Made();
        samples.CopyTo(scratch.Buffer.AsSpan(0, size));
        scratch.Buffer.AsSpan(samples.Length).Clear();
        return scratch.Transform.Forward(scratch.Buffer);
    }

    /// <summary>The samples whose <see cref="Forward"/> transform is <paramref name="lines"/>.</summary>
    public static double[] Inverse(ReadOnlySpan<Complex> lines)
    {
        int size = 2 * (lines.Length - 1);
        return new RealFourierTransform(size).Inverse(lines.ToArray())[..size].ToArray();
    }

    /// <summary>The sums of x[n] x[n + lag] for lags 0 to <paramref name="lags"/> - 1.</summary>
    internal static double[] LaggedProducts(ReadOnlySpan<double> samples, int lags)
    {
        Complex[] lines = Forward(samples, SizeFor(samples.Length + lags));
        for (int k = 0; k < lines.Length; k++)
        {
            lines[k] = Power(lines[k]);
        }

        return Inverse(lines)[..lags];
    }

    internal static double Power(Complex line) => line.Real * line.Real + line.Imaginary * line.Imaginary;

    private sealed record Scratch(RealFourierTransform Transform, double[] Buffer);
}
