using ShipLoads.Core;

namespace ShipLoads.Seakeeping.Hulls;

/// <summary>Mass in kg, spread evenly between two values of x; a point mass where they are equal.</summary>
public readonly record struct MassBlock(double Aft, double Fore, double Mass);

/// <summary>A ship's mass along its length. Blocks may overlap, and then add up.</summary>
public sealed class WeightCurve
{
    public const int MostBlocks = 5000;

    private const int BalancedBlocks = 40;

    public WeightCurve(MassBlock[] blocks)
    {
        Blocks = [.. blocks];
        Aft = double.PositiveInfinity;
        Fore = double.NegativeInfinity;
        (double first, double second) = (0, 0);
        foreach ((double aft, double fore, double mass) in blocks)
        {
            Require.NotNegative(fore - aft, "A block's length");
            Mass += Require.NotNegative(mass, "A block's mass");
            first += mass * (aft + fore) / 2;
            second += mass * (aft * aft + aft * fore + fore * fore) / 3;
            Aft = Math.Min(Aft, aft);
            Fore = Math.Max(Fore, fore);
        }

        Centre = first / Require.Positive(Mass, "The ship's mass");
        Gyradius = Math.Sqrt(Math.Max(0, second / Mass - Centre * Centre));
    }

    public double Mass { get; }

    /// <summary>x of the centre of gravity.</summary>
    public double Centre { get; }

    /// <summary>In pitch and yaw.</summary>
    public double Gyradius { get; }

    public double Aft { get; }

    public double Fore { get; }

    internal MassBlock[] Blocks { get; }

    /// <summary>A smooth curve with this mass, centre and gyradius, which otherwise follows the hull's sectional areas.</summary>
    public static WeightCurve Balanced(Hull hull, double mass, double centre, double gyradius)
    {
        double length = hull.Fore - hull.Aft;
        double step = length / BalancedBlocks;
        double[] middles = [.. Enumerable.Range(0, BalancedBlocks).Select(i => hull.Aft + (i + 0.5) * step)];

        // The constant stands for the structure, which does not taper away as the displacement does.
        double[] shape = [.. middles.Select(x => 0.4 + new Strip(hull, x, 0, 0).Area * length / hull.Volume)];
        (double tilt, double spread) = (0, 0);
        for (int iteration = 0; iteration < 500; iteration++)
        {
            double[] weights = [.. middles.Select((x, i) =>
                shape[i] * Math.Exp((tilt + spread * (x - centre) / gyradius) * (x - centre) / gyradius))];
            double total = weights.Sum();
            if (!double.IsNormal(total))
            {
                break;
            }

            var curve = new WeightCurve(
                [.. middles.Select((x, i) => new MassBlock(x - step / 2, x + step / 2, mass * weights[i] / total))]);
            double centreError = (centre - curve.Centre) / gyradius;
            double spreadError = 1 - curve.Gyradius / gyradius;
            if (Math.Abs(centreError) + Math.Abs(spreadError) < 1e-12)
            {
                return curve;
            }

            (tilt, spread) = (tilt + 0.8 * centreError, spread + spreadError);
        }

        throw new RefusalException(
            $"No weight curve along this hull has its centre at {Numbers.Show(centre)} m and a gyradius of " +
            $"{Numbers.Show(gyradius)} m.");
    }

    internal WeightCurve Scaled(double lengthRatio, double massRatio) => new(Array.ConvertAll(
        Blocks, block => new MassBlock(block.Aft * lengthRatio, block.Fore * lengthRatio, block.Mass * massRatio)));
}
