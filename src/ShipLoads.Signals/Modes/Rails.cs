using ShipLoads.Core;

namespace ShipLoads.Signals.Modes;

/// <summary>The readings at which a channel clipped; infinite on a side where it did not.</summary>
internal readonly record struct Rails(double Low, double High)
{
    /// <summary>Of the range: a reading this near its end has reached it.</summary>
    private const double Margin = 1e-4;

    /// <summary>A rounded crest in coarse steps dwells on its top level at most 2.4 times as long as on the next.</summary>
    private const double PileUp = 2.5;

    /// <summary>Of the samples within the first share of the top, more than one in the second lie on a rail.</summary>
    private const double NearTop = 0.02, LeastOnTop = 3;

    /// <summary>An extreme that occurs less often is no rail.</summary>
    public const int FewestRepeats = 3;

    /// <summary>
    /// From the instrument's range if that was reached, or else from an extreme that recurs far more than its neighbour.
    /// </summary>
    public static Rails Of(double[] values, Interval? range)
    {
        double margin = range is { } known ? Margin * (known.To - known.From) : 0;
        return new(-Rail(values, -1, -range?.From - margin), Rail(values, 1, range?.To - margin));
    }

    public bool Clips(double value) => value <= Low || value >= High;

    /// <summary>How many of the values clipped.</summary>
    public int Count(ReadOnlySpan<double> values)
    {
        int count = 0;
        foreach (double value in values)
        {
            count += double.IsFinite(value) && Clips(value) ? 1 : 0;
        }

        return count;
    }

    /// <summary>The values with NaN for those that clipped or are not finite.</summary>
    public double[] Masked(double[] values)
    {
        Rails rails = this;
        return [.. values.Select(value => rails.Clips(value) ? double.NaN : value)];
    }

    private static double Rail(double[] values, int sign, double? limit)
    {
        (double top, double next, int atTop, int atNext) = (double.NegativeInfinity, double.NegativeInfinity, 0, 0);
        for (int i = 0; i < values.Length; i = Kernels.NextReaching(values, i + 1, sign, next))
        {
            double value = double.IsFinite(values[i]) ? sign * values[i] : double.NaN;
            if (value > top)
            {
                (next, atNext, top, atTop) = (top, atTop, value, 1);
            }
            else if (value == top)
            {
                atTop++;
            }
            else if (value >= next)
            {
                (next, atNext) = (value, value == next ? atNext + 1 : 1);
            }
        }

        if (top >= limit || atTop < FewestRepeats || atNext == 0 || atTop <= PileUp * atNext)
        {
            return top >= limit ? limit.Value : double.PositiveInfinity;
        }

        // A slow crest read in coarse steps repeats its top too, but spends longer still just below it.
        double near = top - NearTop * (top - sign * Samples.Quantile(values, 0.5));
        return LeastOnTop * atTop > values.Count(value => sign * value > near) ? top : double.PositiveInfinity;
    }
}
