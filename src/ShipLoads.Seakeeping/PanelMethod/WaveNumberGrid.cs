namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// The wave numbers at which a hull is solved when a job has more frequencies than that, and the cubic between them.
/// </summary>
internal static class WaveNumberGrid
{
    public const int Order = 4;

    /// <summary>Wave number times length. Outside these the flow is that of zero or infinite frequency.</summary>
    public const double Lowest = 1e-4, Highest = 1e6;

    /// <summary>Up to here, waves from the two ends interfere, and a step turns their phase by about a quarter cycle.</summary>
    private const double Interfering = 150;

    private static readonly double[] Nodes = Lay();

    /// <param name="value">Wave number times length.</param>
    public static (double[] Values, double[] Weights) Around(double value)
    {
        int first = 0;
        while (first < Nodes.Length - Order && Nodes[first + 2] <= value)
        {
            first++;
        }

        double[] nodes = Nodes[first..(first + Order)];
        double[] weights = [1, 1, 1, 1];
        for (int i = 0; i < Order; i++)
        {
            for (int j = 0; j < Order; j++)
            {
                weights[i] *= i == j ? 1 : Math.Log(value / nodes[j]) / Math.Log(nodes[i] / nodes[j]);
            }
        }

        return (nodes, weights);
    }

    private static double[] Lay()
    {
        List<double> nodes = [];
        for (double node = Lowest; nodes.Count == 0 || nodes[^1] < Highest;)
        {
            nodes.Add(node);
            node += node < 0.25 ? node : node < Interfering ? Math.Min(0.35 * node, Math.Max(1.5, 0.08 * node)) : 0.4 * node;
        }

        return [.. nodes];
    }
}
