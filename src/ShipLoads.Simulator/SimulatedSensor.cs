using ShipLoads.Core;

namespace ShipLoads.Simulator;

public enum Sensing
{
    Nothing,
    WaveOnCarriage,

    /// <summary>A probe that stands still while the model passes.</summary>
    WaveInTank,
    Strain,
    HammerForce,
    Response,

    /// <summary>The carriage's speed, which it holds from the start of a run.</summary>
    Speed,
}

/// <summary>A sensor on the simulated model. Places are in metres, in the model's axes.</summary>
/// <param name="Name">Seeds the sensor's own errors, so that they are the same in every run.</param>
public sealed record SimulatedSensor(string Name, Sensing Senses)
{
    /// <summary>What a <see cref="Sensing.Response"/> sensor measures.</summary>
    public Response Response { get; init; }

    public double X { get; init; }

    public double Y { get; init; }

    public double? Z { get; init; }

    /// <summary>A gauge's height above the neutral axis; by default half the draught.</summary>
    public double? GaugeDistance { get; init; }

    /// <summary>
    /// Where not empty, it reads these sensors' true values with these weights instead of its own: a load cell's share of a
    /// moment,
    /// or a bridge's load with its cross-talk.
    /// </summary>
    public IReadOnlyList<(SimulatedSensor Sensor, double Weight)> Mix { get; init; } = [];

    /// <summary>Of its readings, which are SI.</summary>
    internal Dimension Dimension => Senses switch
    {
        Sensing.WaveOnCarriage or Sensing.WaveInTank => Dimension.Length,
        Sensing.Strain => Dimension.Strain,
        Sensing.Speed => Dimension.Speed,
        Sensing.HammerForce => Dimension.Force,
        Sensing.Response => Response.GetDimension(),
        _ => Dimension.Voltage,
    };

    /// <summary>
    /// The usual unit, range and noise of such a sensor on a model of a few metres; the last two are in that unit.
    /// </summary>
    internal (string Unit, double Range, double Noise) Usual =>
        Dimension == Dimension.Strain ? ("um/m", 2000, 0.15)
        : Dimension == Dimension.Length ? ("m", 1, 1.5e-4)
        : Dimension == Dimension.Speed ? ("m/s", 20, 5e-4)
        : Dimension == Dimension.Angle ? ("deg", 60, 0.005)
        : Dimension == Dimension.Acceleration ? ("m/s2", 50, 0.005)
        : Dimension == Dimension.Force ? ("N", 5000, 0.3)
        : Measures(Response.Torsion) ? ("N m", 1000, 0.02)
        : Dimension == Dimension.Moment ? ("N m", 5000, 0.3)
        : Dimension == Dimension.Pressure ? ("Pa", 20_000, 2)
        : ("V", 10, 0.001);

    internal bool Measures(Response response) => Senses == Sensing.Response && Response == response;
}
