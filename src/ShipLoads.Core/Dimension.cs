namespace ShipLoads.Core;

/// <summary>
/// The powers of the base quantities in a unit. Angle, strain and bridge output count as bases,
/// so that rad/s is not taken for Hz, nor mV/V for microstrain.
/// </summary>
public readonly record struct Dimension
{
    private Dimension(int mass = 0, int length = 0, int time = 0, int angle = 0, int volt = 0, int strain = 0, int bridge = 0) =>
        Powers = (mass, length, time, angle, volt, strain, bridge);

    public static Dimension None => default;
    public static Dimension Mass => new(mass: 1);
    public static Dimension Length => new(length: 1);
    public static Dimension Time => new(time: 1);
    public static Dimension Angle => new(angle: 1);
    public static Dimension Voltage => new(volt: 1);
    public static Dimension Strain => new(strain: 1);
    public static Dimension BridgeOutput => new(bridge: 1);
    public static Dimension Area => new(length: 2);
    public static Dimension Volume => new(length: 3);
    public static Dimension Frequency => new(time: -1);
    public static Dimension Speed => new(length: 1, time: -1);
    public static Dimension Acceleration => new(length: 1, time: -2);
    public static Dimension Density => new(mass: 1, length: -3);
    public static Dimension Force => new(mass: 1, length: 1, time: -2);
    public static Dimension Moment => new(mass: 1, length: 2, time: -2);
    public static Dimension BendingStiffness => new(mass: 1, length: 3, time: -2);
    public static Dimension Pressure => new(mass: 1, length: -1, time: -2);

    /// <summary>The SI unit, as this project writes it.</summary>
    public string SiSymbol => Named().Symbol;

    internal (int Mass, int Length, int Time, int Angle, int Volt, int Strain, int Bridge) Powers { get; }

    public static Dimension operator *(Dimension left, Dimension right) => left.Times(right, 1);

    /// <summary>Such as "a force", for messages.</summary>
    public override string ToString() => Named().Name;

    internal Dimension Times(Dimension other, int power)
    {
        var (a, b) = (Powers, other.Powers);
        return new(
            a.Mass + power * b.Mass,
            a.Length + power * b.Length,
            a.Time + power * b.Time,
            a.Angle + power * b.Angle,
            a.Volt + power * b.Volt,
            a.Strain + power * b.Strain,
            a.Bridge + power * b.Bridge);
    }

    private (string Name, string Symbol) Named() => Powers switch
    {
        (0, 0, 0, 0, 0, 0, 0) => ("a plain number", "1"),
        (1, 0, 0, 0, 0, 0, 0) => ("a mass", "kg"),
        (0, 1, 0, 0, 0, 0, 0) => ("a length", "m"),
        (0, 2, 0, 0, 0, 0, 0) => ("an area", "m2"),
        (0, 3, 0, 0, 0, 0, 0) => ("a volume or section modulus", "m3"),
        (0, 4, 0, 0, 0, 0, 0) => ("a second moment of area", "m4"),
        (0, 0, 1, 0, 0, 0, 0) => ("a time", "s"),
        (0, 0, -1, 0, 0, 0, 0) => ("a frequency", "Hz"),
        (0, 0, 0, 1, 0, 0, 0) => ("an angle", "rad"),
        (0, 0, -1, 1, 0, 0, 0) => ("an angular rate", "rad/s"),
        (0, 1, -1, 0, 0, 0, 0) => ("a speed", "m/s"),
        (0, 1, -2, 0, 0, 0, 0) => ("an acceleration", "m/s2"),
        (1, -3, 0, 0, 0, 0, 0) => ("a density", "kg/m3"),
        (1, 1, -2, 0, 0, 0, 0) => ("a force", "N"),
        (1, 2, -2, 0, 0, 0, 0) => ("a moment", "N m"),
        (1, 3, -2, 0, 0, 0, 0) => ("a bending stiffness", "N m2"),
        (1, -1, -2, 0, 0, 0, 0) => ("a pressure or stress", "Pa"),
        (0, 0, 0, 0, 1, 0, 0) => ("a voltage", "V"),
        (0, 0, 0, 0, 0, 1, 0) => ("a strain", "strain"),
        (0, 0, 0, 0, 0, 0, 1) => ("a bridge output", "V/V"),
        _ => ($"a quantity in {Spelt()}", Spelt()),
    };

    private string Spelt()
    {
        (string Symbol, int Power)[] bases =
        [
            ("kg", Powers.Mass), ("m", Powers.Length), ("s", Powers.Time), ("rad", Powers.Angle),
            ("V", Powers.Volt), ("strain", Powers.Strain), ("V/V", Powers.Bridge),
        ];
        return string.Join(' ', bases.Where(b => b.Power != 0).Select(b => b.Power == 1 ? b.Symbol : $"{b.Symbol}^{b.Power}"));
    }
}
