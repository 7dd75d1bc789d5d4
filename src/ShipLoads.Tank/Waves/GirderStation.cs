namespace ShipLoads.Tank.Waves;

/// <summary>
/// The first harmonic of the bending moments at a station: amplitudes in N m, phases in degrees, NaN if unknown.
/// </summary>
internal sealed record GirderStation(double Station, IReadOnlyList<string> Gauges, double Vertical, double VerticalPhase)
{
    /// <summary>Where gauges on different sides and the horizontal stiffness give it.</summary>
    public double? Horizontal { get; init; }

    public double? HorizontalPhase { get; init; }
}

/// <summary>The hull's bending from the line through the perpendiculars, hogging positive: m, degrees.</summary>
internal sealed record GirderDeflection(double Station, double Amplitude, double Phase);
