using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>A way in which the hull moves up and down: heave, pitch or an elastic mode, sampled at the model's points.</summary>
internal sealed class VerticalShape
{
    public const int Heave = 0, Pitch = 1, FirstElastic = 2;

    private VerticalShape(
        Strip[] points, Func<double, double> deflection, Func<double, double> slope, Func<double, double> rotation)
    {
        DeflectionAt = deflection;
        SlopeAt = slope;
        RotationAt = rotation;
        Deflection = Array.ConvertAll(points, point => deflection(point.X));
        Slope = Array.ConvertAll(points, point => slope(point.X));
        Rotation = Array.ConvertAll(points, point => rotation(point.X));
    }

    public Func<double, double> DeflectionAt { get; }

    public Func<double, double> SlopeAt { get; }

    public Func<double, double> RotationAt { get; }

    public double[] Deflection { get; }

    public double[] Slope { get; }

    /// <summary>Of the sections, bow-up positive.</summary>
    public double[] Rotation { get; }

    /// <summary>The share of the strips' added mass that this shape carries. Wave damping is not reduced.</summary>
    public double Reduction { get; private init; } = 1;

    /// <summary>m2. Rigid pitch leaves it out, as the weight curve alone defines the gyradius.</summary>
    public double RotaryGyradiusSquared { get; private init; }

    /// <summary>The girder's stiffness against each elastic mode, N/m; empty for a rigid motion.</summary>
    public double[] Stiffness { get; private init; } = [];

    /// <summary>Of the structure, N s/m.</summary>
    public double Damping { get; private init; }

    public static VerticalShape[] All(Ship ship, Strip[] points, GirderModes? modes)
    {
        double centre = ship.Lcg;
        VerticalShape[] rigid = [new(points, _ => 1, _ => 0, _ => 0), new(points, x => centre - x, _ => -1, _ => -1)];
        return modes is null ? rigid : [.. rigid, .. Elastic(ship, points, modes)];
    }

    private static IEnumerable<VerticalShape> Elastic(Ship ship, Strip[] points, GirderModes modes) =>
        modes.Wet.Select(mode => new VerticalShape(points, mode.Deflection, mode.Slope, mode.Rotation)
        {
            Reduction = GirderModes.AddedMassReduction(ship, mode.Nodes),
            RotaryGyradiusSquared = ship.RotaryGyradius * ship.RotaryGyradius,
            Stiffness = [.. modes.Wet.Select(mode.StiffnessWith)],
            Damping = modes.StructuralDamping(mode),
        });
}
