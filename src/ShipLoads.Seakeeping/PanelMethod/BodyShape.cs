using ShipLoads.Structure.Girder;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>A unit displacement of the hull: a motion, or the virtual one whose work is a force or a moment.</summary>
internal sealed record BodyShape(Point3 Translation, Point3 Turn, Point3 Origin, BeamMode? Mode = null)
{
    /// <summary>Sway, roll and yaw move the two sides oppositely.</summary>
    public bool Odd => Translation.Y != 0 || Turn.X != 0 || Turn.Z != 0;

    /// <summary>Leaves out the displacement along the hull, and so the moments of longitudinal forces.</summary>
    public bool Upright { get; init; }

    /// <param name="axis">0 to 5: surge, sway, heave, roll, pitch, yaw.</param>
    public static BodyShape Rigid(int axis, Point3 origin)
    {
        var unit = new Point3(axis % 3 == 0 ? 1 : 0, axis % 3 == 1 ? 1 : 0, axis % 3 == 2 ? 1 : 0);
        return axis < 3 ? new(unit, default, origin) : new(default, unit, origin);
    }

    public static BodyShape Elastic(BeamMode mode) => new(default, default, default, mode);

    public Point3 At(Point3 point)
    {
        Point3 moved = Translation + Turn.Cross(point - Origin);
        return new(Upright ? 0 : moved.X, moved.Y, moved.Z + (Mode?.Deflection(point.X) ?? 0));
    }

    /// <summary>∂/∂x of <see cref="At"/>.</summary>
    public Point3 SlopeAt(double x) => new(0, Turn.Z, (Mode?.Slope(x) ?? 0) - Turn.Y);

    /// <summary>Of the section, bow-down positive.</summary>
    public double TiltAt(double x) => Turn.Y - (Mode?.Rotation(x) ?? 0);

    /// <summary>What gravity gains along the turned hull's axes, over g.</summary>
    public Point3 Leaning => new(Turn.Y, -Turn.X, 0);
}
