using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;

namespace ShipLoads.Tank.Theory;

/// <param name="Frequencies">
/// Of the forced oscillations, as ω √(L/g). Empty for <see cref="CoefficientsAnalysis.UsualFrequencies"/>.
/// </param>
/// <param name="Wavelengths">Over the ship's length.</param>
internal sealed record CoefficientsRequest(
    IReadOnlyList<double> FroudeNumbers, IReadOnlyList<double> Frequencies, IReadOnlyList<double> Headings,
    IReadOnlyList<double> Wavelengths, TheoryOptions Options);

/// <summary>Added mass, damping and wave forces, as forced-oscillation and restrained-model tests measure them.</summary>
internal static class CoefficientsAnalysis
{
    /// <summary>Speeds times the oscillations and waves. It keeps a reply under gRPC's usual limit of 4 MB.</summary>
    private const int MaxCases = 5000;

    private static readonly Response[] Motions = [.. Enum.GetValues<Response>().Where(response => response.IsMotion())];

    public static IReadOnlyList<double> UsualFrequencies { get; } = [.. Enumerable.Range(2, 15).Select(i => i / 2.0)];

    public static IReadOnlyList<double> UsualWavelengths { get; } = [.. Enumerable.Range(5, 16).Select(i => i / 10.0)];

    /// <summary>An empty list stands for the usual one: at rest, in head seas.</summary>
    public static CoefficientsResult Compute(
        Ship ship, CoefficientsRequest request, CancellationToken cancellationToken = default)
    {
        double[] speeds = Listed(request.FroudeNumbers, [0], 0, 2, "A Froude number");
        double[] frequencies = Listed(request.Frequencies, UsualFrequencies, 0.01, 1e4, "A frequency (omega sqrt(L/g))");
        double[] headings = Listed(request.Headings, [180], -360, 360, "A heading");
        double[] wavelengths = Listed(request.Wavelengths, UsualWavelengths, 0.01, 1e4, "A wavelength (lambda/L)");
        double cases = speeds.Length * (frequencies.Length + (double)headings.Length * wavelengths.Length);
        if (cases > MaxCases)
        {
            throw new RefusalException(
                $"Speeds, frequencies, headings and waves make {Numbers.Show(cases)} cases; the limit is {MaxCases}. Split " +
                "the job.",
                RefusalKind.OverLimit);
        }

        ILinearTheory theory = LinearTheory.Create(ship, request.Options, cancellationToken);
        double[] omegas = [.. frequencies.Select(frequency => frequency * Math.Sqrt(Physics.Gravity / ship.Length))];
        double[] waves = [.. wavelengths.Select(ratio => Core.Waves.Frequency(Math.Tau / (ratio * ship.Length)))];
        Coefficients[] solved =
            [.. speeds.Select(fn => theory.SolveCoefficients(ship.SpeedAt(fn), omegas, headings, waves, cancellationToken))];
        return new()
        {
            Theory = theory,
            Frequencies = frequencies,
            Omegas = omegas,
            LambdaOverL = wavelengths,
            Radiation = [.. speeds.Zip(solved).SelectMany(speed => RadiationAt(speed.First, speed.Second.Radiation))],
            WaveForces =
            [
                .. from speed in speeds.Zip(solved)
                   from heading in headings.Zip(speed.Second.Waves)
                   from force in Motions
                   select Curve(speed.First, heading.First, force, heading.Second, request.Options.Method),
            ],
            Warnings = [.. solved.SelectMany(one => one.Warnings).Distinct()],
        };
    }

    private static double[] Listed(
        IReadOnlyList<double> given, IReadOnlyList<double> usual, double min, double max, string name) =>
        [.. (given.Count > 0 ? given : usual).Select(value => Require.Between(value, min, max, name))];

    /// <summary>A symmetric hull does not couple its vertical and lateral motions.</summary>
    private static IEnumerable<RadiationCurve> RadiationAt(double fn, IReadOnlyList<RadiationCoefficients> solved) =>
        from force in Motions
        from motion in Motions
        where force.IsLateral() == motion.IsLateral()
        select new RadiationCurve(
            fn,
            force,
            motion,
            [.. solved.Select(one => one.AddedMass(force, motion))],
            [.. solved.Select(one => one.Damping(force, motion))]);

    private static WaveForceCurve Curve(
        double fn, double heading, Response force, IReadOnlyList<WaveExcitation> waves, TheoryMethod method)
    {
        Complex[] total = [.. waves.Select(wave => wave.Total(force))];

        // The ordinary strip method does not keep the undisturbed pressure apart from the damping force.
        Complex[] incident = method == TheoryMethod.Osm ? [] : [.. waves.Select(wave => wave.FroudeKrylov(force))];
        return new(
            fn,
            heading,
            force,
            [.. total.Select(value => value.Magnitude)],
            [.. total.Select(Prediction.PhaseOf)],
            [.. incident.Select(value => value.Magnitude)],
            [.. incident.Select(Prediction.PhaseOf)]);
    }
}
