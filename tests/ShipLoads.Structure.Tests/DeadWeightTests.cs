using ShipLoads.Core;
using ShipLoads.Structure.Calibration;

namespace ShipLoads.Structure.Tests;

public class DeadWeightTests
{
    // Supports at 1 m and 9 m and the weight at 7 m, so the reactions are a quarter aft and three quarters forward.
    private static readonly ThreePointBend Bend = new(10, 1, 9, 7);

    [Theory]
    [InlineData(HammerDirection.Vertical, Response.Vbm, 5, -1)]
    [InlineData(HammerDirection.Vertical, Response.Vsf, 5, -0.25)]
    [InlineData(HammerDirection.Vertical, Response.Vsf, 8, 0.75)]
    [InlineData(HammerDirection.Vertical, Response.Vsf, 9.5, 0)]
    [InlineData(HammerDirection.Vertical, Response.Hbm, 5, 0)]
    [InlineData(HammerDirection.Horizontal, Response.Hbm, 8, -0.75)]
    [InlineData(HammerDirection.Horizontal, Response.Hsf, 5, 0.25)]
    [InlineData(HammerDirection.Torsion, Response.Torsion, 5, 0.3)]
    [InlineData(HammerDirection.Torsion, Response.Torsion, 8, 0)]
    [InlineData(HammerDirection.Torsion, Response.Vbm, 5, 0)]
    public void EachLoadFollowsFromStatics(HammerDirection direction, Response load, double station, double perNewton) =>
        Assert.Equal(
            perNewton,
            new DeadWeightSetUp(Bend, direction, direction == HammerDirection.Torsion ? 0.3 : null).PerNewton(load, station),
            1e-12);

    [Fact]
    public void ShearUnderTheWeightAndTorsionWithoutAnArmAreRefused()
    {
        Assert.Throws<RefusalException>(() => new DeadWeightSetUp(Bend).PerNewton(Response.Vsf, 7));
        Assert.Equal("arm", Assert.Throws<RefusalException>(() => new DeadWeightSetUp(Bend, HammerDirection.Torsion)).Setting);
    }
}
