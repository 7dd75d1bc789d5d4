using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Waves;

/// <param name="Position">m, in the direction in which the waves travel.</param>
internal sealed record ProbePlace(string Channel, double Position);

/// <param name="Probes">Empty: a run's probes that stand still, where its campaign has them.</param>
/// <param name="Depth">m. Null: the tank's, or else deep water.</param>
internal sealed record ReflectionRequest(IReadOnlyList<ProbePlace> Probes, double? Depth = null);

/// <summary>
/// Both ways' spectral densities, per Hz, around a frequency in Hz; NaN where the probes cannot tell them apart.
/// </summary>
internal sealed record ReflectionLine(double Frequency, double Incident, double Reflected)
{
    public double Reflection => Math.Sqrt(Reflected / Incident);
}

/// <summary>The waves that come from the wave maker, and those that come back, in the first probe's unit.</summary>
/// <param name="Regular">Heights are then crest to trough of the first harmonic; otherwise they are Hm0.</param>
/// <param name="Reflection">Reflected over incident height.</param>
internal sealed record ReflectionResult(
    string Source, IReadOnlyList<ProbePlace> Probes, string? Unit, Interval Window, bool Regular, double IncidentHeight,
    double Reflection) : IResult
{
    public double ReflectedHeight => Reflection * IncidentHeight;

    /// <summary>The share of the variance at frequencies where the spacing cannot tell the two ways apart.</summary>
    public double UnresolvedShare { get; init; }

    /// <summary>Hz: those frequencies, within the sea.</summary>
    public IReadOnlyList<Interval> UnresolvedBands { get; init; } = [];

    /// <summary>Of an irregular sea.</summary>
    public IReadOnlyList<ReflectionLine> Lines { get; init; } = [];

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal IReadOnlyList<string> Notes { get; init; } = [];

    public Sheet ToSheet() => ReflectionSheet.Of(this);
}
