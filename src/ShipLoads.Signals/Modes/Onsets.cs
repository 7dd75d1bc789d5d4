namespace ShipLoads.Signals.Modes;

/// <summary>
/// Finds blows in a response. Free vibration, hum and drift can all be predicted from their past and a blow cannot, so it
/// shows as a burst of prediction error, even if it lands on earlier ringing and leaves the amplitude as it was.
/// </summary>
internal sealed class Onsets
{
    /// <summary>Means of blocks keep the second mode, and let a short model span several cycles.</summary>
    private const int BlocksPerCycle = 8;

    /// <summary>The model's span. Two terms follow one sinusoid, so it holds six to twelve of them.</summary>
    private const int ModelCycles = 3, LeastOrder = 12, MaxOrder = 24;

    /// <summary>
    /// Of a burst's crest: the blow begins where the error first passes this, not in what a filter lets run ahead.
    /// </summary>
    private const double FrontShare = 0.02;

    /// <summary>The median of a squared normal variate, over its mean.</summary>
    private const double MedianOfSquare = 0.455;

    /// <summary>Of the largest error: the usual error of a record without noise is taken as no less.</summary>
    private const double LeastUsual = 1e-8;

    /// <summary>With gaps the model is learnt again from the record so mended.</summary>
    private const int MendingRounds = 3;

    /// <summary>Blocks over which the error is averaged: half a cycle.</summary>
    private const int Burst = 4;

    /// <summary>A burst's power over that before it. Noise reaches this about once in a billion.</summary>
    private const double LeastRise = 12;

    /// <summary>Of the strongest burst's power.</summary>
    private const double LeastShare = 1e-3;

    private readonly int order;

    /// <param name="period">Samples in a cycle of the main mode.</param>
    public Onsets(IReadOnlyList<double[]> channels, double period)
    {
        Block = Math.Max(1, (int)Math.Round(period / BlocksPerCycle));
        order = Math.Clamp((int)(ModelCycles * period / Block), LeastOrder, MaxOrder);
        var surprise = new double[channels[0].Length / Block];
        if (surprise.Length < 3 * order)
        {
            return;
        }

        foreach (double[] values in channels)
        {
            Kernels.AddScaled(surprise, 1.0 / channels.Count, Surprise(Samples.BlockMeans(values, Block)));
        }

        double[] bursts =
            [.. Enumerable.Range(0, surprise.Length - Burst).Select(i => Kernels.Sum(surprise.AsSpan(i, Burst)) / Burst)];
        double least = LeastShare * bursts.Max();
        for (int i = order + 2 * Burst; i < bursts.Length; i++)
        {
            if (bursts[i] > Math.Max(least, LeastRise) && bursts[i] > LeastRise * Before(bursts, i))
            {
                double level =
                    Math.Max(bursts[i] / 2, FrontShare * bursts.AsSpan(i, Math.Min(Burst, bursts.Length - i)).ToArray().Max());
                i = Array.FindIndex(surprise, i, value => value >= level);
                Found.Add(i * Block);
                i += order;
            }
        }
    }

    /// <summary>The samples at which blows begin, to within about a <see cref="Block"/>.</summary>
    public List<int> Found { get; } = [];

    public int Block { get; }

    /// <summary>The samples after a blow, or after the record's start, in which another would not be seen.</summary>
    public int Blind => (order + 3 * Burst) * Block;

    private double Before(double[] bursts, int index) =>
        Samples.Quantile(bursts.AsSpan(Math.Max(order, index - Burst - order / 2)..(index - Burst)), 0.5);

    /// <summary>
    /// The squared prediction error over its usual size. In a gap the prediction stands in, and there is no surprise.
    /// </summary>
    private double[] Surprise(double[] means)
    {
        double[] values = Samples.Detrended(means);
        var errors = new double[values.Length];

        for (int round = double.IsFinite(Kernels.Sum(means)) ? 1 : MendingRounds; round > 0; round--)
        {
            double[] model = Burg.Coefficients(values, order);
            for (int i = order; i < values.Length; i++)
            {
                double predicted = Kernels.Dot(model, values.AsSpan(i - order));
                values[i] = double.IsFinite(means[i]) ? values[i] : predicted;
                errors[i] = (values[i] - predicted) * (values[i] - predicted);
            }
        }

        double usual =
            Math.Max(Samples.Quantile(errors.AsSpan(order), 0.5) / MedianOfSquare, LeastUsual * errors.Max() + Kernels.Tiny);
        return [.. errors.Select(error => error / usual)];
    }
}
