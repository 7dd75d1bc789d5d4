using ShipLoads.Core;
using ShipLoads.Seakeeping.Strips;

namespace ShipLoads.Seakeeping;

/// <summary>The forced oscillations and then the waves of one request for coefficients, each with room for its results.</summary>
internal sealed class CoefficientCases
{
    private readonly int oscillations, headings;

    public CoefficientCases(
        Ship ship, double speed, IReadOnlyList<double> oscillations, IReadOnlyList<double> headings, IReadOnlyList<double> waves)
    {
        Validity.Refuse(ship, [speed], headings, waves, []);
        this.oscillations = oscillations.Count;
        this.headings = headings.Count;
        Cases =
        [
            .. oscillations.Select(omega => Encounter.Calm(speed, Require.Positive(omega, "A frequency of oscillation"))),
            .. headings.SelectMany(heading => waves.Select(omega => Encounter.Of(ship, speed, heading, omega))),
        ];
        Radiation = Array.ConvertAll(Cases, one => new RadiationCoefficients(one.Omega));
        Waves = Array.ConvertAll(Cases, _ => new WaveExcitation());
    }

    public Encounter[] Cases { get; }

    public RadiationCoefficients[] Radiation { get; }

    public WaveExcitation[] Waves { get; }

    public Coefficients Finish(Validity validity)
    {
        Array.ForEach(Cases[..oscillations], validity.AddOscillation);
        Array.ForEach(Cases[oscillations..], validity.Add);
        int each = (Cases.Length - oscillations) / Math.Max(1, headings);
        return new(
            Radiation[..oscillations],
            [.. Enumerable.Range(0, headings).Select(heading => Waves.AsSpan(oscillations + heading * each, each).ToArray())],
            validity.Warnings());
    }
}
