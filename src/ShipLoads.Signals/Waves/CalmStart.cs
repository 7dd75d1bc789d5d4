using ShipLoads.Core;
using ShipLoads.Signals.Quality;

namespace ShipLoads.Signals.Waves;

/// <summary>A channel's level in the calm water with which its record begins.</summary>
/// <param name="Uncertainty">Standard.</param>
/// <param name="Window">s.</param>
public sealed record CalmStart(double Level, double Uncertainty, Interval Window)
{
    // Shares of the channel's deviation in the waves. A tank is never flat: what is left of the last run reaches a tenth.
    private const double Calm = 0.15;

    // An irregular sea has lulls of one wave, but none as quiet as this.
    private const double Flat = 0.03;

    // A level that moves by more has left its rest, as when the carriage starts.
    private const double Moved = 0.02;

    // Padding that differs by more from the first true readings is not their level.
    private const double PaddingOffset = 0.05;

    // No block counts as quieter than this, so that a noise-free one does not take all the weight.
    private const double Quietest = 1e-3;

    // s. Blocks are whole waves, so that a ripple averages out, and this long at least, so that noise does.
    private const double MinBlockSeconds = 0.8;

    private const int MinSamples = 16;
    private const double StandardErrors = 4;

    /// <summary>Null if the record begins in waves, or never has any.</summary>
    public static CalmStart? Find(TimeSeries series)
    {
        TimeSeries coarse = Coarse.Means(series, Coarse.WaveRate);
        if (coarse.Length < MinSamples || DominantFrequency.Of(coarse, new(0, coarse.SampleRate / 3)) is not { } frequency)
        {
            return null;
        }

        int length = (int)Math.Round(Math.Ceiling(MinBlockSeconds * frequency) / frequency * coarse.SampleRate);
        Block[] blocks =
        [
            .. Enumerable.Range(0, coarse.Length / length)
                .Select(i => Block.Of(coarse, i * length, length))
                .OfType<Block>(),
        ];
        double waves = Survey.Quantile(Coarse.ActiveSizes(Array.ConvertAll(blocks, block => block.Deviation)), 0.5);
        List<Block> calm = WithoutPadding([.. blocks.TakeWhile(block => block.Deviation < Calm * waves)], waves);
        if (calm.Count == 0 || (calm.Count == 1 && calm[0].Deviation > Flat * waves))
        {
            return null;
        }

        List<Block> resting =
        [
            .. calm.TakeWhile(block =>
                Math.Abs(block.Mean - calm[0].Mean) <= Moved * waves + StandardErrors * calm[0].Deviation / Math.Sqrt(length)),
        ];
        double Weight(Block block) => Math.Pow(Math.Max(block.Deviation, Quietest * waves), -2);
        double weights = resting.Sum(Weight);
        double level = resting.Sum(block => Weight(block) * block.Mean) / weights;
        double scatter = resting.Sum(block => Weight(block) * Math.Pow(block.Mean - level, 2)) / weights;
        return new(level, Math.Sqrt(scatter + 1 / (weights * length)), new(resting[0].Window.From, resting[^1].Window.To));
    }

    /// <summary>Some loggers fill the time before their first reading with one value, such as 0.</summary>
    private static List<Block> WithoutPadding(List<Block> calm, double waves)
    {
        int padded = calm.FindIndex(block => !block.IsConstant);

        // The block in which the padding ends holds some of both.
        return padded > 0 && padded + 1 < calm.Count && Math.Abs(calm[padded + 1].Mean - calm[0].Mean) > PaddingOffset * waves
            ? calm[(padded + 1)..]
            : calm;
    }

    private sealed record Block(double Mean, double Deviation, bool IsConstant, Interval Window)
    {
        /// <summary>Null if half of it is missing.</summary>
        public static Block? Of(TimeSeries series, int first, int length)
        {
            (double sum, double squares, double last, int sound, bool constant) = (0, 0, 0, 0, true);
            for (int i = first; i < first + length; i++)
            {
                if (series.Values[i] is var value && double.IsFinite(value))
                {
                    constant &= sound == 0 || value == last;
                    (sum, last, sound) = (sum + value, value, sound + 1);
                }
            }

            if (2 * sound <= length)
            {
                return null;
            }

            double mean = sum / sound, start = series.TimeAt(first);
            for (int i = first; i < first + length; i++)
            {
                double value = series.Values[i];
                squares += double.IsFinite(value) ? (value - mean) * (value - mean) : 0;
            }

            return new(mean, Math.Sqrt(squares / sound), constant, new(start, start + length / series.SampleRate));
        }
    }
}
