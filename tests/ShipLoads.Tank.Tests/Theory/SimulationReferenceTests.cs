using System.Globalization;
using MathNet.Numerics.LinearAlgebra;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Testing;

namespace ShipLoads.Tank.Tests.Theory;

public sealed class SimulationReferenceTests
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void ThePressureIntegrationBalancesAFlaredHullOnAStillWave()
    {
        Ship ship = ShipFile.Read(Needs.ReferenceData("hulls/s175-flared/ship.toml"));
        var hull = new HullCells(ship, Token);
        foreach (string[] row in Rows("hulls/s175-flared/static-wave.csv"))
        {
            double? axis = row[0] == "full" ? ship.Draught : null;
            double amplitude = Number(row[1]) / 2;
            double calm = Balance(ship, hull, 0, axis);
            double hogging = (Balance(ship, hull, amplitude, axis) - calm) / Number(row[3]);
            double sagging = (Balance(ship, hull, -amplitude, axis) - calm) / Number(row[4]);

            Print($"{row[0]}, H {row[1]} m: hogging {hogging - 1:P2}, sagging {sagging - 1:P2}");
            Assert.Equal(1, hogging, 0.01);
            Assert.Equal(1, sagging, 0.01);
        }
    }

    [Fact]
    public void TheContainerShipsMeasuredHoggingAndSaggingAreMetWithinNinePercent()
    {
        Ship ship = ShipFile.Read(Needs.ReferenceData("measured/6750teu/ship.toml"));
        var solver = new TimeDomainSolver(
            ship, new() { Method = TheoryMethod.Panel, Panels = 500, Cuts = [1.90455], MomentAxis = ship.Draught }, Token);

        double[][] ratios = [.. Rows("measured/6750teu/measured.csv").Select(row =>
        {
            double norm = Number(row[2]) / 2 * Response.Vbm.Norm(1, ship.Length, ship.Breadth, ship.WaterDensity);
            CutResponse cut = solver.Run(0, 180, IncidentWaves.Regular(Number(row[2]), Number(row[3])), null, Token).Cuts[0];
            return new[]
            {
                cut.First!.Value / norm / Number(row[11]), cut.Extremes.Hogging / norm / Number(row[14]),
                -cut.Extremes.Sagging / norm / Number(row[15]),
            };
        })];

        Assert.All([0, 1, 2], figure => Assert.InRange(Math.Sqrt(ratios.Average(run => Math.Pow(run[figure] - 1, 2))), 0, 0.09));
    }

    [Theory]
    [InlineData(0.48)]
    [InlineData(0.94)]
    public void TheImpactForceOnAShortWedgeLiesBetweenTheMeasuredAndWagners(double speed)
    {
        const double HalfBreadth = 0.3, Length = 0.3, Density = 1000;
        double chine = HalfBreadth * Math.Tan(double.DegreesToRadians(5));
        Offset[] offsets =
            [.. Enumerable.Range(0, 3)
                .SelectMany(x => new Offset[] { new(x, 0, 0), new(x, HalfBreadth, chine), new(x, HalfBreadth, 3 * chine) })];
        var wedge = Hull.FromOffsets(offsets, 2 * chine, "wedge");
        Ship ship = ShipFile.Read(Needs.ReferenceData("hulls/s175-flared/ship.toml")) with
        {
            Hull = wedge,
            Depth = null,
            WaterDensity = Density
        };
        var impact = new ImpactTable(new(ship, Token));

        (double Measured, double Found, double VonKarman)[] forces =
        [
            .. from row in Rows("measured/wedge/tveitnes-5deg-force.csv")
               let depth = Number(row[1]) * chine
               where Number(row[0]) == speed && Number(row[1]) is > 0.15 and < 0.62
               let buoyancy = Density * Physics.Gravity * depth * depth * HalfBreadth / chine
               select (
                   Number(row[2]) / Length - buoyancy,
                   impact.Force(HullCells.Count / 2, depth - 2 * chine, speed, 0),
                   Density * Math.PI * speed * speed * depth * Math.Pow(HalfBreadth / chine, 2)),
        ];

        // The wedge is half as long as it is wide, so every two-dimensional theory with pile-up exceeds it.
        double measured = forces.Sum(force => force.Measured);
        double ours = forces.Sum(force => force.Found) / measured;
        double vonKarman = forces.Sum(force => force.VonKarman) / measured;
        double wagner = vonKarman * Math.PI * Math.PI / 4;
        Print($"{speed} m/s, over the measured force: ours {ours:F2}, von Karman {vonKarman:F2}, Wagner {wagner:F2}");
        Assert.InRange(ours, 1, wagner);
        Assert.InRange(vonKarman, 0.5, 1);
    }

    /// <summary>
    /// The midship moment, less the weight's, with the hull afloat on a wave whose crest or trough is amidships.
    /// </summary>
    private static double Balance(Ship ship, HullCells hull, double amplitude, double? axis)
    {
        double k = Math.Tau / ship.Length;
        var table = new PressureTable(ship, hull, k);
        var shapes = new HullShapes(ship, hull, [], [ship.Length / 2], axis);
        Vector<double> place = Vector<double>.Build.Dense(2);
        for (int i = 0; i < 12; i++)
        {
            Matrix<double> gradient = Matrix<double>.Build.DenseOfColumnVectors(
                (Excess(place[0] + 1e-3, place[1]) - Excess(place[0], place[1])) / 1e-3,
                (Excess(place[0], place[1] + 1e-5) - Excess(place[0], place[1])) / 1e-5);
            place -= gradient.Solve(Excess(place[0], place[1]));
        }

        double forward = ship.Weights.Blocks.Sum(block =>
            block.Mass * Math.Clamp((block.Fore - ship.Length / 2) / (block.Fore - block.Aft), 0, 1));
        return Row(shapes.Rows[^1], place[0], place[1]) + forward * WeightCouple(place[1]);

        // Per kg: along the trimmed hull the weight has a share, which acts at the height of G.
        double WeightCouple(double pitch) => Physics.Gravity * pitch * (ship.Kg - axis ?? 0);

        Vector<double> Excess(double heave, double pitch) => Vector<double>.Build.Dense(
        [
            Row(shapes.Rows[HullShapes.Heave], heave, pitch) - ship.Mass * Physics.Gravity,
            Row(shapes.Rows[HullShapes.Pitch], heave, pitch) + ship.Mass * WeightCouple(pitch),
        ]);

        // The file's pressure is ρ g (η exp(k (z - η)) - z), so the head at z = 0 is η exp(-k η).
        double Row(RowWeights weights, double heave, double pitch) => hull.Cells.Select((cell, i) =>
        {
            double phase = k * (cell.X - ship.Length / 2);
            double surface = amplitude * Math.Cos(phase);
            double lean = -pitch * amplitude * k * Math.Sin(phase);
            double rise = heave + (ship.Lcg - cell.X) * pitch;
            double level = (surface - rise - lean * (ship.Kg - ship.Draught)) / (1 - lean);
            double decay = Math.Exp(-k * surface);
            SliceForce force = table.On(i, new(rise, level, surface * decay, lean * decay * (1 - k * surface), 0));
            return weights.Lift[i] * force.Lift + (axis is null ? 0 : weights.Couple?[i] * force.ThrustMoment ?? 0);
        }).Sum();
    }

    private static IEnumerable<string[]> Rows(string file) =>
        File.ReadLines(Needs.ReferenceData(file)).Skip(1).Select(line => line.Split(','));

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static void Print(string line) => TestContext.Current.TestOutputHelper!.WriteLine(line);
}
