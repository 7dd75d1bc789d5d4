using System.Runtime.CompilerServices;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>A quick, rough view of a record, for finding where things happen in it.</summary>
internal static class Coarse
{
    /// <summary>Hz. Waves in a tank are met at under a tenth of it.</summary>
    public const double WaveRate = 40;

    // The loudest stretches may be slams or faults, so the third loudest stands for the waves.
    private const int Outliers = 2;

    // Below this share of that, the waves are still coming or already going.
    private const double Active = 0.3;

    /// <summary>Means of blocks, at this rate or a little above. Only a block that lacks half its samples is a gap.</summary>
    [MethodImpl(Kernels.Hot)]
    public static TimeSeries Means(TimeSeries series, double rate)
    {
        int block = (int)Math.Clamp(series.SampleRate / rate, 1, Math.Max(1, series.Length));
        if (block == 1)
        {
            return series;
        }

        var means = new double[series.Length / block];
        for (int j = 0; j < means.Length; j++)
        {
            ReadOnlySpan<double> values = series.Values.AsSpan(j * block, block);
            double sum = Kernels.Sum(values);
            means[j] = double.IsFinite(sum) ? sum / block : MeanBetweenGaps(values);
        }

        double start = series.Start + (block - 1) / (2 * series.SampleRate);
        return series with { Start = start, SampleRate = series.SampleRate / block, Values = means };
    }

    /// <summary>Of sizes taken along a record, those where the waves run, in rising order.</summary>
    public static double[] ActiveSizes(IEnumerable<double> sizes, int perCycle = 1)
    {
        double[] sorted = Quality.Survey.Sorted(sizes);
        double loud = sorted.Length == 0 ? 0 : sorted[Math.Max(sorted.Length - 1 - Outliers * perCycle, sorted.Length / 2)];
        return Array.FindAll(sorted, size => size > Active * loud);
    }

    private static double MeanBetweenGaps(ReadOnlySpan<double> values)
    {
        double sum = 0;
        int count = 0;
        foreach (double value in values)
        {
            if (double.IsFinite(value))
            {
                sum += value;
                count++;
            }
        }

        return 2 * count >= values.Length ? sum / count : double.NaN;
    }
}
