using MathNet.Numerics.Distributions;
using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Signals.Tests.Waves;

namespace ShipLoads.Signals.Tests.Quality;

public class ChannelFlagsTests
{
    public static TheoryData<string> Habits =>
        [
            "plain", "noise-free", "quantised", "coarse", "slow", "slow and quantised", "ramped from rest", "whole periods",
            "irregular",
        ];

    [Theory]
    [MemberData(nameof(Habits))]
    public void HealthyChannelsPass(string habit) =>
        Assert.All(Enumerable.Range(0, 25), seed => Assert.Empty(Flags(Healthy(habit, seed))));

    [Theory]
    [MemberData(nameof(Habits))]
    public void AChannelThatFreezesPartWayIsFrozen(string habit) => Assert.All(Enumerable.Range(0, 25), seed =>
    {
        double[] values = Healthy(habit, seed);
        int first = 2000 + 37 * seed;
        values.AsSpan(first, seed % 2 == 0 ? 600 : values.Length - first).Fill(values[first]);
        Assert.Contains(FaultKind.Frozen, Flags(values));
    });

    [Theory]
    [MemberData(nameof(Habits))]
    public void ClippedCrestsAreFound(string habit) => Assert.All(Enumerable.Range(0, 25), seed =>
    {
        double[] values = Healthy(habit, seed);
        double highest = values.Max();
        double limit = values.Where(value => value < 0.75 * highest).Max();
        Assert.Equal([FaultKind.Clipped], Flags([.. values.Select(value => Math.Min(value, limit))]));
    });

    [Theory]
    [MemberData(nameof(Habits))]
    public void SpikesAreFound(string habit) => Assert.All(Enumerable.Range(0, 24), seed =>
    {
        double[] values = Healthy(habit, seed);
        values.AsSpan(2000 + 37 * seed, 1 + seed % 3).Fill(seed % 2 == 0 ? 6 : -1e6);
        Assert.Equal([FaultKind.Spikes], Flags(values));
    });

    [Fact]
    public void SlamsAndTransientsAreNoFault() => Assert.All(Enumerable.Range(0, 60), seed =>
        Assert.Empty(ChannelFlags.Faults(Channel.Of(new WaveRun(seed) { Noise = seed % 3 * 0.01 }.Response()))));

    [Fact]
    public void StepsAndBlowsAreNoFault()
    {
        Assert.Empty(Flags([.. Enumerable.Range(0, 4000).Select(i => 10.0 * Math.Min(i / 500, 7 - i / 500))]));
        Assert.Empty(
            Flags(
                [
                    .. Enumerable.Range(0, 4000)
                        .Select(i => i % 1000 is > 500 and < 508 ? Math.Sin(Math.PI * (i % 1000 - 500) / 8) : 0),
                ]));
    }

    [Theory]
    [InlineData(0.37, new[] { FaultKind.Frozen })]
    [InlineData(0, new[] { FaultKind.Frozen, FaultKind.Dead })]
    [InlineData(-1e6, new[] { FaultKind.Frozen, FaultKind.Dead })]
    [InlineData(double.NaN, new[] { FaultKind.Dead })]
    public void AConstantChannelIsFrozenOrDead(double value, FaultKind[] flags) =>
        Assert.Equal(flags, Flags([.. Enumerable.Repeat(value, 50)]));

    [Fact]
    public void AChannelThatFreezesWithinItsFirstCycleIsFrozen() => Assert.All(Enumerable.Range(0, 25), seed =>
    {
        var random = new Random(seed);
        double[] values =
            [.. Enumerable.Range(0, 4000).Select(i => Math.Sin(0.05 * i + seed) + 0.03 * (random.NextDouble() - 0.5))];
        values.AsSpan(100).Fill(values[100]);

        Assert.Contains(ChannelFlags.Faults(Channel.Of(new("x", null, 0, 200, values))), fault => fault.Flag == FaultKind.Frozen);
    });

    [Theory]
    [InlineData(9.9e37, 1500, 4, FaultKind.Gaps)]
    [InlineData(9.9e37, 3700, 300, FaultKind.Gaps)]
    [InlineData(-1e6, 1500, 200, FaultKind.Frozen)]
    [InlineData(-999, 0, 8, FaultKind.Gaps)]
    [InlineData(0, 1500, 6, FaultKind.Frozen)]
    public void ALoggersErrorValueIsFoundSampleForSample(double written, int first, int count, FaultKind flag)
    {
        var random = new Random(count);
        double[] values = [.. Enumerable.Range(0, 4000).Select(i => Math.Cos(0.05 * i) + 0.01 * random.NextDouble())];
        values.AsSpan(first, count).Fill(written);

        ChannelFault fault = Assert.Single(ChannelFlags.Faults(Channel.Of(new("x", null, 0, 200, values))));

        Assert.Equal((flag, (first, count)), (fault.Flag, Assert.Single(fault.Stretches)));
    }

    [Fact]
    public void ACoarseChannelThatDriftsAndComesToRestIsHealthy()
    {
        static double Reading(double time) =>
            Math.Clamp((26 - time) / 4, 0, 1) * Math.Sin(Math.Tau * time) + Math.Min(time, 25) / 25;
        double[] values = [.. Enumerable.Range(0, 1500).Select(i => Math.Round(12 * Reading(i / 50.0)))];

        Assert.Empty(ChannelFlags.Faults(Channel.Of(new("x", null, 0, 50, values))));
    }

    [Fact]
    public void AGapIsPlacedInTime()
    {
        double[] values = Healthy("plain", 1);
        values.AsSpan(1000, 50).Fill(double.NaN);

        ChannelFault fault = Assert.Single(ChannelFlags.Faults(Channel.Of(new("x", null, 10, 200, values))));

        Assert.Equal((FaultKind.Gaps, "lacks 50 samples (0.25 s), at 15 s"), (fault.Flag, fault.Description));
    }

    [Fact]
    public void OneSampleAtAKnownRangeIsClipped()
    {
        double[] values = Healthy("plain", 1);
        Assert.Equal(
            [FaultKind.Clipped],
            ChannelFlags.Faults(Channel.Of(new("x", null, 0, 200, values)) with { Range = new(-9, values.Max()) })
                .Select(fault => fault.Flag));
    }

    private static IReadOnlyList<FaultKind> Flags(double[] values) =>
        [.. ChannelFlags.Faults(Channel.Of(new("x", null, 0, 200, values))).Select(fault => fault.Flag)];

    private static double[] Healthy(string habit, int seed)
    {
        var random = new Random(seed);
        double pace = Math.Tau * (0.4 + random.NextDouble()) / 200;
        double start = 6 * random.NextDouble();
        double Noisy(int i, double noise) => Math.Sin(pace * i + start) + Normal.Sample(random, 0, noise);
        double Ramp(int i) => Math.Clamp(Math.Min(i - 700, 5000 - i) / 600.0, 0, 1);
        Func<int, double> shape = habit switch
        {
            "plain" => i => Noisy(i, 0.02),
            "noise-free" => i => Noisy(i, 0),
            "quantised" => i => Math.Round(Noisy(i, seed % 2 * 0.002), 2),
            "coarse" => i => Math.Round(Noisy(i, seed % 2 * 0.01) * 12.3) / 12.3,
            "slow" => i => Noisy(i / 8 * 8, 0),
            "slow and quantised" => i => Math.Round(Noisy((int)(Math.Floor(i / 6.67) * 6.67), 0), 2),
            "ramped from rest" => i => Math.Round(Ramp(i) * Noisy(i, 0), 6),
            "whole periods" => i => Math.Round(Math.Sin(Math.Tau * i / (100 + 10 * seed)), 3 + seed % 8),
            _ => i => (Noisy(i, 0.005) + Math.Sin(1.13 * pace * i) + Math.Sin(0.79 * pace * i + 2)) / 2,
        };
        return [.. Enumerable.Range(0, 6000).Select(shape)];
    }
}
