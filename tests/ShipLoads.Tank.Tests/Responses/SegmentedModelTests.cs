using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Waves;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Responses;

/// <summary>A model with five cuts that read moments, towed from rest to rest past a fixed probe.</summary>
public sealed class SegmentedModelTests : IDisposable
{
    private const double Length = 4.5, Amplitude = 0.03, Number = Math.Tau / Length, SetDown = 8, Still = 35;
    private static readonly double Omega = Math.Sqrt(9.81 * Number);
    private static readonly double[] Shape = [0.3, 0.78, 1, 0.8, 0.33];
    private static readonly RunConditions Planned =
        new() { Kind = RunKind.Regular, Speed = 1.5, WaveHeight = 2 * Amplitude, WavePeriod = Math.Tau / Omega };

    private readonly Made made = new(text => text + string.Concat(
        [
            Declared("moving", "wave", "x = 4.25"),
            Declared("standing", "wave", "x = 62.25\nfixed = true"),
            Declared("tacho", "speed", ""),
            .. Enumerable.Range(1, 5).Select(cut => Declared($"vbm{cut}", "vbm", $"station = {Numbers.Exact(10.0 * cut / 6)}")),
        ]));

    public void Dispose() => made.Dispose();

    [Fact]
    public void ASoundRunIsGoodAndItsMomentsAreTakenFromStillWater()
    {
        Source source = made.Store(Planned, Run());
        var pass = RunPass.Of(source, Cancel);

        Assert.Empty(Findings(pass));
        RegularResponse midship = pass.Regular!.Responses.Single(response => response.Name == "vbm3");
        Assert.Equal(20, midship.Phase!.Value, 0.2);
        Assert.Equal(Still, midship.StillWater!.Value, 0.05);
        Assert.Equal(-SetDown, midship.Mean!.Value - midship.StillWater.Value, 0.1);
        Assert.Equal(5, pass.Regular.Stations.Count);
        Assert.NotEmpty(pass.Regular.Deflection);

        // The second harmonic takes a tenth of the amplitude from the crest, and adds it to the trough.
        ComparedPoint point = ComparedRun.Points(made.Campaign, pass.Regular, [], Cancel).Single(one => one.Station == 5);
        double norm = Amplitude * ModelTheory.Of(made.Campaign).Norm(Response.Vbm, Length);
        Near.Relative((108 - SetDown) / norm, point.Hogging!.Value, 0.003);
        Near.Relative((-132 - SetDown) / norm, point.Sagging!.Value, 0.003);
    }

    [Theory]
    [InlineData(3, Verdict.Repeat)]
    [InlineData(2, Verdict.Repeat)]
    [InlineData(5, Verdict.Check)]
    internal void AGaugeThatIsWiredBackwardsIsNamed(int cut, Verdict expected)
    {
        (Verdict verdict, string reason) = Assert.Single(Findings(RunPass.Of(made.Store(Planned, Run(reversed: cut)), Cancel)));
        Assert.Equal(expected, verdict);
        Assert.StartsWith($"Gauge 'vbm{cut}' is in antiphase", reason);
    }

    [Fact]
    public void AMistypedSpeedIsNamedAndTheWaveIsNotBlamed()
    {
        var pass = RunPass.Of(made.Store(Planned, Run(speed: 1.2)), Cancel);

        Assert.Equal(
            (Verdict.Repeat, "The speed channel 'tacho' reads 1.2 m/s, and 1.5 m/s was typed."), Assert.Single(Findings(pass)));
        Near.Relative(Length, pass.Regular!.Wavelength, 0.001);
    }

    [Fact]
    public void AFixedProbeGivesAPhaseOnlyWithASpeedChannel()
    {
        static RegularResponse Midship(RegularWaves run) => run.Responses.Single(response => response.Name == "vbm3");
        RegularResponse with = Midship(RegularAnalysis.Analyse(made.Store(Planned, Run(without: ["moving"])), null, Cancel));
        RegularWaves blind = RegularAnalysis.Analyse(made.Store(Planned, Run(without: ["moving", "tacho"])), null, Cancel);

        Assert.Equal(20, with.Phase!.Value, 1.0);
        Assert.True(with.PhaseUncertainty > 100 * with.PhaseFitUncertainty);
        Near.Relative(4000, Midship(blind).Gain!.Value, 0.002);
        Assert.Null(Midship(blind).Phase);
        Assert.All(blind.Stations, station => Assert.True(double.IsNaN(station.VerticalPhase)));
        Assert.Contains("speed channel", Assert.Single(blind.Warnings));
    }

    [Fact]
    public void WithNoProbeTheWaveIsTheStatedOne()
    {
        var pass = RunPass.Of(made.Store(Planned, Run(without: ["moving", "standing"])), Cancel);

        Assert.True(pass.Regular!.StatedWave);
        Assert.Contains("stated", Assert.Single(Findings(pass)).Reason);
        ComparedPoint point = ComparedRun.Points(made.Campaign, pass.Regular, [], Cancel).Single(one => one.Station == 5);
        Near.Relative(120, point.ModelScale, 0.002);
        Near.Relative(0.03 * point.Measured, point.Budget.WaveAmplitude, 1e-9);
        Assert.Null(point.Phase);
    }

    [Fact]
    public void AWaveCalibrationIsJudgedOnItsProbesAlone()
    {
        Channel[] channels =
            [.. Run(speed: 0).Select(one => one.Name.StartsWith('v') ? one with { Load = () => new double[one.Length] } : one)];
        var pass = RunPass.Of(made.Store(Planned with { Kind = RunKind.WaveCalibration, Speed = 0 }, channels), Cancel);

        Assert.Empty(Findings(pass));
        Assert.Equal("standing", Assert.Single(pass.Regular!.Responses).Name);
    }

    [Fact]
    public void AUnitThatDoesNotSuitItsChannelIsNamed()
    {
        Channel[] channels = [.. Run().Select(one => one.Name == "vbm1" ? one with { Unit = "N" } : one)];
        Assert.Contains(
            "'vbm1' should measure a moment", Assert.Single(Findings(RunPass.Of(made.Store(Planned, channels), Cancel))).Reason);
    }

    [Fact]
    public void TheSimulatorFeedsASpeedChannel()
    {
        Source source = made.Simulate(Planned, 5);
        Assert.Equal(1.5, Carriage.Of(source)!.Speed, 0.02);
    }

    private static string Declared(string name, string measures, string place) =>
        $"\n[[channel]]\nname = \"{name}\"\nmeasures = \"{measures}\"\n{place}\n";

    private static (Verdict Verdict, string Reason)[] Findings(RunPass pass) =>
        [.. RunChecks.Of(pass).Where(finding => finding.Verdict > Verdict.Good)];

    /// <summary>Calm until 5 s, full waves from 10 s, and at speed from 16 to 40 s.</summary>
    private static Channel[] Run(double speed = 1.5, int reversed = 0, string[]? without = null)
    {
        var random = new Random(1);
        static double Rise(double share) => Math.Clamp(share, 0, 1) is var s ? s * s * (3 - 2 * s) : 0;
        static double Risen(double share) => share > 1 ? share - 0.5 : share < 0 ? 0 : Math.Pow(share, 3) * (1 - share / 2);
        static double Share(double time) => Rise((time - 10) / 6) - Rise((time - 40) / 6);
        double Travel(double time) => 6 * speed * (Risen((time - 10) / 6) - Risen((time - 40) / 6));
        static Complex Elevation(double time, double place) =>
            Complex.FromPolarCoordinates(Amplitude * Rise((time - 5) / 5), Omega * time + Number * place);
        double Moment(int cut, double time)
        {
            Complex first =
                Elevation(time, Travel(time)) * Complex.FromPolarCoordinates(4000, double.DegreesToRadians(10 * cut - 10));
            double moment = Shape[cut - 1] * ((first - first * first / 1200).Real - SetDown * Math.Pow(Share(time), 2));
            return Still + (cut == reversed ? -moment : moment) + Noise(random, 0.05);
        }

        Channel[] channels =
        [
            Sampled("moving", "m", 50, time => Elevation(time, Travel(time) + 2).Real + Noise(random, 3e-5)),
            Sampled("standing", "m", 50, time => Elevation(time, 60).Real + Noise(random, 3e-5)),
            Sampled("tacho", "m/s", 50, time => speed * Share(time) + Noise(random, 3e-4)),
            .. Enumerable.Range(1, 5).Select(cut => Sampled($"vbm{cut}", "N m", 50, time => Moment(cut, time))),
        ];
        return [.. channels.Where(channel => without?.Contains(channel.Name) != true)];
    }
}
