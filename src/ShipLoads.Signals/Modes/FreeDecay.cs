using ShipLoads.Core;

namespace ShipLoads.Signals.Modes;

/// <summary>
/// A roll, pitch or heave decay: one free oscillation from its release until the record ends or it is disturbed.
/// </summary>
/// <param name="Equivalent">The one damped sinusoid that fits best: the equivalent linear damping.</param>
/// <param name="Damping">Null where the amplitude falls too little, or over too few cycles, to tell the two terms apart.</param>
/// <param name="Curve">The fit, over the part of the record that was used.</param>
public sealed record FreeDecay(
    ModeEstimate Equivalent, QuadraticDamping? Damping, TimeSeries Curve, IReadOnlyList<DampingAtAmplitude> ByAmplitude)
{
    /// <summary>Fewer cannot show two crossings.</summary>
    private const int FewestSamples = 16;

    /// <summary>Noise variances: one pole is cheap, so it is fitted to the last digit.</summary>
    private const double Tolerance = 1e-5;

    /// <summary>A decay's rate must be this many standard uncertainties, and it must fall by this many nepers.</summary>
    private const double LeastSignificance = 4, LeastFall = 0.02;

    /// <summary>Nepers and cycles without which linear and quadratic damping look alike.</summary>
    private const double QuadraticFall = 0.15, QuadraticCycles = 2.5;

    /// <summary>Nepers or cycles for which the motion lasts: after that only noise is left to judge the fit by.</summary>
    private const double LastingFall = 4, LastingCycles = 4;

    /// <summary>A wave group has more large swings around it, lasts for fewer cycles, and has more misfit than these.</summary>
    private const double GroupSwings = 4, GroupCycles = 10, GroupMisfit = 0.002;

    /// <summary>No decay has more misfit than the first, nor more than the second even with quadratic damping fitted.</summary>
    private const double MaxMisfit = 0.25, PoorMisfit = 0.06;

    /// <summary>Of the motion's variance: the operator is told if the fit leaves more.</summary>
    private const double NotableMisfit = 0.05;

    /// <summary>
    /// Of the amplitude: an earlier piece that departs from the fit by more, and by twice the fit's own, is not free.
    /// </summary>
    private const double Departing = 0.04;

    /// <summary>A faster record is thinned to this, which loses nothing of one oscillation.</summary>
    private const int SamplesPerCycle = 50;

    public required double FirstAmplitude { get; init; }

    public required double LastAmplitude { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <param name="range">The readings at which the channel clips, where known.</param>
    public static FreeDecay Of(TimeSeries series, Interval? range = null)
    {
        if (series.Values.Count(double.IsFinite) < FewestSamples)
        {
            throw NoDecay(series, $"it has fewer than {FewestSamples} samples");
        }

        var release = Release.Find(series) ?? throw NoDecay(series, "it does not swing to and fro");
        int block = Math.Max(1, (int)(release.Period / SamplesPerCycle));
        var rails = Rails.Of(series.Values[release.Free..release.End], range);
        double[] samples = Samples.BlockMeans(rails.Masked(series.Values), block);
        (double rate, double period, int first) = (series.SampleRate / block, release.Period / block, release.Free / block);
        var stretch = new FreeStretch(first, Math.Min(samples.Length, release.End / block) - first, 2);
        if (stretch.Count < Math.Max(period, Blow.FewestSamples))
        {
            throw NoDecay(series, "less than one cycle follows its largest swing");
        }

        PoleFit fit =
            new PoleSearch(PoleFit.Start([samples], [stretch])).Add(1, Math.PI / period, 4 * Math.PI / period).Fit.Refined();
        if (fit.Poles.Length == 0)
        {
            throw NoDecay(series, "no oscillation stands above its noise");
        }

        stretch = Widened(fit, samples);
        fit = new PoleFit([samples], fit.Weights, [stretch], fit.Poles).Refined(Tolerance);
        if (double.IsFinite(rails.Low) || double.IsFinite(rails.High))
        {
            samples = Saturation.Trusted(fit, 0, rails, block, [stretch]);
            fit = new PoleFit([samples], fit.Weights, [stretch], fit.Poles).Refined(Tolerance);
        }

        var mode = new PoleEstimate(fit, 0);
        Pole pole = mode.Pole;
        if (!(pole.Decay > LeastSignificance * mode.DecayUncertainty && pole.Decay * stretch.Count > LeastFall))
        {
            throw NoDecay(series, $"its oscillation at {Numbers.Show(rate / pole.Period)} Hz does not die away measurably");
        }

        StretchFit part = fit.Parts[0];
        double[] curve = part.Curve(0, stretch.First, stretch.Count), used = samples[stretch.First..stretch.End];
        QuadraticDamping? damping = null;
        if (pole.Decay * stretch.Count > QuadraticFall && stretch.Count > QuadraticCycles * pole.Period)
        {
            (damping, curve) = QuadraticDamping.Fit(used, rate, pole, part.Amplitude(0, 0), curve[0] - part.Amplitude(0, 0).Real);
        }

        // Only while the motion lasts: the noise of a long calm after it is no fault of the fit.
        double unexplained = fit.Weights[0] / mode.Energy * used.Zip(curve, (y, x) => double.IsNaN(y) ? 0 : (y - x) * (y - x))
            .Take((int)Math.Min(used.Length, Math.Max(LastingFall / pole.Decay, LastingCycles * pole.Period))).Sum();

        // In a seaway the largest wave group dies away too, for a few cycles and roughly.
        bool group = release.OtherSwings > GroupSwings && stretch.Count < GroupCycles * pole.Period && mode.Misfit > GroupMisfit;
        if (group || mode.Misfit > MaxMisfit || (mode.Misfit > PoorMisfit && unexplained > PoorMisfit))
        {
            throw NoDecay(series, "its oscillation is irregular or driven");
        }

        double start = series.Start + (stretch.First * block + (block - 1) / 2.0) / series.SampleRate;
        double amplitude = part.Amplitude(0, 0).Magnitude;
        return new(ModeEstimate.Of(mode, rate), damping, new("fit", series.Unit, start, rate, curve),
            AmplitudeDependence.Of(fit, mode, rate))
        {
            FirstAmplitude = amplitude,
            LastAmplitude = amplitude * Math.Exp(-pole.Decay * stretch.Count),
            Warnings = [.. Doubts(series, release, rails, damping, unexplained)],
        };
    }

    /// <summary>Takes in earlier samples, a quarter cycle at a time, while the fit carried back still follows them.</summary>
    private static FreeStretch Widened(PoleFit fit, double[] samples)
    {
        (StretchFit part, Pole pole) = (fit.Parts[0], fit.Poles[0]);
        int step = Math.Max(2, (int)(pole.Period / 4)), first = part.Stretch.First;
        double allowed = double.MaxNumber(
            2 * Departure(first, Math.Min(4 * step, part.Stretch.Count)), Departing * part.Amplitude(0, 0).Magnitude);
        while (first > 0 && Math.Min(step, first) is var count && Departure(first - count, count) <= allowed)
        {
            first -= count;
        }

        // A hand may still have been on the model in the last piece taken in, unless that reaches the record's start.
        first = first > 0 ? Math.Min(first + step, part.Stretch.First) : 0;
        return part.Stretch with { First = first, Count = part.Stretch.End - first };

        double Departure(int from, int count) => Math.Sqrt(part.Curve(0, from, count)
            .Select((x, i) => Math.Pow(samples[from + i] - x, 2)).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average());
    }

    private static IEnumerable<string> Doubts(
        TimeSeries series, Release release, Rails rails, QuadraticDamping? damping, double unexplained)
    {
        if (release.End < series.Length)
        {
            yield return $"The motion grows again after {Times.Show(series.TimeAt(release.End))}, so the fit ends there. "
                + "Give a window to choose another decay.";
        }

        double[] used = series.Values[release.Free..release.End];
        if (rails.Count(used) is int clipped and > 0)
        {
            yield return $"Channel '{series.Name}' is clipped in {clipped} samples, which were left out.";
        }

        if (used.Count(value => !double.IsFinite(value)) is int missing and > 0)
        {
            yield return $"Gaps of {missing} samples in all were left out of the fit.";
        }

        if (unexplained > NotableMisfit)
        {
            yield return $"The fit leaves {Numbers.Show(100 * unexplained, 2)} % of the motion's variance: look at its plot.";
        }

        if (damping is null)
        {
            yield return "The decay is too short to tell linear from quadratic damping: only the equivalent linear "
                + "damping is given.";
        }
    }

    private static RefusalException NoDecay(TimeSeries series, string reason) =>
        new($"Channel '{series.Name}' holds no free decay: {reason}. Choose the channel and the window that hold it.")
        {
            Setting = "window",
        };
}
