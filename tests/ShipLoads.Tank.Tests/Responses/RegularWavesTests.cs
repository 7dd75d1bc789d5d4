using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Signals.Quality;
using ShipLoads.Structure.Deflection;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Responses;

public class RegularWavesTests
{
    private static readonly Complex Gain = Complex.FromPolarCoordinates(700, double.DegreesToRadians(-50));

    [Theory]
    [InlineData(180, 1.2, false, 1000)]
    [InlineData(180, 1.2, true, 1000)]
    [InlineData(120, 0.8, false, 0.9)]
    [InlineData(120, 0.8, true, 0.9)]
    [InlineData(90, 1.0, true, 2)]
    [InlineData(30, 0.7, false, 1000)]
    [InlineData(0, 4.5, false, 1000)]
    [InlineData(0, 4.5, true, 1000)]
    public void PhaseIsReferredToMidshipFromAnyProbe(double heading, double speed, bool stands, double depth)
    {
        // The elevation is a cos(w t - k (x cos + y sin)), with midship at x = U t. The wave is given by its length.
        const double K = 1.4, Ahead = 3, Port = 0.8;
        double omega = Math.Sqrt(9.81 * K * Math.Tanh(K * depth));
        (double sin, double cos) = Math.SinCos(double.DegreesToRadians(heading));
        double met = omega - K * speed * cos;
        Source source = File(
            Sampled(
                "probe",
                "m",
                40,
                time => 0.04 * Math.Cos(omega * time - K * ((Ahead + (stands ? 0 : speed * time)) * cos + Port * sin))),
            Sampled("moment", "N m", 39, time => Wave(0.04 * Gain, Math.Abs(met), time), rate: 73, start: 0.31));

        RegularWaves result = RegularAnalysis.Analyse(source, new()
        {
            Wave = "probe",
            Speed = speed,
            Heading = heading,
            Depth = depth,
            ProbeAhead = Ahead,
            ProbePort = Port,
            ProbeFixed = stands,
            WavePeriod = 1.02 * Math.Tau / omega,
        }, Cancel);

        Near.Relative(Math.Abs(met) / Math.Tau, result.Frequency, 1e-4);
        Near.Relative(Math.Tau / K, result.Wavelength, 1e-3);
        Near.Relative(700, result.Responses[0].Gain!.Value, 1e-3);
        Assert.Equal(-50, result.Responses[0].Phase!.Value, 0.2);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void FollowingSeasWithoutANominalPeriodAreCalledAmbiguous()
    {
        Source source = File(Sampled("probe", "m", 60, time => Math.Cos(2 * time)));
        RegularWaves result = RegularAnalysis.Analyse(source, new() { Wave = "probe", Speed = 1, Heading = 0 }, Cancel);
        Assert.Contains("following seas", Assert.Single(result.Warnings));
    }

    [Fact]
    public void WhereFollowingSeasAreMetMostOftenASmallErrorInSpeedDoesNotChangeTheWave()
    {
        // At 1.2 m/s no long wave is met more often than g / (4 U); the true speed is half a percent less.
        double omega = 9.81 / 2.4, met = omega - omega * omega / 9.81 * 1.194;
        Source source = File(
            Sampled("wave", "m", 80, time => 0.03 * Math.Cos(met * time)),
            Sampled("heave", "m", 80, time => 0.01 * Math.Sin(met * time)));
        var request = new WaveRequest { Wave = "wave", Speed = 1.2, Heading = 0, WavePeriod = Math.Tau / omega };

        RegularWaves result = RegularAnalysis.Analyse(source, request, Cancel);

        Near.Relative(omega / Math.Tau, result.WaveFrequency, 1e-6);
        Assert.Contains(result.Warnings, warning => warning.Contains("nominal"));
    }

    [Theory]
    [InlineData("deg", 360)]
    [InlineData("rad", Math.Tau)]
    public void AHeadingThatWrapsAtAFullTurnGivesItsTrueGain(string unit, double turn)
    {
        Source source = File(
            Sampled("wave", "m", 30, time => 0.03 * Math.Cos(5 * time)),
            Sampled("yaw", unit, 30, time => turn * ((1 + 0.003 * Math.Sin(5 * time)) % 1)));

        RegularWaves result = RegularAnalysis.Analyse(source, new() { Wave = "wave" }, Cancel);

        Near.Relative(0.1 * turn, result.Responses[0].Gain!.Value, 1e-3);
    }

    [Fact]
    public void HoggingAndSaggingAreGivenApart()
    {
        Source source = File(
            Sampled("wave", "m", 20, time => Math.Cos(5 * time + 1)),
            Sampled("moment", "N m", 20, time => 40 + 100 * Math.Cos(5 * time + 1) - 20 * Math.Cos(10 * time + 2), rate: 200));

        RegularResponse moment = RegularAnalysis.Analyse(source, new() { Wave = "wave" }, Cancel).Responses[0];

        Assert.Equal(80, moment.Hogging!.Value, 0.1);
        Assert.Equal(-120, moment.Sagging!.Value, 0.1);
        Assert.Equal(-120, moment.TotalSagging!.Value, 0.2);
        Assert.Equal(180, Math.Abs(moment.Harmonics[1].Phase), 0.1);
    }

    [Fact]
    public void FaultySamplesAreLeftOutWithAWarningAndARuinedChannelGivesNoNumber()
    {
        var random = new Random(1);
        double Clean(double time) => 2 * Math.Cos(5 * time - 1) + Noise(random, 0.005);
        Source source = File(
            Sampled("wave", "m", 30, time => Math.Cos(5 * time)),
            Sampled("clipped", null, 30, time => Math.Min(Clean(time), 1.7)),
            Sampled("spiky", null, 30, time => Math.Abs(time - 15) < 0.005 ? 900 : Clean(time)),
            Sampled("gapped", null, 30, time => time is > 12 and < 15.5 ? double.NaN : Clean(time)),
            Sampled("stalled", null, 30, time => time > 22 ? 1.2 : Clean(time)),
            Sampled("frozen", null, 30, _ => 0.3),
            Sampled("square", null, 30, time => Math.Clamp(Clean(time), -0.8, 0.8)));

        RegularWaves result = RegularAnalysis.Analyse(source, new() { Wave = "wave" }, Cancel);

        Assert.All(result.Responses.Take(4), response => Near.Relative(2, response.Gain!.Value, 0.005));
        Assert.All(result.Responses.Skip(4), response => Assert.Null(response.Gain));
        Assert.All(
            result.Responses, response => Assert.Contains(result.Warnings, warning => warning.Contains($"'{response.Name}'")));
    }

    [Fact]
    public void AFrozenWaveOrAnUnnamedOneIsRefused()
    {
        Source source = File(Sampled("wave", "m", 30, _ => 0.01), Sampled("pitch", "deg", 30, Math.Sin));
        Assert.Contains(
            "holds one value",
            Assert.Throws<RefusalException>(() => RegularAnalysis.Analyse(source, new() { Wave = "wave" }, Cancel)).Message);
        Assert.Equal("wave", Assert.Throws<RefusalException>(() => RegularAnalysis.Analyse(source, null, Cancel)).Setting);
    }

    [Fact]
    public void SideGaugesAreResolvedAndTheMomentsGiveTheDeflection()
    {
        using var made = new Made();
        Complex across = Complex.FromPolarCoordinates(30, 2);
        static double Shape(double along) => Math.Pow(double.SinPi(along), 2);
        double share = 0.294 / 0.219 * 3.89 / 9.72;
        IEnumerable<Channel> gauges = made.Campaign.Channels.Where(channel => channel.Name.StartsWith('g')).Select(gauge =>
            Sampled(
                gauge.Name,
                "N m",
                25,
                time => Wave(60 * Shape(gauge.Station!.Value / 10) - Math.Sign(gauge.Y) * share * across, 5, time)));

        RegularWaves result = RegularAnalysis.Analyse(made.Store(
            new() { Kind = RunKind.Regular, Heading = 135 },
            [Sampled("wave", "m", 25, time => 0.03 * Math.Cos(5 * time)), .. gauges]), null, Cancel);

        GirderStation midship = result.Stations.Single(at => at.Station == 5);
        Near.Relative(60, midship.Vertical, 1e-3);
        Near.Relative(30, midship.Horizontal!.Value, 1e-3);
        Assert.Equal(
            double.RadiansToDegrees(2), Math.IEEERemainder(midship.HorizontalPhase!.Value - midship.VerticalPhase, 360), 0.1);

        // The unit-load integral over the tapered EI.
        double taper = ManoEstimate.OfBlock(Hydrostatics.Of(made.Campaign.Ship).BlockCoefficient).AftTaper / 2;
        double deflection = 4.5 * 4.5 * 60 / 381_479 * Enumerable.Range(0, 500).Select(i => (i + 0.5) / 1000)
            .Sum(x => x * Shape(x) / Math.Min(1, x / taper) / 1000);
        Near.Relative(deflection, result.Deflection.Single(at => at.Station == 5).Amplitude, 0.03);
    }

    [Fact]
    public void InARealFlumeTheWindowEndsBeforeTheReReflection()
    {
        Source source = SourceReader.Open(new(Needs.ReferenceData("recordings/tank/ntnu_3102_1_cut.csv")));

        RegularWaves result = RegularAnalysis.Analyse(source, new() { Wave = "WP_6" }, Cancel);

        // The nominal period is 0.897 s. This probe's amplitude rises by a quarter after 44 s.
        Near.Relative(1 / 0.897, result.Frequency, 0.005);
        Assert.True(result.Window is { From: > 27, To: < 45 }, result.Window.ToString());
    }

    [Theory]
    [InlineData("tank/ntnu_3102_4_cut.csv", "Sway Heave Roll")]
    [InlineData("tank/ntnu_3102_1_cut.csv", "")]
    [InlineData("tank/ntnu_2062_head.csv", "")]
    [InlineData("roll-decay/sspa_kvlcc2_21337.csv", "")]
    [InlineData("hammer/vtb_case1.csv", "")]
    [InlineData("hammer/pyfrf_hit1.csv", "")]
    [InlineData("lvm/long_single_header_multi_ch.lvm", "")]
    public void InRealFilesOnlyTheFrozenCameraIsFlagged(string file, string flagged)
    {
        Source source = SourceReader.Open(new(Needs.ReferenceData($"recordings/{file}")));
        Assert.Equal(
            flagged,
            string.Join(
                ' ', source.Channels.Where(channel => ChannelFlags.Faults(channel).Count > 0).Select(channel => channel.Name)));
    }
}
