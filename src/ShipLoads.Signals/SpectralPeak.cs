namespace ShipLoads.Signals;

/// <summary>A resonance or a line that stands well clear of the spectrum on both sides.</summary>
/// <param name="Frequency">Hz.</param>
/// <param name="Variance">What the peak holds above the valleys beside it.</param>
internal sealed record SpectralPeak(double Frequency, double Variance)
{
    /// <summary>Lower lines are drift.</summary>
    private const int LowestLine = 4;

    /// <summary>Half-widths, as shares of the frequency, over which a peak and a valley are averaged.</summary>
    private const double NarrowBand = 0.03, BroadBand = 0.06;

    /// <summary>The half-width that holds a peak's variance, up to a log decrement of about 0.3.</summary>
    private const double PeakBand = 0.05;

    /// <summary>Steps of the grid: a peak is the highest within the first, and its lower valley lies within the second.</summary>
    private const int NearSteps = 4, FarSteps = 40;

    /// <summary>Of its frequency: the valleys lie nearer than a beam's next mode.</summary>
    private const double LowestValley = 0.55, HighestValley = 1.8;

    /// <summary>With less than this factor up to half the rate, there is no valley above.</summary>
    private const double RoomAbove = 1.15;

    /// <summary>
    /// The prominence that is asked grows by the first over the independent lines in a band, of which there are at least the
    /// second.
    /// </summary>
    private const double Scatter = 6, FewestLines = 3;

    /// <summary>The mains stay within 0.4 % of their frequency, and a logger's clock adds a little.</summary>
    private const double MainsTolerance = 0.006;

    /// <summary>Higher ones are faint, and would hide too much of the spectrum.</summary>
    private const int MainsHarmonics = 5;

    /// <summary>Hz: hum that folds lower could be a model's 2-node mode.</summary>
    private const double LowestFolded = 25;

    /// <summary>From one band to the next: closer than their width, so that no peak falls between.</summary>
    private const double GridRatio = 1.02;

    /// <summary>A peak's density over that of the higher valley beside it, at least.</summary>
    private const double LeastProminence = 4;

    /// <summary>Whether a frequency is within 0.6 % of 50 or 60 Hz or one of their first harmonics.</summary>
    public static bool IsMains(double frequency, double resolution = 0) =>
        IsHarmonic(frequency, 50, resolution) || IsHarmonic(frequency, 60, resolution);

    /// <summary>Whether it is the mains, or 60 Hz that a slow logger folded down to where no hull's lowest mode lies.</summary>
    public bool IsHum(Spectrum spectrum)
    {
        double folded = 2 * spectrum.FrequencyAt(spectrum.Density.Length - 1) - 60;
        return IsMains(Frequency, spectrum.Step)
            || (folded is > LowestFolded and < 60 && Math.Abs(Frequency - folded) < MainsTolerance * 60 + spectrum.Step);
    }

    /// <summary>
    /// In order of frequency. Bands have a constant relative width, so the damping ratio decides what stands out.
    /// </summary>
    public static List<SpectralPeak> Find(Spectrum spectrum)
    {
        double[] density = spectrum.Density;
        var lines = new List<int>();
        for (double line = LowestLine; line < density.Length - 1; line = Math.Max(line * GridRatio, line + 1))
        {
            lines.Add((int)line);
        }

        (double[] narrow, double[] broad) = (new double[lines.Count], new double[lines.Count]);
        for (int i = 0; i < lines.Count; i++)
        {
            narrow[i] = Mean(density, lines[i], Math.Max(1, NarrowBand * lines[i]));
            broad[i] = Mean(density, lines[i], Math.Max(2, BroadBand * lines[i]));
        }

        var peaks = new List<SpectralPeak>();
        for (int i = 1; i < lines.Count; i++)
        {
            (double below, double above, bool highest) = (double.MaxValue, double.NaN, true);
            for (int j = Math.Max(0, i - FarSteps); j < lines.Count && lines[j] <= HighestValley * lines[i]; j++)
            {
                bool near = Math.Abs(j - i) <= NearSteps;
                highest &= !near || narrow[j] < narrow[i] || (narrow[j] == narrow[i] && j >= i);
                below = j < i && lines[j] >= LowestValley * lines[i] ? Math.Min(below, broad[j]) : below;
                above = j > i && !(broad[j] >= above) ? broad[j] : above;
            }

            // A band of few lines scatters widely, and must stand out more. Next to half the rate there is one side only.
            double valley = RoomAbove * lines[i] < density.Length ? Math.Max(below, above) : below;
            double averaged = Math.Max(FewestLines, BroadBand * lines[i]) * spectrum.Averages;
            if (highest && narrow[i] > valley * LeastProminence * (1 + Scatter / averaged))
            {
                peaks.Add(Measure(spectrum, lines[i], valley));
            }
        }

        return peaks;
    }

    private static SpectralPeak Measure(Spectrum spectrum, int centre, double valley)
    {
        double[] density = spectrum.Density;
        int reach = Math.Max(2, (int)(PeakBand * centre));
        (int top, double variance) = (centre, 0);
        for (int line = Math.Max(1, centre - reach); line <= Math.Min(density.Length - 2, centre + reach); line++)
        {
            variance += Math.Max(0, density[line] - valley) * spectrum.Step;
            top = density[line] > density[top] ? line : top;
        }

        double shift = (density[top + 1] - density[top - 1]) / (density[top - 1] + density[top] + density[top + 1]);
        return new((top + shift) * spectrum.Step, variance);
    }

    private static double Mean(double[] density, int line, double reach)
    {
        (int from, int to) = (Math.Max(1, line - (int)reach), Math.Min(density.Length - 1, line + (int)reach));
        return Kernels.Sum(density.AsSpan(from, to - from + 1)) / (to - from + 1);
    }

    private static bool IsHarmonic(double frequency, double mains, double resolution) =>
        Math.Round(frequency / mains) is var order and >= 1 and <= MainsHarmonics
        && Math.Abs(frequency - order * mains) <= Math.Max(MainsTolerance * order * mains, resolution);
}
