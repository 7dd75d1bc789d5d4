namespace ShipLoads.Signals.Modes;

/// <summary>
/// A point at which free vibration may have been disturbed, and the free stretch that follows it. All in samples.
/// </summary>
/// <param name="Seen">False at the record's start and after a gap, where a blow may or may not have fallen.</param>
/// <param name="Free">Where the free stretch starts.</param>
/// <param name="End">Where it ends.</param>
internal sealed record Blow(int Onset, bool Seen, int Free, int End)
{
    /// <summary>A shorter free stretch has hardly more samples than unknowns.</summary>
    public const int FewestSamples = 12;

    /// <summary>Over fewer cycles, that drift could follow heave or the vibration itself.</summary>
    private const int CyclesForParabola = 20, CyclesForCubic = 60;

    /// <summary>
    /// Samples' worth of pull towards 0 where nothing moves, so that noise there is not fitted with large amplitudes.
    /// </summary>
    private const double CalmRidge = 0.3;

    /// <summary>The hammer struck more than once.</summary>
    public bool Doubled { get; init; }

    /// <summary>The free stretch starts no earlier: the hammer is known to have been in contact until then.</summary>
    public int Released { get; init; }

    /// <summary>Little moves here, as before the first hit: large amplitudes can only be an artefact.</summary>
    public bool Calm { get; init; }

    /// <summary>More terms of drift the longer the stretch, but far too few to follow the vibration.</summary>
    public FreeStretch Stretch(double period)
    {
        int driftTerms = ((End - Free) / period) switch { < CyclesForParabola => 2, < CyclesForCubic => 3, _ => 4 };
        var stretch = new FreeStretch(Free, End - Free, driftTerms);
        return Calm && !Seen ? stretch with { Ridge = CalmRidge } : stretch;
    }
}
