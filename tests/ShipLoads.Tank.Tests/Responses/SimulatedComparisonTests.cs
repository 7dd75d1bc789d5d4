using ShipLoads.Core;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sources;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Responses;

public sealed class SimulatedComparisonTests
{
    [Fact]
    public void AReplayLeavesOutTheRunUpAndBrakingOrWarnsOfThem()
    {
        using var made = new Made(text => $"{text}\n[[channel]]\nname = 'carriage'\nmeasures = 'speed'\n");
        var random = new Random(1);
        Source run = made.Store(
            new() { Kind = RunKind.Regular, Speed = 1.3, WaveHeight = 0.02, WavePeriod = 1.7 },
            Sampled("wave", "m", 40, time => 0.01 * Math.Cos(5.5 * time) + Noise(random, 1e-5)),
            Sampled("gauge_5_port", "N m", 40, time => 20 * Math.Cos(5.5 * time) + Noise(random, 0.01)),
            Sampled("carriage", "m/s", 40, time => 1.3 * Math.Clamp(Math.Min(time - 4, 38 - time) / 8, 0, 1)));

        ReplayResult steady = ReplayAnalysis.Analyse(run, new(), Cancel);
        ReplayResult whole = ReplayAnalysis.Analyse(
            SourceReader.Of(made.Campaign, run.Run!, new(run.Run!.Id, Window: new(9, 33))), new(), Cancel);

        Assert.InRange(steady.Window.From, 12, 20);
        Assert.InRange(steady.Window.To, 24, 30);
        Assert.DoesNotContain(steady.Warnings, warning => warning.StartsWith("The speed changes", StringComparison.Ordinal));
        Assert.Contains(whole.Warnings, warning => warning.StartsWith("The speed changes", StringComparison.Ordinal));
    }

    [Fact]
    public void ASeaStateIsSimulatedAtTheSpeedThatWasMeasured()
    {
        SeaFigures Predicted(double typed, double towed)
        {
            using var made = new Made(text => $"{text}\n[[channel]]\nname = 'carriage'\nmeasures = 'speed'\n");
            var random = new Random(1);
            Func<double, double> wave = Seas.SeaCampaign.Train(1, height: 0.05);
            made.Store(
                new() { Kind = RunKind.Irregular, Speed = typed, WavePeriod = 1.8 },
                Sampled("wave", "m", 30, wave),
                Sampled("gauge_5_port", "N m", 30, time => 2000 * wave(time) + Noise(random, 0.1)),
                Sampled("carriage", "m/s", 30, _ => towed + Noise(random, 1e-4)));
            List<string> warnings = [];
            ComparedSea[] seas = SeaComparison.Compare(Logbook.Of(made.Campaign, null, Cancel), null, _ => true, warnings);
            Assert.True(seas.Length == 1, string.Join(' ', warnings));
            return seas[0].Predicted;
        }

        double mistyped = Predicted(typed: 1.2, towed: 1.3).WaveStd;

        Near.Relative(Predicted(1.3, 1.3).WaveStd, mistyped, 1e-3);
        Assert.NotInRange(Predicted(1.2, 1.2).WaveStd / mistyped, 0.995, 1.005);
    }

    [Fact]
    public void TheSimulatedSteepnessCurvesBringTheirWarningsAlsoOnceKept()
    {
        using var made = new Made();
        var random = new Random(2);
        foreach (double height in new[] { 0.1, 0.45 })
        {
            double Wave(double time) => Math.Clamp((time - 8) / 4, 0, 1) * height / 2 * Math.Cos(Math.Tau * time / 1.7);
            made.Store(
                new() { Kind = RunKind.Regular, WaveHeight = height, WavePeriod = 1.7 },
                Sampled("wave", "m", 40, time => Wave(time) + Noise(random, 1e-4)),
                Sampled("gauge_5_port", "N m", 40, time => 2000 * Wave(time) + Noise(random, 0.1)));
        }

        IReadOnlyList<string> Notes() => made.Compare().ToSheet().Notes;

        IReadOnlyList<string> solved = Notes();
        Assert.Matches("simulated at H/λ .*above the deck", string.Join('\n', solved));
        Assert.Equal(solved, Notes());
    }
}
