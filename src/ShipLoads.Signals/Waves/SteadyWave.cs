using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>The steady part of a regular wave train: past its ramp, and before anything changes it.</summary>
public sealed class SteadyWave
{
    /// <summary>An amplitude or phase that strays by more than this, relative, has not settled.</summary>
    public const double Unsettled = 0.04;

    /// <summary>Steps, of half a cycle. A plateau of half as many has settled, however long the record.</summary>
    internal const int SettledSteps = 12;

    // Resampling is flat up to 0.35 of the rate, which leaves room for eight harmonics.
    private const int SamplesPerCycle = 24;

    // Each gap costs the decimating filter a sample on either side, so with more stretches than this the rate is kept.
    private const int MaxThinnedStretches = 4;

    // A later change is named if it lasts for six of eight more cycles, at more than this share of the amplitude.
    private const int LaterSteps = 16;
    private const int ChangedSteps = 12;
    private const double Changed = 0.03;

    // Behind even an abrupt front, the height overshoots by less than this share.
    private const double FrontRipple = 0.25;

    // Another train in the same record is the same wave, met at another speed, if it is as high within this factor, lasts
    // this many cycles, and has a frequency this much apart.
    private const double SameHeight = 1.4;
    private const int MinTrainCycles = 4;
    private const double OtherFrequency = 0.03;

    internal SteadyWave(TimeSeries series, Envelope envelope, Plateau plateau, HarmonicFit fit, bool whole) =>
        (Series, Envelope, Plateau, Fit, Whole) = (series, envelope, plateau, fit, whole);

    public HarmonicFit Fit { get; }

    /// <summary>Hz, as the sensor meets it.</summary>
    public double Frequency => Fit.Frequency;

    /// <summary>Standard, Hz, of the fit alone.</summary>
    public double FrequencyUncertainty =>
        Math.Sqrt(3) / Math.PI * Fit.Uncertainty / Fit.Harmonics[0].Magnitude * Frequency / Fit.Cycles;

    public bool Settled =>
        Plateau.Wander <= Unsettled && (Whole || 2 * Plateau.Count >= Math.Min(Envelope.Values.Length, SettledSteps));

    /// <summary>True if waves went on after the window but were no longer the same, as when a reflection arrives.</summary>
    public bool ChangesLater
    {
        get
        {
            double[] later =
            [
                .. Envelope.Values.Skip(Plateau.End)
                    .Select(value => value.Magnitude / Fit.Harmonics[0].Magnitude)
                    .Where(size => size > 0.5),
            ];
            return later.Length >= LaterSteps && later.Count(size => Math.Abs(size - 1) > Changed) >= ChangedSteps;
        }
    }

    /// <summary>
    /// True if the waves had reached their height well before the window, and lost it again. The window then follows a
    /// reflection, and is likely to hold it.
    /// </summary>
    public bool ChangesEarlier
    {
        get
        {
            double[] sinceFull =
            [
                .. Envelope.Values.Take(Plateau.First)
                    .Select(value => value.Magnitude / Fit.Harmonics[0].Magnitude)
                    .SkipWhile(size => !(size > 1 - FrontRipple / 2)),
            ];
            return sinceFull.Length >= SettledSteps && sinceFull.Any(size => Math.Abs(size - 1) > FrontRipple);
        }
    }

    /// <summary>The amplitude's standard deviation over the window, relative.</summary>
    internal double Wander => Math.Sqrt(Envelope.Values[Plateau.First..Plateau.End]
        .Select(value => Math.Pow(value.Magnitude / Fit.Harmonics[0].Magnitude - 1, 2))
        .Where(double.IsFinite)
        .DefaultIfEmpty()
        .Average());

    internal TimeSeries Series { get; }

    internal Envelope Envelope { get; }

    internal Plateau Plateau { get; }

    /// <summary>The window is one that someone chose.</summary>
    internal bool Whole { get; }

    /// <param name="near">Look within 15 % of this frequency, Hz.</param>
    /// <param name="chosen">The series is a window that someone chose: use all of it, unless it takes in calm water.</param>
    public static SteadyWave Find(TimeSeries series, double? near = null, bool chosen = false) =>
        WaveSearch.Find(series, WaveSearch.BandOf(series, near), chosen, out string why)
        ?? throw new RefusalException(
            $"Channel '{series.Name}' holds no steady regular wave: {why}. "
            + "Analyse it as an irregular sea, or choose a steady stretch.")
        { Setting = "window" };

    /// <summary>With no more samples than the harmonics of this frequency, in Hz, need.</summary>
    public static TimeSeries Thin(TimeSeries series, double frequency) =>
        series.Length == 0 || Kernels.Stretches(series).Skip(MaxThinnedStretches).Any()
            ? series
            : Resampling.DownTo(series, SamplesPerCycle * frequency);

    /// <summary>
    /// Fits a response over the part of the wave's window in which it has settled. It may have another rate and start.
    /// Null if too little of it lies there.
    /// </summary>
    public SteadyResponse? Response(TimeSeries series) => Response(series, 0);

    /// <summary>The same, for a response that the waves reach later.</summary>
    /// <param name="delay">s; negative if they reach it sooner. It does not move a window that someone chose.</param>
    public SteadyResponse? Response(TimeSeries series, double delay) =>
        new ResponseSearch(this, Thin(series, Frequency), Whole ? 0 : delay).Find();

    /// <summary>
    /// Fits a response that meets these waves at another frequency, as a towed hull does those of a fixed probe, over its own
    /// steady part. Null if it has none.
    /// </summary>
    /// <param name="frequency">Hz, at which it should meet them.</param>
    /// <param name="delayAt">s since the waves that it meets at a time passed this sensor; null if unknown.</param>
    public SteadyResponse? Passing(TimeSeries series, double frequency, Func<double, double>? delayAt) =>
        PassingSearch.Find(this, series, frequency, delayAt);

    /// <summary>
    /// A train of the same height at another frequency, as a probe meets before its carriage starts. Null if none.
    /// </summary>
    public SteadyWave? FindOtherTrain() =>
        new Interval[] { new(Fit.Window.To, double.PositiveInfinity), new(double.NegativeInfinity, Fit.Window.From) }
            .Select(Series.Within)
            .Where(rest => rest.Duration * Frequency > MinTrainCycles)
            .Select(rest => WaveSearch.Find(rest, WaveSearch.BandOf(rest, null), chosen: false, out _))
            .FirstOrDefault(other => other is { Fit.Cycles: >= MinTrainCycles }
                && Math.Abs(other.Frequency / Frequency - 1) > OtherFrequency
                && Math.Abs(Math.Log(other.Fit.Harmonics[0].Magnitude / Fit.Harmonics[0].Magnitude)) < Math.Log(SameHeight));

    /// <summary>
    /// The same window and frequency, fitted to the same wave with some samples left out. Null if too few remain.
    /// </summary>
    public SteadyWave? Refitted(TimeSeries series) =>
        HarmonicFit.Of(series, Frequency, Fit.Window) is { } fit ? new(series, Envelope, Plateau, fit, Whole) : null;

    /// <summary>The amplitude every half cycle, for drawing.</summary>
    public TimeSeries Amplitudes() => new(
        Series.Name, Series.Unit, Envelope.Start, 2 * Envelope.Frequency, [.. Envelope.Values.Select(value => value.Magnitude)]);
}
