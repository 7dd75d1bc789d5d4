using System.Numerics;
using System.Runtime.CompilerServices;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

internal static class DominantFrequency
{
    // A longer record is thinned to this many samples, as far as that leaves the rate that waves need.
    private const int MaxSamples = 1 << 16;

    private const int Oversampling = 4;

    // Cycles in the record. Fewer than the first are no oscillation; around the second, a swing counts half, as likely drift.
    private const double MinCycles = 2;
    private const double DriftCycles = 6;

    // The share of the record that is faded at each end, so that its ends do not leak.
    private const double Fade = 0.05;

    /// <summary>The periodogram's highest peak in a band, Hz, to a fraction of a line. Null if there is none.</summary>
    [MethodImpl(Kernels.Hot)]
    public static double? Of(TimeSeries series, Interval band)
    {
        double rate = Math.Max(Coarse.WaveRate, series.SampleRate * MaxSamples / series.Length);

        // Levelling copies the samples, so a long record is first averaged, to a rate at which that costs its waves nothing.
        series = series.Length > MaxSamples ? Coarse.Means(series, Oversampling * rate) : series;
        series = Resampling.DownTo(Level(series), rate);
        int size = 2 * Fourier.SizeFor(series.Length);
        ReadOnlySpan<Complex> lines = Fourier.ForwardInScratch(series.Values, size);
        double step = series.SampleRate / size;
        double drift = DriftCycles / series.Duration;
        (int peak, double highest) = (0, 0);
        for (int line = (int)Math.Max(1, Math.Max(band.From, MinCycles / series.Duration) / step);
             line < lines.Length - 1 && line * step <= band.To;
             line++)
        {
            double power = Fourier.Power(lines[line]);

            // A score is never above its power, so most lines need none.
            double score = power > highest ? power / (1 + Math.Pow(drift / (line * step), 2)) : 0;
            if (score > highest && power >= Fourier.Power(lines[line - 1]) && power > Fourier.Power(lines[line + 1]))
            {
                (peak, highest) = (line, score);
            }
        }

        if (peak == 0)
        {
            return null;
        }

        (double below, double top, double above) = (lines[peak - 1].Magnitude, lines[peak].Magnitude, lines[peak + 1].Magnitude);
        return (peak + 0.5 * (below - above) / (below - 2 * top + above)) * step;
    }

    /// <summary>Less its straight line, and with no weight in gaps and at the very ends.</summary>
    [MethodImpl(Kernels.Hot)]
    private static TimeSeries Level(TimeSeries series)
    {
        double[] values = series.Values;
        (double count, double sumX, double sumY, double sumXX, double sumXY) = (0, 0, 0, 0, 0);
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]))
            {
                (count, sumX, sumY, sumXX, sumXY) =
                    (count + 1, sumX + i, sumY + values[i], sumXX + (double)i * i, sumXY + i * values[i]);
            }
        }

        double slope = (count * sumXY - sumX * sumY) / (count * sumXX - sumX * sumX);
        double offset = (sumY - slope * sumX) / count;
        var level = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            double value =
                (values[i] - offset - slope * i) * Math.Min(1, Math.Min(i + 1, values.Length - i) / (Fade * values.Length));
            level[i] = double.IsFinite(value) ? value : 0;
        }

        return series with { Values = level };
    }
}
