using ShipLoads.Core;

namespace ShipLoads.Structure.Calibration;

/// <summary>A model on two supports with a weight between them. Positions are stations.</summary>
public sealed record ThreePointBend
{
    /// <param name="length">Between perpendiculars, m.</param>
    /// <param name="oneSupport">Either support.</param>
    /// <param name="otherSupport">The other.</param>
    /// <param name="loadAt">Where the weight hangs.</param>
    public ThreePointBend(double length, double oneSupport, double otherSupport, double loadAt)
    {
        Length = Require.Positive(length, "The model's length");
        AftSupport = Math.Min(oneSupport, otherSupport);
        ForeSupport = Math.Max(oneSupport, otherSupport);
        LoadAt = loadAt;
        if (!(AftSupport >= -1 && ForeSupport <= 11 && AftSupport < loadAt && loadAt < ForeSupport))
        {
            throw new RefusalException($"In three-point bending the load hangs between two supports on the hull; here {this}.");
        }
    }

    public double Length { get; }

    public double AftSupport { get; }

    public double ForeSupport { get; }

    public double LoadAt { get; }

    /// <summary>The moment at a station per newton of weight, m. Hogging is positive, so this is negative or zero.</summary>
    public double Arm(double station) =>
        -Share(station) * (LoadAt - AftSupport) * (ForeSupport - LoadAt) / (ForeSupport - AftSupport) * Length / 10;

    /// <summary>The moment at a station over that under the weight: 0 at the supports and beyond them.</summary>
    public double Share(double station) => Math.Max(
        0, Math.Min((station - AftSupport) / (LoadAt - AftSupport), (ForeSupport - station) / (ForeSupport - LoadAt)));

    public override string ToString() =>
        $"the supports are at stations {Numbers.Show(AftSupport)} and {Numbers.Show(ForeSupport)} and the load at "
        + $"{Numbers.Show(LoadAt)}";
}
