using System.Text.Json;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Sources;

/// <summary>A channel of a sea trial that reads stress, strain or bending moment.</summary>
/// <param name="SectionModulus">m3 at the gauge, negative below the neutral axis. Null: the trial's, or near midship the ship
/// file's.</param>
internal sealed record TrialGauge(string Channel, double Station, double? SectionModulus = null);

/// <summary>What a trial's channels mean. It is stored with the run: add members, never rename one.</summary>
internal sealed record TrialSetup
{
    /// <summary>Young's modulus, Pa.</summary>
    public const double Steel = 2.06e11;

    internal const string Key = "trial";
    private const int Newest = 1;
    private static readonly JsonSerializerOptions Strict = new(JsonSerializerDefaults.Web) { RespectNullableAnnotations = true };

    public int Version { get; init; } = Newest;

    public IReadOnlyList<TrialGauge> Gauges { get; init; } = [];

    /// <summary>m3, for gauges without their own.</summary>
    public double? SectionModulus { get; init; }

    /// <summary>Pa, for gauges that read strain.</summary>
    public double YoungsModulus { get; init; } = Steel;

    /// <summary>The gauges' unit, where the file gives none.</summary>
    public string? Unit { get; init; }

    /// <summary>A channel of wave elevation. Without it the sea is the JONSWAP spectrum of the run's conditions.</summary>
    public string? Wave { get; init; }

    /// <summary>The wave was measured by a buoy, not from the ship.</summary>
    public bool WaveFixed { get; init; }

    /// <summary>Theory spreads the sea as cos^2 about its heading.</summary>
    public bool ShortCrested { get; init; }

    /// <summary>Null for a run that was stored without one.</summary>
    public static TrialSetup? StoredWith(Recording recording)
    {
        try
        {
            TrialSetup? setup = recording.Properties.TryGetValue(Key, out string? text)
                ? JsonSerializer.Deserialize<TrialSetup>(text, Strict)
                : null;
            return setup?.Version > Newest
                ? throw new RefusalException(
                    $"The gauges of {recording.Origin} are stored in version {setup.Version}, by a newer {Product.Name}. "
                    + "Update the program.",
                    RefusalKind.WrongState)
                : setup;
        }
        catch (JsonException error)
        {
            throw new RefusalException(
                $"The gauges stored with {recording.Origin} cannot be read. Name them again.", cause: error)
            {
                Setting = "gauge",
            };
        }
    }

    /// <summary>The gauges' channels as hogging moments in N m, in order.</summary>
    internal Channel[] Moments(Campaign campaign, Recording recording)
    {
        Channel[] moments = [.. Gauges.Select(gauge => Moment(campaign, gauge, recording))];
        return moments.Length == 0
            ? throw new RefusalException(
                $"Say where the trial's gauges are. {recording.Origin} has: "
                + $"{string.Join(", ", recording.Channels.Take(40).Select(channel => channel.Name))}.")
            {
                Setting = "gauge",
            }
            : moments.CountBy(channel => channel.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice
                ? throw new RefusalException($"Gauge '{twice}' is named twice.")
                : moments;
    }

    internal string ToText() => JsonSerializer.Serialize(this, JsonSerializerOptions.Web);

    /// <summary>m3, signed; null for a gauge that reads a moment.</summary>
    internal double? ModulusOf(Campaign campaign, TrialGauge gauge, Recording recording)
    {
        Channel channel = recording.Find(gauge.Channel);
        return SizeOf(channel, Dimension.Moment) is not null ? null
            : (gauge.SectionModulus ?? SectionModulus ?? (Math.Abs(gauge.Station - 5) <= 1 ? campaign.Ship.SectionModulus : null))
                is { } modulus
            ? Math.CopySign(
                Require.Between(Math.Abs(modulus), 1e-4, 1e3, $"The section modulus of gauge '{channel.Name}' in m3"), modulus)
            : throw new RefusalException(
                $"Gauge '{channel.Name}' reads in {UnitOf(channel)}, so it needs the section modulus at station "
                + $"{Numbers.Show(gauge.Station)}, as its own or the trial's.")
            {
                Setting = "section-modulus",
            };
    }

    private string? UnitOf(Channel channel) => string.IsNullOrEmpty(channel.Unit) ? Unit : channel.Unit;

    private double? SizeOf(Channel channel, Dimension dimension) =>
        Core.Unit.TryParse(UnitOf(channel), dimension, out Unit? known) ? known.Factor : null;

    private Channel Moment(Campaign campaign, TrialGauge gauge, Recording recording)
    {
        Channel channel = recording.Find(gauge.Channel);
        Require.Between(gauge.Station, 0, 10, $"The station of gauge '{channel.Name}'");
        double size = SizeOf(channel, Dimension.Moment) ?? SizeOf(channel, Dimension.Pressure)
            ?? SizeOf(channel, Dimension.Strain) * Require.Between(YoungsModulus, 1e9, 1e12, "Young's modulus in Pa")
            ?? throw (UnitOf(channel) is { } unit
                ? new RefusalException($"Gauge '{channel.Name}' reads in '{unit}', which is not a stress, a strain or a moment.")
                : new RefusalException(
                    $"Gauge '{channel.Name}' has no unit. Give one, such as MPa, um/m or MN m.")
                { Setting = "unit" });
        double factor = size * (ModulusOf(campaign, gauge, recording) ?? 1);
        return channel with { Unit = "N m", Range = null, Load = () => [.. channel.Load().Select(value => factor * value)] };
    }
}
