using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

public static class MeanPeaks
{
    /// <summary>
    /// The mean over the fit's whole cycles of the lowest and of the highest sample, about the drift. Null if all have gaps.
    /// </summary>
    public static Interval? Of(TimeSeries series, HarmonicFit fit)
    {
        // Cycles are cut where the first harmonic rises through zero, so that no crest or trough is split.
        double period = 1 / fit.Frequency;
        double rise = fit.Centre - (fit.Harmonics[0].Phase / Math.Tau + 0.25) * period;
        (double lowest, double highest, int cycles) = (0, 0, 0);
        for (double from = rise - Math.Floor((rise - fit.Window.From) / period) * period;
             from + period <= fit.Window.To;
             from += period)
        {
            int first = (int)Math.Ceiling((from - series.Start) * series.SampleRate);
            int count = (int)(period * series.SampleRate);
            if (first < 0 || count < 1 || first + count > series.Length)
            {
                continue;
            }

            ReadOnlySpan<double> cycle = series.Values.AsSpan(first, count);
            if (double.IsFinite(Kernels.Sum(cycle)))
            {
                (double low, double high) = Kernels.Extremes(cycle);
                lowest += low - fit.DriftAt(from + 0.75 * period);
                highest += high - fit.DriftAt(from + 0.25 * period);
                cycles++;
            }
        }

        return cycles == 0 ? null : new(lowest / cycles, highest / cycles);
    }
}
