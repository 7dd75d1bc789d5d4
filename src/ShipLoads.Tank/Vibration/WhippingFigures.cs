using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Loads;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>Reduces one channel's split to its figures, so that no series need be kept.</summary>
internal static class WhippingFigures
{
    /// <summary>Of the wave part's deviation: a smaller excursion from the mean is no wave cycle.</summary>
    private const double DeadBand = 0.02;

    public static WhippingChannel Of(
        Source source, Channel channel, WhippingSplit split, double? twoNode, WhippingRequest request)
    {
        SplitSummary summary = SplitSummary.Of(split, channel.Range) ?? throw new RefusalException(
            $"Channel '{channel.Name}' has no stretch without gaps as long as {WhippingSplit.LeastPeriods} periods of "
            + $"the cut-off, {Numbers.Show(WhippingSplit.LeastPeriods / split.Cutoff)} s.");
        (CyclePeaks above, CyclePeaks below) = Peaks(split, summary.Mean, summary.WaveStd);
        var ringing = Ringing.Of(split, summary, twoNode, request.SlamThreshold);
        return new(channel.Name, channel.Unit, summary.WaveStd, summary.WhippingStd, summary.Max, summary.Min, summary.WaveMax,
            summary.WaveMin)
        {
            Mean = summary.Mean,
            WhippingMax = summary.WhippingMax,
            Station = source.SettingsOf(channel)?.Station,
            Hogging = Extremes(above, summary.Max - summary.Mean, summary.WaveMax - summary.Mean, summary.WaveStd),
            Sagging = Extremes(below, summary.Mean - summary.Min, summary.Mean - summary.WaveMin, summary.WaveStd),
            Fatigue = Fatigue(
                Cycles(split, summary.Max - summary.Min, request), request, request.StressFactor
                    ?? StressFactor(source, channel)),
            WhippingFrequency = ringing?.Frequency,
            UnderWay = ringing?.Mode,
            Slams = ringing?.Slams ?? [],
            Origin = channel,
            Clipped = summary.Clipped,
            Unsplit = split.Total.Length - summary.Count,
        };
    }

    public static (CyclePeaks Above, CyclePeaks Below) Peaks(WhippingSplit split, double mean, double waveStd) =>
        CyclePeaks.Of(split.Wave.Values, split.Total.Values, mean, DeadBand * waveStd);

    public static (IReadOnlyList<LoadCycle> Total, IReadOnlyList<LoadCycle> Wave) Cycles(
        WhippingSplit split, double range, WhippingRequest request) =>
        (Rainflow.Count(split.Total, request.RainflowGate * range), Rainflow.Count(split.Wave, request.RainflowGate * range));

    private static WhippingExtremes Extremes(CyclePeaks peaks, double largest, double waveLargest, double waveStd) => new(
        peaks.Total.Count, largest, waveLargest, 1 - waveLargest / largest,
        peaks.Total.Count > 1 ? Weibull.Rayleigh(waveStd).LargestOf(peaks.Total.Count) : double.NaN,
        Weibull.Fit(peaks.Total), Weibull.Fit(peaks.Wave));

    private static WhippingFatigue Fatigue(
        (IReadOnlyList<LoadCycle> Total, IReadOnlyList<LoadCycle> Wave) cycles, WhippingRequest request, double? stressFactor)
    {
        double slope = request.SnSlope, waveCycles = Rainflow.DamageSum(cycles.Wave, 0);
        (double total, double wave) = (Rainflow.DamageSum(cycles.Total, slope), Rainflow.DamageSum(cycles.Wave, slope));
        double? miner = stressFactor is { } factor ? Math.Pow(factor / request.FatigueClass, slope) / 2e6 : null;
        return new(
            Rainflow.DamageSum(cycles.Total, 0), waveCycles, Math.Pow(total / waveCycles, 1 / slope),
            Math.Pow(wave / waveCycles, 1 / slope),
            total / wave, miner * total, miner * wave);
    }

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
