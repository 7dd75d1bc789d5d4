using System.Numerics;
using MathNet.Numerics.Interpolation;
using ShipLoads.Core;

namespace ShipLoads.Structure.Deflection;

/// <summary>
/// Mano's eq. 4: M / EI integrated twice, to the deflection from the line through the perpendiculars. Hogging lifts midship.
/// Between stations the moment follows a cubic spline; at an end with no station it and the shear are zero.
/// </summary>
public sealed class HullDeflection
{
    private const int Steps = 400;
    private readonly double length;

    // For each station, the curvature at every step that a unit moment there causes.
    private readonly double[][] curvatures;

    /// <param name="length">Between perpendiculars, m.</param>
    /// <param name="stations">Where the moments are known, in any order. Moments at one station are averaged.</param>
    /// <param name="stiffnessAt">EI in N m2 at a station, such as <see cref="Tapered"/>.</param>
    public HullDeflection(double length, IReadOnlyList<double> stations, Func<double, double> stiffnessAt)
    {
        this.length = Require.Positive(length, "The length");
        if (!stations.Any(station => station is > 0 and < 10))
        {
            throw new RefusalException("A deflection needs the moment at one station or more between the perpendiculars.");
        }

        bool bareAft = stations.Min() > 0;
        bool bareFore = stations.Max() < 10;
        double[] knots = [.. stations.Concat(bareAft ? [0.0] : []).Concat(bareFore ? [10.0] : []).Distinct().Order()];
        SplineBoundaryCondition aft = bareAft ? SplineBoundaryCondition.FirstDerivative : SplineBoundaryCondition.Natural;
        SplineBoundaryCondition fore = bareFore ? SplineBoundaryCondition.FirstDerivative : SplineBoundaryCondition.Natural;
        double[] stiffness = [.. Enumerable.Range(0, Steps)
            .Select(step => Require.Positive(stiffnessAt(Middle(step)), "The stiffness"))];
        curvatures = [.. stations.Select(station =>
        {
            double share = 1.0 / stations.Count(other => other == station);
            double[] unit = [.. knots.Select(knot => knot == station ? share : 0)];
            var moment = CubicSpline.InterpolateBoundariesSorted(knots, unit, aft, 0, fore, 0);
            return stiffness.Select((ei, step) => moment.Interpolate(Middle(step)) / ei).ToArray();
        })];
    }

    /// <summary>
    /// Mano's trapezium: the midship EI, falling linearly to zero over <paramref name="taper"/> L / 2 at each end.
    /// </summary>
    public static Func<double, double> Tapered(double midshipStiffness, double taper) =>
        station => midshipStiffness * Math.Min(1, Math.Min(station, 10 - station) / (5 * taper));

    /// <summary>The deflection at a station, m, from one complex moment in N m for each station given; phases are kept.</summary>
    public Complex At(double station, IReadOnlyList<Complex> moments) =>
        Influence(station).Zip(moments, (influence, moment) => influence * moment).Aggregate(Complex.Zero, Complex.Add);

    /// <summary>Metres of deflection at a station per N m at each of the stations given.</summary>
    public double[] Influence(double station)
    {
        double x = Math.Clamp(station / 10, 0, 1);
        return [.. curvatures.Select(curvature =>
        {
            double sum = 0;
            for (int step = 0; step < Steps; step++)
            {
                double xi = Middle(step) / 10;
                sum += Math.Min(x, xi) * (1 - Math.Max(x, xi)) * curvature[step];
            }

            return sum * length * length / Steps;
        })];
    }

    private static double Middle(int step) => 10 * (step + 0.5) / Steps;
}
