using MathNet.Numerics.Distributions;

namespace ShipLoads.Signals.Loads;

/// <summary>The most probable largest of many peaks, from fewer that were measured, with its 95 % interval.</summary>
public sealed record TailExtreme(double MostProbable, double Lower, double Upper)
{
    /// <summary>With fewer peaks the tail has under ten.</summary>
    public const int FewestPeaks = 30;

    /// <summary>The share of the peaks that is fitted. Whipping and steep waves change the law of the large ones only.</summary>
    private const double TailShare = 1.0 / 3;

    /// <summary>The record is left out in turn in this many blocks, each longer than a group of waves.</summary>
    private const int MaxBlocks = 20, FewestInBlock = 5;

    /// <summary>
    /// Weibull's law is fitted to the highest third by maximum likelihood, the rest counting only as being lower. Null for too
    /// few peaks, or if they are all alike.
    /// </summary>
    /// <param name="peaks">In order of time, since neighbours are not independent.</param>
    /// <param name="count">The number of peaks whose largest is wanted.</param>
    public static TailExtreme? Estimate(IReadOnlyList<double> peaks, double count)
    {
        if (peaks.Count < FewestPeaks || count < Math.E)
        {
            return null;
        }

        double threshold = peaks.Order().ElementAt((int)((1 - TailShare) * peaks.Count));
        if (!(threshold > 0) || Fit(peaks, threshold, count) is not var (level, variance))
        {
            return null;
        }

        // The likelihood takes the peaks as independent; the jackknife does not, but is itself uncertain. The wider holds.
        int blocks = Math.Min(MaxBlocks, peaks.Count / FewestInBlock);
        double[] levels =
        [
            .. Enumerable.Range(0, blocks).Select(block =>
                Fit([.. peaks.Where((_, i) => (long)i * blocks / peaks.Count != block)], threshold, count)?.Level ?? level),
        ];
        double mean = levels.Average();
        variance = Math.Max(variance, (blocks - 1.0) / blocks * levels.Sum(one => (one - mean) * (one - mean)));

        // Where rare slams bend the tail away from Weibull's law, the highest sixth alone gives another level.
        double higher = peaks.Order().ElementAt((int)((1 - TailShare / 2) * peaks.Count));
        variance += Math.Pow(Fit(peaks, higher, count)?.Level + Math.Log(higher / threshold) - level ?? 0, 2);
        double reach = StudentT.InvCDF(0, 1, blocks - 1, 0.975) * Math.Sqrt(variance);
        return new(threshold * Math.Exp(level), threshold * Math.Exp(level - reach), threshold * Math.Exp(level + reach));
    }

    /// <summary>The logarithm of the extreme over the threshold, and its variance by the observed information.</summary>
    private static (double Level, double Variance)? Fit(IReadOnlyList<double> peaks, double threshold, double count)
    {
        // Peaks exceed x with probability exp(-rate (x / threshold)^shape).
        double[] logs = [.. peaks.Where(peak => peak > threshold).Select(peak => Math.Log(peak / threshold))];
        (int above, int below, double sum) = (logs.Length, peaks.Count - logs.Length, logs.Sum());
        if (above < 3 || sum < 1e-6 * above)
        {
            return null;
        }

        double shape = 1 / (sum / above) / 2;
        double rate = -Math.Log((double)above / peaks.Count);
        for (int step = 0; step < 100; step++)
        {
            (double s0, double s1, double s2) = (0, 0, 0);
            foreach (double log in logs)
            {
                double power = Math.Exp(shape * log);
                (s0, s1, s2) = (s0 + power, s1 + power * log, s2 + power * log * log);
            }

            // Newton's method, with the information matrix [a, b; b, c] for rate and shape.
            double odds = 1 / (Math.Exp(rate) - 1);
            (double byRate, double byShape) = (above / rate - s0 + below * odds, above / shape + sum - rate * s1);
            (double a, double b, double c) =
                (above / (rate * rate) + below * odds * (1 + odds), s1, above / (shape * shape) + rate * s2);
            double determinant = a * c - b * b;
            (double rateStep, double shapeStep) = determinant > 0
                ? ((c * byRate - b * byShape) / determinant, (a * byShape - b * byRate) / determinant)
                : (byRate / a / 2, byShape / c / 2);
            if (determinant > 0 && Math.Abs(rateStep) < 1e-7 * rate && Math.Abs(shapeStep) < 1e-7 * shape)
            {
                double level = Math.Log(Math.Log(count) / rate) / shape;
                (double onRate, double onShape) = (-1 / (rate * shape), -level / shape);
                return (level, (c * onRate * onRate - 2 * b * onRate * onShape + a * onShape * onShape) / determinant);
            }

            rate = Math.Clamp(rate + rateStep, rate / 1.5, rate * 1.5);
            shape = Math.Clamp(shape + shapeStep, shape / 1.5, shape * 1.5);
        }

        return null;
    }
}
