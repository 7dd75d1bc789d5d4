using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Sources;

/// <summary>What is known of a channel apart from its samples. A plain file gives only the name and unit.</summary>
internal sealed record Sensor(string Name, string? Unit, ChannelSettings? Settings, ChannelCalibration? Calibration)
{
    public bool IsGauge => Settings?.Kind == SensorKind.Gauge;

    /// <summary>Relative, standard.</summary>
    public double CalibrationUncertainty => Calibration?.RelativeUncertainty ?? 0;

    public static Sensor Of(Source source, Channel channel) =>
        new(channel.Name, channel.Unit, source.SettingsOf(channel), source.CalibrationOf(channel));

    /// <summary>The SI value of one of its units; null if it does not read in this dimension.</summary>
    public double? ToSi(Dimension dimension) => Core.Unit.TryParse(Unit, dimension, out Unit? unit) ? unit.Factor : null;
}
