using ShipLoads.Seakeeping;

namespace ShipLoads.Tank.Theory;

/// <summary>One run of a ship in steep waves. SI, at the ship's own scale.</summary>
/// <param name="WaveHeight">Crest to trough; Hm0 of an irregular sea.</param>
/// <param name="WavePeriod">The peak period of an irregular sea.</param>
internal sealed record SimulationRequest(double WaveHeight, double WavePeriod)
{
    public double Fn { get; init; }

    /// <summary>Degrees.</summary>
    public double Heading { get; init; } = 180;

    /// <summary>JONSWAP's peak enhancement; null for a regular wave.</summary>
    public double? Gamma { get; init; }

    /// <summary>The record's length. By default a regular wave runs until it is steady, and a sea for 200 peak periods.</summary>
    public double? Seconds { get; init; }

    public int? Seed { get; init; }

    public IReadOnlyList<double> Stations { get; init; } = [5];

    /// <summary>The linear part; by default the one that measurements favour at this speed.</summary>
    public TheoryMethod? Method { get; init; }

    public int? Panels { get; init; }

    /// <summary>m above the baseline.</summary>
    public double? MomentAxis { get; init; }

    public bool Rigid { get; init; }

    public double? TwoNodeFrequency { get; init; }

    public double? LogDecrement { get; init; }

    /// <summary>The ship's model as a hammer test found it, whose log decrement stands in where none is stated.</summary>
    public ModelGirder? Tested { get; init; }

    /// <summary>Divides the time step.</summary>
    public int Refine { get; init; } = 1;

    /// <summary>A CSV file for the record.</summary>
    public string? Out { get; init; }
}
