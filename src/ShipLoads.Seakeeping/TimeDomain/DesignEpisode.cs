using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>A random sea conditioned on a linear response's peak at time 0.</summary>
internal static class DesignEpisode
{
    /// <summary>The response's mean periods: the episode holds the peak's own cycle, and the waves lead in before it.</summary>
    private const double HalfWindow = 0.6, Lead = 3, Ramp = 2;

    /// <param name="random">The sea as it would be.</param>
    /// <param name="transfer">The response to each of its components.</param>
    /// <param name="deviations">The peak over the response's standard deviation.</param>
    /// <returns>The waves, and the size of the peak.</returns>
    public static (WaveTrain Train, double Level) Condition(WaveTrain random, Complex[] transfer, double deviations)
    {
        Complex[] responses = [.. random.Components.Zip(transfer, (wave, gain) => wave.Head * gain)];
        double[] energies = Array.ConvertAll(responses, response => Math.Pow(response.Magnitude, 2));
        double total = energies.Sum();
        if (!(total > 0))
        {
            throw new RefusalException("Linear theory gives no moment at this station.");
        }

        // Each component makes up the shortfall in proportion to its share of the response's variance.
        double level = deviations * Math.Sqrt(total / 2);
        Complex shortfall = level - responses.Aggregate(Complex.Add);
        double period =
            Math.Tau / Math.Sqrt(random.Components.Select((wave, i) => energies[i] * Math.Pow(wave.Encounter, 2)).Sum() / total);
        WaveTrain train = random with
        {
            Components = [.. random.Components.Select((wave, i) =>
                wave with { Head = wave.Head * (1 + Complex.Conjugate(responses[i]) * shortfall / total) })],
            Ramp = new(-(Lead + Ramp) * period, -Lead * period),
            Record = new(-HalfWindow * period, HalfWindow * period),
        };
        return (train, Math.Abs(level));
    }
}
