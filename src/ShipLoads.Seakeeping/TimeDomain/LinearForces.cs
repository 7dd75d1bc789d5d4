using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>Asks a linear part for what a simulation needs, and keeps the answers that later ones can share.</summary>
internal sealed class LinearForces(ILinearPart part, double length)
{
    /// <summary>Of the encounter frequency: surge is held by a spring too soft to change the motion in waves.</summary>
    private const double Mooring = 0.05;

    private const int Order = 4;

    private readonly Lock gate = new();
    private readonly double[] nodes = [.. Nodes(length)];
    private readonly Dictionary<double, (Reaction[] Samples, Reaction[] Modes)> reactions = [];
    private readonly Dictionary<(double Speed, double Heading, int Node), Complex[]> forces = [];
    private double[,]? inertia;

    public LinearSystem System(double speed, WaveTrain train, CancellationToken cancellationToken)
    {
        lock (gate)
        {
            inertia ??= part.Inertia(cancellationToken);
            if (!reactions.TryGetValue(speed, out (Reaction[] Samples, Reaction[] Modes) known))
            {
                reactions[speed] = known =
                    (At(LinearSystem.SampleFrequencies(length)), At([.. part.Modes.Select(mode => Math.Tau * mode.Frequency)]));
            }

            Reaction[] wave = train.Period is { } period ? At([Math.Tau / period]) : [];
            return new(inertia, length, known.Samples, [.. known.Modes, .. wave], Mooring * train.MeanEncounter);
        }

        Reaction[] At(double[] frequencies) => frequencies.Length == 0
            ? []
            : [.. frequencies.Zip(part.Reactions(speed, frequencies, cancellationToken), (omega, one) =>
                new Reaction(omega, one))];
    }

    /// <summary>
    /// By component and row. Each is taken at its own wave number: a steep wave then has the pressure and the orbital
    /// acceleration of the linear wave of its length and head.
    /// </summary>
    public Complex[][] WaveForces(Course course, WaveTrain train, CancellationToken cancellationToken)
    {
        lock (gate)
        {
            if (train.Components is [WaveComponent only])
            {
                return part.WaveForces(course.Speed, course.Heading, [Waves.Frequency(only.WaveNumber)], cancellationToken);
            }

            int[] missing =
            [
                .. train.Components.SelectMany(one => Enumerable.Range(FirstNode(one.WaveNumber), Order)).Distinct()
                    .Where(node => !forces.ContainsKey((course.Speed, course.Heading, node))),
            ];
            double[] frequencies = Array.ConvertAll(missing, node => Waves.Frequency(nodes[node]));
            Complex[][] solved =
                missing.Length > 0 ? part.WaveForces(course.Speed, course.Heading, frequencies, cancellationToken) : [];
            foreach ((int node, Complex[] rows) in missing.Zip(solved))
            {
                forces[(course.Speed, course.Heading, node)] = rows;
            }

            return Array.ConvertAll(train.Components, one => Interpolate(course, one.WaveNumber));
        }
    }

    /// <summary>Wave numbers between which the phase at the ship's ends turns by half a radian at most.</summary>
    private static IEnumerable<double> Nodes(double length)
    {
        for (double kL = 1e-4; kL < Math.Tau / Course.ShortestWave + 2; kL += kL / (kL + 4))
        {
            yield return kL / length;
        }
    }

    private int FirstNode(double waveNumber)
    {
        int found = Array.BinarySearch(nodes, waveNumber);
        return Math.Clamp((found < 0 ? ~found : found) - Order / 2, 0, nodes.Length - Order);
    }

    private Complex[] Interpolate(Course course, double waveNumber)
    {
        int first = FirstNode(waveNumber);
        var sum = new Complex[forces[(course.Speed, course.Heading, first)].Length];

        // Ripples too short for the slices load nothing.
        for (int node = first; node < first + Order && waveNumber <= nodes[^1]; node++)
        {
            double weight = 1;
            for (int other = first; other < first + Order; other++)
            {
                weight *= other == node ? 1 : (waveNumber - nodes[other]) / (nodes[node] - nodes[other]);
            }

            Complex[] rows = forces[(course.Speed, course.Heading, node)];
            for (int row = 0; row < sum.Length; row++)
            {
                sum[row] += weight * rows[row];
            }
        }

        return sum;
    }
}
