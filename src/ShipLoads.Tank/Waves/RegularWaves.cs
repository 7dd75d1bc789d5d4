using ShipLoads.Core;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>The responses to a regular wave, over its steady part.</summary>
internal sealed record RegularWaves : IResult
{
    public string Source { get; init; } = "";

    /// <summary>The wave channel's name; empty if there is none.</summary>
    public string Wave { get; init; } = "";

    public string? WaveUnit { get; init; }

    /// <summary>The wave's height is the stated one, and no probe's.</summary>
    public bool StatedWave { get; init; }

    /// <summary>m/s, as typed or as a speed channel gives it.</summary>
    public double Speed { get; init; }

    /// <summary>Of encounter, Hz.</summary>
    public double Frequency { get; init; }

    /// <summary>Standard, Hz: the fit and the clock.</summary>
    public double FrequencyUncertainty { get; init; }

    /// <summary>As a point at rest meets the waves, Hz.</summary>
    public double WaveFrequency { get; init; }

    /// <summary>m.</summary>
    public double Wavelength { get; init; }

    /// <summary>Of the first harmonic, in the wave's unit.</summary>
    public double WaveAmplitude { get; init; }

    public IReadOnlyList<Harmonic> WaveHarmonics { get; init; } = [];

    /// <summary>The wave's steady part, s.</summary>
    public Interval Window { get; init; }

    /// <summary>Encounters in the steady part.</summary>
    public double Cycles { get; init; }

    public bool Settled { get; init; }

    public IReadOnlyList<RegularResponse> Responses { get; init; } = [];

    /// <summary>For a run with calibrated gauges, aft first.</summary>
    public IReadOnlyList<GirderStation> Stations { get; init; } = [];

    public IReadOnlyList<GirderDeflection> Deflection { get; init; } = [];

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal string? Run { get; init; }

    internal Encounter Hull { get; init; } = new(0, 180, double.PositiveInfinity);

    internal Sensor WaveSensor { get; init; } = new("", null, null, null);

    internal HarmonicFit? WaveFit { get; init; }

    /// <summary>Phases are against the wave at midship.</summary>
    internal bool Referred { get; init; }

    /// <summary>The channel in <see cref="WaveTraces"/>: the probe, or the response that stands in for it.</summary>
    internal Sensor Shown { get; init; } = new("", null, null, null);

    internal IReadOnlyList<Trace> WaveTraces { get; init; } = [];

    internal IReadOnlyList<string> Notes { get; init; } = [];

    public Sheet ToSheet() => RegularSheet.Of(this);
}
