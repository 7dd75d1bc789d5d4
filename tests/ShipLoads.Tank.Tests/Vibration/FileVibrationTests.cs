using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Tests.Vibration;

public class FileVibrationTests
{
    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public void AFilesForceProbeAndDeadChannelAreLeftOutOfAHammerTest()
    {
        HammerResult result = HammerTest.Analyse(
            Of(
                Make("ch1", "N", t => t is (>= 1 and < 1.006) or (>= 1.05 and < 1.056) ? 200 : 0),
                Make("WP_2", "m", t => Ring(1.4, t - 1)),
                Make("spare", null, _ => 0, noise: 0),
                Make("aft", "ue", t => -50 * (Ring(9.7, t - 1) + Ring(9.7, t - 1.05) / 3)),
                Make("fore", "ue", t => 100 * (Ring(9.7, t - 1) + Ring(9.7, t - 1.05) / 3), rate: 512)),
            cancellation: Cancel);
        Assert.Equal(
            [("aft", -0.5), ("fore", 1)], result.TwoNode.Shape.Select(point => (point.Channel, Math.Round(point.Value, 2))));
        Near.Relative(0.06, result.TwoNode.LogDecrement, 0.002);
        Assert.True(Assert.Single(result.Blows).DoubleHit);
        Assert.Contains(result.Warnings, warning => warning.Contains("'spare' is constant", StringComparison.Ordinal));
        Assert.Null(result.FullScale);
    }

    [Fact]
    public void AnEncoderAndATriggerBesideTheGaugeDoNotHideIt()
    {
        Source source = Of(
            Make("encoder", null, t => 100 * double.SinPi(6.6 * t)), Make("trigger", null, t => t > 1 ? 5 : 0, noise: 0),
                Make("g", null, t => 50 * Ring(10.6, t - 1)));
        Near.Relative(0.06, HammerTest.Analyse(source, cancellation: Cancel).TwoNode.LogDecrement, 0.005);
    }

    [Fact]
    public void ExtremesAndFatigueOfASineWithOneSpikeOfWhippingAreThoseByHand()
    {
        // Nine whole waves of 100 MPa in range about a mean of 20, with a burst of 10 MPa on one crest.
        Source source = Of(
            Make("deck", "MPa", t => 20 - 50 * double.CosPi(2 * t)
                + 10 * Math.Exp(-Math.Pow((t - 4.5) / 0.06, 2)) * double.CosPi(60 * (t - 4.5)), noise: 0, seconds: 9.002));
        WhippingChannel deck = WhippingAnalysis.Analyse(source, new() { Cutoff = 6 }, cancellation: Cancel).Channels.Single();
        Assert.Equal((9, 8, 9.0), (deck.Hogging.Peaks, deck.Sagging.Peaks, deck.Fatigue.WaveCycles));
        Assert.Equal(10.0 / 60, deck.Hogging.WhippingShare, 0.001);
        Assert.Equal(0, deck.Sagging.WhippingShare, 0.001);
        Near.Relative(50 * Math.Sqrt(Math.Log(9)), deck.Hogging.RayleighLargest, 0.001);
        Near.Relative(9 * Math.Pow(100.0 / 90, 3) / 2e6, deck.Fatigue.WaveDamage!.Value, 0.001);
        Near.Relative((8 + 1.1 * 1.1 * 1.1) / 9, deck.Fatigue.DamageRatio, 0.003);
    }

    [Fact]
    public void AChannelThatCannotBeSplitIsLeftOutWithAWarningUnlessItWasAskedFor()
    {
        Channel[] channels =
        [
            Make("moment", "N m", t => t is > 3 and < 4 ? double.NaN : double.SinPi(2 * t)),
            Make("temperature", null, t => t, rate: 1),
            Make("empty", null, _ => double.NaN),
            Make("flat", null, _ => 5, noise: 0),
        ];
        WhippingResult result = WhippingAnalysis.Analyse(Of(channels), new() { Cutoff = 4 }, cancellation: Cancel);
        Assert.Equal(["moment", "flat"], result.Channels.Select(channel => channel.Name));
        Assert.Equal((4, "moment"), (result.Warnings.Count, result.Lead));
        Assert.Contains("\"whippingStd\"", ResultJson.Write(result, indented: false), StringComparison.Ordinal);
        Assert.NotEmpty(WhippingAnalysis.Analyse(Of(channels[3]), new() { Cutoff = 4 }, cancellation: Cancel).ToSheet().Tables);
        Assert.Throws<RefusalException>(() => WhippingAnalysis.Analyse(
            SourceReader.Of(new("file", channels), new("file", Channels: ["moment", "temperature"])), new() { Cutoff = 4 },
                cancellation: Cancel));
    }

    [Theory]
    [InlineData(90, 1)]
    [InlineData(200, 0)]
    public void AClippedLoadIsSplitWithAWarning(double limit, int warnings)
    {
        Source source = Of(Make("moment", "N m", t => Math.Clamp(100 * Math.Sin(5.5 * t), -200, limit), noise: 0));
        WhippingResult result = WhippingAnalysis.Analyse(source, new() { Cutoff = 4 }, cancellation: Cancel);
        Assert.Equal(warnings, result.Warnings.Count(warning => warning.Contains("is clipped", StringComparison.Ordinal)));
    }

    [Fact]
    public void QuadraticDampingIsPerRadianWhateverTheAnglesUnit()
    {
        static double Roll(double t) => 0.002 / (0.04 * Math.Exp(0.06 * t) - 0.03) * Math.Cos(6 * t);
        double? degrees =
            DecayTest.Analyse(Of(Make("heel", "deg", t => double.RadiansToDegrees(Roll(t)), noise: 0))).QuadraticDamping;
        Near.Relative(0.15 * 3 * Math.PI / 4, degrees!.Value, 0.05);
        Near.Relative(degrees.Value, DecayTest.Analyse(Of(Make("x", null, Roll, noise: 0)), "rad").QuadraticDamping!.Value, 1e-3);
    }

    [Fact]
    public void ADecayIsOfTheAngleAndNotOfItsDerivative() => Assert.Equal(
        "phi",
        DecayTest.Analyse(Of(Make("phi2d", null, t => -400 * Ring(1, t)), Make("phi", null, t => 10 * Ring(1, t)))).Channel);

    [Fact]
    public void TheRehearsalReachesTheSlamsAndTheSensitivity()
    {
        WhippingResult result = WhippingRehearsal.Run();
        Assert.Equal(3, result.LeadChannel.SlamCount);
        Assert.NotNull(result.LeadChannel.UnderWay);
        Assert.NotEmpty(result.Sensitivity.ByCutoff);
    }

    private static double Ring(double frequency, double time) =>
        time < 0 ? 0 : Math.Exp(-0.06 * frequency * time) * double.SinPi(2 * frequency * time);

    private static Source Of(params Channel[] channels) => SourceReader.Of(new Recording("file", channels));

    private static Channel Make(
        string name, string? unit, Func<double, double> signal, double rate = 500, double noise = 0.1, double seconds = 8)
    {
        var random = new Random(name.Sum(letter => letter));
        return Channel.Of(new(name, unit, 0, rate,
            [.. Enumerable.Range(0, (int)Math.Round(rate * seconds))
                .Select(i => signal(i / rate) + noise * (random.NextDouble() - 0.5))]));
    }
}
