using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Seakeeping.TimeDomain;
using static ShipLoads.Seakeeping.Tests.TimeDomain.Simulated;

namespace ShipLoads.Seakeeping.Tests.TimeDomain;

public sealed class SmallWaveTests
{
    private static readonly double[] Cuts = [25, 50, 75];

    [Theory]
    [InlineData(TheoryMethod.Stf, 0, 180, false, null)]
    [InlineData(TheoryMethod.Stf, 0, 120, true, 4.0)]
    [InlineData(TheoryMethod.Stf, 0.25, 180, true, null)]
    [InlineData(TheoryMethod.Stf, 0.15, 30, false, 5.0)]
    [InlineData(TheoryMethod.Stf, 0.5, 0, false, null)]
    [InlineData(TheoryMethod.Panel, 0, 180, true, 5.0)]
    [InlineData(TheoryMethod.Panel, 0.2, 150, false, null)]
    [InlineData(TheoryMethod.Osm, 0.25, 150, false, null)]
    public void ARegularWaveGivesTheLinearAmplitudesAndPhases(
        TheoryMethod method, double fn, double heading, bool elastic, double? axis)
    {
        const double Amplitude = 0.005;
        var solver =
            new TimeDomainSolver(Flared, Using(method) with { Cuts = Cuts, Elastic = elastic, MomentAxis = axis }, Token);
        ILinearTheory theory = Linear(solver);
        Probe[] probes = [new(Response.Heave), new(Response.Pitch), .. Cuts.Select(x => new Probe(Response.Vbm, x))];
        foreach (double period in new[] { Period(0.6), Period(1), Period(fn > 0.4 ? 0.8 : 1.7) })
        {
            ResponseGrid linear = theory.Solve([Flared.SpeedAt(fn)], [heading], [Math.Tau / period], probes, Token);
            (List<double[]> rows, SimulatedResponse response) =
                solver.Record(fn, heading, IncidentWaves.Regular(2 * Amplitude, period));
            double frequency = Waves.EncounterFrequency(Math.Tau / period, Flared.SpeedAt(fn), heading) / Math.Tau;
            for (int probe = 0; probe < probes.Length; probe++)
            {
                Complex expected = Amplitude * linear[0, 0, 0, probe];
                Complex found = Harmonic(rows, 2 + probe, response.Window, frequency);
                Ships.Close(expected, found, 0.01 * expected.Magnitude);
            }

            double first = Amplitude * linear[0, 0, 0, 3].Magnitude;
            Assert.Equal(first, response.Cuts[1].First!.Value, 0.01 * first);
            Assert.Equal(first, response.Cuts[1].Extremes.Hogging, 0.01 * first);
            Assert.Equal(-first, response.Cuts[1].Extremes.Sagging, 0.01 * first);
        }
    }

    [Theory]
    [InlineData(TheoryMethod.Stf, 0, 180, 0.01)]
    [InlineData(TheoryMethod.Stf, 0.25, 180, 0.03)]
    [InlineData(TheoryMethod.Stf, 0.15, 40, 0.03)]
    [InlineData(TheoryMethod.Panel, 0, 160, 0.01)]
    [InlineData(TheoryMethod.Panel, 0.2, 180, 0.03)]
    public void ASeaGivesTheSumOfItsWavesLinearResponses(TheoryMethod method, double fn, double heading, double tolerance)
    {
        var sea = IncidentWaves.Irregular(WaveSpectrum.Jonswap(0.01, Period(1.2), 2), 120, 5);
        double speed = Flared.SpeedAt(fn);
        WaveComponent[] waves = sea.Meet(new(Ships.Length, speed, heading, 0)).Components;
        Probe[] probes = [new(Response.Heave), new(Response.Pitch), new(Response.Vbm, 50)];
        var solver = new TimeDomainSolver(Flared, Using(method) with { Cuts = [50] }, Token);
        ResponseGrid linear = Linear(solver).Solve(
            [speed], [heading], Array.ConvertAll(waves, wave => Waves.Frequency(wave.WaveNumber)), probes, Token);

        (List<double[]> rows, _) = solver.Record(fn, heading, sea);

        for (int probe = 0; probe < probes.Length; probe++)
        {
            (double Expected, double Found)[] pairs = [.. rows.Where((_, i) => i % 10 == 0).Select(row => (
                waves.Select((wave, i) =>
                    (wave.Head * linear[0, 0, i, probe] * Complex.FromPolarCoordinates(1, wave.Encounter * row[0])).Real).Sum(),
                row[2 + probe]))];
            double error = Math.Sqrt(
                pairs.Sum(pair => Math.Pow(pair.Found - pair.Expected, 2)) / pairs.Sum(pair => pair.Expected * pair.Expected));
            TestContext.Current.TestOutputHelper!.WriteLine($"{probe} {error:P2}");
            Assert.InRange(error, 0, tolerance);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void WithoutWavesTheShipStaysAtRest(double fn)
    {
        var solver = new TimeDomainSolver(Flared, new() { Cuts = Cuts, Elastic = true, MomentAxis = 5 }, Token);

        (List<double[]> rows, SimulatedResponse response) = solver.Record(fn, 180, IncidentWaves.Regular(0, 8));

        Assert.All(rows, row => Assert.All(row[1..], value => Assert.Equal(0, value)));
        Assert.Empty(response.Warnings);
    }

    [Theory]
    [InlineData(TheoryMethod.Stf, 2, 0.08)]
    [InlineData(TheoryMethod.Stf, 0.9, 0.15)]
    [InlineData(TheoryMethod.Panel, 1.2, 0.06)]
    public void AFreeVibrationReturnsTheStatedFrequencyAndDecrement(TheoryMethod method, double frequency, double decrement)
    {
        Ship ship = Flared with { TwoNodeFrequency = frequency, LogDecrement = decrement };
        var solver = new TimeDomainSolver(ship, Using(method) with { Cuts = [50], Elastic = true }, Token);

        (List<double[]> rows, _) = solver.Record(0, 180, IncidentWaves.Regular(0, 8), pluck: 1e-3);

        // The phasor at the stated frequency turns by the error in frequency, and shrinks by the decrement, between two
        // stretches.
        const int Cycles = 10;
        Complex ratio = Phasor(5 + Cycles) / Phasor(5);
        TestContext.Current.TestOutputHelper!.WriteLine(
            $"{ratio.Phase / Math.Tau / Cycles:P3} {-Math.Log(ratio.Magnitude) / Cycles}");
        Assert.Equal(0, ratio.Phase / Math.Tau / Cycles, 0.003);
        Assert.Equal(decrement, -Math.Log(ratio.Magnitude) / Cycles, 0.03 * decrement);

        Complex Phasor(int cycle) => rows.Where(row => row[0] * frequency - cycle is > 0 and < Cycles).Aggregate(
            Complex.Zero,
            (sum, row) => sum + Complex.FromPolarCoordinates(
                row[4] * Math.Pow(double.SinPi((row[0] * frequency - cycle) / Cycles), 2), -Math.Tau * frequency * row[0]));
    }

    private static SimulationOptions Using(TheoryMethod method) =>
        new() { Method = method, Panels = method == TheoryMethod.Panel ? 300 : null };

    private static ILinearTheory Linear(TimeDomainSolver solver) => LinearTheory.Create(
        solver.Ship,
        new()
        {
            Method = solver.Options.Method,
            Panels = solver.Options.Panels,
            MomentAxis = solver.Options.MomentAxis,
            Springing = solver.Options.Elastic,
        },
        Token);
}
