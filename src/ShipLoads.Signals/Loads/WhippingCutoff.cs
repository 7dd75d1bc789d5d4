using ShipLoads.Core;
using static ShipLoads.Signals.Loads.VibrationPeaks;

namespace ShipLoads.Signals.Loads;

/// <summary>A cut-off between the wave's harmonics and the hull's vibration, and what it was chosen from. All in Hz.</summary>
/// <param name="WaveFrequency">Null where the record holds no waves.</param>
/// <param name="VibrationFrequency">
/// Null where none stands out above the waves: the cut-off is then five times their frequency.
/// </param>
public sealed record WhippingCutoff(double Cutoff, double? WaveFrequency, double? VibrationFrequency)
{
    /// <summary>Hz: no wave is met more often than this, in a tank or at sea.</summary>
    private const double HighestEncounter = 3;

    /// <summary>A longer record is thinned, which bounds the cost.</summary>
    private const int MaxSamples = 1 << 19;

    /// <summary>Hz: thinning stops here, so as to hide nothing that a hull or its rig can do.</summary>
    private const double LeastThinnedRate = 400;

    /// <summary>Fewer give too few spectral lines to hold a peak between two valleys.</summary>
    private const int FewestSamples = 32;

    /// <summary>Of the record, at each end: the fade that keeps the waves from leaking over the vibration.</summary>
    private const double Taper = 0.1;

    /// <summary>A record of fewer periods cannot tell a wave from drift.</summary>
    private const double FewestWaves = 2.5;

    /// <summary>Of the record's variance: a weaker hump is not the waves.</summary>
    private const double LeastWaveShare = 1e-3;

    /// <summary>Of the wave frequency: the least cut-off that keeps three harmonics whole in the wave part.</summary>
    private const double AboveHarmonics = 4;

    /// <summary>Of the wave frequency: the cut-off where there is no vibration to stay below.</summary>
    private const double WellAboveHarmonics = 5;

    /// <summary>Of the vibration's frequency: the search starts no higher than the first, and ends at the second.</summary>
    private const double HighestStart = 0.5, HighestCutoff = 0.66;

    /// <summary>A band whose density is within this factor of the emptiest is empty enough.</summary>
    private const double EmptyEnough = 1.5;

    /// <summary>The share of the record's variance that lies above the cut-off.</summary>
    public double ShareAbove { get; init; }

    /// <summary>The transition then ends at 0.69 of the frequency, and all below 0.41 of it is wave load.</summary>
    public static double Below(double twoNodeFrequency) => 0.55 * twoNodeFrequency;

    /// <summary>From one channel's spectrum; null if that shows neither waves nor vibration.</summary>
    public static WhippingCutoff? Of(TimeSeries series)
    {
        int block = (int)Math.Max(1, Math.Min(series.Length / MaxSamples + 1, series.SampleRate / LeastThinnedRate));
        double[] values = Samples.BlockMeans(series.Values, block);
        if (values.Length < FewestSamples)
        {
            return null;
        }

        Spectrum spectrum = Samples.Periodogram([values], series.SampleRate / block, Taper);
        double? wave = Wave(spectrum, FewestWaves / series.Duration);
        if (Lowest(spectrum, wave) is not { } vibration)
        {
            double highest = series.SampleRate / (2 * (1 + WhippingSplit.Transition));
            return wave is { } alone ? new(Math.Min(WellAboveHarmonics * alone, highest), wave, null) : null;
        }

        double cutoff = Emptiest(
            spectrum, Math.Min(AboveHarmonics * wave ?? double.MaxValue, HighestStart * vibration), HighestCutoff * vibration);
        double above = Band(spectrum, cutoff, spectrum.FrequencyAt(spectrum.Density.Length));
        return new(cutoff, wave, vibration) { ShareAbove = above };
    }

    /// <summary>As low as will do, since a slam's sudden start leaks into the wave part in proportion to the cut-off.</summary>
    private static double Emptiest(Spectrum spectrum, double lowest, double highest)
    {
        const double Step = 1.05;
        double[] cutoffs = Indexed.Table(1 + (int)Math.Log(highest / lowest, Step), i => lowest * Math.Pow(Step, i));
        double[] densities = Array.ConvertAll(cutoffs, cutoff => Shared(spectrum, cutoff) / cutoff);
        double least = densities.Min();
        return cutoffs[Array.FindIndex(densities, density => density <= EmptyEnough * least)];
    }

    /// <summary>The hump with the most variance, which drift, falling all the way from 0 Hz, is not.</summary>
    private static double? Wave(Spectrum spectrum, double lowest)
    {
        // Three bands of one relative width: the hump's, and one to each side that leaves room for a sea's flanks.
        const double Width = 1.2, Below = 2.4, Above = 1.62, Step = 1.04;

        // A sea's spectrum falls more steeply below its peak than above.
        const double OverBelow = 3, OverAbove = 2;
        double limit = Math.Min(HighestEncounter, spectrum.FrequencyAt(spectrum.Density.Length) / 3);
        (double? best, double most) = (null, LeastWaveShare);
        for (double frequency = lowest; frequency <= limit; frequency *= Step)
        {
            double variance = Around(frequency);
            if (variance > most && variance > OverBelow * Around(frequency / Below)
                && variance > OverAbove * Around(frequency * Above))
            {
                (best, most) = (frequency, variance);
            }
        }

        return best is { } centre
            ? spectrum.Moment(1, centre / Width / Step, centre * Width * Step)
                / spectrum.Moment(0, centre / Width / Step, centre * Width * Step)
            : null;

        double Around(double frequency) => Band(spectrum, frequency / Width, frequency * Width);
    }

    /// <summary>
    /// Roughly the variance that a cut-off would share between the parts: little at the edges of its transition.
    /// </summary>
    private static double Shared(Spectrum spectrum, double cutoff)
    {
        const double Core = 0.15, EdgeWeight = 0.1;
        return Band(spectrum, (1 - Core) * cutoff, (1 + Core) * cutoff)
            + EdgeWeight * Band(spectrum, (1 - WhippingSplit.Transition) * cutoff, (1 + WhippingSplit.Transition) * cutoff);
    }
}
