using System.Numerics.Tensors;
using MathNet.Numerics.Interpolation;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.Statistics;

/// <summary>The variance of a response, and that of its rate of change as met on board.</summary>
public readonly record struct ResponseMoments(double M0, double M2)
{
    public double Deviation => Math.Sqrt(M0);

    /// <summary>Zero up-crossings a second.</summary>
    public double CycleRate => M0 > 0 ? Math.Sqrt(M2 / M0) / (2 * Math.PI) : 0;
}

/// <summary>
/// Integrates response functions over a set of seas, long-crested or spread by (2 / pi) cos^2. Not for two threads at once.
/// </summary>
public sealed class SeaResponse(IReadOnlyList<WaveSpectrum> seas, bool shortCrested)
{
    private const int Directions = 144;
    private const double DirectionStep = 360.0 / Directions;

    // Two Gauss points to each 3 % of frequency resolve the sharpest JONSWAP peak.
    private const double FrequencyStep = 0.03;

    private static readonly double[] Spreading =
        [.. Enumerable.Range(-Directions / 4, Directions / 2)
            .Select(step => 4.0 / Directions * Math.Pow(double.CosPi(2.0 * step / Directions), 2))];

    private readonly Dictionary<double[], Quadrature> quadratures = [];

    /// <summary>
    /// By sea and mean heading. The headings start at <paramref name="firstHeading"/> and share the circle evenly.
    /// </summary>
    /// <param name="function">Between its headings the variance follows a periodic cubic spline.</param>
    /// <param name="firstHeading">Degrees.</param>
    /// <param name="headings">How many; a divisor of 144.</param>
    public ResponseMoments[][] Of(ResponseFunction function, double firstHeading, int headings)
    {
        (double[] M0, double[] M2)[] byCurve = [.. function.Curves.Select(curve => Integrate(curve, function.Speed))];
        (double Heading, int Curve)[] round = function.AllRound();
        double[] knots = [.. Enumerable.Range(-1, 3).SelectMany(turn => round.Select(known => known.Heading + 360 * turn))];

        double[] Spread(Func<int, double> ofCurve)
        {
            double[] values = [.. round.Select(known => ofCurve(known.Curve))];
            var spline = CubicSpline.InterpolateNaturalSorted(knots, [.. values, .. values, .. values]);
            double At(int direction) =>
                Math.Max(0, spline.Interpolate(((firstHeading + direction * DirectionStep) % 360 + 360) % 360));

            double[] circle = shortCrested ? [.. Enumerable.Range(-Directions / 4, Directions * 3 / 2).Select(At)] : [];
            return
            [
                .. Enumerable.Range(0, headings).Select(heading => heading * Directions / headings)
                    .Select(direction => shortCrested
                        ? TensorPrimitives.Dot<double>(Spreading, circle.AsSpan(direction, Spreading.Length))
                        : At(direction)),
            ];
        }

        return
        [
            .. seas.Select((_, sea) => Spread(curve => byCurve[curve].M0[sea])
                .Zip(Spread(curve => byCurve[curve].M2[sea]), (m0, m2) => new ResponseMoments(m0, m2)).ToArray()),
        ];
    }

    private (double[] M0, double[] M2) Integrate(ResponseCurve curve, double speed)
    {
        if (!quadratures.TryGetValue(curve.Frequencies, out Quadrature? rule))
        {
            quadratures[curve.Frequencies] = rule = NewQuadrature(curve.Frequencies);
        }

        double[] power = new double[rule.Nodes.Length];
        double[] ratePower = new double[rule.Nodes.Length];
        double closing = -speed * double.CosPi(curve.Heading / 180) / Physics.Gravity;
        for (int i = 0; i < power.Length; i++)
        {
            (double omega, int below, double part, _) = rule.Nodes[i];
            double amplitude = double.Lerp(curve.Amplitudes[below], curve.Amplitudes[below + 1], part);
            double encounter = omega + omega * omega * closing;
            (power[i], ratePower[i]) = (amplitude * amplitude, amplitude * amplitude * encounter * encounter);
        }

        return (
            Array.ConvertAll(rule.Energy, energy => TensorPrimitives.Dot<double>(energy, power)),
            Array.ConvertAll(rule.Energy, energy => TensorPrimitives.Dot<double>(energy, ratePower)));
    }

    private Quadrature NewQuadrature(double[] frequencies)
    {
        var nodes = new List<Node>();
        for (int below = 0; below + 1 < frequencies.Length; below++)
        {
            (double from, double to) = (frequencies[below], frequencies[below + 1]);
            int pieces = Math.Max(1, (int)Math.Ceiling(Math.Log(to / from) / FrequencyStep));
            for (int piece = 0; piece < pieces; piece++)
            {
                double low = from * Math.Pow(to / from, (double)piece / pieces);
                double high = from * Math.Pow(to / from, (piece + 1.0) / pieces);
                foreach (double omega in new[] { -1, 1 }.Select(side => (low + high + side * (high - low) / Math.Sqrt(3)) / 2))
                {
                    nodes.Add(new(omega, below, (omega - from) / (to - from), (high - low) / 2));
                }
            }
        }

        return new([.. nodes], [.. seas.Select(sea => nodes.Select(node => sea.Density(node.Omega) * node.Weight).ToArray())]);
    }

    private readonly record struct Node(double Omega, int Below, double Part, double Weight);

    /// <param name="Nodes">Gauss points, each with its place among the curve's frequencies.</param>
    /// <param name="Energy">By sea and node, m2.</param>
    private sealed record Quadrature(Node[] Nodes, double[][] Energy);
}
