using ShipLoads.Core;

namespace ShipLoads.Signals;

/// <summary>
/// A record as its wave-frequency part and its whipping, which add up to it and are not shifted in phase. The gain of the wave
/// part falls as a raised cosine from 1 at 0.75 of the cut-off to 0 at 1.25. The mean belongs to the wave part.
/// </summary>
/// <param name="Wave">NaN in gaps, and in stretches between gaps shorter than <see cref="LeastPeriods"/> of the cut-off.</param>
public sealed record WhippingSplit(TimeSeries Total, TimeSeries Wave, double Cutoff)
{
    /// <summary>Half the width of the transition, over the cut-off.</summary>
    public const double Transition = 0.25;

    /// <summary>Periods of the cut-off: a shorter stretch is all ends.</summary>
    public const int LeastPeriods = 2;

    /// <summary>
    /// Samples in a period of the cut-off: a lower one is a slip of the unit, and its filter would fill the memory.
    /// </summary>
    private const double LongestPeriod = 250_000;

    /// <summary>The total less the wave part, computed at each call.</summary>
    public TimeSeries Whipping()
    {
        double[] values = [.. Total.Values];
        Kernels.AddScaled(values, -1, Wave.Values);
        return Total with { Values = values };
    }

    /// <param name="cutoff">Hz.</param>
    /// <param name="buffer">
    /// An array to hold the wave part, used if it is as long as the record: it saves memory over many channels.
    /// </param>
    public static WhippingSplit Of(TimeSeries total, double cutoff, double[]? buffer = null)
    {
        double period = total.SampleRate / Require.Positive(cutoff, "The cut-off");
        if (period < 2 * (1 + Transition) || period > LongestPeriod)
        {
            throw new RefusalException(
                $"Channel '{total.Name}' is sampled at {Numbers.Show(total.SampleRate)} Hz, so the cut-off must lie between "
                + $"{Numbers.Show(total.SampleRate / LongestPeriod)} and "
                + $"{Numbers.Show(total.SampleRate / (2 * (1 + Transition)))} Hz, "
                + $"not at {Numbers.Show(cutoff)} Hz.")
            {
                Setting = "cutoff",
            };
        }

        double[] wave = buffer?.Length == total.Length ? buffer : GC.AllocateUninitializedArray<double>(total.Length);
        var filter = new LowPass(period, Transition);
        int done = 0;
        foreach ((int first, int count) in Kernels.Stretches(total))
        {
            if (count >= LeastPeriods * period)
            {
                wave.AsSpan(done, first - done).Fill(double.NaN);
                filter.Apply(total.Values.AsSpan(first, count), wave.AsSpan(first, count));
                done = first + count;
            }
        }

        wave.AsSpan(done).Fill(double.NaN);
        return new(total, total with { Values = wave }, cutoff);
    }
}
