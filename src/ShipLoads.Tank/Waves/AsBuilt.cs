using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>A property of the model, its standard uncertainty if known, and where it comes from.</summary>
internal sealed record AsBuilt(double Value, double? Uncertainty, string Basis)
{
    /// <summary>Midship EI, N m2: from the bend-calibrated gauges nearest midship, or else as campaign.toml gives it.</summary>
    public static AsBuilt? Stiffness(Campaign campaign, IEnumerable<Sensor> sensors)
    {
        IGrouping<double, Sensor>? nearest = sensors
            .Where(sensor => sensor is { Calibration.Stiffness: not null, Settings.Station: not null })
            .GroupBy(sensor => sensor.Settings!.Station!.Value)
            .MinBy(station => Math.Abs(station.Key - 5));
        if (nearest is null || Math.Abs(nearest.Key - 5) > 1.5)
        {
            return campaign.Model.Stiffness is { } nominal ? new(nominal, null, "nominal") : null;
        }

        string[] remarks = [.. nearest.Select(sensor => sensor.Calibration!.Description).Distinct()];
        return new(
            nearest.Average(sensor => sensor.Calibration!.Stiffness!.Value),
            nearest.Average(sensor => sensor.Calibration!.StiffnessUncertainty),
            $"{string.Join("; ", remarks)}, station {Core.Numbers.Show(nearest.Key)}");
    }
}
