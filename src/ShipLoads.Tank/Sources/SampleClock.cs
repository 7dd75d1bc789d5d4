using ShipLoads.Core;

namespace ShipLoads.Tank.Sources;

/// <summary>What the clock behind a record's times cannot tell.</summary>
internal static class SampleClock
{
    /// <summary>
    /// Standard and relative, of any frequency or period. Loggers' crystals are sold as good to about 100 in a million.
    /// </summary>
    public const double Uncertainty = 1e-4;

    /// <summary>
    /// Standard, s, between two channels. Those at one rate and start are taken as sampled together. Others come from two
    /// clocks, which are aligned to a sample of the slower at best.
    /// </summary>
    public static double Skew(Channel one, Channel other) =>
        (one.SampleRate, one.Start) == (other.SampleRate, other.Start)
            ? 0
            : 1 / (Math.Sqrt(12) * Math.Min(one.SampleRate ?? double.MaxValue, other.SampleRate ?? double.MaxValue));
}
