using ShipLoads.Core;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Calibration;

/// <summary>Where a gauge is, as far as its factor depends on that. It is stored: add members, never rename one.</summary>
internal sealed record GaugePlace
{
    /// <summary>Of a length, and so of the moments that follow from it: about what a tape measure gives.</summary>
    public const double LengthTolerance = 0.002;

    // Stations are typed to a few decimals, such as 3.33 for a third.
    private const double StationTolerance = 0.005;

    private const int MaxChangesShown = 4;

    public double? Station { get; init; }

    /// <summary>Above the neutral axis, m.</summary>
    public double? GaugeDistance { get; init; }

    /// <summary>m; null where the applied loads do not follow from it.</summary>
    public double? ModelLength { get; init; }

    public static GaugePlace Of(ChannelSettings? channel, double? modelLength) =>
        new() { Station = channel?.Station, GaugeDistance = channel?.GaugeDistance, ModelLength = modelLength };

    public static GaugePlace In(Campaign setup, string name) =>
        Of(setup.Channels.FirstOrDefault(channel => channel.Name == name), setup.Model.Length);

    /// <summary>What a request says of a gauge overrules the campaign. It may give the distance without its sign.</summary>
    public static GaugePlace Of(BendGauge gauge, Campaign? campaign, double? modelLength)
    {
        GaugePlace described = Of(CalibrationFiling.Find(campaign, gauge.Name), modelLength);
        return described with
        {
            Station = gauge.Station ?? described.Station,
            GaugeDistance = gauge.Distance is { } given && described.GaugeDistance is { } signed
                ? Math.CopySign(given, signed)
                : described.GaugeDistance,
        };
    }

    /// <summary>A torque is the weight on its arm, whatever the model's length.</summary>
    public static double? LengthBehind(DeadWeightSetUp setUp) =>
        setUp.Direction == HammerDirection.Torsion ? null : setUp.Bend.Length;

    /// <summary>Several gauges' changes as one clause.</summary>
    public static string List(IEnumerable<string> changes)
    {
        string[] all = [.. changes.Distinct()];
        return string.Join("; ", all.Take(MaxChangesShown))
            + (all.Length > MaxChangesShown ? $"; and {all.Length - MaxChangesShown} more" : "");
    }

    /// <summary>Such as "station 3 for 'aft', not 4". What either place leaves unsaid is no change.</summary>
    public IEnumerable<string> ChangesTo(GaugePlace other, string name)
    {
        if (Math.Abs(ModelLength / other.ModelLength - 1 ?? 0) > LengthTolerance)
        {
            yield return $"a model length of {Show(ModelLength)} m, not {Show(other.ModelLength)} m";
        }

        if (Math.Abs(Station - other.Station ?? 0) > StationTolerance)
        {
            yield return $"station {Show(Station)} for '{name}', not {Show(other.Station)}";
        }

        if (Math.Abs(GaugeDistance - other.GaugeDistance ?? 0) > LengthTolerance * Math.Abs(GaugeDistance ?? 0))
        {
            yield return $"a gauge_distance of {Show(GaugeDistance)} m for '{name}', not {Show(other.GaugeDistance)} m";
        }
    }

    private static string Show(double? value) => Numbers.Show(value!.Value);
}
