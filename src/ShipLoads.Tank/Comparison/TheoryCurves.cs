using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Comparison;

/// <summary>Non-dimensional amplitudes against wavelength, for one speed and heading.</summary>
internal sealed record TheoryCurves(double[] LambdaOverL, IReadOnlyDictionary<Probe, double[]> Amplitudes)
{
    private const int Steps = 45;

    /// <summary>From 0.4 to 2.5 ship lengths, or further to take in the points.</summary>
    public static TheoryCurves Of(ModelTheory theory, Encounter hull, IReadOnlyList<ComparedPoint> points)
    {
        double shortest = Math.Min(0.4, 0.95 * points.Min(point => point.LambdaOverL));
        double longest = Math.Max(2.5, 1.05 * points.Max(point => point.LambdaOverL));
        double[] ratios =
            [.. Enumerable.Range(0, Steps + 1).Select(i => shortest * Math.Pow(longest / shortest, (double)i / Steps))];
        Dictionary<Probe, Complex[]> solved = theory.Solve(
            hull,
            [.. ratios.Select(ratio => Core.Waves.Frequency(Math.Tau / (ratio * theory.Ship.Length), hull.Depth))],
            points.Select(point => point.Probe),
            2 * points.Average(point => point.WaveAmplitude),
            null,
            CancellationToken.None);
        return new(ratios, solved.ToDictionary(probe => probe.Key, probe => probe.Value
            .Select((value, i) => value.Magnitude / theory.Norm(probe.Key.Response, ratios[i] * theory.Ship.Length))
            .ToArray()));
    }
}
