using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Tests.Responses;
using ShipLoads.Tank.Waves;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Seas;

/// <summary>Seas that are not one clean peak in a long record.</summary>
public class SeaShapeTests
{
    [Fact]
    public void TheReferenceSeaWithASeicheIsMeasuredWithoutIt()
    {
        IrregularWaves result = Analyse(SourceReader.Open(new(Needs.ReferenceData("cases/irregular-seiche/sea.csv"))));

        Near.Relative(80, result.Sea.SignificantHeight, 0.01);
        Near.Relative(1.43, result.Sea.PeakPeriod, 0.02);
        Near.Relative(8, result.Seiche!.Amplitude, 0.02);
        Assert.Contains(result.Warnings, warning => warning.Contains("seiche of amplitude 8"));
    }

    [Fact]
    public void TheReferenceSeaWithTwoPeaksHasThePeriodsOfBoth()
    {
        IrregularWaves result = Analyse(SourceReader.Open(new(Needs.ReferenceData("cases/irregular-two-peaks/swell.csv"))));

        Near.Relative(100, result.Sea.SignificantHeight, 0.01);
        Near.Relative(1.16, result.Sea.MeanPeriod, 0.02);
        Near.Relative(0.98, result.Sea.ZeroCrossingPeriod, 0.02);
        Assert.Null(result.Seiche);
        Assert.Equal([60, 80], result.Peaks.Select(peak => Math.Round(peak.SignificantHeight / 5) * 5));
    }

    [Theory]
    [InlineData(0.008, 20, 300)]
    [InlineData(0.04, 20, 300)]
    [InlineData(0.015, 5, 300)]
    [InlineData(0.02, 12, 45)]
    [InlineData(0.05, 9, 60)]
    public void ASeicheOfAnySizeIsNamedAndLeftOut(double amplitude, double period, double seconds)
    {
        Func<double, double> sea = Elevation(Sea(0.08, 1.4, seed: 5));
        Channel alone = Sampled("wave", "m", seconds, sea, rate: 20);

        IrregularWaves result =
            Analyse(File(
                Sampled("wave", "m", seconds, time => sea(time) + amplitude * Math.Sin(Math.Tau * time / period + 1), rate: 20)));

        Near.Relative(HeightOf(alone), result.Sea.SignificantHeight, 0.01);
        Near.Relative(Analyse(File(alone)).Sea.PeakPeriod, result.Sea.PeakPeriod, 0.03);
        Near.Relative(amplitude, result.Seiche!.Amplitude, 0.05);
        Near.Relative(period, result.Seiche.Period, 0.03);
    }

    [Theory]
    [InlineData(0.06, 4, 0.08)]
    [InlineData(0.1, 5, 0.05)]
    [InlineData(0.05, 2.2, 0.05)]
    [InlineData(0.04, 4, 0.08)]
    public void ASwellAndAWindSeaCountTogether(double swell, double swellPeriod, double windSea)
    {
        (double Omega, Complex Amplitude)[] parts = [.. Sea(swell, swellPeriod, seed: 1), .. Sea(windSea, 1, seed: 2)];
        double Moment(int order) =>
            parts.Sum(part => Math.Pow(part.Omega / Math.Tau, order) * Math.Pow(part.Amplitude.Magnitude, 2) / 2);

        IrregularWaves result = Analyse(File(Sampled("wave", "m", 400, Elevation(parts), rate: 20)));

        Near.Relative(4 * Math.Sqrt(Moment(0)), result.Sea.SignificantHeight, 0.03);
        Near.Relative(Math.Sqrt(Moment(0) / Moment(2)), result.Sea.ZeroCrossingPeriod, 0.07);
        Assert.Null(result.Seiche);
    }

    [Fact]
    public void Hm0OfAShortStretchIsFourOfItsStandardDeviations() => Assert.All(Enumerable.Range(0, 30), seed =>
    {
        Channel wave = Sampled("wave", "m", 40, Elevation(Sea(0.1, 1.5, seed)), rate: 20);

        IrregularWaves result = Analyse(SourceReader.Of(new Recording("made.csv", [wave]), new("", Window: new(0, 40))));

        Near.Relative(HeightOf(wave), result.Sea.SignificantHeight, 0.003);
        Assert.Empty(result.Warnings);
    });

    [Fact]
    public void ABandThatLeavesOutMuchOfTheVarianceIsNamed()
    {
        Func<double, double> sea = Elevation(Sea(0.08, 1.4, seed: 5));
        var random = new Random(1);

        IrregularWaves result = Analyse(File(
            Sampled("wave", "m", 100, time => sea(time) + 0.01 * Math.Sin(Math.Tau * 50 * time), rate: 200),
            Sampled("moment", "N m", 100, time => 1000 * sea(time) + 30 * Math.Sin(Math.Tau * 12 * time), rate: 200),
            Sampled("roll", "deg", 100, _ => Noise(random, 0.01), rate: 200)));

        Near.Relative(0.08, result.Sea.SignificantHeight, 0.06);
        Assert.Equal(0.11, result.OutsideBand!.Value, 0.02);
        Assert.Equal(0.53, result.Responses[0].OutsideBand!.Value, 0.04);
        Assert.Collection(
            result.Warnings,
            warning => Assert.Contains("of 'wave', most of it above", warning),
            warning => Assert.Contains("of 'moment', most of it above", warning));
    }

    [Fact]
    public void WithNoProbeTheSeaIsTheStatedOne()
    {
        using var made = new Made(text => text.Replace("500 Hz", "50 Hz"));
        var conditions = new RunConditions { Kind = RunKind.Irregular, Speed = 1, WaveHeight = 0.06, WavePeriod = 1.7 };
        Source whole = made.Simulate(conditions, 300);

        IrregularWaves result = AnalyseSea(made.Store(conditions, whole.Recording.Find("pitch")));

        Assert.True(result.WaveStated);
        Assert.Equal(0.06, result.Sea.SignificantHeight, 1e-9);
        Assert.Contains(result.Warnings, warning => warning.Contains("the sea is the stated one"));
        Assert.Empty(result.Responses[0].Transfer);
        Near.Relative(1, result.Responses[0].Ratio!.Value, 0.1);
    }

    [Theory]
    [InlineData("noise")]
    [InlineData("drift")]
    [InlineData("hum")]
    public void WithNoProbeADeadGaugeDoesNotTellWhenTheWavesRun(string fault)
    {
        using var made = new Made();
        var random = new Random(4);
        double wander = 0;
        double Dead(double time) => Noise(random, 0.1) + fault switch
        {
            "drift" => wander += Noise(random, 0.1),
            "hum" => Math.Sin(Math.Tau * 16.7 * time),
            _ => 0,
        };

        Func<double, double> wave = Elevation(Sea(0.1, 1.5, 2));
        Channel pitch = Sampled("pitch", "deg", 120, time => 20 * Math.Clamp(time - 30, 0, 1) * wave(time) + Noise(random, 0.01));
        IrregularWaves Of(params Channel[] channels) =>
            AnalyseSea(made.Store(SeaCampaign.Nominal, channels));

        IrregularWaves alone = Of(pitch);
        IrregularWaves beside = Of(Sampled("gauge_5_port", "N m", 120, Dead), pitch);

        Assert.InRange(alone.Window.From, 28, 36);
        Assert.Equal((alone.Window, alone.Responses[0].Std), (beside.Window, beside.Responses[1].Std));
        Assert.Contains(beside.Warnings, warning => warning.Contains("'gauge_5_port' shows no waves"));
        Assert.DoesNotContain(alone.Warnings, warning => warning.Contains("shows no waves"));
    }

    private static IrregularWaves Analyse(Source source) => AnalyseSea(source, new() { Wave = "wave" });

    private static Func<double, double> Elevation((double Omega, Complex Amplitude)[] parts) =>
        time => parts.Sum(part => Wave(part.Amplitude, part.Omega, time));

    private static double HeightOf(Channel wave) =>
        4 * MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(wave.Load());
}
