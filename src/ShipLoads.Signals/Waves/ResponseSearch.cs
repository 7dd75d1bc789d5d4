using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals.Quality;

namespace ShipLoads.Signals.Waves;

/// <summary>
/// Finds where a response follows the wave. That is where their ratio stands still, if it does. Otherwise the response is
/// searched by itself: it may lie outside the wave's window, or be at another frequency.
/// </summary>
/// <param name="delay">s by which the waves reach the response after the wave's sensor.</param>
internal sealed class ResponseSearch(SteadyWave wave, TimeSeries response, double delay)
{
    // An amplitude under this many of its uncertainties may be noise, or leakage from another frequency.
    private const double Significant = 5;

    // A response that is this many times as large elsewhere has not met the waves in the window.
    private const double Louder = 2;

    // Of the frequency. A steep train's drifts by 2 % behind its front; a towed hull's differs by its speed over the waves'.
    private const double SameFrequency = 0.03;

    // An encounter frequency lies within this factor of the wave's; beyond are drift, vibration and hum.
    private const double WidestEncounter = 5;

    // Of the wave's frequency: this near to a multiple of its half, an oscillation is the wave's own doing.
    private const double NearHarmonic = 0.02;

    // A shorter overlap of two windows gives a poorer fit than the two windows apart.
    private const int MinOverlapCycles = 4;

    private const int MinSteps = 3;

    public SteadyResponse? Find()
    {
        SteadyResponse? paired = Pair(out bool covers);
        double size = paired?.Fit.Harmonics[0].Magnitude ?? 0;
        bool significant = size > Significant * paired?.Fit.Uncertainty;
        var envelope = Envelope.Of(response, wave.Frequency);
        double[] sizes = Coarse.ActiveSizes(envelope.Values.Select(value => value.Magnitude), perCycle: 2);
        double within = paired is null ? 0 : Math.Max(size, MedianSize(envelope, paired.Fit.Window));
        bool louder = sizes.Length >= SteadyWave.SettledSteps && Survey.Quantile(sizes, 0.5) > Louder * within;

        // On a ramp the scatter is overrated, and a few cycles of it may pass for a plateau.
        double change = paired is null ? 0 : Math.Abs((paired.Change - paired.WaveChange).Real);
        bool sound = paired is { Settled: true } && significant && !louder && change <= SteadyWave.Unsettled;
        if (sound && covers)
        {
            return paired;
        }

        if (AtAnotherFrequency(paired, significant) is { } other)
        {
            return new(other.Fit, wave.Fit, other.Settled) { Apart = true, AtOtherFrequency = true };
        }

        // A brief plateau against a wave that never settles is only a turn of its wander.
        if (sound && wave.Settled)
        {
            return paired;
        }

        var search = new PlateauSearch(envelope.Values, turning: true);
        bool clear = search.Noise <= WaveSearch.MaxNoise;
        if (clear && !wave.Whole && OwnPlateau(search) is { } own
            && OverItsOwn(envelope.Span(own), wave.Frequency * (1 + search.Turn(own) / Math.PI)) is { } alone
            && alone.Fit.Harmonics[0].Magnitude > Significant * alone.Fit.Uncertainty)
        {
            return alone;
        }

        bool changes = louder || (clear && significant && paired?.WindowUncertainty > SteadyWave.Unsettled);
        return paired is not null && changes ? paired with { Settled = false } : paired;
    }

    private static double MedianSize(Envelope envelope, Interval window) => Survey.Sorted(
        envelope.Values.Where((_, step) => window.Contains(envelope.TimeAt(step))).Select(value => value.Magnitude))
        is [_, ..] sizes ? Survey.Quantile(sizes, 0.5) : 0;

    private static Plateau? OwnPlateau(PlateauSearch search) =>
        search.Find() is { Wander: <= SteadyWave.Unsettled } own && 2 * own.Count >= SteadyWave.SettledSteps
        && Math.Abs(search.Turn(own) / Math.PI) < SameFrequency
            ? own
            : null;

    /// <param name="covers">It takes in half the wave's window or more.</param>
    private SteadyResponse? Pair(out bool covers)
    {
        (Envelope waves, Plateau plateau) = (wave.Envelope, wave.Plateau);
        Complex[] values = Envelope.Of(response, waves.Frequency, waves.TimeAt(plateau.First) + delay, plateau.Count).Values;
        var search =
            new PlateauSearch([.. values.Select((value, step) => value / waves.Values[plateau.First + step])], turning: false);

        // A response lost in noise has no plateau to find.
        bool faint = search.Noise > WaveSearch.MaxNoise || values.Length < MinSteps;
        Plateau part = faint
            ? new(Math.Max(0, Array.FindIndex(values, Complex.IsFinite)), Array.FindLastIndex(values, Complex.IsFinite) + 1, 0)
            : search.Find() ?? search.Steadiest();
        covers = 2 * part.Count >= values.Length;
        bool settled = part.Wander <= SteadyWave.Unsettled
            && (wave.Whole ? covers : 2 * part.Count >= Math.Min(values.Length, SteadyWave.SettledSteps));
        Interval window = wave.Whole
            ? wave.Fit.Window
            : waves.Span(part with { First = plateau.First + part.First, End = plateau.First + part.End });
        return Together(new(window.From + delay, window.To + delay), settled);
    }

    private SteadyResponse? Together(Interval window, bool settled) =>
        HarmonicFit.Of(response, wave.Frequency, window) is { } fit
        && HarmonicFit.Of(wave.Series, wave.Frequency, new(window.From - delay, window.To - delay)) is { } waves
            ? new(fit, waves, settled) { Change = fit.ChangeIn(response), WaveChange = waves.ChangeIn(wave.Series) }
            : null;

    private SteadyResponse? OverItsOwn(Interval own, double frequency)
    {
        var both = new Interval(Math.Max(own.From, wave.Fit.Window.From + delay), Math.Min(own.To, wave.Fit.Window.To + delay));
        if ((both.To - both.From) * wave.Frequency >= MinOverlapCycles)
        {
            // The two stand still, but their ratio did not: it is no steadier than the wave.
            return Together(both, wave.Settled);
        }

        return HarmonicFit.Of(response, frequency, own) is { } fit
            ? new(fit, wave.Fit, true)
            {
                Apart = true,
                Change = fit.ChangeIn(response),
                WaveChange = wave.Fit.ChangeIn(wave.Series),
            }
            : null;
    }

    /// <summary>A steady oscillation at another frequency, if there is more to it than to the response at the wave's.</summary>
    private SteadyWave? AtAnotherFrequency(SteadyResponse? paired, bool significant)
    {
        var band =
            new Interval(wave.Frequency / WidestEncounter, Math.Min(WidestEncounter * wave.Frequency, response.SampleRate / 4));
        if (WaveSearch.Find(response, band, wave.Whole, out _) is not { Settled: true } own)
        {
            return null;
        }

        double order = own.Frequency / wave.Frequency;
        double nearest = order < 1 ? Math.Round(2 * order) / 2 : Math.Round(order);
        if (Math.Abs(order - nearest) < (nearest == 1 ? SameFrequency : NearHarmonic))
        {
            return null;
        }

        static double Seconds(HarmonicFit fit) => fit.Window.To - fit.Window.From;
        return paired is null || !significant
            || (Louder * own.Fit.Harmonics[0].Magnitude > paired.Fit.Harmonics[0].Magnitude
                && (!paired.Settled || Seconds(own.Fit) > Seconds(paired.Fit) && !Overlap(own.Fit.Window, paired.Fit.Window)))
            ? own
            : null;
    }

    private static bool Overlap(Interval one, Interval other) => one.Contains((other.From + other.To) / 2);
}
