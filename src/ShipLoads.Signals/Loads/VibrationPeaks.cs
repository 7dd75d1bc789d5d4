namespace ShipLoads.Signals.Loads;

/// <summary>
/// Tells the hull's vibration from the harmonics of the wave load. A hull that is slammed in every regular wave has no line of
/// its own: its resonance is a hump in a comb of harmonics, and is broad because the added mass changes with the immersion.
/// </summary>
internal static class VibrationPeaks
{
    /// <summary>Of the wave frequency: anything lower is wave load.</summary>
    private const double LowestOrder = 2.5;

    /// <summary>Of the record's variance: a weaker peak is rounding or noise.</summary>
    private const double LeastVariance = 1e-6;

    /// <summary>Of the strongest peak's variance. The 3-node mode can be stronger than the 2-node, but seldom by more.</summary>
    private const double StrongShare = 0.15;

    /// <summary>Every steep wave has a second and a third harmonic, whichever is the larger.</summary>
    private const int SureHarmonics = 3;

    /// <summary>Harmonics beyond this are too faint to be taken for a resonance, unless a resonance lifts them.</summary>
    private const int HighestHarmonic = 9;

    /// <summary>Of the wave frequency: how far a harmonic may lie from its place, since a real wave wanders.</summary>
    private const double Wander = 0.15;

    /// <summary>Of the wave frequency: half the width of the band that holds one harmonic.</summary>
    private const double Slot = 0.3;

    /// <summary>
    /// A load that is the same to both sides has every other harmonic only, each at least this far below the last.
    /// </summary>
    private const double OddFading = 0.1;

    /// <summary>A harmonic that holds this many times the variance of both its neighbours is lifted by a resonance.</summary>
    private const double Towering = 10;

    /// <summary>A beam's next mode is at most this many times as high, with a margin on the slender beam's 2.76.</summary>
    private const double NextModeRatio = 3.2;

    /// <summary>Of a doubtful harmonic's variance: what a peak above must hold to be taken instead, if near and if far.</summary>
    private const double NearRivalShare = 0.3, FarRivalShare = 0.003;

    /// <summary>Of its frequency: half the width of a hump. Ringing under way strays this far from its mean frequency.</summary>
    private const double HumpWidth = 0.25;

    /// <summary>Of the frequency: the least width over which the comb is averaged.</summary>
    private const double Smoothing = 0.2;

    /// <summary>A hump's density over that of the valleys on both sides, at least.</summary>
    private const double LeastProminence = 4;

    /// <summary>The valleys are looked for within this factor of the frequency.</summary>
    private const double ValleyReach = 2.2;

    /// <summary>A narrow peak that holds this share of a hump is the hump.</summary>
    private const double NarrowShare = 0.5;

    /// <summary>An average over fewer independent lines scatters so widely that noise has humps.</summary>
    private const int FewestLines = 6;

    private const double GridRatio = 1.04;

    /// <summary>Hz: the lowest strong peak above the waves that is neither hum nor one of their harmonics.</summary>
    /// <param name="wave">Hz; null where the record holds no waves.</param>
    public static double? Lowest(Spectrum spectrum, double? wave)
    {
        List<SpectralPeak> peaks = Find(spectrum, wave).FindAll(peak => peak.Variance > LeastVariance && !peak.IsHum(spectrum));
        if (wave is { } fundamental)
        {
            peaks.RemoveAll(peak => peak.Frequency <= LowestOrder * fundamental || IsFading(spectrum, peak, fundamental));
            List<SpectralPeak> sure = peaks.FindAll(peak => !IsDoubtful(spectrum, peak, fundamental));
            peaks.RemoveAll(peak => !sure.Contains(peak) && sure.Exists(rival => Displaces(rival, peak)));
        }

        double strongest = peaks.Count > 0 ? peaks.Max(peak => peak.Variance) : 0;
        return peaks.Find(peak => peak.Variance >= StrongShare * strongest)?.Frequency;
    }

    /// <summary>The spectrum's peaks in order of frequency, with each hump in place of the lines that make it up.</summary>
    public static List<SpectralPeak> Find(Spectrum spectrum, double? wave)
    {
        List<SpectralPeak> peaks = SpectralPeak.Find(spectrum);
        foreach (SpectralPeak hump in wave is { } fundamental ? Humps(spectrum, fundamental) : [])
        {
            bool Within(SpectralPeak peak) => Math.Abs(peak.Frequency / hump.Frequency - 1) < HumpWidth;
            if (!peaks.Exists(peak => Within(peak) && peak.Variance > NarrowShare * hump.Variance))
            {
                peaks.RemoveAll(peak => Within(peak) && !peak.IsHum(spectrum));
                peaks.Add(hump);
            }
        }

        peaks.Sort((a, b) => a.Frequency.CompareTo(b.Frequency));
        return peaks;
    }

    /// <summary>The variance between two frequencies in Hz, from the mean density of the nearest lines.</summary>
    public static double Band(Spectrum spectrum, double from, double to)
    {
        int first = Math.Min((int)Math.Round(from / spectrum.Step), spectrum.Density.Length - 1);
        int last = Math.Min((int)Math.Round(to / spectrum.Step), spectrum.Density.Length - 1);
        return Kernels.Sum(spectrum.Density.AsSpan(first..(last + 1))) / (last + 1 - first) * (to - from);
    }

    /// <summary>The peaks of the spectrum averaged over whole multiples of the wave frequency, which flattens a comb.</summary>
    private static List<SpectralPeak> Humps(Spectrum spectrum, double wave)
    {
        double highest = spectrum.FrequencyAt(spectrum.Density.Length - 1);
        double narrowest = FewestLines * spectrum.Step / spectrum.Averages;
        List<double> frequencies = [], densities = [];
        for (double frequency = LowestOrder * wave; frequency < highest; frequency *= GridRatio)
        {
            double width = wave * Math.Ceiling(Math.Max(Smoothing * frequency, narrowest) / wave);
            frequencies.Add(frequency);
            densities.Add(Band(spectrum, Math.Max(0, frequency - width / 2), frequency + width / 2) / width);
        }

        int near = (int)(HumpWidth / (GridRatio - 1)), far = (int)(Math.Log(ValleyReach) / Math.Log(GridRatio));
        var humps = new List<SpectralPeak>();
        for (int i = 1; i + 1 < densities.Count; i++)
        {
            (double below, double above, bool top) = (densities[i], densities[i], true);
            for (int j = Math.Max(0, i - far); j <= Math.Min(densities.Count - 1, i + far); j++)
            {
                top &= Math.Abs(j - i) > near || densities[j] <= densities[i];
                below = j < i ? Math.Min(below, densities[j]) : below;
                above = j > i ? Math.Min(above, densities[j]) : above;
            }

            if (top && densities[i] > LeastProminence * Math.Max(below, above))
            {
                humps.Add(Measure(spectrum, frequencies[i], Math.Max(below, above)));
            }
        }

        return humps;
    }

    /// <summary>The frequency is the mean weighted by the density squared, which favours the crest over the flanks.</summary>
    private static SpectralPeak Measure(Spectrum spectrum, double centre, double valley)
    {
        int first = (int)((1 - HumpWidth) * centre / spectrum.Step);
        int last = Math.Min((int)((1 + HumpWidth) * centre / spectrum.Step), spectrum.Density.Length - 1);
        double variance = 0, weights = 0, moment = 0;
        for (int line = first; line <= last; line++)
        {
            double density = spectrum.Density[line];
            variance += (density - valley) * spectrum.Step;
            weights += density * density;
            moment += density * density * spectrum.FrequencyAt(line);
        }

        return new(moment / weights, variance);
    }

    /// <summary>The number of the harmonic at which the peak lies; null if it lies at none.</summary>
    private static double? Order(Spectrum spectrum, SpectralPeak peak, double wave) =>
        Math.Round(peak.Frequency / wave) is var order and <= HighestHarmonic
        && Math.Abs(peak.Frequency / wave - order) < Wander + 2 * spectrum.Step / wave
            ? order
            : null;

    private static double Harmonic(Spectrum spectrum, double order, double wave) =>
        Band(spectrum, (order - Slot) * wave, (order + Slot) * wave);

    /// <summary>Whether it is a harmonic that is weaker than those before it, as a wave load's are.</summary>
    private static bool IsFading(Spectrum spectrum, SpectralPeak peak, double wave) =>
        Order(spectrum, peak, wave) is { } order
        && (order <= SureHarmonics
            || peak.Variance < Harmonic(spectrum, order - 1, wave)
            || peak.Variance < OddFading * Harmonic(spectrum, order - 2, wave));

    /// <summary>
    /// Whether it is a harmonic that stands only a little above its neighbours, as happens by chance in steep waves.
    /// </summary>
    private static bool IsDoubtful(Spectrum spectrum, SpectralPeak peak, double wave)
    {
        double order = Math.Round(peak.Frequency / wave);
        double neighbour = Math.Max(Harmonic(spectrum, order - 1, wave), Harmonic(spectrum, order + 1, wave));
        return order <= HighestHarmonic
            && (peak.Variance < Towering * neighbour || peak.Variance < Harmonic(spectrum, order - 2, wave));
    }

    private static bool Displaces(SpectralPeak rival, SpectralPeak harmonic) =>
        rival.Frequency > harmonic.Frequency
        && rival.Variance > (rival.Frequency > NextModeRatio * harmonic.Frequency ? FarRivalShare : NearRivalShare)
            * harmonic.Variance;
}
