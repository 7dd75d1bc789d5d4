namespace ShipLoads.Signals.Loads;

/// <summary>
/// Peaks exceed x with probability exp(-(x / Scale)^Shape). Rayleigh's law has shape 2 and scale sqrt(2) deviations.
/// </summary>
public sealed record Weibull(double Shape, double Scale)
{
    /// <summary>Of the peaks' logarithms: with less they are all alike, and the shape is infinite.</summary>
    private const double LeastSpread = 1e-9;

    /// <summary>Newton's method reaches this relative change in under ten steps.</summary>
    private const double Tolerance = 1e-8, MaxSteps = 100;

    /// <summary>With fewer, the shape is uncertain by over a quarter.</summary>
    internal const int FewestPeaks = 10;

    public static Weibull Rayleigh(double standardDeviation) => new(2, Math.Sqrt(2) * standardDeviation);

    /// <summary>
    /// By maximum likelihood. Null for fewer than <see cref="FewestPeaks"/> positive peaks, or if all are alike.
    /// </summary>
    public static Weibull? Fit(IReadOnlyList<double> peaks)
    {
        var logs = new List<double>();
        (double top, double sum) = (double.NegativeInfinity, 0);
        foreach (double peak in peaks)
        {
            if (peak > 0)
            {
                logs.Add(Math.Log(peak));
                (top, sum) = (Math.Max(top, logs[^1]), sum + logs[^1]);
            }
        }

        double spread = top - sum / logs.Count;
        if (logs.Count < FewestPeaks || spread < LeastSpread)
        {
            return null;
        }

        // Newton's method on the likelihood equation, which rises and is concave enough to converge from its lower bound.
        for (double shape = 1 / spread, step = 0; ; step++)
        {
            (double s0, double s1, double s2) = (0, 0, 0);
            foreach (double log in logs)
            {
                double x = log - top, weight = Math.Exp(shape * x);
                (s0, s1, s2) = (s0 + weight, s1 + weight * x, s2 + weight * x * x);
            }

            double change = (1 / shape - s1 / s0 - spread) / (s2 / s0 - s1 * s1 / (s0 * s0) + 1 / (shape * shape));
            if (Math.Abs(change) < Tolerance * shape || step == MaxSteps)
            {
                return new(shape, Math.Exp(top) * Math.Pow(s0 / logs.Count, 1 / shape));
            }

            shape = Math.Max(shape + change, shape / 2);
        }
    }

    /// <summary>The level that one peak in <paramref name="count"/> exceeds: the most probable largest of that many.</summary>
    public double LargestOf(double count) => Scale * Math.Pow(Math.Log(Math.Max(count, 1)), 1 / Shape);

    public double Exceedance(double level) => Math.Exp(-Math.Pow(level / Scale, Shape));
}
