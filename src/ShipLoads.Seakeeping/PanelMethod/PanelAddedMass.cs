using System.Numerics;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// The water's inertia along a vibrating hull, with its flow along the length: every column of panels acts on every other.
/// </summary>
internal sealed class PanelAddedMass : IGirderWater
{
    private readonly PanelFlow flow;
    private readonly double density;
    private readonly CancellationToken cancellationToken;

    /// <summary>For each column with any length, the vertical force on it, and where that acts.</summary>
    private readonly Weighting[] lifts;
    private readonly double[] edges;

    public PanelAddedMass(Ship ship, PanelFlow flow, CancellationToken cancellationToken)
    {
        this.flow = flow;
        density = ship.WaterDensity;
        this.cancellationToken = cancellationToken;
        Patch[] panels = flow.Mesh.Panels;
        edges = [.. flow.Mesh.Rings.Select(ring => ring.X).Distinct()];
        lifts = [.. edges[..^1].Select(aft => new Weighting(
            Array.ConvertAll(panels, panel => panel.Aft == aft && panel.Fore > aft ? panel.Normal.Z : 0), odd: false))];
    }

    public int Iterations => 6;

    public GirderWater At(Strip[] strips, int nodes, double omega)
    {
        var matrix = new Complex[lifts.Length, lifts.Length];
        flow.Solve([omega], lifts, () => (_, flows) => Fill(matrix, flows), cancellationToken);

        // A strip's share in a column is the part of the column's length that it covers.
        double[][] shares = [.. edges[..^1].Select((aft, column) => SharesIn(strips, aft, edges[column + 1]))];
        return new(new double[strips.Length], deflections => Apply(deflections, value => value.Real), Damping);

        double Damping(double[] deflections) => Sums.Dot(deflections, Apply(deflections, value => -omega * value.Imaginary));

        double[] Apply(double[] deflections, Func<Complex, double> part)
        {
            double[] means = Array.ConvertAll(shares, share => Sums.Dot(share, deflections));
            double[] forces = new double[strips.Length];
            for (int column = 0; column < means.Length; column++)
            {
                double force = 0;
                for (int other = 0; other < means.Length; other++)
                {
                    force += part(matrix[column, other] + matrix[other, column]) / 2 * means[other];
                }

                Sums.AddScaled(force, shares[column], forces);
            }

            return forces;
        }
    }

    private static double[] SharesIn(Strip[] strips, double aft, double fore)
    {
        double[] shares = Array.ConvertAll(strips, strip =>
            Math.Max(0, Math.Min(fore, strip.X + strip.Length / 2) - Math.Max(aft, strip.X - strip.Length / 2)));
        double total = shares.Sum();
        return total == 0 ? shares : Array.ConvertAll(shares, share => share / total);
    }

    private void Fill(Complex[,] matrix, double[][] flows)
    {
        for (int column = 0; column < lifts.Length; column++)
        {
            for (int other = 0; other < lifts.Length; other++)
            {
                matrix[column, other] = -2 * density * Sums.ComplexDot(flows[column], lifts[other].Weights);
            }
        }
    }
}
