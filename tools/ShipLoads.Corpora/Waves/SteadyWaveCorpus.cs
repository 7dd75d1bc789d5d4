using System.Numerics;
using ShipLoads.Signals.Tests.Waves;
using ShipLoads.Signals.Waves;

namespace ShipLoads.Corpora.Waves;

/// <summary>
/// Scores the steady window and the fit on short runs with a transient, drift, whipping, noise and reflections.
/// </summary>
internal sealed class SteadyWaveCorpus : ICorpus
{
    private const double HeavyNoise = 0.06;
    private static readonly (double Noise, double Reflection)[] Nuisances = [(0, 0), (0.02, 0), (0.01, 0.05), (0.01, 0.3)];

    public string Name => "steady-waves";

    public string Description => "Runs of 14 to 30 steady cycles, each seed with four sets of nuisances, and then with 6 % noise";

    public int Size => 300;

    public void Score(IReadOnlyList<int> seeds)
    {
        var errors = new List<Complex>();
        foreach ((double noise, double reflection) in Nuisances)
        {
            foreach (int seed in seeds)
            {
                var run = new WaveRun(seed) { Noise = noise, Reflection = reflection };
                errors.Add(Analyse(run).Gain / run.Gain);
                if (!IsWithin(errors[^1]))
                {
                    Console.WriteLine(
                        $"seed {seed}, noise {noise:P0}, reflection {reflection:P0}: gain {errors[^1].Magnitude - 1:P1}, "
                        + $"phase {double.RadiansToDegrees(errors[^1].Phase):F1}°");
                }
            }
        }

        int held = seeds.Select(seed => new WaveRun(seed) { Noise = HeavyNoise }).Count(run =>
            Analyse(run) is var response
                && Math.Abs(response.Gain.Magnitude - run.Gain.Magnitude) <= 1.96 * response.Uncertainty);
        Console.WriteLine($"Within 1 % and 1°: {errors.Count(IsWithin)} of {errors.Count}");
        Console.WriteLine($"Gain: {errors.Select(error => error.Magnitude - 1).Spread()}");
        Console.WriteLine($"With 6 % noise, 95 % intervals of the fit alone that hold the truth: {held} of {seeds.Count}");
    }

    private static SteadyResponse Analyse(WaveRun run) => SteadyWave.Find(run.Wave()).Response(run.Response())!;

    private static bool IsWithin(Complex error) =>
        Math.Abs(error.Magnitude - 1) <= 0.01 && Math.Abs(double.RadiansToDegrees(error.Phase)) <= 1;
}
