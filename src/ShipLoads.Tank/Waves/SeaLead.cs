using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>Without a wave probe, which responses show an irregular sea, and the one that tells when it runs.</summary>
internal static class SeaLead
{
    /// <summary>Of the stated peak frequency: a sea has 98 % of its variance between these.</summary>
    private const double LowestOfPeak = 0.5, HighestOfPeak = 3;

    private const int BandSteps = 25;

    /// <summary>Enough for three spectral lines below the band of a model at rest.</summary>
    private const double PeriodsInSegment = 8;

    /// <summary>Of the band's top: the noise floor is taken up to here, so that whipping fills little of it.</summary>
    private const double FloorReach = 3;

    /// <summary>Of the floor's density. The highest line of noise alone reaches about 3 times it in a short record.</summary>
    public const double MinPeakOverFloor = 10;

    /// <summary>The gauge nearest midship, or else heave or pitch. One that is only noise is the last resort.</summary>
    public static CheckedChannel Choose(
        Source source, IEnumerable<Channel> responses, NominalSea sea, Encounter hull, ICollection<string> warnings)
    {
        IEnumerable<CheckedChannel> candidates = responses
            .Where(channel => channel is { SampleRate: not null, UnevenTimes: null })
            .OrderBy(channel => source.SettingsOf(channel) switch
            {
                { Response: Response.Vbm, Station: { } station } => (0, Math.Abs(station - 5)),
                { Response: Response.Heave or Response.Pitch } => (1, 0),
                _ => (2, 0),
            })
            .Select(channel => new CheckedChannel(source, channel))
            .Where(channel => channel.Ruin is null);
        CheckedChannel? first = null;
        foreach (CheckedChannel channel in candidates)
        {
            if (Prominence(channel.Unbroken, sea.Period, hull) > MinPeakOverFloor)
            {
                return channel;
            }

            first ??= channel;
            warnings.Add($"Channel '{channel.Sensor.Name}' shows no waves of the stated sea above its noise: it may be dead.");
        }

        return first ?? throw new RefusalException($"{source.Name} has neither a wave probe nor a sound response.");
    }

    /// <summary>Hz, as the hull meets the sea. In following seas its ends may lie at any wave frequency.</summary>
    private static Interval BandOf(double period, Encounter hull)
    {
        double[] met =
        [
            .. Enumerable.Range(0, BandSteps + 1)
                .Select(step => double.Lerp(LowestOfPeak, HighestOfPeak, (double)step / BandSteps) * Math.Tau / period)
                .Select(omega => Math.Abs(hull.Frequency(omega)) / Math.Tau),
        ];
        return new(met.Min(), met.Max());
    }

    /// <summary>
    /// Its spectrum's peak in the sea's band over its floor: noise is as high above the band, and a drift is higher below it.
    /// Null if it is too short to tell.
    /// </summary>
    /// <param name="period">The sea's peak period, s.</param>
    public static double? Prominence(TimeSeries series, double period, Encounter hull)
    {
        Interval band = BandOf(period, hull);
        Spectrum spectrum;
        try
        {
            spectrum = Spectra.Welch(Resampling.DownTo(series, 3 * FloorReach * band.To), PeriodsInSegment * period);
        }
        catch (RefusalException)
        {
            return null;
        }

        double[] Sorted(double from, double to) =>
        [
            .. spectrum.Density.Where((_, line) => spectrum.FrequencyAt(line) is var at && at > from && at <= to).Order(),
        ];
        static double Median(double[] sorted) => sorted.Length == 0 ? 0 : sorted[sorted.Length / 2];

        double floor = Math.Max(Median(Sorted(0, band.From)), Median(Sorted(band.To, FloorReach * band.To)));
        return Sorted(band.From, band.To) is [.., var peak] ? peak / floor : null;
    }
}
