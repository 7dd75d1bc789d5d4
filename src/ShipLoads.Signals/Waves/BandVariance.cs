using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>
/// A record's variance below, within and above a band. Every sample counts alike, whereas a spectrum's tapered segments pass
/// over the ends of a short record. Each stretch between gaps is taken about its own mean.
/// </summary>
public sealed record BandVariance(double Below, double Within, double Above)
{
    /// <summary>A filter cannot tell the frequencies of a shorter stretch apart.</summary>
    private const int FewestSamples = 32;

    /// <summary>The share that the band leaves out.</summary>
    public double Outside => (Below + Above) / (Below + Within + Above);

    /// <param name="band">Hz.</param>
    public static BandVariance Of(TimeSeries series, Interval band)
    {
        double within = Total(Filtered(series, band));
        double below = Total(Filtered(series, new(0, band.From)));
        return new(below, within, Math.Max(0, Total(series) - within - below));
    }

    /// <summary>At all frequencies; NaN if no stretch is long enough.</summary>
    public static double Total(TimeSeries series) => Total(series, new(series.Start, series.TimeAt(series.Length)));

    /// <summary>The same within a window, without a copy of its samples.</summary>
    internal static double Total(TimeSeries series, Interval window)
    {
        (double squares, long samples) = (0, 0);
        int from = (int)Math.Round((window.From - series.Start) * series.SampleRate);
        int end = (int)Math.Round((window.To - series.Start) * series.SampleRate) + 1;
        IEnumerable<(int First, int Count)> within = Kernels.Stretches(series)
            .Select(part => (Math.Max(part.First, from), Math.Min(part.First + part.Count, end) - Math.Max(part.First, from)));
        foreach ((int first, int count) in within.Where(stretch => stretch.Count >= FewestSamples))
        {
            ReadOnlySpan<double> stretch = series.Values.AsSpan(first, count);
            squares += Kernels.SquaresAbout(stretch, Kernels.Sum(stretch) / count);
            samples += count;
        }

        return squares / samples;
    }

    /// <summary>
    /// The part within a band, without phase shift. A mirror image that fades continues each stretch at its ends.
    /// </summary>
    internal static TimeSeries Filtered(TimeSeries series, Interval band)
    {
        var filtered = new double[series.Length];
        Array.Fill(filtered, double.NaN);
        foreach ((int first, int count) in Kernels.Stretches(series).Where(stretch => stretch.Count >= FewestSamples))
        {
            ReadOnlySpan<double> stretch = series.Values.AsSpan(first, count);
            double mean = Kernels.Sum(stretch) / count;
            int margin = count / 2;
            var padded = new double[Fourier.SizeFor(count + 2 * margin)];
            for (int i = 0; i < count; i++)
            {
                padded[margin + i] = stretch[i] - mean;
            }

            for (int i = 0; i < margin; i++)
            {
                double fade = 0.5 + 0.5 * double.CosPi((double)i / margin);
                padded[margin - 1 - i] = fade * (stretch[i] - mean);
                padded[margin + count + i] = fade * (stretch[count - 1 - i] - mean);
            }

            Complex[] lines = Fourier.Forward(padded, padded.Length);
            for (int line = 0; line < lines.Length; line++)
            {
                lines[line] = band.Contains(line * series.SampleRate / padded.Length) ? lines[line] : 0;
            }

            Fourier.Inverse(lines).AsSpan(margin, count).CopyTo(filtered.AsSpan(first));
        }

        return series with { Values = filtered };
    }
}
