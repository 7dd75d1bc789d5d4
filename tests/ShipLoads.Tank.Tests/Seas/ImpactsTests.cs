using ShipLoads.Core;
using ShipLoads.Tank.Vibration;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Seas;

public class ImpactsTests
{
    private const double Rise = 0.0005, Fall = 0.003;
    private static readonly double[] Heights = [8000, 25000, 12000, 1500, 19000];

    [Fact]
    public void TrianglesOnAWaveHaveTheirOwnPeakRiseDurationAndImpulse()
    {
        ImpactsResult result = Analyse(Panel(Triangle), new() { Ratio = 64 });

        Assert.Equal(Heights.Length, result.Impacts.Count);
        Assert.All(result.Impacts, (impact, i) =>
        {
            Assert.Equal(Start(i) + Rise, impact.Time, 1e-6);
            Assert.Equal(Heights[i] + Swell(impact.Time), impact.Peak, 40.0);
            Near.Relative(Rise, impact.RiseTime, 0.03);
            Near.Relative(Rise + Fall, impact.Duration, 0.03);
            Near.Relative(Heights[i] * (Rise + Fall) / 2, impact.Impulse, 0.03);
            Near.Relative(1.025 * 64 * impact.Peak, impact.FullScale!.Peak, 1e-9);
            Near.Relative(1.025 * 512 * impact.Impulse, impact.FullScale.Impulse, 1e-9);
        });
        Assert.Contains("trapped air", Assert.Single(result.Warnings));
        Assert.NotEmpty(result.ToSheet().Charts);
    }

    [Fact]
    public void AnExponentialTailIsInTheImpulse() => Assert.All(
        Analyse(Panel(time => time < Rise ? time / Rise : Math.Exp(-(time - Rise) / Fall)))
            .Impacts.Where(impact => impact.Peak > 5000),
        impact => Near.Relative((impact.Peak - impact.Baseline) * (Rise / 2 + Fall), impact.Impulse, 0.04));

    [Fact]
    public void TheRingingOfAnAirPocketIsOneImpact() => Assert.Equal(
        Heights.Length, Analyse(Panel(time => Math.Exp(-time / 0.06) * Math.Sin(Math.Tau * 200 * time))).Impacts.Count);

    [Theory]
    [InlineData(20000, 0)]
    [InlineData(2000, 10)]
    public void WavesAndNoiseAreNoImpacts(double rate, double noise) => Assert.Empty(Analyse(Panel(_ => 0, rate, noise)).Impacts);

    [Theory]
    [InlineData(2000)]
    [InlineData(500)]
    public void ARateThatCannotResolveTheRiseIsWarnedOf(double rate)
    {
        ImpactsResult result = Analyse(Panel(Triangle, rate));

        Assert.InRange(result.Impacts.Count, Heights.Length - 1, Heights.Length);
        Assert.DoesNotContain(result.Impacts, impact => impact.Resolved);
        Assert.Contains(result.Warnings, warning => warning.Contains("cannot resolve the rise"));
    }

    [Fact]
    public void ASpikeAClippedTopAndAReversedSignAreNamed()
    {
        double[] values = Array.ConvertAll(Panel(Triangle).Load(), value => Math.Min(value, 20000));
        values[5000] = 19000;

        ImpactsResult result = Analyse(Channel.Of(new("p", "Pa", 0, 20000, values)));
        ImpactsResult reversed = Analyse(Panel(time => -Triangle(time)));

        Assert.Equal([false, true, false, false, false], result.Impacts.Select(impact => impact.Clipped));
        Assert.Collection(
            result.Warnings, text => Assert.Contains("1 spike", text), text => Assert.Contains("clipped in 1", text));
        Assert.Contains(reversed.Warnings, warning => warning.Contains("sign may be reversed"));
    }

    [Fact]
    public void AThresholdOfZeroIsRefused() =>
        Assert.Equal(
            "threshold", Assert.Throws<RefusalException>(() => Analyse(Panel(Triangle, 100), new() { Threshold = 0 })).Setting);

    private static double Start(int impact) => 0.6 + 1.1 * impact;

    private static double Triangle(double time) => Math.Max(0, Math.Min(time / Rise, 1 - (time - Rise) / Fall));

    private static double Swell(double time) => Math.Max(0, 1300 * Math.Sin(Math.Tau * 0.82 * time));

    private static Channel Panel(Func<double, double> shape, double rate = 20000, double noise = 10)
    {
        var random = new Random(1);
        double Impacts(double time) => Heights.Select((height, i) => time > Start(i) ? height * shape(time - Start(i)) : 0).Sum();
        return Sampled("p", "Pa", 6, time => Swell(time) + Impacts(time) + Noise(random, noise), rate);
    }

    private static ImpactsResult Analyse(Channel panel, ImpactsRequest? request = null) =>
        ImpactsAnalysis.Analyse(File(panel), request, Cancel);
}
