using MathNet.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Signals;

/// <summary>
/// Changes of time base by a Kaiser-windowed sinc, which shifts no phase. Gain is within 0.05 % of 1 up to 0.35 of the lower
/// rate, and aliases into that band are 66 dB down. A gap stays a gap. Within 8 samples of the lower rate from an end or a
/// gap the record is continued by point reflection, and is less exact.
/// </summary>
public static class Resampling
{
    /// <summary>
    /// Samples of the lower rate to each side: with the window's beta, this gives the gain and the 66 dB above.
    /// </summary>
    private const int Reach = 8;

    private const double KaiserBeta = 7.3;

    /// <summary>Points of the tabulated kernel in one sample: its interpolation errs by less than the aliases.</summary>
    private const int Resolution = 512;

    /// <summary>Rounding: in a ratio of rates, in a position in samples, and for each sample of the kernel's width.</summary>
    private const double RateRounding = 1e-9, PositionRounding = 1e-6, WidthRounding = 1e-5;
    private static readonly double[] Table = Tabulate();

    /// <summary>Decimates by the largest whole factor that leaves at least <paramref name="leastRate"/> Hz.</summary>
    public static TimeSeries DownTo(TimeSeries series, double leastRate) =>
        Decimate(series, (int)Math.Clamp(series.SampleRate / leastRate + RateRounding, 1, Math.Max(1, series.Length)));

    /// <summary>Every <paramref name="factor"/>th instant from the first, filtered against aliasing.</summary>
    internal static TimeSeries Decimate(TimeSeries series, int factor)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(factor, 1);
        return factor == 1
            ? series
            : Onto(series, series.Start, series.SampleRate / factor, (series.Length + factor - 1) / factor);
    }

    /// <summary>The series at the instants start + i / rate; NaN where it has no samples.</summary>
    public static TimeSeries Onto(TimeSeries series, double start, double rate, int length)
    {
        double step = series.SampleRate / rate;
        double origin = (start - series.Start) * series.SampleRate;
        if (length == series.Length && Math.Abs(origin) < RateRounding && Math.Abs(step - 1) * length < RateRounding)
        {
            return series;
        }

        double width = Math.Max(1, step);
        int half = (int)Math.Ceiling(Reach * width);
        (double[] taps, double[] reflected, double[] values) = (new double[2 * half], new double[2 * half], new double[length]);
        Array.Fill(values, double.NaN);
        double tapsFraction = double.NaN;
        foreach ((int first, int count) in Kernels.Stretches(series))
        {
            ReadOnlySpan<double> stretch = series.Values.AsSpan(first, count);

            // An instant within half a step of a gap is a gap, so that decimation cannot skip over a short one.
            double from = first + (first > 0 ? Math.Max(0, step / 2 - 1) + WidthRounding * (width - 1) : 0);
            double to =
                first + count - 1 - (first + count < series.Length ? Math.Max(0, step / 2 - 1) + WidthRounding * (width - 1) : 0);
            int end = (int)Math.Clamp(Math.Floor((to - origin + PositionRounding) / step) + 1, 0, length);
            for (int i = (int)Math.Clamp(Math.Ceiling((from - origin - PositionRounding) / step), 0, length); i < end; i++)
            {
                double position = origin + i * step - first;
                int whole = (int)Math.Floor(position + PositionRounding);
                if (!(Math.Abs(position - whole - tapsFraction) < PositionRounding))
                {
                    tapsFraction = position - whole;
                    Weigh(taps, tapsFraction, width);
                }

                int earliest = whole - half + 1;
                bool inside = earliest >= 0 && earliest + taps.Length <= count;
                values[i] = Kernels.Dot(taps, inside ? stretch[earliest..] : Reflect(stretch, earliest, reflected));
            }
        }

        return series with { Start = start, SampleRate = rate, Values = values };
    }

    private static double[] Reflect(ReadOnlySpan<double> stretch, int earliest, double[] window)
    {
        int last = stretch.Length - 1;
        for (int k = 0; k < window.Length; k++)
        {
            int i = earliest + k;
            window[k] = i < 0 ? 2 * stretch[0] - stretch[Math.Min(-i, last)]
                : i > last ? 2 * stretch[last] - stretch[Math.Max(2 * last - i, 0)]
                : stretch[i];
        }

        return window;
    }

    private static void Weigh(double[] taps, double fraction, double width)
    {
        for (int k = 0; k < taps.Length; k++)
        {
            double at = Math.Min(Math.Abs(k - taps.Length / 2 + 1 - fraction) / width, Reach) * Resolution;
            int below = (int)at;
            taps[k] = Table[below] + (at - below) * (Table[below + 1] - Table[below]);
        }

        double sum = Kernels.Sum(taps);
        for (int k = 0; k < taps.Length; k++)
        {
            taps[k] /= sum;
        }
    }

    private static double[] Tabulate()
    {
        var table = new double[Reach * Resolution + 2];
        for (int i = 0; i < Reach * Resolution; i++)
        {
            double x = (double)i / Resolution;
            table[i] = Trig.Sinc(x) * SpecialFunctions.BesselI0(KaiserBeta * Math.Sqrt(1 - x * x / (Reach * Reach)));
        }

        return table;
    }
}
