namespace ShipLoads.Tank.Waves;

/// <summary>
/// Which channel is the wave and how it relates to the hull, in SI. What is left out comes from the run and its campaign.
/// </summary>
internal sealed record WaveRequest
{
    /// <summary>The wave probe's channel.</summary>
    public string? Wave { get; init; }

    /// <summary>A regular wave's height from elsewhere. It takes the place of the probe's, and needs no probe.</summary>
    public IncidentWave? Incident { get; init; }

    public double? Speed { get; init; }

    /// <summary>Degrees: 180 is head seas.</summary>
    public double? Heading { get; init; }

    public double? Depth { get; init; }

    /// <summary>The regular wave's nominal period, which tells apart waves that following seas bring at one frequency.</summary>
    public double? WavePeriod { get; init; }

    /// <summary>
    /// The probe's distance ahead of midship; for a fixed probe, at time 0. Without it, phases are against the probe.
    /// </summary>
    public double? ProbeAhead { get; init; }

    /// <summary>The probe's distance to port of the centreline.</summary>
    public double? ProbePort { get; init; }

    /// <summary>The probe stands in the tank and does not travel with the hull.</summary>
    public bool ProbeFixed { get; init; }
}
