using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Campaigns;

internal enum ScaleTarget
{
    Ship,
    Model,
}

/// <summary>Any quantity from model to ship or back, by the similitude laws.</summary>
internal static class Scaling
{
    /// <summary>Sea water over the tank's fresh water.</summary>
    private const double UsualDensityRatio = 1.025;

    /// <summary>Any two liquids that float a hull, from oil to brine, are within this factor of each other.</summary>
    private const double MaxDensityRatio = 2;

    /// <summary>From the ratios that a user gave; by default the ship is in sea water and the model in fresh.</summary>
    public static Similitude SimilitudeOf(double lengthRatio, double? densityRatio = null) =>
        densityRatio is null or (>= 1 / MaxDensityRatio and <= MaxDensityRatio)
            ? new(lengthRatio, densityRatio ?? UsualDensityRatio)
            : throw new RefusalException(
                $"The density ratio must be between {Numbers.Show(1 / MaxDensityRatio)} and {Numbers.Show(MaxDensityRatio)}, "
                + $"not {Numbers.Exact(densityRatio.Value)}. It is the ship's water density over the model's, such as 1.025.")
            {
                Setting = "density-ratio",
            };

    /// <param name="quantity">
    /// A number with its unit, such as <c>10.6 Hz</c>; a bare number, such as a log decrement, does not change.
    /// </param>
    public static ScaledQuantity Of(string quantity, Similitude similitude, ScaleTarget to)
    {
        List<string> warnings = [];
        Quantity given = Numbers.TryParse(quantity, out double bare)
            ? new(bare, Unit.Parse("-", null, "The quantity"))
            : Quantity.Parse(quantity, "The quantity");
        Dimension dimension = given.Unit.Dimension;
        if (dimension == Dimension.None)
        {
            warnings.Add($"'{quantity}' has no dimension, so it is the same at both scales. Give the unit if it has one.");
        }

        if (dimension == Dimension.Pressure)
        {
            warnings.Add(
                "Scaled as a water pressure. Stress does not scale: scale the moment and divide by the ship's section modulus.");
        }

        if (similitude.LengthRatio < 1)
        {
            warnings.Add("The ratio is ship length over model length; "
                + $"{Numbers.Show(similitude.LengthRatio)} makes the model the larger.");
        }

        double factor = to == ScaleTarget.Ship ? similitude.Factor(dimension) : 1 / similitude.Factor(dimension);
        double value = Require.Finite(given.Value * factor, "The scaled value");
        return new(value, given.Unit.Symbol, factor, to, similitude.LengthRatio, similitude.DensityRatio, warnings);
    }
}

/// <param name="Value">In <paramref name="Unit"/>, the unit given.</param>
/// <param name="Factor">What the given value was multiplied by.</param>
internal sealed record ScaledQuantity(
    double Value, string Unit, double Factor, ScaleTarget To, double Ratio, double DensityRatio,
    IReadOnlyList<string> Warnings) : IResult
{
    public Sheet ToSheet() => new($"{Numbers.Show(Value, 5)} {Unit} for the {Names.Of(To)}")
    {
        Facts =
        [
            new("Factor", Numbers.Show(Factor, 6)),
            new("Scale", $"1:{Numbers.Show(Ratio, 6)}"),
            new("Density ratio", Numbers.Show(DensityRatio, 5)),
        ],
    };
}
