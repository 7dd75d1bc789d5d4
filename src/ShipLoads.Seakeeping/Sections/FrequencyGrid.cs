using ShipLoads.Core;

namespace ShipLoads.Seakeeping.Sections;

/// <summary>
/// The weights of four successive nodes of the grid. The imaginary parts have their own, as damping is odd in frequency.
/// </summary>
internal sealed record GridWeights(int First, double[] Real, double[] Imaginary);

/// <summary>The frequencies at which sections are solved, and interpolation between them. The last node is infinite.</summary>
/// <param name="size">The larger of the hull's half-breadth and draught.</param>
internal sealed class FrequencyGrid(double size)
{
    public const int Order = 4;

    /// <summary>Wave number times size: closest where the coefficients turn, around 1.</summary>
    private static readonly double[] Nodes =
    [
        1e-6, 1e-5, 1e-4, 5e-4, 0.002, 0.005, 0.011, 0.022, 0.04, 0.067, 0.105, 0.155, 0.22, 0.3, 0.4, 0.52, 0.67, 0.85,
        1.08, 1.37, 1.75, 2.25, 2.9, 3.8, 5, 6.7, 9, 12.5, 18, 27, 42, double.PositiveInfinity,
    ];

    public static int Count => Nodes.Length;

    public double WaveNumber(int node) => Nodes[node] / size;

    /// <param name="omega">rad/s, of either sign.</param>
    public GridWeights At(double omega)
    {
        double value = Math.Max(Nodes[0], omega * omega / Physics.Gravity * size);
        double sign = omega < 0 ? -1 : 1;
        if (value >= Nodes[^2])
        {
            // Added mass nears its limit as 1/k, and a wall-sided section's damping over frequency dies as 1/k².
            double share = Nodes[^2] / value;
            return new(Count - Order, [0, 0, share, 1 - share], [0, 0, sign * share * share, 0]);
        }

        int first = 0;
        while (first < Count - 1 - Order && Nodes[first + 2] <= value)
        {
            first++;
        }

        double[] real = new double[Order];
        double[] imaginary = new double[Order];
        for (int i = 0; i < Order; i++)
        {
            real[i] = 1;
            for (int j = 0; j < Order; j++)
            {
                real[i] *= i == j ? 1 : Math.Log(value / Nodes[first + j]) / Math.Log(Nodes[first + i] / Nodes[first + j]);
            }

            imaginary[i] = sign * real[i];
        }

        return new(first, real, imaginary);
    }
}
