using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

internal sealed record WhippingRequest
{
    /// <summary>Sets the cut-off where none is given.</summary>
    public HammeredFrequency? Hammered { get; init; }

    /// <summary>Hz. Null: from the campaign's hammer test, or else from the spectrum.</summary>
    public double? Cutoff { get; init; }

    public Separation Separation { get; init; }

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

    public static Separation ParseSeparation(string? text) => text?.ToLowerInvariant() switch
    {
        null or "" or "fft" => Separation.Fft,
        "ringing" => Separation.Ringing,
        _ => throw new RefusalException($"The separation is 'fft' or 'ringing', not '{text}'.") { Setting = "separation" },
    };
}

/// <summary>How the whipping is parted from the wave load.</summary>
internal enum Separation
{
    /// <summary>At the cut-off.</summary>
    Fft,

    /// <summary>By a damped sinusoid fitted after each slam, in the channels where that follows the ringing.</summary>
    Ringing,
}

/// <summary>The lead channel's whipping shares if it is split at this cut-off, in Hz.</summary>
internal sealed record SharesAtCutoff(double Cutoff, double HoggingShare, double SaggingShare)
{
    /// <summary>The result's own figures are these.</summary>
    internal bool Used { get; init; }
}

/// <summary>The lead channel's whipping shares and fatigue ratio if the fitted ringing is taken for its whipping.</summary>
/// <param name="Explained">The share of the whipping's variance that the fit accounts for.</param>
internal sealed record SharesByRinging(double HoggingShare, double SaggingShare, double DamageRatio, double Explained);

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
    Weibull? WaveWeibull)
{
    /// <summary>For a channel that is no load.</summary>
    public static WhippingExtremes None { get; } = new(0, double.NaN, double.NaN, double.NaN, double.NaN, null, null);

    public static WhippingExtremes Of(CyclePeaks peaks, double largest, double waveLargest, double waveStd) => new(
        peaks.Total.Count, largest, waveLargest, 1 - waveLargest / largest,
        peaks.Total.Count > 1 ? Weibull.Rayleigh(waveStd).LargestOf(peaks.Total.Count) : double.NaN,
        Weibull.Fit(peaks.Total), Weibull.Fit(peaks.Wave));
}

/// <summary>Rainflow counts of the total and of the wave part alone.</summary>
/// <param name="EquivalentRange">The constant range that does the total's damage in <paramref name="WaveCycles"/> cycles.</param>
/// <param name="DamageRatio">Damage with whipping over damage without.</param>
/// <param name="Damage">Miner's sum over the record; null where the stress is not known.</param>
internal sealed record WhippingFatigue(
    double Cycles, double WaveCycles, double EquivalentRange, double WaveEquivalentRange, double DamageRatio, double? Damage,
    double? WaveDamage)
{
    /// <summary>For a channel that is no load.</summary>
    public static WhippingFatigue None { get; } = new(double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, null, null);
}

/// <summary>One channel's split, in its own unit. The mean belongs to the wave part; deviations are of the population.</summary>
internal sealed record WhippingChannel(
    string Name, string? Unit, double WaveStd, double WhippingStd, double Max, double Min, double WaveMax, double WaveMin)
{
    public double Mean { get; init; }

    public double WhippingMax { get; init; }

    public double? Station { get; init; }

    /// <summary>False for a motion, a speed or a pressure, which has no hogging, sagging or fatigue.</summary>
    public bool IsLoad { get; init; } = true;

    public Separation Separation { get; init; }

    /// <summary>What it reads at rest in calm water; null where that is not known.</summary>
    public double? StillWater => Rest?.Level;

    /// <summary>The largest, with whipping.</summary>
    public double? HoggingFromStillWater => Max - StillWater;

    /// <summary>The largest, with whipping; negative.</summary>
    public double? SaggingFromStillWater => Min - StillWater;

    public double? WaveHoggingFromStillWater => WaveMax - StillWater;

    public double? WaveSaggingFromStillWater => WaveMin - StillWater;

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

    internal StillWater? Rest { get; init; }

    /// <summary>Each wave cycle's peaks above <see cref="Mean"/>, as distances from it.</summary>
    internal CyclePeaks Above { get; init; } = new([], []);

    internal CyclePeaks Below { get; init; } = new([], []);

    /// <summary>The whole channel, as it was prepared for the split.</summary>
    internal Channel Origin { get; init; } = null!;

    /// <summary>The same with a little of the record to each side of a window, which the ringing is fitted to.</summary>
    internal Channel Surroundings { get; init; } = null!;

    /// <summary>s: the part of it that the figures are of.</summary>
    internal Interval Stretch { get; init; }

    /// <summary>The stretch's length without its gaps.</summary>
    internal double Seconds { get; init; }

    /// <summary>Samples in gaps, or in stretches between gaps too short to split.</summary>
    internal int Unsplit { get; init; }

    /// <summary>A warning for each.</summary>
    internal IReadOnlyList<string> Faults { get; init; } = [];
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

    /// <summary>s: the stretch that the figures are of, where the waves run and the speed is steady.</summary>
    public double From => LeadChannel.Stretch.From;

    public double To => LeadChannel.Stretch.To;

    /// <summary>Of the lead channel, in order of cut-off; empty if it does not vibrate.</summary>
    public IReadOnlyList<SharesAtCutoff> SharesByCutoff => Sensitivity.ByCutoff;

    /// <summary>Null where the vibration lies well above the waves, or the fit does not follow it.</summary>
    public SharesByRinging? SharesByRinging => Sensitivity.ByRinging;

    /// <summary>The lead channel's wave load reaches into its vibration, so that its shares depend on the cut-off.</summary>
    public bool BandsOverlap => Pool?.BandsOverlap ?? Sensitivity.BandsOverlap;

    /// <summary>Null unless it is of several runs together.</summary>
    public WhippingPool? Pool { get; init; }

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal WhippingChannel LeadChannel => Channels.First(channel => channel.Name == Lead);

    internal SplitSensitivity Sensitivity { get; init; } = SplitSensitivity.None;

    /// <summary>Hz: where the vibration was looked for.</summary>
    internal double? Vibration { get; init; }

    internal WhippingRequest Request { get; init; } = new();

    internal Func<IEnumerable<string>> Notes { get; init; } = () => [];

    public Sheet ToSheet() => Pool is null ? WhippingSheet.Of(this) : WhippingPoolSheet.Of(this, Pool);
}
