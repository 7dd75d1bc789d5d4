using ShipLoads.Core;

namespace ShipLoads.Signals.Modes;

/// <summary>What a fit shows of clipping.</summary>
internal static class Saturation
{
    /// <summary>Of the channel's span: how far the fit must pass the extreme for a sample to count.</summary>
    private const double Beyond = 0.03;

    /// <summary>
    /// Such samples lie flat if three in four are within so many deviations of the extreme, and within this share of the span.
    /// </summary>
    private const double FlatNoise = 6, FlatSpan = 0.1;

    /// <summary>Of the span: extremes that are this nearly symmetric have both met a rail.</summary>
    private const double Even = 0.05;

    /// <summary>Deviations from a rail within which noise clips some samples, but no more than this share of the range.</summary>
    private const double TrustedNoise = 2, MaxDistrusted = 0.1;

    /// <summary>Fewer could lie flat by chance.</summary>
    private const int FewestSamples = 6;

    /// <summary>
    /// The range of an amplifier that saturated before the noise was added, so that no reading repeats: wherever the fit, carried
    /// back to the blow, passes the channel's extreme, the samples lie flat just inside it. Null if there is no such thing.
    /// </summary>
    public static Interval? Range(HammerRecord record, PoleFit fit, List<Blow> blows, int channel)
    {
        double[] values = record.Channels[channel];
        if (record.Clipped[channel] > 0 || fit.Weights[channel] == 0)
        {
            return null;
        }

        double noise = Math.Sqrt(fit.Noise / fit.Weights[channel]);
        (double least, double most) = (values.Where(double.IsFinite).Min(), values.Where(double.IsFinite).Max());
        var pairs = blows.Zip(fit.Parts).SelectMany(pair =>
        {
            int first = Math.Min(pair.First.Onset + (int)(record.Period / 2), pair.First.Free);
            return pair.Second.Curve(channel, first, pair.First.End - first)
                .Select((curve, i) => (Curve: curve, Read: values[first + i]));
        }).Where(pair => (pair.Curve > most || pair.Curve < least) && double.IsFinite(pair.Read)).ToList();
        (double? low, double? high) = (-Rail(-1, -least), Rail(1, most));
        if (low is null && high is null)
        {
            return null;
        }

        // Rails come in pairs: a side that reaches as far has met its own, if too seldom to show it.
        double span = most - least, inset = most - high ?? low!.Value - least;
        bool even = Math.Abs(most + least - 2 * Samples.Quantile(values, 0.5)) < Even * span;
        return new(low ?? least + (even ? inset : -span), high ?? most - (even ? inset : -span));

        double? Rail(int sign, double extreme)
        {
            var beyond = pairs.FindAll(pair => sign * pair.Curve > extreme + Beyond * (most - least));
            double[] read = [.. beyond.Select(pair => sign * pair.Read)];
            (double level, double low) = (Samples.Quantile(read, 0.5), Samples.Quantile(read, 0.25));
            return read.Length >= FewestSamples && extreme - low < Math.Min(FlatNoise * noise, FlatSpan * (most - least))
                ? level - Math.Sqrt(record.Block) * (extreme - level)
                : null;
        }
    }

    /// <summary>
    /// The channel without the samples whose fitted value is near a rail. Of those only the ones that noise pulled inward escaped
    /// clipping, and they would make the first cycles look too small.
    /// </summary>
    /// <param name="block">Readings in one of the fit's samples.</param>
    /// <param name="stretches">One for each part of the fit, which is carried over it.</param>
    public static double[] Trusted(PoleFit fit, int channel, Rails rails, int block, IEnumerable<FreeStretch> stretches)
    {
        double margin = Math.Min(
            TrustedNoise * Math.Sqrt(block * fit.Noise / fit.Weights[channel]), MaxDistrusted * (rails.High - rails.Low));
        var near = new Rails(rails.Low + margin, rails.High - margin);
        double[] kept = [.. fit.Channels[channel]];
        foreach ((FreeStretch stretch, StretchFit part) in stretches.Zip(fit.Parts))
        {
            foreach ((int i, double value) in part.Curve(channel, stretch.First, stretch.Count).Index())
            {
                kept[stretch.First + i] = near.Clips(value) ? double.NaN : kept[stretch.First + i];
            }
        }

        return kept;
    }
}
