using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>
/// A force, a moment or a pressure, as a linear function of the flow and of the motions of its own symmetry. With φ the
/// disturbed potential, it is ρ (iω Rate·φ + U Convection·φ) - ρ g Pressure·head, plus its shares of the motions.
/// </summary>
/// <remarks>
/// Forces are along the moving hull's axes, so buoyancy acts only through the change of head, and weight through the lean.
/// </remarks>
internal sealed class Gauge
{
    /// <summary>Of the length: the stretch over which the water's momentum at a section is averaged.</summary>
    private const double SectionWindow = 0.02;

    public Gauge(Weighting rate, Weighting convection, int motions)
    {
        Rate = rate;
        Convection = convection;
        Inertia = new double[motions];
        HorizontalInertia = new double[motions];
        Steady = new double[motions];
    }

    public Weighting Rate { get; }

    public Weighting Convection { get; }

    public bool Odd => Rate.Odd;

    /// <summary>At each Gauss point; empty for a gauge of pressure.</summary>
    public double[] Pressure { get; private init; } = [];

    /// <summary>Per ω² and unit motion, without the part in the horizontal plane.</summary>
    public double[] Inertia { get; }

    public double[] HorizontalInertia { get; }

    /// <summary>Per unit motion, from buoyancy and weight.</summary>
    public double[] Steady { get; }

    /// <summary>The work that everything forward of a cut does in a virtual displacement.</summary>
    /// <param name="cut">x; at or aft of the stern for the whole ship.</param>
    public static Gauge Force(Ship ship, HullMesh mesh, BodyShape test, double cut, Motion[] motions)
    {
        Hull hull = ship.Hull;
        double tolerance = 1e-9 * ship.Length;
        double aft = cut <= hull.Aft + tolerance ? double.NegativeInfinity : cut >= hull.Fore - tolerance ? double.MaxValue : cut;

        // Tuck's theorem turns U ∂φ/∂x into U φ times the displacement's slope, and the momentum that leaves through the cut.
        double window = SectionWindow * (hull.Fore - hull.Aft);
        double trailing = hull.Sections[hull.FirstWet].X;
        double exit = Math.Max(aft, trailing);
        double from = Math.Max(exit - window / 2, trailing);
        int count = mesh.Panels.Length;
        double[] pressure = new double[Patch.GaussPoints * count];
        double[] rate = new double[count];
        double[] convection = new double[count];
        Func<SurfacePoint, double> work = point => 2 * test.At(point.At).Dot(point.Normal);
        Func<SurfacePoint, double> slope = point => 2 * test.SlopeAt(point.At.X).Dot(point.Normal);
        Func<SurfacePoint, double> outflow = point =>
            2 / window * test.At(point.At with { X = exit }).Dot(point.Normal with { X = 0 });
        double[] carried = new double[Patch.GaussPoints];
        for (int j = 0; j < count; j++)
        {
            Span<double> weights = pressure.AsSpan(j * Patch.GaussPoints, Patch.GaussPoints);
            Array.Clear(carried);
            mesh.Panels[j].Weigh(aft, double.MaxValue, work, weights);
            mesh.Panels[j].Weigh(aft, double.MaxValue, slope, carried);
            mesh.Panels[j].Weigh(from, from + window, outflow, carried);
            for (int g = 0; g < Patch.GaussPoints; g++)
            {
                rate[j] += weights[g];
                convection[j] += carried[g];
            }
        }

        var gauge = new Gauge(new(rate, test.Odd), new(convection, test.Odd), motions.Length) { Pressure = pressure };
        gauge.AddWeights(ship, test, cut, motions);
        for (int m = 0; m < motions.Length; m++)
        {
            gauge.Steady[m] += ship.WaterDensity * Physics.Gravity * Sums.Dot(pressure, motions[m].Rise);
        }

        return gauge;
    }

    private void AddWeights(Ship ship, BodyShape test, double cut, Motion[] motions)
    {
        bool whole = cut <= Math.Min(ship.Hull.Aft, ship.Weights.Aft);
        foreach (Strip strip in Strip.Along(ship.Hull, ship.Weights.Blocks, whole ? [] : [cut]))
        {
            var centre = new Point3(strip.X, 0, ship.Kg - ship.Draught);
            Point3 tried = strip.Mass * test.At(centre);
            for (int m = 0; m < motions.Length && (whole || strip.X > cut); m++)
            {
                BodyShape shape = motions[m].Shape;
                Point3 moved = shape.At(centre);

                // Rigid pitch has no rotary inertia of the sections: the weight curve alone defines its gyradius.
                double tilting = shape.Mode is null ? 0 : shape.TiltAt(strip.X) * test.TiltAt(strip.X);
                double turning = ship.RollGyradius * ship.RollGyradius * shape.Turn.X * test.Turn.X
                    + ship.RotaryGyradius * ship.RotaryGyradius * tilting;
                Inertia[m] += tried.Z * moved.Z + strip.Mass * turning;
                HorizontalInertia[m] += tried.X * moved.X + tried.Y * moved.Y;
                Steady[m] += Physics.Gravity * tried.Dot(shape.Leaning);
            }
        }
    }
}
