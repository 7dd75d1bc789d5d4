using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Sources;

/// <summary>What is known of a channel apart from its samples. A plain file gives only the name and unit.</summary>
internal sealed record Sensor(string Name, string? Unit, ChannelSettings? Settings, ChannelCalibration? Calibration)
{
    // Whole names, in letters alone: "wind speed" is another speed.
    private static readonly string[] SpeedNames =
    [
        "speed", "carriage", "carriagespeed", "speedcarriage", "carriagevelocity", "vcarriage", "modelspeed", "shipspeed",
        "towspeed", "towingspeed",
    ];

    // What reads in one of these is no load on the hull girder. A pressure's unit is also a stress's, so it is not here.
    private static readonly Dimension[] Kinematic =
        [Dimension.Length, Dimension.Speed, Dimension.Acceleration, Dimension.Angle, Dimension.Time, Dimension.Frequency];

    // Any sensor may read in one of these until it is calibrated.
    private static readonly Dimension[] Raw = [Dimension.None, Dimension.Voltage, Dimension.BridgeOutput, Dimension.Strain];

    /// <summary>It measures the vertical bending of the hull girder, as a strain or as a moment.</summary>
    public bool IsGauge => Settings?.Response == Response.Vbm;

    /// <summary>The carriage's or ship's speed: declared so, or else so named and in a unit of speed.</summary>
    public bool IsSpeed => Settings?.Kind == SensorKind.Speed
        || (Settings?.Kind is null or SensorKind.Other && ToSi(Dimension.Speed) is not null
            && SpeedNames.Contains(string.Concat(Name.Where(char.IsLetter)), StringComparer.OrdinalIgnoreCase));

    /// <summary>
    /// Whether hogging, sagging and fatigue mean anything for it. Where nothing is declared, only the unit can deny it: a
    /// stress is told from a pressure by its size, since no tank writes a pressure in MPa.
    /// </summary>
    public bool IsLoad => Settings is { Kind: not SensorKind.Other } settings
        ? settings.Response?.IsLoad() == true
        : !(ToSi(Dimension.Pressure) < 1e6)
            && !(Core.Unit.TryParse(Unit, out Unit? unit) && Kinematic.Contains(unit.Dimension) && ToSi(Dimension.Force) is null);

    /// <summary>Null where its unit does not tell: it has none, or a raw one such as volts.</summary>
    public bool? IsLength => Suits(Dimension.Length);

    /// <summary>A sentence if its unit is that of another quantity than it is said to measure.</summary>
    public string? UnitProblem => Settings?.Kind switch
    {
        SensorKind.WaveProbe => Mismatch(Dimension.Length),
        SensorKind.Speed => Mismatch(Dimension.Speed),
        SensorKind.Response => Mismatch(Settings.Response!.Value.GetDimension()),
        SensorKind.Gauge when Suits(Dimension.Pressure) == false => Mismatch(Dimension.Moment),
        _ => null,
    };

    /// <summary>Relative, standard.</summary>
    public double CalibrationUncertainty => Calibration?.RelativeUncertainty ?? 0;

    public static Sensor Of(Source source, Channel channel) =>
        new(channel.Name, channel.Unit, source.SettingsOf(channel), source.CalibrationOf(channel));

    /// <summary>The SI value of one of its units; null if it does not read in this dimension.</summary>
    public double? ToSi(Dimension dimension) => Core.Unit.TryParse(Unit, dimension, out Unit? unit) ? unit.Factor : null;

    private bool? Suits(Dimension dimension) => ToSi(dimension) is not null ? true
        : Core.Unit.TryParse(Unit, out Unit? unit) && !Raw.Contains(unit.Dimension) ? false
        : null;

    private string? Mismatch(Dimension wanted) => Suits(wanted) == false
        ? $"Channel '{Name}' should measure {wanted}, but reads in {Unit}. Check its unit and what it measures."
        : null;
}
