using System.Numerics;
using MathNet.Numerics.Statistics;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>Finds one train of irregular waves in two records that were started at different moments.</summary>
public static class WaveMatch
{
    /// <summary>
    /// A repeated train correlates above this although a model disturbs it. Two trains of one spectrum stay far below.
    /// </summary>
    private const double SameTrain = 0.8;

    /// <summary>The share of the record that the other must cover.</summary>
    private const double Covered = 0.9;

    /// <summary>The other record's time less this one's, in s, as the same wave passes; null if it holds other waves.</summary>
    public static double? FindDelay(TimeSeries record, TimeSeries other)
    {
        double rate = record.SampleRate;
        double[] own = Samples.Detrended(record.Values);
        double[] theirs = Samples.Detrended(Resampling.Onto(other, other.Start, rate, (int)(other.Duration * rate)).Values);
        int size = Fourier.SizeFor(own.Length + theirs.Length);
        Complex[] lines = Fourier.Forward(theirs, size);
        double[] products =
            Fourier.Inverse([.. Fourier.Forward(own, size).Select((line, k) => Complex.Conjugate(line) * lines[k])]);
        int best = Enumerable.Range(0, size).MaxBy(lag => products[lag]);
        (double before, double top, double after) =
            (products[(best + size - 1) % size], products[best], products[(best + 1) % size]);
        double shift = (best < theirs.Length ? best : best - size) + 0.5 * (before - after) / (before - 2 * top + after);
        if (!double.IsFinite(shift))
        {
            return null;
        }

        TimeSeries aligned = Resampling.Onto(other, other.Start + shift / rate, rate, record.Length);
        int[] both = [.. Enumerable.Range(0, record.Length).Where(i => double.IsFinite(record.Values[i] + aligned.Values[i]))];
        return both.Length >= Covered * record.Values.Count(double.IsFinite)
            && Correlation.Pearson(both.Select(i => own[i]), both.Select(i => aligned.Values[i])) >= SameTrain
                ? aligned.Start - record.Start
                : null;
    }
}
