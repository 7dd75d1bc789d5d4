using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.TimeDomain;
using static ShipLoads.Seakeeping.Tests.TimeDomain.Simulated;

namespace ShipLoads.Seakeeping.Tests.TimeDomain;

public sealed class SectionForceTests
{
    private const int Middle = HullCells.Count / 2;
    private const double Density = 1025;

    /// <param name="deadrise">Degrees.</param>
    /// <param name="similarity">F / (ρ V³ t) of the exact similarity solution (Zhao and Faltinsen, 1993).</param>
    [Theory]
    [InlineData(7.5, 399.8)]
    [InlineData(10, 214.0)]
    [InlineData(20, 42.49)]
    [InlineData(30, 14.14)]
    public void AFastWedgeMeetsAForceBetweenVonKarmansAndWagners(double deadrise, double similarity)
    {
        const double Speed = 200;
        double slope = Math.Tan(double.DegreesToRadians(deadrise));
        double depth = 0.3 * slope;
        var impact = new ImpactTable(Prism([new(0, 0), new(1, slope), new(1, 2 * slope)], 1.5 * slope));

        double force = impact.Force(Middle, depth - 1.5 * slope, Speed, depth / 4) / (Density * Speed * Speed * depth);

        double vonKarman = Math.PI / (slope * slope);
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{deadrise}: {force:F1}; von Karman {vonKarman:F1}, Wagner {vonKarman * Math.PI * Math.PI / 4:F1}");
        Assert.InRange(force, vonKarman, vonKarman * Math.PI * Math.PI / 4);

        // Wagner's pile-up is that of a flat wedge, so the force grows too large with the deadrise, but less so than his own.
        Assert.InRange(force / similarity, 1, 1 + 0.013 * deadrise);
        Assert.InRange(
            impact.Force(Middle, depth - 1.5 * slope, -Speed, depth / 4) / (Density * Speed * Speed * depth), 0, 1e-3 * force);
    }

    [Theory]
    [InlineData(0.01)]
    [InlineData(0.1)]
    public void AFlatBottomGetsThePlatesImpulseWhateverTheStep(double travel)
    {
        const double Speed = 5;
        var impact = new ImpactTable(Prism([new(0, 0), new(1, 0), new(1, 2)], 1));

        double impulse = Enumerable.Range(0, (int)Math.Round(0.3 / travel) + 1)
            .Sum(step => impact.Force(Middle, -1.267 + step * travel, Speed, travel) * travel / Speed);

        // A box that is just immersed carries a little more water than the plate's half circle.
        Assert.InRange(impulse / (Density * Math.PI / 2 * Speed), 1, 1.2);
    }

    [Fact]
    public void PressureOnABoxIsThatOnItsBottomLessThatOnItsDeck()
    {
        const double K = 0.4, Head = 0.9, Kinetic = 0.1;
        HullCells hull = Prism([new(0, 0), new(1, 0), new(1, 2)], 1);
        var table = new PressureTable(Flared, hull, K);
        double surface = WaveTrain.Surface(K, Head, Kinetic);
        double weight = Density * Physics.Gravity * 2 * hull.Cells[Middle].Length;

        Assert.Equal(0, Pressure(surface), 1e-6);
        Assert.Equal(Pressure(-0.5), Lift(0.5), 0.002);
        Assert.Equal(Pressure(-1.6) - Pressure(0.4), Lift(-0.6), 0.002);
        Assert.Equal(0, Lift(3));

        double Lift(double rise) => table.On(Middle, new(rise, surface - rise, Head, 0, Kinetic)).Lift / weight;

        static double Pressure(double z) => Head * Math.Exp(K * z) - Kinetic * Math.Exp(2 * K * z) - z;
    }

    private static HullCells Prism(ContourPoint[] section, double draught)
    {
        Offset[] offsets =
            [.. Enumerable.Range(0, 3).SelectMany(i => section.Select(point => new Offset(50 * i, point.Y, point.Z)))];
        return new(Flared with { Hull = Hull.FromOffsets(offsets, draught, "prism"), Depth = null }, Token);
    }
}
