using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Vibration;

/// <summary>What only several passes together give. The result's times are those of the passes set end to end.</summary>
/// <param name="SlamsPerHour">Of the lead channel, in an hour of the ship's time.</param>
/// <param name="WhippingFactor">The lead channel's largest load over the largest of its wave part.</param>
internal sealed record WhippingPool(
    IReadOnlyList<WhippingPassFigures> Passes, double SlamsPerHour, double WhippingFactor, IReadOnlyList<ShipExtreme> Extremes)
{
    public IReadOnlyList<LeftOutRun> LeftOut { get; init; } = [];

    /// <summary>In any pass.</summary>
    internal bool BandsOverlap { get; init; }
}

/// <summary>One pass, by its lead channel.</summary>
/// <param name="Window">s, on the run's own time axis.</param>
/// <param name="Start">s: where it begins among the passes set end to end.</param>
internal sealed record WhippingPassFigures(string Run, Interval Window, double Start, int SlamCount, double WhippingFactor);

/// <summary>The largest load to expect of the ship in three hours of this sea, in SI. Sagging is negative.</summary>
/// <param name="FromStillWater">Otherwise the level at rest is unknown, and they are from the mean.</param>
internal sealed record ShipExtreme(
    string Channel, string Unit, bool FromStillWater, TailExtreme? Hogging, TailExtreme? Sagging, TailExtreme? WaveHogging,
    TailExtreme? WaveSagging);

/// <summary>The whipping of one pass, or of several joined, as data that can be kept.</summary>
internal sealed record WhippingPass(
    string Run, double Cutoff, CutoffBasis CutoffFrom, string Lead, IReadOnlyList<WhippingChannel> Channels)
{
    public double? TwoNodeFrequency { get; init; }

    public bool BandsOverlap { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public WhippingPool? Pool { get; init; }

    /// <summary>Each channel in the unit that it has in another pass: one file may be in kN m, and the next in N m.</summary>
    public WhippingPass InUnitsOf(WhippingPass other) => this with
    {
        Channels =
        [
            .. Channels.Select(own =>
                (own.Unit, other.Channels.FirstOrDefault(theirs => theirs.Name == own.Name)?.Unit) is ([_, ..], [_, ..] unit)
                && unit != own.Unit && CalibrationChain.Conversion(own.Unit, unit) is { } factor
                    ? Scaled(own, factor) with { Unit = unit }
                    : own),
        ],
    };

    public static WhippingPass Of(string run, WhippingResult result) =>
        new(run, result.Cutoff, result.CutoffFrom, result.Lead,
            [.. result.Channels.Select(one => one with { Origin = null!, Surroundings = null! })])
        {
            TwoNodeFrequency = result.TwoNodeFrequency,
            BandsOverlap = result.BandsOverlap,

            // The shares that this warning quotes are the pass's, not the pool's.
            Warnings = [.. result.Warnings.Where(warning => warning != result.Sensitivity.Warning(result.LeadChannel))],
        };

    /// <summary>Its extremes are left as they are, since a pool takes them anew from the peaks.</summary>
    private static WhippingChannel Scaled(WhippingChannel channel, double factor)
    {
        CyclePeaks Peaks(CyclePeaks peaks) =>
            new([.. peaks.Wave.Select(peak => factor * peak)], [.. peaks.Total.Select(peak => factor * peak)]);
        return channel with
        {
            WaveStd = factor * channel.WaveStd,
            WhippingStd = factor * channel.WhippingStd,
            Max = factor * channel.Max,
            Min = factor * channel.Min,
            WaveMax = factor * channel.WaveMax,
            WaveMin = factor * channel.WaveMin,
            Mean = factor * channel.Mean,
            WhippingMax = factor * channel.WhippingMax,
            Rest = channel.Rest is { } rest ? new(factor * rest.Level, factor * rest.Uncertainty, rest.Basis) : null,
            Above = Peaks(channel.Above),
            Below = Peaks(channel.Below),
            Slams = [.. channel.Slams.Select(slam =>
                new Slam(slam.Time, factor * slam.Amplitude, factor * slam.Max, factor * slam.Min))],
            Fatigue = channel.Fatigue with
            {
                EquivalentRange = factor * channel.Fatigue.EquivalentRange,
                WaveEquivalentRange = factor * channel.Fatigue.WaveEquivalentRange,
            },
        };
    }
}
