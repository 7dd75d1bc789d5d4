using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>Which humps of a wave record's spectrum are its sea.</summary>
/// <param name="Main">The one with most variance.</param>
/// <param name="All">By rising frequency; two where a swell lies beside a wind sea.</param>
/// <param name="Slower">Hz: the highest peak of what is too slow to be part of the sea, or 0.</param>
internal sealed record WaveSystems(SpectralHump Main, IReadOnlyList<SpectralHump> All, double Slower)
{
    /// <summary>Hz. No model meets waves at over a third of this, so a long record is thinned to it first.</summary>
    private const double SearchRate = 40;

    private const int MaxSearchSamples = 1 << 16;
    private const int FewestSamples = 32;

    /// <summary>A hump with fewer cycles in the record is drift.</summary>
    private const double FewestCycles = 4;

    /// <summary>Of the whole variance, drift included: a smaller hump is neither sea nor worth keeping out of it.</summary>
    private const double Negligible = 0.005;

    /// <summary>Of the main system's variance: a smaller hump is no second system.</summary>
    private const double SecondShare = 0.1;

    /// <summary>A swell of 20 s beside a wind sea of 3 s is as far apart as two systems come.</summary>
    private const double FarApart = 8;

    /// <summary>A line this far below a sea is a seiche.</summary>
    private const double LineApart = 2.5;

    /// <summary>
    /// With fewer cycles in the record a swell looks like a line too, and must be <see cref="UnresolvedApart"/>.
    /// </summary>
    private const double ResolvedCycles = 16;

    private const double UnresolvedApart = 5;

    /// <summary>Null if the record holds no oscillation.</summary>
    public static WaveSystems? Find(TimeSeries series)
    {
        if (series.Length < FewestSamples)
        {
            return null;
        }

        series = Resampling.DownTo(series, Math.Max(SearchRate, series.SampleRate * MaxSearchSamples / series.Length));
        int longest = series.SoundStretches().Select(stretch => stretch.Count).DefaultIfEmpty().Max();
        if (longest < FewestSamples)
        {
            return null;
        }

        double seconds = longest / series.SampleRate;
        double[] level = [.. Samples.Detrended(series.Values).Select((value, i) => value + 0 * series.Values[i])];
        List<SpectralHump> humps = SpectralHump.Find(series with { Values = level }, seconds / 2);
        double least = Negligible * humps.Sum(hump => hump.Variance);
        humps.RemoveAll(hump => hump.Variance < least);
        List<SpectralHump> waves = humps.FindAll(hump => hump.Falls && hump.Peak * seconds >= FewestCycles);
        if ((waves.Count > 0 ? waves : humps).MaxBy(hump => hump.Variance) is not { } largest)
        {
            return null;
        }

        // In a record of a few waves, a piece of their tail must not pass for the sea.
        largest = humps.Where(hump => hump.Peak <= largest.Peak && !IsSlow(hump, largest)).MaxBy(hump => hump.Variance)!;

        // A seiche may be larger than a low sea.
        SpectralHump main = waves
            .Where(hump =>
                largest.IsLine && !hump.IsLine && IsSlow(largest, hump) && hump.Variance >= SecondShare * largest.Variance)
            .MaxBy(hump => hump.Variance) ?? largest;
        SpectralHump[] all = [.. humps.Where(hump => hump == main || (waves.Contains(hump) && IsSecond(hump)))];
        return new(main, all, humps.LastOrDefault(hump => hump.Peak < all[0].Peak && IsSlow(hump, all[0]))?.Peak ?? 0);

        bool IsSecond(SpectralHump hump) => hump.Variance >= SecondShare * main.Variance
            && (hump.Peak < main.Peak ? !IsSlow(hump, main) : !hump.IsLine && hump.Peak < FarApart * main.Peak);

        bool IsSlow(SpectralHump low, SpectralHump sea) =>
            sea.Peak / low.Peak >= (!low.IsLine ? FarApart : low.Peak * seconds >= ResolvedCycles ? LineApart : UnresolvedApart);
    }
}
