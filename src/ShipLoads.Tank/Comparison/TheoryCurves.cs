using System.Numerics;
using ShipLoads.Seakeeping;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Comparison;

/// <summary>
/// What a set of curves covers: wavelengths over the length, and the wave height in m for quadratic roll damping.
/// </summary>
internal sealed record CurveRequest(double Shortest, double Longest, IReadOnlyList<Probe> Probes, double WaveHeight)
{
    public string Key => FormattableString.Invariant($"{Shortest} {Longest} {WaveHeight} {string.Join(' ', Probes)}");

    /// <summary>
    /// From 0.4 to 2.5 ship lengths, or further to take in the points. Rounding lets one more run reuse the curves.
    /// </summary>
    public static CurveRequest Through(IReadOnlyList<ComparedPoint> points) => new(
        Math.Min(0.4, Rounded(0.9 * points.Min(point => point.LambdaOverL))),
        Math.Max(2.5, Rounded(1.1 * points.Max(point => point.LambdaOverL))),
        [.. points.Select(point => point.Probe).Distinct()],
        Rounded(2 * points.Average(point => point.WaveAmplitude)));

    /// <summary>To steps of 5 %.</summary>
    private static double Rounded(double value) => Math.Pow(1.05, Math.Round(Math.Log(value, 1.05)));
}

/// <summary>Non-dimensional amplitudes against wavelength, for one speed and heading.</summary>
internal sealed record TheoryCurves(double[] LambdaOverL, IReadOnlyDictionary<Probe, double[]> Amplitudes)
{
    private const int Steps = 45;

    public static TheoryCurves Of(ModelTheory theory, Encounter hull, CurveRequest wanted, CancellationToken cancellationToken)
    {
        double[] ratios = [.. Enumerable.Range(0, Steps + 1)
            .Select(i => wanted.Shortest * Math.Pow(wanted.Longest / wanted.Shortest, (double)i / Steps))];
        Dictionary<Probe, Complex[]> solved = theory.Solve(
            hull,
            [.. ratios.Select(ratio => Core.Waves.Frequency(Math.Tau / (ratio * theory.Ship.Length), hull.Depth))],
            wanted.Probes,
            wanted.WaveHeight,
            null,
            cancellationToken);
        return new(ratios, solved.ToDictionary(probe => probe.Key, probe => probe.Value
            .Select((value, i) => value.Magnitude / theory.Norm(probe.Key.Response, ratios[i] * theory.Ship.Length))
            .ToArray()));
    }
}
