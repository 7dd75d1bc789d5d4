using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.PanelMethod;
using static ShipLoads.Seakeeping.Tests.Ships;

namespace ShipLoads.Seakeeping.Tests;

public class PanelMethodTests
{
    private const double Radius = 5, Density = 1025;

    private static readonly Response[] Motions = [.. Enum.GetValues<Response>().Where(response => response.IsMotion())];

    private static readonly Ship Hemisphere = Floating(
    [
        .. from station in Enumerable.Range(0, 41)
           from point in Enumerable.Range(0, 25)
           let radius = Radius * double.SinPi(station / 40.0)
           select new Offset(
               Radius * (1 - double.CosPi(station / 40.0)),
               radius * double.SinPi(point / 48.0),
               Draught - radius * double.CosPi(point / 48.0)),
    ], 2 * Radius);

    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public void AHemisphereHasHulmesAddedMassAndDamping()
    {
        // Hulme, J. Fluid Mech. 121 (1982), over the displaced mass, and damping also over ω.
        (double Ka, double A33, double B33, double A11, double B11)[] published =
        [
            (1e-5, 0.8310, 0, 0.5, 0), (0.5, 0.5861, 0.3391, 0.6439, 0.0987), (1, 0.4284, 0.2484, 0.5740, 0.3535),
            (2, 0.3884, 0.1031, 0.2493, 0.3424), (1e6, 0.5, 0, 0.2732, 0),
        ];
        double[] omegas = [.. published.Select(row => Waves.Frequency(row.Ka / Radius))];
        double mass = Density * 2 / 3 * Math.PI * Math.Pow(Radius, 3);
        foreach ((var row, var ours, double omega) in
            published.Zip(Panels(Hemisphere, 800).SolveCoefficients(0, omegas, [], [], Token).Radiation, omegas))
        {
            Complex Of(Response motion) =>
                new(ours.AddedMass(motion, motion) / mass, ours.Damping(motion, motion) / mass / omega);
            Close(new(row.A33, row.B33), Of(Response.Heave), 0.006);
            Close(new(row.A11, row.B11), Of(Response.Surge), 0.008);
            Close(new(row.A11, row.B11), Of(Response.Sway), 0.008);
        }
    }

    [Theory]
    [InlineData(Response.Heave, 2.56)]
    [InlineData(Response.Sway, 3.92)]
    public void DampingIsTheRadiatedEnergyThroughAHemispheresIrregularFrequency(Response motion, double ka) =>
        AssertEnergyBalance(
            Panels(Hemisphere, 600), [motion], [.. Enumerable.Range(-4, 9).Select(i => (ka + 0.02 * i) / Radius)], 0.04);

    [Fact]
    public void DampingIsTheRadiatedEnergyInEveryMotionOfAHullWithTransomAndBulb() =>
        AssertEnergyBalance(Panels(Transom, 1000), Motions, [Math.Tau / Length, 2 * Math.Tau / Length], 0.04);

    [Fact]
    public void TheDiffractionForceIsHaskindsIntegralOfTheRadiationPotential()
    {
        // The solver's ψ comes from the transposed equations. Here the potential itself is found, a panel at a time.
        var body = new PanelBody(Transom, new() { Panels = 400 }, Token);
        int count = body.Flow.Mesh.Panels.Length;
        var encounter = Strips.Encounter.Of(Transom, 0, 150, Waves.Frequency(Math.Tau / Length));
        var wave = new IncidentWave(body.Flow.Mesh, Length / 2);
        wave.Set(encounter);
        Weighting[] each = [.. Enumerable.Range(0, count).Select(j =>
            new Weighting([.. Enumerable.Range(0, count).Select(i => i == j ? 1.0 : 0)], odd: false))];
        double[][] flows = [];
        body.Flow.Solve([encounter.Omega], each, () => (_, solved) => flows = solved, Token);
        WaveExcitation ours = Panels(Transom, 400).SolveCoefficients(0, [], [150], [encounter.Omega], Token).Waves[0][0];
        foreach (Response motion in new[] { Response.Surge, Response.Heave, Response.Pitch })
        {
            Complex haskind = 0;
            for (int j = 0; j < count; j++)
            {
                Complex potential = Sums.ComplexDot(flows[j], body.Even.Motions[body.IndexOf(motion)].Flux);
                haskind += new Complex(0, 2 * Density * encounter.Omega) * potential
                    * new Complex(wave.Flux(odd: false)[j], wave.Flux(odd: false)[count + j]);
            }

            Close(haskind, ours.Total(motion) - ours.FroudeKrylov(motion), 0.02 * haskind.Magnitude);
        }
    }

    [Fact]
    public void CoefficientsAreSymmetricAtRest()
    {
        RadiationCoefficients ours = Panels(Transom, 600).SolveCoefficients(0, [0.9], [], [], Token).Radiation[0];
        Complex Force(Response force, Response motion) => ours.Forces[(int)force, (int)motion];
        Assert.All(
            Motions.SelectMany(_ => Motions, (one, other) => (one, other)),
            pair => Close(
                Force(pair.one, pair.other),
                Force(pair.other, pair.one),
                0.01 * Math.Sqrt(Force(pair.one, pair.one).Magnitude * Force(pair.other, pair.other).Magnitude)));
    }

    [Theory]
    [InlineData(TheoryMethod.Stf)]
    [InlineData(TheoryMethod.Osm)]
    [InlineData(TheoryMethod.Panel)]
    public void TheCoefficientsGiveTheMethodsOwnSwayRollAndYawAtSpeed(TheoryMethod method)
    {
        Ship ship = Transom with { RollDampingRatio = 0 };
        ILinearTheory theory = LinearTheory.Create(ship, new() { Method = method }, Token);
        (double speed, double frequency) = (ship.SpeedAt(0.2), 0.8);
        double omega = Waves.EncounterFrequency(frequency, speed, 120);
        Coefficients ours = theory.SolveCoefficients(speed, [omega], [120], [frequency], Token);
        Response[] lateral = [Response.Sway, Response.Roll, Response.Yaw];
        ResponseGrid grid = theory.Solve([speed], [120], [frequency], [.. lateral.Select(motion => new Probe(motion))], Token);
        double[] inertia = [1, Math.Pow(ship.RollGyradius, 2), Math.Pow(ship.Weights.Gyradius, 2)];
        foreach ((int i, Response force) in lateral.Index())
        {
            double restoring = force == Response.Roll ? Physics.Gravity * Hydrostatics.Of(ship).Gm : 0;
            Complex needed = ship.Mass * (restoring - omega * omega * inertia[i]) * grid[0, 0, 0, i];
            foreach ((int j, Response motion) in lateral.Index())
            {
                RadiationCoefficients water = ours.Radiation[0];
                needed += omega * new Complex(-omega * water.AddedMass(force, motion), water.Damping(force, motion))
                    * grid[0, 0, 0, j];
            }

            Close(ours.Waves[0][0].Total(force), needed, 0.02 * needed.Magnitude);
        }
    }

    [Theory]
    [InlineData(0, null)]
    [InlineData(0.25, 3.0)]
    public void LoadsCloseAtBothEnds(double fn, double? axis)
    {
        ILinearTheory theory =
            LinearTheory.Create(Transom, new() { Method = TheoryMethod.Panel, Panels = 300, MomentAxis = axis }, Token);
        Probe[] Loads(double x) => [.. MotionsAndLoads(x).Where(probe => probe.Response.IsLoad())];
        Complex[] midship = theory.At(fn, 130, 0.7, Loads(45));
        foreach (double end in new[] { Transom.Hull.Aft, Transom.Hull.Fore })
        {
            Assert.All(theory.At(fn, 130, 0.7, Loads(end)).Zip(midship), pair =>
                Close(0, pair.First, 1e-3 * pair.Second.Magnitude));
        }
    }

    [Fact]
    public void ALongWaveCarriesTheShipAndLoadsNothing()
    {
        Complex[] beam = Panels(Transom, 400).At(
            0, 90, 500, new(Response.Heave), new(Response.Sway), new(Response.Roll), new(Response.Vbm, 50),
            new(Response.Pressure, 50, -6, 1), new(Response.RelativeMotion, 80, 7, 5));
        Close(1, beam[0], 0.002);
        Close(new(0, -1), beam[1], 0.01);
        Close(new(0, -1), beam[2], 0.03);
        Close(0, beam[3], 1e-4);
        Close(0, beam[4], 0.002);
        Close(0, beam[5], 0.002);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.2)]
    public void AVerySlenderHullIsAsStripTheoryHasIt(double fn)
    {
        Offset[] offsets = [.. Offsets((u, height) => (1 - Math.Pow(2 * u - 1, 2)) * Math.Sqrt(1 - Math.Pow(1 - height, 2)))];
        Ship slender = Floating([.. offsets.Select(point => point with { X = 5 * point.X })], 5 * Length);
        Probe[] probes =
        [
            new(Response.Heave), new(Response.Pitch), new(Response.Sway), new(Response.Yaw), new(Response.Vbm, 250),
            new(Response.Hbm, 250), new(Response.Vsf, 375), new(Response.Hsf, 375), new(Response.AccelerationY, 400, 0, 9),
            new(Response.AccelerationZ, 400, 5, 9),
        ];
        Alike(new StripTheory(slender).At(fn, 125, 0.6, probes), Panels(slender, 1200).At(fn, 125, 0.6, probes), 0.12);
    }

    [Fact]
    public void ManyFrequenciesAreInterpolatedAsEachWouldBeSolved()
    {
        ILinearTheory theory = Panels(Transom, 300);
        double[] frequencies = [.. Enumerable.Range(0, 120).Select(i => 0.4 + i / 150.0)];
        Probe[] probes = MotionsAndLoads(45);
        ResponseGrid all = theory.Solve([6], [140], frequencies, probes, Token);
        for (int i = 3; i < frequencies.Length; i += 23)
        {
            ResponseGrid one = theory.Solve([6], [140], [frequencies[i]], probes, Token);
            Assert.All(probes.Index(), probe =>
                Close(one[0, 0, 0, probe.Index], all[0, 0, i, probe.Index], 0.01 * one[0, 0, 0, probe.Index].Magnitude));
        }
    }

    [Fact]
    public void AnyScaleGivesTheSameResultAndSoDoesAVeryStiffGirder()
    {
        Probe[] probes = MotionsAndLoads(45);
        Complex[] full = Panels(Transom, 300).At(0.25, 30, 0.4, probes);
        Alike(full, Panels(Transom.ScaledTo(2), 300).At(0.25, 30, 0.4, MotionsAndLoads(0.9)), 2e-3);
        var options = new TheoryOptions { Method = TheoryMethod.Panel, Panels = 300, Springing = true };
        Alike(full, LinearTheory.Create(Transom with { Stiffness = 1e18, LogDecrement = 0.05 }, options, Token)
            .At(0.25, 30, 0.4, probes), 1e-3);
    }

    [Theory]
    [InlineData(300)]
    [InlineData(3000)]
    public void TheMeshIsClosedAndHasTheHullsVolumeAndTheCountAskedFor(int count)
    {
        foreach (Hull hull in new[] { Wigley.Hull, Transom.Hull, Hemisphere.Hull, Floating(Offsets((_, _) => 1)).Hull })
        {
            Patch[] panels = new HullMesh(hull, count).Panels;
            double Sum(Func<SurfacePoint, double> value) => 2 * panels.SelectMany(panel => panel.Points).Sum(value);
            Near.Relative(count, 2 * panels.Length, 0.06);
            Near.Relative(hull.Volume, Sum(point => point.At.Z * point.Normal.Z), 6.0 / count + 0.002);
            Near.Relative(Sum(point => point.At.Y * point.Normal.Y), Sum(point => point.At.X * point.Normal.X), 1e-3);
        }
    }

    [Fact]
    public void ACoarseMeshAndSpeedAreWarnedOfAndTooManyPanelsRefused()
    {
        IReadOnlyList<string> Warnings(double speed, double frequency) =>
            Panels(Wigley, 200).Solve([speed], [180], [frequency], [new(Response.Heave)], Token).Warnings;
        Assert.Empty(Warnings(0, 0.7));
        Assert.Contains("too coarse", Assert.Single(Warnings(0, 2)), StringComparison.Ordinal);
        Assert.Contains("no better than strips", Assert.Single(Warnings(6, 0.7)), StringComparison.Ordinal);
        Assert.Equal(
            RefusalKind.OverLimit, Assert.Throws<RefusalException>(() => Panels(Wigley, LinearTheory.MaxPanels + 1)).Kind);
    }

    [Fact]
    public void ProgressIsReportedAndCancellationStopsTheJob()
    {
        using var stop = new CancellationTokenSource();
        var progress = new Canceller(stop);
        ILinearTheory theory =
            LinearTheory.Create(Wigley, new() { Method = TheoryMethod.Panel, Panels = 200, Progress = progress }, Token);
        Assert.Throws<OperationCanceledException>(() =>
            theory.Solve([0], [180], [0.5, 0.6, 0.7], [new(Response.Heave)], stop.Token));
        Assert.EndsWith("of 3", progress.Last, StringComparison.Ordinal);
    }

    [Fact]
    public void TheFactorisationPivotsAndSolvesARandomSystem()
    {
        const int Size = 48;
        var random = new Random(1);
        (var matrix, var original, var sides) =
            (new BlockMatrix(Size, Size), new BlockMatrix(Size, Size), new BlockMatrix(Size, 16));
        foreach (float[] block in original.Blocks.Concat(sides.Blocks))
        {
            random.GetItems([-1f, -0.5f, 0, 0, 0.3f, 1], block.AsSpan());
        }

        original.Blocks[0][0] = original.Blocks[0][BlockMatrix.Width] = 0;
        Assert.All(original.Blocks.Zip(matrix.Blocks), pair => pair.First.CopyTo(pair.Second, 0));
        float[] solved = [.. sides.Blocks[0]];
        matrix.Factor(Token);
        matrix.Solve(solved);
        original.Subtract(0, Size, 0, original.Blocks.Length, solved, sides.Blocks[0]);
        Assert.All(sides.Blocks[0], residual => Assert.InRange(residual, -1e-3, 1e-3));
    }

    private static ILinearTheory Panels(Ship ship, int count) =>
        LinearTheory.Create(ship, new() { Method = TheoryMethod.Panel, Panels = count }, Token);

    /// <summary>
    /// By Haskind's relation the radiated waves are the wave forces: B = ω k / (4π ρ g²) ∫ |F|² over the headings.
    /// </summary>
    private static void AssertEnergyBalance(ILinearTheory theory, Response[] motions, double[] waveNumbers, double tolerance)
    {
        double[] omegas = [.. waveNumbers.Select(k => Waves.Frequency(k))];
        Coefficients ours =
            theory.SolveCoefficients(0, omegas, [.. Enumerable.Range(0, 36).Select(i => 2.5 + 5 * i)], omegas, Token);
        foreach ((int i, double omega) in omegas.Index())
        {
            Assert.All(motions, motion => Near.Relative(
                omega * waveNumbers[i] / (2 * Density * Physics.Gravity * Physics.Gravity)
                    * ours.Waves.Average(heading => Math.Pow(heading[i].Total(motion).Magnitude, 2)),
                ours.Radiation[i].Damping(motion, motion),
                tolerance));
        }
    }

    private sealed class Canceller(CancellationTokenSource stop) : IProgress<string>
    {
        public string Last { get; private set; } = "";

        public void Report(string value)
        {
            Last = value;
            stop.Cancel();
        }
    }
}
