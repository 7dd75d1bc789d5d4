namespace ShipLoads.Core;

/// <summary>Froude scaling between a model and its ship.</summary>
public sealed record Similitude
{
    /// <param name="lengthRatio">Ship length over model length, r.</param>
    /// <param name="densityRatio">Ship water density over model water density, q.</param>
    public Similitude(double lengthRatio, double densityRatio)
    {
        LengthRatio = Require.Positive(lengthRatio, "The scale ratio");
        DensityRatio = Require.Positive(densityRatio, "The density ratio");
    }

    public double LengthRatio { get; }

    public double DensityRatio { get; }

    /// <summary>False for strain and electrical readings, which belong to the model's material and rig.</summary>
    public static bool Scales(Dimension dimension) => dimension.Powers is { Volt: 0, Strain: 0, Bridge: 0 };

    /// <summary>Ship over model: mass goes as q r^3, length as r, time as sqrt(r).</summary>
    public double Factor(Dimension dimension)
    {
        if (!Scales(dimension))
        {
            throw new RefusalException(
                $"Similitude does not scale {dimension}. Calibrate it to a moment, scale that, "
                + "and divide by the ship's section modulus.");
        }

        var powers = dimension.Powers;
        return Math.Pow(DensityRatio, powers.Mass) * Math.Pow(LengthRatio, 3 * powers.Mass + powers.Length + powers.Time / 2.0);
    }

    public double ToShip(double value, Dimension dimension) => value * Factor(dimension);

    public double ToModel(double value, Dimension dimension) => value / Factor(dimension);
}
