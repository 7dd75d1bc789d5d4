using System.Runtime.CompilerServices;

namespace ShipLoads.Signals.Loads;

/// <summary>The cycles of a split's wave part, from one rise through its mean to the next.</summary>
internal sealed class WaveCycles
{
    /// <summary>Of the wave part's deviation: it must fall this far below its mean before a rise counts.</summary>
    private const double DeadBand = 0.2;

    /// <summary>Samples looked at in a period of the cut-off, which is ample for what lies below it.</summary>
    private const int SamplesPerPeriod = 8;

    /// <summary>Fewer are drift, or the wave part of a record with no waves.</summary>
    private const int FewestCycles = 3;

    private readonly List<int> rises = [];

    [MethodImpl(Kernels.Hot)]
    public WaveCycles(WhippingSplit split, SplitSummary summary)
    {
        double[] wave = split.Wave.Values;
        int stride = (int)Math.Max(1, split.Wave.SampleRate / (SamplesPerPeriod * split.Cutoff));
        bool below = false;
        for (int i = 0; i < wave.Length; i += stride)
        {
            if (below && wave[i] > summary.Mean)
            {
                rises.Add(i);
                below = false;
            }

            below |= wave[i] < summary.Mean - DeadBand * summary.WaveStd;
        }

        bool waves = rises.Count > FewestCycles && summary.WaveStd > summary.WhippingStd / 2;
        Frequency = waves ? (rises.Count - 1) * split.Wave.SampleRate / (rises[^1] - rises[0]) : null;
    }

    /// <summary>Hz: their mean rate; null where there are too few, or the whipping dwarfs them.</summary>
    public double? Frequency { get; }

    /// <summary>How far through its cycle a sample lies, from 0 to 1; NaN outside the whole cycles.</summary>
    public double PhaseAt(int sample)
    {
        int found = rises.BinarySearch(sample), next = found < 0 ? ~found : found + 1;
        return next == 0 || next == rises.Count ? double.NaN
            : (sample - rises[next - 1]) / (double)(rises[next] - rises[next - 1]);
    }
}
