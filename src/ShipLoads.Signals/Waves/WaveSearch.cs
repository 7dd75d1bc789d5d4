using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>Looks for a regular wave in a record, and says why if it finds none.</summary>
internal static class WaveSearch
{
    /// <summary>The scatter of the amplitude from cycle to cycle, relative, beyond which no plateau can be seen.</summary>
    public const double MaxNoise = 2 * DoubtfulNoise;

    // Beyond this scatter a plateau proves nothing, since a narrow irregular sea has as much.
    private const double DoubtfulNoise = 0.07;

    // Speeds are seldom mistyped, or waves mistimed, by more.
    private const double Near = 0.15;

    // Three cycles of four samples.
    private const int MinSamples = 12;

    // Twelve cycles that keep one phase are a regular wave, whatever their heights. An irregular sea stays under 0.6.
    private const double MinCoherence = 0.8;
    private const int MinCoherentSteps = 24;

    // A long irregular sea has a few waves alike somewhere: a plateau that is this short, among this many steps, with this
    // scatter.
    private const int ChanceSteps = 12;
    private const int ChanceAmong = 40;
    private const double ChanceNoise = 0.025;

    // Eight cycles alike are no chance.
    private const int LongSteps = 16;

    // The frequency is refined until it moves by less than the clock can tell.
    private const double Converged = 1e-4;
    private const int MaxRefinements = 3;

    // The first harmonic's share of the variance. Even a breaking wave's is well above it.
    private const double MinPurity = 0.5;

    public static Interval BandOf(TimeSeries series, double? near) =>
        near is { } expected ? new((1 - Near) * expected, (1 + Near) * expected) : new(0, series.SampleRate / 4);

    /// <param name="band">Hz.</param>
    /// <param name="why">Why there is none, as a clause.</param>
    /// <param name="minPurity">The first harmonic's least share of the variance.</param>
    public static SteadyWave? Find(TimeSeries series, Interval band, bool chosen, out string why, double minPurity = MinPurity)
    {
        why = "it does not oscillate";
        if (series.Length < MinSamples || DominantFrequency.Of(series, band) is not { } frequency)
        {
            return null;
        }

        TimeSeries wave = SteadyWave.Thin(series, frequency);
        for (int pass = 0; ; pass++)
        {
            var envelope = Envelope.Of(wave, frequency);
            if (envelope.Values.Length < 2)
            {
                why = $"it holds {Numbers.Show(series.Duration * frequency, 2)} cycles, and 3 are needed";
                return null;
            }

            var search = new PlateauSearch(envelope.Values, turning: true);
            bool whole = chosen && search.Active == envelope.Values.Count(Complex.IsFinite);
            if (Choose(search, envelope.Values.Length, whole) is not { } plateau)
            {
                why = search.Noise > MaxNoise
                    ? $"its amplitude and phase never stay steady, but scatter by {Percent(search.Noise)} from cycle to cycle"
                    : "its amplitude and phase do not stay steady for long enough, in its "
                        + $"{Numbers.Show(series.Duration * frequency, 2)} cycles";
                return null;
            }

            double change = search.Turn(plateau) / Math.PI;
            frequency *= 1 + change;
            if (pass < MaxRefinements && Math.Abs(change) > Converged)
            {
                continue;
            }

            Interval window = whole ? new(series.Start, series.TimeAt(series.Length - 1)) : envelope.Span(plateau);
            HarmonicFit? fit = HarmonicFit.Of(wave, frequency, window);
            why = fit is null
                ? $"half of its steady part, {Times.Show(window)}, is missing"
                : $"one frequency holds only {Percent(fit.Purity)} of its variance from {Times.Show(window)}";
            return fit?.Purity >= minPurity ? new(wave, envelope, plateau, fit, whole) : null;
        }
    }

    private static Plateau? Choose(PlateauSearch search, int steps, bool whole)
    {
        if (search.Noise > MaxNoise)
        {
            return null;
        }

        Plateau? found = search.Find();
        bool doubtful = search.Noise > DoubtfulNoise || found is not { } some
            || (some.Count < ChanceSteps && search.Active > Math.Max(ChanceAmong, 4 * some.Count) && search.Noise > ChanceNoise);
        Plateau plateau = found ?? search.Steadiest();
        if (whole)
        {
            return new(0, steps, doubtful || 2 * plateau.Count < steps ? double.PositiveInfinity : plateau.Wander);
        }

        // A real wave may wander too much for any plateau, and still keep its frequency.
        if ((doubtful || plateau.Wander > SteadyWave.Unsettled) && search.Wandering() is { Count: >= MinCoherentSteps } wandering
            && (doubtful || wandering.Count > 2 * plateau.Count))
        {
            return wandering;
        }

        // The first plateau may be a pause in a long ramp, and the true one follow it.
        if (doubtful && search.Noise <= DoubtfulNoise && search.FindLong(LongSteps) is { } later)
        {
            return later with { Wander = double.PositiveInfinity };
        }

        return !doubtful ? plateau
            : search is { Coherence: > MinCoherence, Active: >= MinCoherentSteps }
                ? plateau with { Wander = double.PositiveInfinity }
            : null;
    }

    private static string Percent(double share) => $"{Numbers.Show(100 * share, 2)} %";
}
