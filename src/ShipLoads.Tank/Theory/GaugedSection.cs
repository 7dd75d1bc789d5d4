using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Theory;

/// <summary>
/// Resolves the gauges at one station. Strain is vbm z / EIv - hbm y / EIh, so a gauge calibrated in vertical bending reads
/// vbm - share x hbm, with share = (y / z) (EIv / EIh). A straight line through the readings against the shares gives both
/// moments.
/// </summary>
internal sealed class GaugedSection
{
    public GaugedSection(ModelSettings model, IReadOnlyList<ChannelSettings> gauges, double heading)
    {
        double?[] known = [.. gauges.Select(gauge => Share(model, gauge))];
        bool scaled = known.All(share => share is not null);

        // Without the true shares, gauges on opposite sides are taken to mirror each other.
        double[] shares = [.. scaled ? known.Select(share => share!.Value) : gauges.Select(Sense)];
        double mean = shares.Average();
        double spread = shares.Sum(share => (share - mean) * (share - mean));
        bool resolved = spread > 1e-6 * shares.Sum(share => share * share);
        if (IsSymmetric(heading) || shares.All(share => share == 0))
        {
            Vertical = [.. shares.Select(_ => 1.0 / shares.Length)];
        }
        else if (resolved)
        {
            Vertical = [.. shares.Select(share => 1.0 / shares.Length - mean * (share - mean) / spread)];
        }

        Horizontal = resolved && scaled ? [.. shares.Select(share => (mean - share) / spread)] : null;
    }

    /// <summary>The weight of each gauge in the vertical moment; null if it cannot be told from the horizontal.</summary>
    public double[]? Vertical { get; }

    public double[]? Horizontal { get; }

    /// <summary>In head and following seas nothing bends the hull sideways.</summary>
    public static bool IsSymmetric(double heading) => Math.Abs(double.SinPi(heading / 180)) < 0.02;

    /// <summary>Null where the campaign does not give the gauge's place or both stiffnesses.</summary>
    public static double? Share(ModelSettings model, ChannelSettings gauge) =>
        gauge.Y == 0
            ? gauge.Side == Side.Centre ? 0 : null
            : gauge.GaugeDistance is 0 ? null : gauge.Y / gauge.GaugeDistance * model.Stiffness / model.HorizontalStiffness;

    private static double Sense(ChannelSettings gauge) => Math.Sign(gauge.GaugeDistance ?? 1) * gauge.Side switch
    {
        Side.Port => 1,
        Side.Starboard => -1,
        _ => Math.Sign(gauge.Y),
    };
}
