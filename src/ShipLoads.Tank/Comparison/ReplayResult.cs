using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Comparison;

/// <summary>One wave's peaks of a moment, whipping included, in N m from still water. Sagging is negative.</summary>
/// <param name="Time">s, of the wave's start.</param>
internal sealed record ReplayedWave(
    double Time, double Hogging, double Sagging, double PredictedHogging, double PredictedSagging);

/// <summary>The measured and the predicted moment at one station.</summary>
/// <param name="Correlation">Of the two records.</param>
/// <param name="Error">The RMS of their difference, over the measured standard deviation.</param>
/// <param name="FromStillWater">False where the gauges' level at rest is unknown, so that the two means were made equal.</param>
internal sealed record ReplayedStation(
    double Station, IReadOnlyList<string> Channels, double Correlation, double Error, bool FromStillWater,
    IReadOnlyList<ReplayedWave> Waves)
{
    /// <summary>Predicted over measured, of the sums of all waves' peaks.</summary>
    public double HoggingRatio => Waves.Sum(wave => wave.PredictedHogging) / Waves.Sum(wave => wave.Hogging);

    public double SaggingRatio => Waves.Sum(wave => wave.PredictedSagging) / Waves.Sum(wave => wave.Sagging);

    /// <summary>The two records over the whole window, thinned, and then around the largest measured moment.</summary>
    internal IReadOnlyList<Trace> Whole { get; init; } = [];

    internal IReadOnlyList<Trace> Closer { get; init; } = [];
}

/// <summary>A run beside the simulation of its own measured wave. SI, at model scale.</summary>
/// <param name="Wave">The probe's channel.</param>
/// <param name="Window">The stretch that is compared.</param>
internal sealed record ReplayResult(string Source, string Wave, Interval Window,
    IReadOnlyList<ReplayedStation> Stations) : IResult
{
    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal IReadOnlyList<string> Notes { get; init; } = [];

    public Sheet ToSheet() => ReplaySheet.Of(this);
}
