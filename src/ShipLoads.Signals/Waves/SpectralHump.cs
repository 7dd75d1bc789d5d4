using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>A part of a spectrum between two deep troughs: a sea, a swell, a seiche, drift, hum or noise.</summary>
/// <param name="Band">Hz.</param>
/// <param name="Peak">Hz.</param>
/// <param name="IsLine">It is as narrow as a sine, as far as the record's length can tell.</param>
/// <param name="Falls">It ends below the highest frequencies, which white noise does not.</param>
internal sealed record SpectralHump(Interval Band, double Peak, double Variance, bool IsLine, bool Falls)
{
    private const int CellsInOctave = 8;

    /// <summary>Cells to each side in the smoothing: half an octave, over which a short record's scatter averages out.</summary>
    private const int Smoothing = 4;

    /// <summary>A trough parts two humps if it is below this share of the lower one. Chance seldom digs so deep.</summary>
    private const double DeepTrough = 1.0 / 3;

    /// <summary>
    /// Of a sine's variance, at least this lies in the window's main lobe. A sea has a fifth of its own in its tail.
    /// </summary>
    private const double LineShare = 0.9;

    /// <summary>Half the main lobe of a Hann window, in cycles a segment.</summary>
    private const double MainLobe = 2;

    /// <summary>Of the sample rate. Anti-alias filters shape what lies above.</summary>
    private const double HighestShare = 1.0 / 3;

    /// <summary>
    /// By rising frequency. They are found in the variance per octave, where a tall thin line counts for little.
    /// </summary>
    public static List<SpectralHump> Find(TimeSeries series, double segmentSeconds)
    {
        Spectrum spectrum = Spectra.Welch(series, segmentSeconds);
        var sums = new double[spectrum.Density.Length + 1];
        for (int line = 1; line < spectrum.Density.Length; line++)
        {
            sums[line + 1] = sums[line] + spectrum.Density[line] * spectrum.Step;
        }

        int count = (int)(CellsInOctave * Math.Log2(HighestShare * series.SampleRate / Edge(0)));
        double[] cells = [.. Enumerable.Range(0, count).Select(cell => Between(Edge(cell), Edge(cell + 1)))];
        double[] smooth = [.. Enumerable.Range(0, count).Select(cell => Smoothed(cells, cell))];
        List<int> bounds = Troughs(smooth);
        return [.. bounds.Zip(bounds.Skip(1), HumpOf).Where(hump => hump.Variance > 0)];

        double Edge(double cell) => spectrum.Step / 2 * Math.Pow(2, cell / CellsInOctave);

        double Between(double from, double to) => Math.Max(0, Below(to) - Below(from));

        double Below(double frequency)
        {
            double at = Math.Clamp(frequency / spectrum.Step + 0.5, 0, sums.Length - 1.001);
            return double.Lerp(sums[(int)at], sums[(int)at + 1], at % 1);
        }

        SpectralHump HumpOf(int first, int end)
        {
            int[] own = [.. Enumerable.Range(first, end - first)];
            double top = own.Max(cell => smooth[cell]);

            // A high power of the density keeps to the top of the hump, and is steadier than its highest cell.
            double Weight(int cell) => Math.Pow(smooth[cell] / top / Edge(cell), 4) * cells[cell];
            double peak = Edge(own.Sum(cell => (cell + 0.5) * Weight(cell)) / own.Sum(Weight));
            double variance = Between(Edge(first), Edge(end));
            double reach = MainLobe / segmentSeconds + 0.02 * peak;
            bool line = Between(peak - reach, peak + reach) >= LineShare * variance;
            return new(new(Edge(first), Edge(end)), peak, variance, line, smooth[end - 1] < DeepTrough * top);
        }
    }

    private static double Smoothed(double[] cells, int centre)
    {
        (double sum, double weights) = (0, 0);
        for (int cell = Math.Max(0, centre - Smoothing); cell <= Math.Min(cells.Length - 1, centre + Smoothing); cell++)
        {
            double weight = Smoothing + 1 - Math.Abs(cell - centre);
            sum += weight * cells[cell];
            weights += weight;
        }

        return sum / weights;
    }

    /// <summary>The cells at which humps begin, and the end of the last.</summary>
    private static List<int> Troughs(double[] smooth)
    {
        List<int> bounds =
        [
            0,
            .. Enumerable.Range(1, Math.Max(0, smooth.Length - 2))
                .Where(cell => smooth[cell] < smooth[cell - 1] && smooth[cell] <= smooth[cell + 1]),
            smooth.Length,
        ];
        while (bounds.Count > 2)
        {
            int shallowest = Enumerable.Range(1, bounds.Count - 2).MaxBy(Depth);
            if (Depth(shallowest) < DeepTrough)
            {
                break;
            }

            bounds.RemoveAt(shallowest);
        }

        return bounds;

        double Depth(int i) =>
            smooth[bounds[i]] / Math.Min(smooth[bounds[i - 1]..bounds[i]].Max(), smooth[bounds[i]..bounds[i + 1]].Max());
    }
}
