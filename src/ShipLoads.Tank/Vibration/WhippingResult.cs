using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Vibration;

internal sealed record WhippingRequest
{
    /// <summary>Sets the cut-off where none is given.</summary>
    public HammeredFrequency? Hammered { get; init; }

    /// <summary>Hz. Null: from the campaign's hammer test, or else from the spectrum.</summary>
    public double? Cutoff { get; init; }

    /// <summary>The least rise of the whipping that is a slam, in the channel's unit. Null: 7 % of the largest.</summary>
    public double? SlamThreshold { get; init; }

    /// <summary>m in the S-N curve N = 2e6 (class / range)^m.</summary>
    public double SnSlope { get; init; } = 3;

    /// <summary>MPa: the stress range that the detail bears two million times.</summary>
    public double FatigueClass { get; init; } = 90;

    /// <summary>
    /// MPa at the detail for one unit of the channel. Null: known only for a stress, or a midship gauge of a ship with a section
    /// modulus.
    /// </summary>
    public double? StressFactor { get; init; }

    /// <summary>Reversals smaller than this share of the channel's whole range are not counted.</summary>
    public double RainflowGate { get; init; } = 0.02;
}

/// <summary>Where a cut-off came from.</summary>
internal enum CutoffBasis
{
    Given,
    Hammer,
    Spectrum,

    /// <summary>The 2-node frequency that the campaign or the ship file expects.</summary>
    Nominal,
}

/// <summary>
/// The peaks to one side of the mean, one for each wave cycle. Levels are distances from the mean, in the channel's unit.
/// </summary>
/// <param name="WhippingShare">Of the largest: (Largest - WaveLargest) / Largest.</param>
/// <param name="RayleighLargest">
/// The most probable largest of so many peaks, by Rayleigh's law on the wave part's deviation.
/// </param>
/// <param name="Weibull">Fitted to the total's peaks; null for fewer than 10.</param>
internal sealed record WhippingExtremes(
    int Peaks, double Largest, double WaveLargest, double WhippingShare, double RayleighLargest, Weibull? Weibull,
    Weibull? WaveWeibull);

/// <summary>Rainflow counts of the total and of the wave part alone.</summary>
/// <param name="EquivalentRange">The constant range that does the total's damage in <paramref name="WaveCycles"/> cycles.</param>
/// <param name="DamageRatio">Damage with whipping over damage without.</param>
/// <param name="Damage">Miner's sum over the record; null where the stress is not known.</param>
internal sealed record WhippingFatigue(
    double Cycles, double WaveCycles, double EquivalentRange, double WaveEquivalentRange, double DamageRatio, double? Damage,
    double? WaveDamage);

/// <summary>One channel's split, in its own unit. The mean belongs to the wave part; deviations are of the population.</summary>
internal sealed record WhippingChannel(
    string Name, string? Unit, double WaveStd, double WhippingStd, double Max, double Min, double WaveMax, double WaveMin)
{
    public double Mean { get; init; }

    public double WhippingMax { get; init; }

    public double? Station { get; init; }

    /// <summary>Above the mean, which for a bending moment is hogging.</summary>
    public required WhippingExtremes Hogging { get; init; }

    public required WhippingExtremes Sagging { get; init; }

    public required WhippingFatigue Fatigue { get; init; }

    public int SlamCount => Slams.Count;

    /// <summary>Hz: the whipping's spectral peak; null if it has none.</summary>
    public double? WhippingFrequency { get; init; }

    /// <summary>From the decays after the strongest slams; null if none is clean.</summary>
    public ModeEstimate? UnderWay { get; init; }

    internal IReadOnlyList<Slam> Slams { get; init; } = [];

    internal Channel Origin { get; init; } = null!;

    /// <summary>Samples in gaps, or in stretches between gaps too short to split.</summary>
    internal int Unsplit { get; init; }

    internal int Clipped { get; init; }
}

/// <param name="Cutoff">Hz.</param>
/// <param name="Lead">
/// The channel that the slam list and the charts are of: the gauge nearest midship, or the one that whips most.
/// </param>
internal sealed record WhippingResult(
    string Source, double Cutoff, CutoffBasis CutoffFrom, string Lead, IReadOnlyList<WhippingChannel> Channels) : IResult
{
    public IReadOnlyList<Slam> Slams => LeadChannel.Slams;

    /// <summary>Hz, at rest: from the hammer test or the settings that gave the cut-off.</summary>
    public double? TwoNodeFrequency { get; init; }

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal WhippingChannel LeadChannel => Channels.First(channel => channel.Name == Lead);

    internal WhippingRequest Request { get; init; } = new();

    internal Func<IEnumerable<string>> Notes { get; init; } = () => [];

    public Sheet ToSheet() => WhippingSheet.Of(this);
}
