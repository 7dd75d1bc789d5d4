namespace ShipLoads.Core.Tests;

public class SimilitudeTests
{
    [Theory]
    [InlineData("m", 1, 0)]
    [InlineData("s", 0.5, 0)]
    [InlineData("m/s", 0.5, 0)]
    [InlineData("Hz", -0.5, 0)]
    [InlineData("deg/s", -0.5, 0)]
    [InlineData("m/s2", 0, 0)]
    [InlineData("deg", 0, 0)]
    [InlineData("Pa", 1, 1)]
    [InlineData("kg", 3, 1)]
    [InlineData("kgf", 3, 1)]
    [InlineData("N m", 4, 1)]
    [InlineData("kgf mm2", 5, 1)]
    public void FollowsFroudesLaws(string unit, double lengthPower, double densityPower) => Near.Relative(
        Math.Pow(40, lengthPower) * Math.Pow(1.025, densityPower),
        new Similitude(40, 1.025).Factor(Unit.Parse(unit, null, "").Dimension), 1e-12);

    // Sawada's bulk carrier, patrol ship and container ship.
    [Theory]
    [InlineData(48.089, 4.23e18, 2.74e10, 7.3, 1.666, 1.053)]
    [InlineData(16.222, 3.16e16, 2.94e10, 10.6, 1.045, 2.632)]
    [InlineData(38.889, 2.28e18, 3.89e10, 9.7, 1.518, 1.555)]
    public void ReproducesThePapersModels(
        double ratio, double shipEi, double modelEi, double frequency, double tooStiff, double scaled)
    {
        var similitude = new Similitude(ratio, 1);
        Assert.Equal(tooStiff, modelEi / similitude.ToModel(shipEi, Dimension.BendingStiffness), 0.001);
        Assert.Equal(scaled, similitude.ToShip(frequency, Dimension.Frequency), 0.001);
    }

    [Fact]
    public void StrainDoesNotScale() => Assert.Throws<RefusalException>(() => new Similitude(40, 1).Factor(Dimension.Strain));
}
