using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <param name="Order">1 to 3.</param>
/// <param name="Phase">Degrees: the harmonic is cos(order we t + phase) when the wave is cos(we t). NaN if unknown.</param>
internal sealed record Harmonic(int Order, double Amplitude, double Phase)
{
    /// <param name="wavePhase">rad, at the fit's centre.</param>
    public static Harmonic[] AllOf(HarmonicFit fit, double wavePhase) =>
    [
        .. fit.Harmonics.Select((harmonic, i) => new Harmonic(
            i + 1, harmonic.Magnitude, Wording.Degrees(harmonic * Complex.FromPolarCoordinates(1, -(i + 1) * wavePhase)))),
    ];
}

/// <summary>One channel in a regular wave, in its own unit. Where it gives no figure, <see cref="Problem"/> says why.</summary>
internal sealed record RegularResponse(string Name, string? Unit)
{
    // Noise alone gives a gain of more uncertainties than this in one run of ninety.
    private const double Significant = 3;

    /// <summary>First harmonic over the wave's, in the channel's unit per unit of the wave's.</summary>
    public double? Gain { get; init; }

    /// <summary>Standard: the fit, the choice of window, and the calibrations of channel and wave.</summary>
    public double? GainUncertainty { get; init; }

    /// <summary>Standard, of the fit alone.</summary>
    public double? GainFitUncertainty { get; init; }

    /// <summary>Degrees, lead positive. Null where it cannot be known.</summary>
    public double? Phase { get; init; }

    /// <summary>Standard, degrees: the fit, the choice of window, the clocks, and the way from the probe to midship.</summary>
    public double? PhaseUncertainty { get; init; }

    /// <summary>Standard, degrees, of the fit alone.</summary>
    public double? PhaseFitUncertainty { get; init; }

    public IReadOnlyList<Harmonic> Harmonics { get; init; } = [];

    public double? Mean { get; init; }

    /// <summary>The crest of harmonics 1 to 3 above the mean: hogging, for a moment.</summary>
    public double? Hogging { get; init; }

    /// <summary>Their trough, negative: sagging, for a moment.</summary>
    public double? Sagging { get; init; }

    /// <summary>The mean of each cycle's highest sample, whipping included.</summary>
    public double? TotalHogging { get; init; }

    public double? TotalSagging { get; init; }

    /// <summary>Its level at rest in calm water. Null where that is unknown, and then so are the next two.</summary>
    public double? StillWater { get; init; }

    /// <summary>The crest of the mean and harmonics 1 to 5 above still water.</summary>
    public double? HoggingFromStillWater { get; init; }

    /// <summary>Their trough, negative.</summary>
    public double? SaggingFromStillWater { get; init; }

    /// <summary>Where it was fitted, s.</summary>
    public Interval? Window { get; init; }

    /// <summary>False if it kept changing against the wave, so that its gain is only an average.</summary>
    public bool Settled { get; init; }

    public string? Problem { get; init; }

    internal Sensor Sensor { get; init; } = new(Name, Unit, null, null);

    /// <summary>Its channel has a flag.</summary>
    internal bool Faulty { get; init; }

    internal HarmonicFit? Fit { get; init; }

    /// <summary>Null where response and wave were fitted apart.</summary>
    internal SteadyResponse? Paired { get; init; }

    /// <summary>Of its samples, its speed and its phase.</summary>
    internal IReadOnlyList<string> Cautions { get; init; } = [];

    /// <summary>A sentence on why it has no gain, or only an average one; null if it is <see cref="Settled"/>.</summary>
    internal string? Shortcoming => Problem is not null ? $"Channel '{Name}' gives no response: {Problem}."
        : !Settled && Window is { } window
            ? $"Channel '{Name}' does not settle against the wave; its gain is an average from {Times.Show(window)}."
        : null;

    internal IReadOnlyList<string> Warnings => Shortcoming is null ? Cautions : [.. Cautions, Shortcoming];

    /// <summary>It is steady only outside the probe's window, and was fitted there.</summary>
    internal bool Outside { get; init; }

    internal string? StillWaterBasis { get; init; }

    /// <summary>Standard, of the gain: what the choice of window and the method add to the fit's.</summary>
    internal double WindowUncertainty { get; init; }

    /// <summary>Degrees. Where the phase against the wave is unknown, this still holds between one run's channels.</summary>
    internal double RelativePhase { get; init; }

    internal bool IsLostInNoise => Gain < Significant * GainFitUncertainty;

    internal Complex Phasor => Complex.FromPolarCoordinates(Gain ?? double.NaN, double.DegreesToRadians(RelativePhase));
}
