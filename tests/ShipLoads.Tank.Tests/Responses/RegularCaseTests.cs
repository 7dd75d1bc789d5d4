using ShipLoads.Core;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Responses;

/// <summary>Records after the pattern of other laboratories', and their own, with no window given.</summary>
public class RegularCaseTests
{
    [Theory]
    [InlineData(7.5)]
    [InlineData(null)]
    public void WavesThatReachTheHullLaterThanTheProbeAreFollowed(double? ahead)
    {
        RegularWaves result =
            Analyse("cases/rao-probe-ahead/run.csv", new() { Wave = "probe", ProbeFixed = true, ProbeAhead = ahead });

        RegularResponse moment = result.Responses[0];
        Near.Relative(3, moment.Gain!.Value, 0.005);
        Assert.Equal(19, moment.Window!.Value.From, 1.0);
        Assert.Equal(29, moment.Window!.Value.To, 1.0);
        if (ahead is null)
        {
            Assert.Contains("outside the probe's window", Assert.Single(result.Warnings));
        }
        else
        {
            Assert.Equal(0, moment.Phase!.Value, 0.5);
            Assert.Empty(result.Warnings);
        }
    }

    [Fact]
    public void AResponseAtAnotherFrequencyHasNoGainUntilTheProbeIsSaidToBeFixed()
    {
        const string Record = "cases/rao-other-frequency/run.csv";
        Needs.ReferenceData(Record);
        var refusal = Assert.Throws<RefusalException>(() => Analyse(Record, new() { Wave = "probe" }));
        Assert.Contains("at 1.1 Hz, and the wave at 0.7 Hz", refusal.Message);

        RegularResponse heave = Analyse(Record, new() { Wave = "probe", ProbeFixed = true, Speed = 1.274 }).Responses[0];
        Near.Relative(0.5, heave.Gain!.Value, 0.005);
        Assert.Null(heave.Phase);
    }

    [Fact]
    public void AWaveThatWandersIsAnalysedWithAWarning()
    {
        RegularWaves result = Analyse("cases/rao-wandering-wave/run.csv", new() { Wave = "probe" });

        RegularResponse heave = result.Responses[0];
        Near.Relative(1.1, result.Frequency, 0.002);
        Near.Relative(0.2, heave.Gain!.Value, 0.01);
        Assert.Equal(57, heave.Phase!.Value, 1.0);
        Assert.Equal(20, heave.Window!.Value.From, 2.0);
        Assert.Equal(52, heave.Window!.Value.To, 2.0);
        Assert.Contains(result.Warnings, warning => warning.Contains("never steady"));
    }

    // The 6750 TEU container ship of the ISSC 2021 loads benchmark, tested at Ecole Centrale de Nantes. The values are from
    // a separate fit of five harmonics in the source's own windows.
    [Theory]
    [InlineData(179, 0.092593, 29, 41, 0.0168, 0.014227, 0.018884)]
    [InlineData(118, 0.22928, 27, 37, 0.017785, 0.013751, 0.021969)]
    [InlineData(142, 0.46297, 32, 46, 0.015806, 0.011633, 0.020686)]
    [InlineData(125, 0.34392, 30, 45, 0.014197, 0.010399, 0.017512)]
    public void AContainerShipsHoggingAndSaggingAreThoseMeasured(
        int test, double height, double from, double to, double first, double hogging, double sagging)
    {
        double norm = 1000 * 9.81 * Math.Pow(286.6 / 65, 2) * (40.0 / 65) * height / 2;
        Recording record =
            SourceReader.Open(new(Needs.ReferenceData($"measured/6750teu/records/Experiments_{test}.dat"))).Recording;
        WaveRequest[] requests =
            [new() { Incident = IncidentWave.Stated(height) }, new() { Wave = "PITCH" }, new() { Wave = "HEAVE" }];
        foreach (Interval? window in (Interval?[])[null, new(from, to)])
        {
            foreach (WaveRequest request in requests)
            {
                Source source = SourceReader.Of(record, new("", Window: window, Channels: ["VBM_4"]));
                RegularResponse moment = RegularAnalysis.Analyse(source, request, Cancel).Responses[0];

                double tolerance = window is null ? 0.02 : 0.005;
                Near.Relative(first, moment.Harmonics[0].Amplitude / norm, tolerance);
                Near.Relative(hogging, moment.HoggingFromStillWater!.Value / norm, tolerance);
                Near.Relative(-sagging, moment.SaggingFromStillWater!.Value / norm, tolerance);
                Assert.True(window is not null || request.Incident is null || moment.Fit!.Cycles > 8, moment.Window.ToString());
                Assert.Equal(187, moment.StillWater!.Value, 1.0);
            }
        }
    }

    [Fact]
    public void InARealFlumeAProbeFarUpstreamGivesTheResponsesOfOneBesideTheModel()
    {
        const string Record = "recordings/tank/ntnu_3102_1_cut.csv";
        static double Amplitude(RegularWaves run, string name) =>
            run.Responses.Single(one => one.Name == name).Harmonics[0].Amplitude;
        RegularWaves far = Analyse(Record, new() { Wave = "WP_1" });
        RegularWaves near = Analyse(Record, new() { Wave = "WP_6" });

        // The wave maker was set to a height of 0.04 m.
        Near.Relative(0.02, far.WaveAmplitude, 0.02);
        Assert.All(["Heave", "Roll", "ACC_SWAY"], name => Near.Relative(Amplitude(near, name), Amplitude(far, name), 0.03));
        Assert.Contains(far.Warnings, warning => warning.Contains("outside the probe's window"));
    }

    [Fact]
    public void AWindowThatFollowsAReflectionIsWarnedOf()
    {
        static double Height(double time) => time < 8 ? Math.Sin(Math.PI * time / 8) : Math.Min(1, (time - 8) / 4) * 0.9;
        Source source = File(Sampled("wave", "m", 40, time => 0.02 * Height(time) * Math.Cos(7 * time)));
        Assert.Contains(
            "may hold a reflection", Assert.Single(RegularAnalysis.Analyse(source, new() { Wave = "wave" }, Cancel).Warnings));
    }

    [Theory]
    [InlineData("deg", 1, "no length")]
    [InlineData("m", 30, "Check its unit")]
    public void AWaveInAnUnlikelyUnitIsWarnedOf(string unit, double amplitude, string warning)
    {
        Source source = File(Sampled("wave", unit, 20, time => amplitude * Math.Cos(5 * time)));
        Assert.Contains(warning, Assert.Single(RegularAnalysis.Analyse(source, new() { Wave = "wave" }, Cancel).Warnings));
    }

    [Fact]
    public void ASheetRoundsToTheUncertaintyShowsDatesAndHogsOnlyLoads()
    {
        const double Epoch = 1.7e9;
        var random = new Random(1);
        double Shape(double time) =>
            Math.Clamp((time - Epoch - 4) / 3, 0, 1) * Math.Cos(5 * (time - Epoch)) + Noise(random, 0.02);
        Source source = File(
            Sampled("wave", "m", 30, time => 0.03 * Shape(time), start: Epoch),
            Sampled("moment", "N m", 30, time => 100 * Shape(time), start: Epoch),
            Sampled("bow", "kPa", 30, Shape, start: Epoch));

        RegularWaves result = RegularAnalysis.Analyse(source, new() { Wave = "wave" }, Cancel);
        var sheet = result.ToSheet();

        Assert.True(result.FrequencyUncertainty >= 1e-4 * result.Frequency);
        Assert.Matches(@"^0\.79\d{3} ± 0\.000\d\d Hz", sheet.Facts[0].Value);
        Assert.StartsWith("2023-11-14 22:13:2", sheet.Facts[2].Value);
        Assert.Equal("moment", Assert.Single(sheet.Tables.Single(table => table.Title.StartsWith("Hogging")).Rows)[0].Text);
    }

    [Fact]
    public void WholeTankRunsAreWithinTwoPercentAndTwoDegrees() => Assert.All(Enumerable.Range(1, 30), seed =>
    {
        var outcome = Corpora.Waves.TankRunCorpus.Analyse(seed);
        Assert.True(outcome.Within, outcome.ToString());
    });

    private static RegularWaves Analyse(string file, WaveRequest request) =>
        RegularAnalysis.Analyse(SourceReader.Open(new(Needs.ReferenceData(file))), request, Cancel);
}
