using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <param name="Order">1 to 3.</param>
/// <param name="Phase">Degrees: the harmonic is cos(order we t + phase) when the wave is cos(we t).</param>
internal sealed record Harmonic(int Order, double Amplitude, double Phase);

/// <summary>One channel in a regular wave, in its own unit. Where it gives no figure, <see cref="Problem"/> says why.</summary>
internal sealed record RegularResponse(string Name, string? Unit)
{
    /// <summary>First harmonic over the wave's, in the channel's unit per unit of the wave's.</summary>
    public double? Gain { get; init; }

    /// <summary>Standard, of the fit alone.</summary>
    public double? GainUncertainty { get; init; }

    /// <summary>Degrees, lead positive.</summary>
    public double? Phase { get; init; }

    /// <summary>Standard, degrees.</summary>
    public double? PhaseUncertainty { get; init; }

    public IReadOnlyList<Harmonic> Harmonics { get; init; } = [];

    public double? Mean { get; init; }

    /// <summary>The crest of harmonics 1 to 3 above the mean: hogging, for a moment.</summary>
    public double? Hogging { get; init; }

    /// <summary>Their trough, negative: sagging, for a moment.</summary>
    public double? Sagging { get; init; }

    /// <summary>The mean of each cycle's highest sample, whipping included.</summary>
    public double? TotalHogging { get; init; }

    public double? TotalSagging { get; init; }

    /// <summary>Where it was fitted, s.</summary>
    public Interval? Window { get; init; }

    /// <summary>False if it kept changing against the wave, so that its gain is only an average.</summary>
    public bool Settled { get; init; }

    public string? Problem { get; init; }

    internal Sensor Sensor { get; init; } = new(Name, Unit, null, null);

    /// <summary>Its channel has a flag.</summary>
    internal bool Faulty { get; init; }

    internal HarmonicFit? Fit { get; init; }

    /// <summary>Null where response and wave were fitted apart, at different frequencies.</summary>
    internal SteadyResponse? Paired { get; init; }

    internal IReadOnlyList<string> Warnings { get; init; } = [];

    internal Complex Phasor => Complex.FromPolarCoordinates(Gain ?? double.NaN, double.DegreesToRadians(Phase ?? 0));
}
