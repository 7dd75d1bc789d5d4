namespace ShipLoads.Core;

/// <summary>What a ship does in waves. Signs are in docs/conventions.md.</summary>
public enum Response
{
    Surge,
    Sway,
    Heave,
    Roll,
    Pitch,
    Yaw,
    Axial,
    Hsf,
    Vsf,
    Torsion,
    Vbm,
    Hbm,

    /// <summary>As an accelerometer fixed to the hull reads it, gravity's share included; likewise y and z.</summary>
    AccelerationX,
    AccelerationY,
    AccelerationZ,

    /// <summary>The water's rise against a point of the hull.</summary>
    RelativeMotion,
    Pressure,
}

public static class Responses
{
    public static bool IsMotion(this Response response) => TraitsOf(response).Family == Family.Motion;

    public static bool IsLoad(this Response response) => TraitsOf(response).Family == Family.Load;

    /// <summary>Whether it vanishes in head and following seas.</summary>
    public static bool IsLateral(this Response response) => TraitsOf(response).Lateral;

    /// <summary>In words, such as "Vertical bending moment".</summary>
    public static string GetTitle(this Response response) => TraitsOf(response).Title;

    public static Dimension GetDimension(this Response response) => TraitsOf(response).Dimension;

    /// <summary>The SI response per metre of wave amplitude whose non-dimensional value is 1.</summary>
    public static double Norm(this Response response, double waveNumber, double length, double breadth, double waterDensity)
    {
        double pressure = waterDensity * Physics.Gravity;
        Dimension dimension = response.GetDimension();
        return dimension == Dimension.Angle ? waveNumber
            : dimension == Dimension.Force ? pressure * length * breadth
            : dimension == Dimension.Moment ? pressure * length * length * breadth
            : dimension == Dimension.Acceleration ? Physics.Gravity / length
            : dimension == Dimension.Pressure ? pressure
            : 1;
    }

    // With no default arm, a new response fails the build until it has a row.
#pragma warning disable CS8524
    private static Traits TraitsOf(Response response) => response switch
    {
        Response.Surge => new("Surge", Family.Motion, Dimension.Length, Lateral: false),
        Response.Sway => new("Sway", Family.Motion, Dimension.Length, Lateral: true),
        Response.Heave => new("Heave", Family.Motion, Dimension.Length, Lateral: false),
        Response.Roll => new("Roll", Family.Motion, Dimension.Angle, Lateral: true),
        Response.Pitch => new("Pitch", Family.Motion, Dimension.Angle, Lateral: false),
        Response.Yaw => new("Yaw", Family.Motion, Dimension.Angle, Lateral: true),
        Response.Axial => new("Axial force", Family.Load, Dimension.Force, Lateral: false),
        Response.Hsf => new("Horizontal shear force", Family.Load, Dimension.Force, Lateral: true),
        Response.Vsf => new("Vertical shear force", Family.Load, Dimension.Force, Lateral: false),
        Response.Torsion => new("Torsion", Family.Load, Dimension.Moment, Lateral: true),
        Response.Vbm => new("Vertical bending moment", Family.Load, Dimension.Moment, Lateral: false),
        Response.Hbm => new("Horizontal bending moment", Family.Load, Dimension.Moment, Lateral: true),
        Response.AccelerationX => new("Longitudinal acceleration", Family.Point, Dimension.Acceleration, Lateral: false),
        Response.AccelerationY => new("Lateral acceleration", Family.Point, Dimension.Acceleration, Lateral: true),
        Response.AccelerationZ => new("Vertical acceleration", Family.Point, Dimension.Acceleration, Lateral: false),
        Response.RelativeMotion => new("Relative motion", Family.Point, Dimension.Length, Lateral: false),
        Response.Pressure => new("Pressure", Family.Point, Dimension.Pressure, Lateral: false),
    };
#pragma warning restore CS8524

    private enum Family
    {
        Motion,
        Load,
        Point,
    }

    private readonly record struct Traits(string Title, Family Family, Dimension Dimension, bool Lateral);
}
