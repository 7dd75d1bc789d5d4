namespace ShipLoads.Signals;

/// <summary>
/// Continues a record beyond an end by linear prediction (Burg), so that a filter meets no edge there. The prediction is made
/// on means of blocks of samples: a short model then spans whole wave periods, and a filter sees only those means anyway.
/// </summary>
internal static class Continuation
{
    /// <summary>Of the cut-off: enough to follow all that the filter passes.</summary>
    private const int BlocksPerPeriod = 10;

    /// <summary>Ten for each term of the model. The further past says little of a sea's next waves.</summary>
    private const int LearntBlocks = 1600;

    /// <summary>Sixteen periods of the cut-off, which is as far as the filter reaches.</summary>
    private const int HighestOrder = 160;

    /// <param name="period">Samples in one period of the filter's cut-off.</param>
    public static double[] After(ReadOnlySpan<double> samples, double period, int count) =>
        Beyond(samples, period, count, forward: true);

    public static double[] Before(ReadOnlySpan<double> samples, double period, int count)
    {
        double[] values = Beyond(samples, period, count, forward: false);
        Array.Reverse(values);
        return values;
    }

    private static double[] Beyond(ReadOnlySpan<double> samples, double period, int count, bool forward)
    {
        int block = (int)Math.Clamp(period / BlocksPerPeriod, 1, samples.Length);
        int known = Math.Min(samples.Length / block, LearntBlocks);
        var means = new double[known + count / block + 2];
        for (int j = 0; j < known; j++)
        {
            int fromEnd = (known - 1 - j) * block;
            means[j] = Kernels.Sum(samples.Slice(forward ? samples.Length - block - fromEnd : fromEnd, block)) / block;
        }

        double level = Kernels.Sum(means) / known;
        for (int j = 0; j < known; j++)
        {
            means[j] -= level;
        }

        double[] model = Burg.Coefficients(means.AsSpan(0, known), Math.Min(HighestOrder, known / 3));
        for (int j = known; j < means.Length; j++)
        {
            means[j] = Kernels.Dot(model, means.AsSpan(j - model.Length));
        }

        var values = new double[count];
        for (int first = 0, j = known; first < count; first += block, j++)
        {
            double slope = (means[j + 1] - means[j - 1]) / (2 * block);
            for (int i = 0; i < block && first + i < count; i++)
            {
                values[first + i] = level + means[j] + slope * (i - (block - 1) / 2.0);
            }
        }

        return values;
    }
}
