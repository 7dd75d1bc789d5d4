using System.Runtime.CompilerServices;

namespace ShipLoads.Signals;

/// <summary>Small operations on samples with gaps.</summary>
internal static class Samples
{
    /// <summary>So many place a median to 3 % of a deviation, and are quickly sorted.</summary>
    private const int QuantileSamples = 2000;

    /// <summary>
    /// Means of whole blocks, NaN where one holds a gap. Damped sinusoids keep their poles and white noise stays white.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    public static double[] BlockMeans(ReadOnlySpan<double> values, int block)
    {
        var means = new double[values.Length / block];
        for (int j = 0; j < means.Length; j++)
        {
            double sum = 0;
            foreach (double value in values.Slice(j * block, block))
            {
                sum += value;
            }

            means[j] = sum / block;
        }

        return means;
    }

    /// <summary>The largest magnitude in each block; NaN where one holds a gap.</summary>
    [MethodImpl(Kernels.Hot)]
    public static double[] BlockMagnitudes(ReadOnlySpan<double> values, int block)
    {
        var tops = new double[values.Length / block];
        for (int j = 0; j < tops.Length; j++)
        {
            double top = 0, sum = 0;
            foreach (double value in values.Slice(j * block, block))
            {
                top = double.MaxNative(top, Math.Abs(value));
                sum += value;
            }

            tops[j] = double.IsNaN(sum) ? sum : top;
        }

        return tops;
    }

    /// <summary>Of the finite values, or of some 2000 spread evenly through them; NaN if there are none.</summary>
    public static double Quantile(ReadOnlySpan<double> values, double share)
    {
        int stride = (values.Length / QuantileSamples) | 1, count = 0;
        var kept = new double[values.Length / stride + 1];
        for (int i = 0; i < values.Length; i += stride)
        {
            if (double.IsFinite(values[i]))
            {
                kept[count++] = values[i];
            }
        }

        return count == 0 ? double.NaN : Kernels.AtRank(kept.AsSpan(0, count), (int)(share * (count - 1) + 0.5));
    }

    /// <summary>The values less their least-squares line, with 0 in gaps.</summary>
    [MethodImpl(Kernels.Hot)]
    public static double[] Detrended(ReadOnlySpan<double> values)
    {
        (double count, double sumI, double sumII, double sumY, double sumIY) = (0, 0, 0, 0, 0);
        double level = Quantile(values, 0.5);
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]))
            {
                double y = values[i] - level;
                (count, sumI, sumII, sumY, sumIY) = (count + 1, sumI + i, sumII + (double)i * i, sumY + y, sumIY + i * y);
            }
        }

        double slope = count < 2 ? 0 : (count * sumIY - sumI * sumY) / (count * sumII - sumI * sumI);
        double offset = level + (sumY - slope * sumI) / count;
        var rest = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
        {
            rest[i] = double.IsFinite(values[i]) ? values[i] - offset - slope * i : 0;
        }

        return rest;
    }

    /// <summary>The mean of the channels' periodograms, each scaled to unit variance.</summary>
    /// <param name="taper">
    /// The share of the record that is faded at each end. None by default: a decay may begin at the first sample.
    /// </param>
    public static Spectrum Periodogram(IReadOnlyList<double[]> channels, double rate, double taper = 0)
    {
        int size = Fourier.SizeFor(channels[0].Length);
        var density = new double[size / 2 + 1];
        foreach (double[] rest in channels.Select(values => Detrended(values)))
        {
            for (int i = 0, faded = (int)(taper * rest.Length); i < faded; i++)
            {
                double weight = 0.5 - 0.5 * Math.Cos(Math.PI * i / faded);
                (rest[i], rest[^(i + 1)]) = (weight * rest[i], weight * rest[^(i + 1)]);
            }

            double scale = 2 / (rate * channels.Count * Math.Max(Kernels.Dot(rest, rest), Kernels.Tiny));
            var lines = Fourier.ForwardInScratch(rest, size);
            for (int k = 0; k < lines.Length; k++)
            {
                density[k] += scale * Fourier.Power(lines[k]);
            }
        }

        return new(rate / size, density, (double)channels[0].Length / size);
    }
}
