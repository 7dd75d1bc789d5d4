using System.Numerics;
using System.Numerics.Tensors;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>Splits a bending moment into its wave part and its whipping as the samples come, and gathers their peaks.</summary>
internal abstract class MomentTally
{
    /// <summary>How many samples the tally lags behind, and so needs beyond the end of its window.</summary>
    public virtual int Delay => 0;

    /// <param name="moment">The sample.</param>
    /// <param name="turn">exp(-i ωe t) in a regular wave.</param>
    /// <param name="counted">Whether the sample <see cref="Delay"/> before this one lies in the window.</param>
    public abstract void Add(double moment, Complex turn, bool counted);

    public abstract CutResponse ToResponse(double maxShear, double maxAcceleration);
}

/// <summary>In a regular wave, the wave part is the mean and the first few harmonics.</summary>
internal sealed class HarmonicTally(int harmonics) : MomentTally
{
    /// <summary>As tanks fit them.</summary>
    public const int MaxHarmonics = 5;

    private readonly SignalTally total = new(harmonics);

    public override void Add(double moment, Complex turn, bool counted)
    {
        if (counted)
        {
            total.Add(moment, turn);
        }
    }

    public override CutResponse ToResponse(double maxShear, double maxAcceleration)
    {
        (double sagging, double hogging) = total.HarmonicRange();
        var peaks = new MomentPeaks(hogging, sagging, total.Max, total.Min);
        double rest = Math.Sqrt(Math.Max(0, Math.Pow(total.Deviation, 2) - Math.Pow(total.HarmonicDeviation, 2)));
        return new(total.First, peaks, peaks, total.HarmonicDeviation, rest, maxShear, maxAcceleration);
    }
}

/// <summary>In a sea, the wave part is what passes a low-pass filter without phase shift.</summary>
/// <param name="filter">Its weights, an odd number of them.</param>
internal sealed class FilteredTally(double[] filter) : MomentTally
{
    /// <summary>The latest samples, twice over, so that the filter always finds them in one piece.</summary>
    private readonly double[] recent = new double[2 * filter.Length];

    private readonly SignalTally waves = new(), whipping = new(), total = new();
    private readonly List<MomentPeaks> cycles = [];
    private MomentPeaks cycle;
    private double previous;
    private int next;

    public override int Delay => filter.Length / 2;

    /// <summary>A Hann-windowed sinc, whose transition runs from 0.75 to 1.25 of the cut-off; no filter without one.</summary>
    /// <param name="cutoff">Over the sample rate.</param>
    public static double[] LowPass(double? cutoff)
    {
        int half = cutoff is null ? 0 : (int)Math.Ceiling(3.2 / cutoff.Value);
        double[] weights =
        [
            .. from i in Enumerable.Range(-half, 2 * half + 1)
               let phase = Math.Tau * (cutoff ?? 0) * i
               select i == 0 ? 1 : Math.Sin(phase) / phase * (1 + double.CosPi(i / (half + 1.0))) / 2,
        ];
        TensorPrimitives.Divide(weights, weights.Sum(), weights);
        return weights;
    }

    public override void Add(double moment, Complex turn, bool counted)
    {
        recent[next] = recent[next + filter.Length] = moment;
        next = next + 1 < filter.Length ? next + 1 : 0;
        if (!counted)
        {
            return;
        }

        double whole = recent[next + Delay];
        double wave = TensorPrimitives.Dot<double>(filter, recent.AsSpan(next, filter.Length));
        waves.Add(wave);
        whipping.Add(whole - wave);
        total.Add(whole);
        if (previous < 0 && wave >= 0)
        {
            cycles.Add(cycle);
            cycle = default;
        }

        previous = wave;
        cycle = new(
            double.MaxNative(cycle.Hogging, wave),
            double.MinNative(cycle.Sagging, wave),
            double.MaxNative(cycle.TotalHogging, whole),
            double.MinNative(cycle.TotalSagging, whole));
    }

    public override CutResponse ToResponse(double maxShear, double maxAcceleration)
    {
        MomentPeaks[] all = [.. cycles, cycle];
        return new(
            null,
            new(waves.Max, waves.Min, total.Max, total.Min),
            new(Tenth(one => one.Hogging), Tenth(one => one.Sagging), Tenth(one => one.TotalHogging),
                Tenth(one => one.TotalSagging)),
            waves.Deviation,
            whipping.Deviation,
            maxShear,
            maxAcceleration);

        double Tenth(Func<MomentPeaks, double> peak) =>
            all.Select(peak).OrderByDescending(Math.Abs).Take((all.Length + 9) / 10).Average();
    }
}
