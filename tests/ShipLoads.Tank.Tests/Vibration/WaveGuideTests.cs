using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Tests.Vibration;

/// <summary>A minute of calm water and a minute of waves, whose deviation is their amplitude over the root of 2.</summary>
public class WaveGuideTests
{
    private const double Rate = 200;

    [Theory]
    [InlineData("sound", false)]
    [InlineData("zero", true)]
    [InlineData("missing", true)]
    [InlineData("noise", true)]
    [InlineData("drift", true)]
    [InlineData("hum", true)]
    [InlineData("late", false)]
    public void TheFirstGaugesHealthDoesNotChangeTheSecondsFigures(string health, bool warned)
    {
        WhippingResult result = Analyse(health);
        Near.Relative(100 / Math.Sqrt(2), result.Channels.Single(channel => channel.Name == "vbm2").WaveStd, 0.01);
        Assert.Equal(warned, result.Warnings.Any(warning => warning.Contains("'vbm1' does not move", StringComparison.Ordinal)));
        Assert.True(!warned || result.Lead == "vbm2");
    }

    [Fact]
    public void APassWithADeadGaugeBringsNoCalmWaterIntoAPool()
    {
        WhippingPass pool = WhippingMerge.Join(
            [WhippingPass.Of("0001", Analyse("sound")), WhippingPass.Of("0002", Analyse("noise"))], 3, RunKind.Regular,
            new(1, 1), []);
        Near.Relative(100 / Math.Sqrt(2), pool.Channels.Single(channel => channel.Name == "vbm2").WaveStd, 0.01);
        Assert.Contains(pool.Warnings, warning => warning.Contains("'vbm1' does not move", StringComparison.Ordinal));
    }

    private static WhippingResult Analyse(string health)
    {
        var random = new Random(1);
        double level = 0;
        double Noise() => random.NextDouble() - 0.5;
        double Waves(double time) => (time < 60 ? 0 : 100 * double.SinPi(1.8 * time)) + Noise();
        Channel first = Make("vbm1", time => health switch
        {
            "sound" => Waves(time),
            "zero" => 0,
            "missing" => double.NaN,
            "noise" => 300 * Noise(),
            "drift" => level += Noise(),
            "hum" => 20 * double.SinPi(99.8 * time) + Noise(),
            _ => time < 70 ? double.NaN : Waves(time),
        });
        return WhippingAnalysis.Analyse(
            SourceReader.Of(new Recording("file", [first, Make("vbm2", Waves)])), new() { Cutoff = 4 }, null,
            TestContext.Current.CancellationToken);
    }

    private static Channel Make(string name, Func<double, double> signal) =>
        Channel.Of(new(name, "N m", 0, Rate, [.. Enumerable.Range(0, (int)(120 * Rate)).Select(i => signal(i / Rate))]));
}
