using ShipLoads.Core;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sources;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Responses;

public sealed class RunVerdictTests : IDisposable
{
    private readonly Made made = new();

    public void Dispose() => made.Dispose();

    [Theory]
    [InlineData("none", Verdict.Good, null)]
    [InlineData("clipped", Verdict.Repeat, "'gauge_5_port' is clipped")]
    [InlineData("frozen", Verdict.Repeat, "holds one value")]
    [InlineData("dead", Verdict.Repeat, "does not follow the waves")]
    [InlineData("spike", Verdict.Check, "has a spike")]
    [InlineData("gap", Verdict.Check, "lacks 25 samples")]
    [InlineData("drift", Verdict.Check, "drifts")]
    [InlineData("growing", Verdict.Check, "'gauge_5_port' does not settle")]
    [InlineData("leak", Verdict.Check, "'wave' drifts")]
    [InlineData("apart", Verdict.Check, "should agree")]
    [InlineData("reversed", Verdict.Repeat, "should agree")]
    [InlineData("short", Verdict.Check, "steady encounters")]
    [InlineData("low", Verdict.Check, "wave height is 0.054 m")]
    [InlineData("slow", Verdict.Repeat, "wave period is 1.5 s")]
    [InlineData("calm", Verdict.Repeat, "no steady regular wave")]
    internal void EachFaultGivesItsVerdictAndReason(string fault, Verdict expected, string? reason)
    {
        var random = new Random(5);
        double omega = Math.Tau / (fault == "slow" ? 1.5 : 1.25), seconds = fault == "short" ? 9 : 25;
        double Moment(double time) => 50 * Math.Sin(omega * time) + Noise(random, 0.2);
        double Port(double time) => fault switch
        {
            "clipped" => Math.Min(Moment(time), 45),
            "frozen" when time > 15 => 20,
            "dead" => Noise(random, 0.2),
            "spike" when Math.Abs(time - 9) < 0.001 => 400,
            "gap" when time is >= 9 and < 9.5 => double.NaN,
            "drift" => Moment(time) + time,
            "growing" => time / 25 * Moment(time),
            "apart" => 0.88 * Moment(time),
            "reversed" => -Moment(time),
            _ => Moment(time),
        };

        var verdict = RunVerdict.Of(made.Store(
            new() { Kind = RunKind.Regular, WaveHeight = 0.06, WavePeriod = 1.25 },
            Sampled(
                "wave",
                "m",
                seconds,
                time => fault switch { "low" => 0.027, "calm" => 0, _ => 0.03 } * Math.Cos(omega * time) + Noise(random, 1e-4)
                    - (fault == "leak" ? 5e-4 * time : 0)),
            Sampled("roll", "deg", seconds, _ => Noise(random, 0.01)),
            Sampled("gauge_5_starboard", "N m", seconds, Moment),
            Sampled("gauge_5_port", "N m", seconds, Port)), Cancel);

        Assert.True(expected == verdict.Verdict, string.Join(' ', verdict.Reasons));
        Assert.Contains(reason ?? "", string.Join(' ', verdict.Reasons));
    }

    [Fact]
    public void AFaultBeforeTheWavesDoesNotSpoilTheRun()
    {
        var random = new Random(3);
        double Shape(double time) => Math.Clamp((time - 12) / 3, 0, 1) * Math.Cos(Math.Tau * time / 1.25) + Noise(random, 0.003);
        Source run = made.Store(
            new() { Kind = RunKind.Regular, WaveHeight = 0.06, WavePeriod = 1.25 },
            Sampled("wave", "m", 35, time => 0.03 * Shape(time)),
            Sampled("gauge_5_port", "N m", 35, time => time < 9 ? double.NaN : 50 * Shape(time)));

        Assert.Equal(Verdict.Check, RunVerdict.Of(run, Cancel).Verdict);
    }

    [Fact]
    public void InBeamSeasAQuietPitchAndASmallDriftAtTheBowAreHealthy()
    {
        var random = new Random(2);
        double omega = Math.Tau / 1.25;
        Source run = made.Store(
            new() { Kind = RunKind.Regular, Heading = 90, WaveHeight = 0.06, WavePeriod = 1.25 },
            Sampled("wave", "m", 25, time => 0.03 * Math.Cos(omega * time) + Noise(random, 1e-4)),
            Sampled("pitch", "deg", 25, _ => Noise(random, 0.01)),
            Sampled("gauge_5_port", "N m", 25, time => 10 * Math.Sin(omega * time) + Noise(random, 0.02)),
            Sampled("gauge_7.5_port", "N m", 25, time => 0.3 * Math.Sin(omega * time) + 0.01 * time + Noise(random, 0.02)));

        Assert.Empty(RunVerdict.Of(run, Cancel).Reasons);
    }
}
