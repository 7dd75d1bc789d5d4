using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Responses;

public class IrregularWavesTests
{
    private const double Speed = 1, Ahead = 3;

    [Fact]
    public void TheSeaAndAnOscillatorsResponseAreRecoveredAgainstWaveFrequency()
    {
        IrregularWaves result =
            AnalyseSea(HeadSeas(1, 400, noise: 0), new() { Wave = "wave", Speed = Speed, ProbeAhead = Ahead });

        Near.Relative(0.12, result.Sea.SignificantHeight, 0.03);
        Near.Relative(0.772 * 1.6, result.Sea.MeanPeriod, 0.04);
        Assert.False(result.Ambiguous);
        Assert.All(result.Responses[0].Transfer, line =>
        {
            double omega = Math.Tau * line.WaveFrequency;
            Near.Relative(omega + omega * omega / 9.81 * Speed, Math.Tau * line.Frequency, 1e-6);
            Near.Relative(Oscillator(Math.Tau * line.Frequency).Magnitude, line.Gain, 0.04);
            Assert.Equal(double.RadiansToDegrees(Oscillator(Math.Tau * line.Frequency).Phase), line.Phase, 3.0);
            Assert.True(line.Coherence > 0.95);
        });
    }

    [Fact]
    public void OverSeveralSeasThePeakPeriodIsRightAndTheGainsIntervalsHoldTheTruth()
    {
        IrregularWaves[] seas =
        [
            .. Enumerable.Range(0, 8).Select(seed =>
                AnalyseSea(
                    HeadSeas(seed, 200, noise: 0.03), new() { Wave = "wave", Speed = Speed, ProbeAhead = Ahead })),
        ];
        TransferLine[] lines = [.. seas.SelectMany(sea => sea.Responses[0].Transfer)];

        Near.Relative(1.6, seas.Average(sea => sea.Sea.PeakPeriod), 0.03);
        double held =
            lines.Count(line => Math.Abs(line.Gain - Oscillator(Math.Tau * line.Frequency).Magnitude) < 2 * line.GainUncertainty);
        Assert.InRange(held / lines.Length, 0.9, 0.99);
    }

    [Fact]
    public void AUnitSineHasItsOwnPeriodAndAnHm0Of283()
    {
        Source sine = File(Sampled("wave", "m", 400, time => Math.Sin(Math.PI * time), rate: 10));
        IrregularWaves result = AnalyseSea(sine, new() { Wave = "wave" });
        Near.Relative(2.83, result.Sea.SignificantHeight, 0.002);
        Near.Relative(2, result.Sea.MeanPeriod, 0.001);

        // Half a spectral line.
        Near.Relative(2, result.Sea.PeakPeriod, 0.015);
    }

    [Fact]
    public void CalmWaterAndGapsAreLeftOut()
    {
        Channel wave = HeadSeas(2, 400, noise: 0).Channels[0];
        double[] values = [.. new double[1500], .. wave.Load(), .. new double[2500]];
        values.AsSpan(5000, 200).Fill(double.NaN);

        IrregularWaves result =
            AnalyseSea(File(Channel.Of(new("wave", "m", 0, 20, values))), new() { Wave = "wave", Speed = Speed });

        Near.Relative(0.12, result.Sea.SignificantHeight, 0.04);
        Assert.Contains(result.Warnings, warning => warning.Contains("lacks 200 samples"));
    }

    [Fact]
    public void ASpikeOfManyWaveHeightsAndALongGapDoNotRaiseHm0()
    {
        double[] values = [.. HeadSeas(2, 600, noise: 0).Channels[0].Load()];
        values.AsSpan(6000, 3000).Fill(double.NaN);
        values[2000] = 27.6;

        IrregularWaves result = AnalyseSea(
            File(Channel.Of(new("wave", "m", 0, 20, values))), new() { Wave = "wave" });

        Near.Relative(0.12, result.Sea.SignificantHeight, 0.05);
        Assert.Contains(result.Warnings, warning => warning.Contains("has a spike"));
    }

    [Fact]
    public void FollowingSeasAreCalledAmbiguousAndKeepTheirHeight()
    {
        (double Omega, Complex Amplitude)[] sea = Sea(0.12, 1.6, 3);
        Source source = File(
            Sampled(
                "wave",
                "m",
                900,
                time => sea.Sum(part => Wave(part.Amplitude, part.Omega * (1 - part.Omega * 0.7 / 9.81), time)),
                rate: 10));

        IrregularWaves result = AnalyseSea(source, new() { Wave = "wave", Speed = 0.7, Heading = 0 });

        Assert.True(result.Ambiguous);
        Assert.Contains(result.Warnings, warning => warning.Contains("ambiguous"));
        Near.Relative(0.12, result.Sea.SignificantHeight, 0.05);
        Near.Relative(1.6, result.Sea.PeakPeriod, 0.1);
    }

    [Theory]
    [InlineData(180, 1.3, 0.03)]
    [InlineData(45, 0.6, 0.02)]
    [InlineData(0, 1.0, 0.2)]
    [InlineData(0, 2.2, 0.1)]
    public void OnAnyCourseTheSimulatedSeaAndItsPitchAreThosePredicted(double heading, double speed, double tolerance)
    {
        using var made = new Made(text => text.Replace("500 Hz", "50 Hz"));
        Source run = made.Simulate(
            new() { Kind = RunKind.Irregular, Speed = speed, Heading = heading, WaveHeight = 0.06, WavePeriod = 1.7 }, 300);

        IrregularWaves result = AnalyseSea(run);

        Near.Relative(1.7, result.Sea.PeakPeriod, 0.1);
        Near.Relative(result.Target!.MeanPeriod, result.Sea.MeanPeriod, 0.05);
        Near.Relative(1, result.Responses.Single(response => response.Name == "pitch").Ratio!.Value, tolerance);
    }

    [Fact]
    public void AFewWavesAreRefused() => Assert.Contains(
        "a spectrum needs",
        Assert.Throws<RefusalException>(() => AnalyseSea(HeadSeas(1, 6, 0), new() { Wave = "wave" })).Message);

    private static Complex Oscillator(double omega) => 1 / new Complex(1 - omega * omega / 36, 0.8 * omega / 6);

    private static Source HeadSeas(int seed, double seconds, double noise)
    {
        var random = new Random(seed);
        var parts = Sea(0.12, 1.6, seed, count: 300)
            .Select(
                part =>
                    (part.Amplitude, K: part.Omega * part.Omega / 9.81, Met: part.Omega + part.Omega * part.Omega / 9.81 * Speed))
            .Select(
                part => (
                    part.Met,
                    Probe: part.Amplitude * Complex.FromPolarCoordinates(1, part.K * Ahead),
                    Heave: part.Amplitude * Oscillator(part.Met)))
            .ToArray();
        return File(
            Sampled("wave", "m", seconds, time => parts.Sum(part => Wave(part.Probe, part.Met, time)), rate: 20),
            Sampled(
                "heave",
                "m",
                seconds,
                time => parts.Sum(part => Wave(part.Heave, part.Met, time)) + Noise(random, noise),
                rate: 16,
                start: 0.07));
    }
}
