using ShipLoads.Core;
using ShipLoads.Seakeeping;

namespace ShipLoads.Tank.Theory;

/// <summary>A place on the ship: its station, metres to port, and metres above the baseline.</summary>
internal sealed record HullPoint(double Station, double Y, double Z);

/// <summary>Every combination of these Froude numbers, headings (degrees) and wavelengths (over the ship's length).</summary>
internal sealed record PredictionRequest(
    IReadOnlyList<double> FroudeNumbers, IReadOnlyList<double> Headings, IReadOnlyList<double> Wavelengths)
{
    /// <summary>Where loads are wanted.</summary>
    public IReadOnlyList<double> Stations { get; init; } = [5];

    /// <summary>Where accelerations and relative motion are wanted, and pressure if <see cref="Responses"/> names it.</summary>
    public IReadOnlyList<HullPoint> Points { get; init; } = [];

    /// <summary>Stations around whose section the pressure is wanted.</summary>
    public IReadOnlyList<double> PressureStations { get; init; } = [];

    /// <summary>Empty for all.</summary>
    public IReadOnlyList<Response> Responses { get; init; } = [];

    /// <summary>The shear centre defaults to the ship's.</summary>
    public TheoryOptions Options { get; init; } = new();

    /// <summary>Hz at the ship's scale, in place of the ship file's.</summary>
    public double? TwoNodeFrequency { get; init; }

    /// <summary>In place of the ship file's.</summary>
    public double? LogDecrement { get; init; }
}
