using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>The peaks of a bending moment from still water, N m. Sagging is negative.</summary>
/// <param name="Hogging">Of the wave part.</param>
/// <param name="Sagging">Of the wave part.</param>
/// <param name="TotalHogging">With the whipping.</param>
/// <param name="TotalSagging">With the whipping.</param>
public readonly record struct MomentPeaks(double Hogging, double Sagging, double TotalHogging, double TotalSagging);

/// <summary>What happened at one cut. SI.</summary>
/// <param name="First">The amplitude of the moment's first harmonic; null unless the wave is regular.</param>
/// <param name="Extremes">Of the steady cycles in a regular wave, and otherwise of the whole record.</param>
/// <param name="HighestTenth">The means of the highest tenth of the cycles' peaks.</param>
/// <param name="Deviation">The standard deviation of the moment's wave part.</param>
/// <param name="WhippingDeviation">That of the rest.</param>
/// <param name="MaxShear">The largest size of the shear force.</param>
/// <param name="MaxAcceleration">The largest size of the vertical acceleration.</param>
public sealed record CutResponse(
    double? First, MomentPeaks Extremes, MomentPeaks HighestTenth, double Deviation, double WhippingDeviation, double MaxShear,
    double MaxAcceleration);

/// <summary>A motion's range from its place at rest.</summary>
/// <param name="First">The amplitude of the first harmonic; null unless the wave is regular.</param>
/// <param name="Min">The lowest value.</param>
/// <param name="Max">The highest value.</param>
/// <param name="Deviation">The standard deviation.</param>
public sealed record MotionResponse(double? First, double Min, double Max, double Deviation);

/// <summary>The outcome of one simulation. SI.</summary>
public sealed record SimulatedResponse
{
    /// <summary>The stretch that the figures cover: the last cycles of a regular wave, and otherwise the whole record.</summary>
    public required Interval Window { get; init; }

    public required double SampleRate { get; init; }

    /// <summary>Hz. The root mean square over the waves' spectrum, unless the wave is regular.</summary>
    public required double EncounterFrequency { get; init; }

    /// <summary>Of the regular wave, or else of a wave of the sea's mean period.</summary>
    public required double Wavelength { get; init; }

    /// <summary>Hz, between the wave part and the whipping; null for a rigid hull.</summary>
    public required double? Cutoff { get; init; }

    public required MotionResponse Wave { get; init; }

    public required MotionResponse Heave { get; init; }

    public required MotionResponse Pitch { get; init; }

    /// <summary>In the order of <see cref="SimulationOptions.Cuts"/>.</summary>
    public required IReadOnlyList<CutResponse> Cuts { get; init; }

    /// <summary>Re-entries of the keel at station 8.5 faster than Ochi's threshold, 0.093 √(g L).</summary>
    public required int BottomSlams { get; init; }

    /// <summary>How often the undisturbed surface rose above some part of the deck.</summary>
    public required int DeckWettings { get; init; }

    /// <summary>Its greatest height above the deck.</summary>
    public required double MaxWaterOnDeck { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}
