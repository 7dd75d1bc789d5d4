using ShipLoads.Core;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Tests.Vibration;

/// <summary>Other laboratories' records, against their owners' figures and an independent analysis of each.</summary>
public class RealRecordTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("hammer/vtb_case1.csv", "response")]
    [InlineData("hammer/vtb_case1.csv", null)]
    [InlineData("mat-v5/vtb_case1.mat", null)]
    public void ABeamStruckAtTheFirstSampleRingsAt212Hz(string file, string? channel)
    {
        HammerResult result = HammerTest.Analyse(Open(file, channel), new(new(190, 235)), Cancel);
        Assert.Equal(212.10, result.TwoNode.Frequency, 0.01);
        Near.Relative(0.00088, result.TwoNode.DampingRatio, 0.02);
        Assert.Equal((1, 1), (result.Hits, result.TwoNode.Shape.Count));
    }

    [Fact]
    public void ACantileverGivesItsPublishedModesAndADampingThatChangesWithAmplitude()
    {
        HammerResult result = HammerTest.Analyse(Open("hammer/arts_cantilever.lvm"), cancellation: Cancel);
        Assert.Equal([6.62, 41.38], result.Modes.Take(2).Select(mode => Math.Round(mode.Frequency, 2)));
        Assert.Equal((1, result.Modes[0].Frequency), (result.Hits, result.TwoNode.Frequency));
        Near.Relative(0.0029, Physics.DampingRatio(result.DampingByAmplitude[0].LogDecrement), 0.05);
        Near.Relative(0.0036, Physics.DampingRatio(result.DampingByAmplitude[1].LogDecrement), 0.05);
    }

    [Fact]
    public void ModesThatBeatAreNotTakenForHits()
    {
        HammerResult result = HammerTest.Analyse(Open("hammer/pyfrf_hit1.csv"), new(new(2550, 2730)), Cancel);
        Assert.Equal((1, "response"), (result.Hits, result.Channel));
        Assert.Equal(2640.3, result.TwoNode.Frequency, 0.1);
        Near.Relative(0.00024, result.TwoNode.DampingRatio, 0.06);
    }

    [Fact]
    public void TheFrequencyResponseOfARealHitIsScipys()
    {
        // scipy.signal.csd(force, response) / welch(force), with fs=25600, window="boxcar", nperseg=25600 and nfft=32768.
        (double Frequency, double Magnitude, double Phase)[] scipy =
        [
            (810.15625, 144.339, 102.45), (900, 450.279, 88.04), (2640.625, 298.674, -120.49), (3668.75, 2989.26, 90.79),
            (4128.125, 2400.64, -103.11), (5031.25, 293.313, 77.12), (6077.34375, 560.597, 88.24),
        ];
        ResponseFunction function =
            Assert.Single(HammerTest.Analyse(Open("hammer/pyfrf_hit1.csv"), cancellation: Cancel).FrequencyResponses);
        Assert.Empty(function.Coherences);
        foreach ((double frequency, double magnitude, double phase) in scipy)
        {
            int line = function.Frequencies.Index().MinBy(one => Math.Abs(one.Item - frequency)).Index;
            Near.Relative(magnitude, function.Magnitudes[line], 0.003);
            Assert.Equal(phase, function.Phases[line], 0.2);
        }
    }

    [Theory]
    [InlineData("mat-v5/vtb_case2.mat")]
    [InlineData("tank/ntnu_3102_1_cut.csv", "WP_1")]
    [InlineData("tank/ntnu_3102_1_cut.csv", "Sway")]
    public void SteadyVibrationAndWavesAreNoHammerTest(string file, string? channel = null)
    {
        Source source = Open(file, channel);
        var refusal = Assert.Throws<RefusalException>(() => HammerTest.Analyse(source, cancellation: Cancel));
        Assert.Contains("free decay", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(29, 55, 0.3935, 0.0064)]
    [InlineData(55, 85, 0.3925, 0.0048)]
    public void ATankersRollDecayGivesItsPeriodAndDamping(double from, double to, double frequency, double damping)
    {
        DecayResult result = DecayTest.Analyse(Open("roll-decay/sspa_kvlcc2_21337.csv", window: new(from, to)));
        Assert.Equal("phi", result.Channel);
        Assert.Equal(frequency, result.Frequency, 0.0001);
        Assert.Equal(damping, result.DampingRatio, 0.00005);
    }

    [Fact]
    public void TheWholeRollDecayIsFoundAfterItsReleaseAndItsTermsGiveTheDampingOfEachPart()
    {
        DecayResult result = DecayTest.Analyse(Open("roll-decay/sspa_kvlcc2_21337.csv"), "rad");
        Assert.InRange(result.From, 24.5, 26);
        Near.Relative(0.0064, result.LinearDamping!.Value + 4 * result.QuadraticDamping!.Value * 0.122 / (3 * Math.PI), 0.05);
        Near.Relative(0.0048, result.LinearDamping.Value + 4 * result.QuadraticDamping.Value * 0.083 / (3 * Math.PI), 0.05);
    }

    [Theory]
    [InlineData("Fz")]
    [InlineData(null)]
    public void AFlumesRigVibrationIsSeparatedFromItsWaveLoad(string? channel)
    {
        WhippingResult result = WhippingAnalysis.Analyse(
            Open("tank/ntnu_2062_head.csv", channel, new(0, 40)), cancellation: Cancel);
        WhippingChannel force = result.Channels.Single(figures => figures.Name == "Fz");
        Assert.InRange(result.Cutoff, 3 * 0.86, 8);
        Assert.Equal(25, force.WhippingFrequency!.Value, 0.5);
        Near.Relative(6.86, force.WaveStd, 0.01);
        Near.Relative(2.04, force.WhippingStd, 0.01);
        Assert.Null(force.UnderWay);
    }

    /// <param name="period">s, of the waves; the model slams once in each.</param>
    [Theory]
    [InlineData(118, 1.6653, 186.65)]
    [InlineData(125, 2.0313, 186.69)]
    [InlineData(142, 1.587, 187.49)]
    public void AContainerShipInSteepWavesRingsNear12HzInEveryWave(int test, double period, double stillWater)
    {
        WhippingResult result = WhippingAnalysis.Analyse(ContainerShip(test), cancellation: Cancel);
        Assert.Equal("VBM_4", result.Lead);
        Assert.InRange(result.LeadChannel.WhippingFrequency!.Value, 11, 13);
        Assert.InRange(result.Cutoff, 6 / period, 8);
        Assert.Equal((result.To - result.From) / period, result.Slams.Count, 2.0);
        Assert.Equal(stillWater, result.LeadChannel.StillWater!.Value, 0.3);
        Assert.InRange(
            -result.LeadChannel.WaveSaggingFromStillWater!.Value / result.LeadChannel.WaveHoggingFromStillWater!.Value, 1.5, 1.9);
        Assert.False(result.Channels.Single(channel => channel.Name == "HEAVE").IsLoad);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(5.0)]
    public void InMildWavesItDoesNotSlam(double? cutoff) =>
        Assert.Empty(WhippingAnalysis.Analyse(ContainerShip(179), new() { Cutoff = cutoff }, cancellation: Cancel).Slams);

    private static Source ContainerShip(int test) =>
        SourceReader.Open(new(Needs.ReferenceData($"measured/6750teu/records/Experiments_{test}.dat")));

    private static Source Open(string file, string? channel = null, Interval? window = null) =>
        SourceReader.Open(
            new(Needs.ReferenceData($"recordings/{file}"), Window: window, Channels: channel is null ? null : [channel]));
}
