using System.Runtime.CompilerServices;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>A point of a quadrature, with the area that it stands for as a vector pointing into the water.</summary>
internal readonly record struct SurfacePoint(Point3 At, Point3 Normal);

/// <summary>
/// A panel: the bilinear surface through four corners, so that a twisted hull has no gaps. u runs forward and v up the girth,
/// each from 0 to 1. The corners at one u share their x.
/// </summary>
internal sealed class Patch
{
    public const int GaussPoints = 4;

    /// <summary>A cell's size over its distance, up to which four Gauss points integrate 1/r and its gradient to 0.1 %.</summary>
    private const double LargestCell = 0.7;

    /// <summary>Of the panel's diameter.</summary>
    private const double SmallestCell = 2e-3;

    private static readonly double GaussOffset = 0.5 / Math.Sqrt(3);
    private readonly Point3 origin, along, around, twist;

    public Patch(Point3 aftLow, Point3 foreLow, Point3 foreHigh, Point3 aftHigh)
    {
        origin = aftLow;
        along = foreLow - aftLow;
        around = aftHigh - aftLow;
        twist = foreHigh - foreLow - around;
        Diameter = Math.Max(
            Math.Max((foreHigh - aftLow).Length, (aftHigh - foreLow).Length), Math.Max(along.Length, (along + twist).Length));
        (double u, double v) = (0, 0);
        for (int g = 0; g < GaussPoints; g++)
        {
            Points[g] = Sample(0, 1, 0, 1, g);
            double area = Points[g].Normal.Length;
            Area += area;
            Normal += Points[g].Normal;
            u += area * GaussPlace(g & 1);
            v += area * GaussPlace(g >> 1);
        }

        Centre = Area > 0 ? At(u / Area, v / Area) : origin;
    }

    public SurfacePoint[] Points { get; } = new SurfacePoint[GaussPoints];

    /// <summary>On the surface: the point at which the panel's equation holds.</summary>
    public Point3 Centre { get; }

    /// <summary>The normal integrated over the panel.</summary>
    public Point3 Normal { get; }

    public double Area { get; }

    public double Diameter { get; }

    public double Aft => origin.X;

    public double Fore => origin.X + along.X;

    public Point3 At(double u, double v) => origin + u * along + v * around + u * v * twist;

    /// <summary>
    /// Adds to each Gauss point's weight, so that the sum of weight times pressure is the integral of pressure times
    /// <paramref name="value"/> over the part of the panel between two values of x.
    /// </summary>
    public void Weigh(double aft, double fore, Func<SurfacePoint, double> value, Span<double> weights)
    {
        if (Fore <= aft || Aft > fore)
        {
            return;
        }

        double from = Aft >= aft ? 0 : (aft - Aft) / along.X;
        double to = Fore <= fore ? 1 : (fore - Aft) / along.X;
        for (int g = 0; g < GaussPoints; g++)
        {
            double part = value(Sample(from, to, 0, 1, g));
            double forward = (from + (to - from) * GaussPlace(g & 1) - GaussPlace(0)) / (2 * GaussOffset);
            weights[g & 2] += (1 - forward) * part;
            weights[(g & 2) + 1] += forward * part;
        }
    }

    /// <summary>
    /// Appends groups of four points, closer together near the target, that integrate a function singular there.
    /// </summary>
    public void Cover(Point3 target, List<SurfacePoint> points) => Cover(target, points, 0, 1, 0, 1);

    private static double GaussPlace(int index) => index == 0 ? 0.5 - GaussOffset : 0.5 + GaussOffset;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cover(Point3 target, List<SurfacePoint> points, double u0, double u1, double v0, double v1)
    {
        (double u, double v) = ((u0 + u1) / 2, (v0 + v1) / 2);
        double length = (u1 - u0) * (along + v * twist).Length;
        double width = (v1 - v0) * (around + u * twist).Length;
        double size = Math.Max(length, width);
        if (size <= LargestCell * (At(u, v) - target).Length)
        {
            for (int g = 0; g < GaussPoints; g++)
            {
                points.Add(Sample(u0, u1, v0, v1, g));
            }
        }
        else if (size > SmallestCell * Diameter)
        {
            bool lengthwise = length > width;
            Cover(target, points, u0, lengthwise ? u : u1, v0, lengthwise ? v1 : v);
            Cover(target, points, lengthwise ? u : u0, u1, lengthwise ? v0 : v, v1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private SurfacePoint Sample(double u0, double u1, double v0, double v1, int g)
    {
        double u = u0 + (u1 - u0) * GaussPlace(g & 1);
        double v = v0 + (v1 - v0) * GaussPlace(g >> 1);
        return new(At(u, v), (u1 - u0) * (v1 - v0) / GaussPoints * (around + u * twist).Cross(along + v * twist));
    }
}
