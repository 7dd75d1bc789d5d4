using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Loads;
using ShipLoads.Signals.Modes;
using ShipLoads.Storage;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>Reduces one channel's split to its figures, so that no series need be kept.</summary>
internal static class WhippingFigures
{
    /// <summary>Of the wave part's deviation: a smaller excursion from the mean is no wave cycle.</summary>
    private const double DeadBand = 0.02;

    /// <summary>The fitted ringing is used only if it explains this share of the whipping; below it the FFT is as true.</summary>
    private const double LeastExplained = 0.8;

    /// <summary>
    /// Periods of the cut-off beyond a window that the ringing is fitted to, so that a slam at its edge has a decay.
    /// </summary>
    private const double MarginPeriods = 6;

    /// <param name="byFft">Of the stretch, from <see cref="SplitWithin"/>.</param>
    /// <param name="stretch">s: what the figures are of.</param>
    public static WhippingChannel Of(
        Source source, PreparedLoad load, WhippingSplit byFft, Interval stretch, double? vibration, WhippingRequest request)
    {
        Channel channel = load.Origin;
        Channel surroundings = load.Widened(source, MarginPeriods / byFft.Cutoff);
        RingingSplit? fitted =
            request.Separation == Separation.Ringing ? ByRinging(surroundings, byFft.Cutoff, vibration, request) : null;
        WhippingSplit split = fitted is null ? byFft : Within(fitted.Split, stretch);
        SplitSummary summary = SplitSummary.Of(split) ?? throw new RefusalException(
            $"Channel '{channel.Name}' has no stretch without gaps as long as {WhippingSplit.LeastPeriods} periods of "
            + $"the cut-off, {Numbers.Show(WhippingSplit.LeastPeriods / split.Cutoff)} s.");
        (CyclePeaks above, CyclePeaks below) = Peaks(split, summary.Mean, summary.WaveStd);
        var ringing = Ringing.Of(split, summary, vibration, request.SlamThreshold);
        bool isLoad = PreparedLoad.IsLoad(source, channel);
        return new(channel.Name, channel.Unit, summary.WaveStd, summary.WhippingStd, summary.Max, summary.Min, summary.WaveMax,
            summary.WaveMin)
        {
            Mean = summary.Mean,
            WhippingMax = summary.WhippingMax,
            Station = source.SettingsOf(channel)?.Station,
            IsLoad = isLoad,
            Separation = fitted is null ? Separation.Fft : Separation.Ringing,
            Hogging = Extremes(above, summary.Max - summary.Mean, summary.WaveMax - summary.Mean),
            Sagging = Extremes(below, summary.Mean - summary.Min, summary.Mean - summary.WaveMin),
            Fatigue = isLoad
                ? Fatigue(split, summary.Max - summary.Min, request, request.StressFactor ?? StressFactor(source, channel))
                : WhippingFatigue.None,
            WhippingFrequency = ringing?.Frequency,
            UnderWay = ringing?.Mode is { } mode ? ModeUncertainty.Widen(mode) : null,
            Slams = ringing?.Slams ?? [],
            Rest = isLoad ? load.Checked.StillWater : null,
            Above = above,
            Below = below,
            Origin = channel,
            Surroundings = surroundings,
            Stretch = stretch,
            Seconds = summary.Count / split.Total.SampleRate,
            Unsplit = split.Total.Length - summary.Count,
            Faults = [.. load.Warnings],
        };

        WhippingExtremes Extremes(CyclePeaks peaks, double largest, double waveLargest) =>
            isLoad ? WhippingExtremes.Of(peaks, largest, waveLargest, summary.WaveStd) : WhippingExtremes.None;
    }

    /// <summary>Null where there are no slams, or one damped sinusoid does not follow the ringing.</summary>
    public static RingingSplit? ByRinging(Channel channel, double cutoff, double? vibration, WhippingRequest request) =>
        WhippingSplit.Of(channel.Read(), cutoff) is var split && SplitSummary.Of(split) is { } summary
        && Ringing.Of(split, summary, vibration, request.SlamThreshold) is { } ringing
        && RingingSplit.Of(split.Total, ringing) is { Explained: >= LeastExplained } fitted
            ? fitted
            : null;

    /// <summary>The whole record is split, so that the stretch has no ends of its own.</summary>
    /// <param name="buffer">Memory that is free for a wave part, if any.</param>
    public static WhippingSplit SplitWithin(TimeSeries total, double cutoff, Interval stretch, double[]? buffer)
    {
        // In this order the whole wave part is let go before the total is copied.
        TimeSeries wave = SampleArray.Within(WhippingSplit.Of(total, cutoff, Fitting(buffer, total.Length)).Wave, stretch);
        return new(SampleArray.Within(total, stretch), wave, cutoff);
    }

    public static WhippingSplit Within(WhippingSplit split, Interval stretch) =>
        split with { Total = SampleArray.Within(split.Total, stretch), Wave = SampleArray.Within(split.Wave, stretch) };

    public static (CyclePeaks Above, CyclePeaks Below) Peaks(WhippingSplit split, double mean, double waveStd) =>
        CyclePeaks.Of(split.Wave.Values, split.Total.Values, mean, DeadBand * waveStd);

    public static (IReadOnlyList<LoadCycle> Total, IReadOnlyList<LoadCycle> Wave) Cycles(
        WhippingSplit split, double range, WhippingRequest request) =>
        (Rainflow.Count(split.Total, request.RainflowGate * range), Rainflow.Count(split.Wave, request.RainflowGate * range));

    public static WhippingFatigue Fatigue(WhippingSplit split, double range, WhippingRequest request, double? stressFactor)
    {
        (IReadOnlyList<LoadCycle> Total, IReadOnlyList<LoadCycle> Wave) cycles = Cycles(split, range, request);
        double slope = request.SnSlope, waveCycles = Rainflow.DamageSum(cycles.Wave, 0);
        (double total, double wave) = (Rainflow.DamageSum(cycles.Total, slope), Rainflow.DamageSum(cycles.Wave, slope));
        double? miner = stressFactor is { } factor ? Math.Pow(factor / request.FatigueClass, slope) / 2e6 : null;
        return new(
            Rainflow.DamageSum(cycles.Total, 0), waveCycles, Math.Pow(total / waveCycles, 1 / slope),
            Math.Pow(wave / waveCycles, 1 / slope),
            total / wave, miner * total, miner * wave);
    }

    private static double[] Fitting(double[]? buffer, int length) =>
        buffer?.Length == length ? buffer : SampleArray.Uninitialised(length);

    /// <summary>
    /// MPa in the ship for one unit of the channel. A model's own stress does not scale, so a gauge goes through its moment.
    /// </summary>
    private static double? StressFactor(Source source, Channel channel)
    {
        if (source.Campaign is { } campaign && source.SettingsOf(channel) is { } settings)
        {
            return settings is { Response: Response.Vbm, Station: >= 4 and <= 6 }
                && Unit.TryParse(channel.Unit, Dimension.Moment, out Unit? moment)
                ? moment.Factor * ShipModes.StressPerMoment(campaign, source.Run?.Conditions.Kind == RunKind.Trial) / 1e6
                : null;
        }

        // Stresses are given in MPa or kgf/mm2; anything in Pa, kPa or bar is a pressure.
        return channel.Unit is { } text
            && (text.Contains("Pa", StringComparison.Ordinal) || text.Contains("mm", StringComparison.Ordinal))
            && Unit.TryParse(text, Dimension.Pressure, out Unit? stress) && stress.Factor >= 1e6 ? stress.Factor / 1e6 : null;
    }
}
