using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Theory;

/// <summary>The force along one motion that another causes, against the frequencies. SI, about the centre of gravity.</summary>
internal sealed record RadiationCurve(
    double Fn, Response Force, Response Motion, IReadOnlyList<double> AddedMass, IReadOnlyList<double> Damping);

/// <summary>A force on the restrained hull against the wavelengths: SI per metre of wave, and degrees of lead.</summary>
internal sealed record WaveForceCurve(
    double Fn, double Heading, Response Force, IReadOnlyList<double> Amplitudes, IReadOnlyList<double> Phases,
    IReadOnlyList<double> FroudeKrylovAmplitudes, IReadOnlyList<double> FroudeKrylovPhases);

internal sealed class CoefficientsResult : IResult
{
    public string Ship => Theory.Ship.Name;

    public bool Approximate => Theory.Ship.Approximate;

    public TheoryMethod Method => Theory.Options.Method;

    public int? Panels => Theory.Panels;

    /// <summary>ω √(L/g).</summary>
    public required IReadOnlyList<double> Frequencies { get; init; }

    /// <summary>The same in rad/s.</summary>
    public required IReadOnlyList<double> Omegas { get; init; }

    public required IReadOnlyList<double> LambdaOverL { get; init; }

    public required IReadOnlyList<RadiationCurve> Radiation { get; init; }

    public required IReadOnlyList<WaveForceCurve> WaveForces { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    internal required ILinearTheory Theory { get; init; }

    public Sheet ToSheet() => CoefficientsSheet.Of(this);
}
