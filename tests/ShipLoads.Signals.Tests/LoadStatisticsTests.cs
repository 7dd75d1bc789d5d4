using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using static ShipLoads.Signals.Tests.Synthetic;

namespace ShipLoads.Signals.Tests;

public class LoadStatisticsTests
{
    [Fact]
    public void RainflowCountsTheExampleOfAstmE1049() =>
        Assert.Equal([(3, 0.5), (4, 1.5), (6, 0.5), (8, 1), (9, 0.5)], Counted([-2, 1, -3, 5, -1, 3, -4, 4, -2]));

    [Fact]
    public void TheResidueCountsAsHalfCyclesAndHoldsTheWholeRange() =>
        Assert.Equal([(3, 1.5), (5, 0.5), (8, 0.5)], Counted([0, 5, 1, 4, -3, 0]));

    [Fact]
    public void VeryShortAndFlatRecordsAreCounted()
    {
        Assert.Empty(Counted([1]));
        Assert.Empty(Counted([1, 1, 1]));
        Assert.Equal([(2, 0.5)], Counted([1, 1, 2, 2, 3]));
    }

    [Fact]
    public void NoCycleSpansAGap() => Assert.Equal([(1, 1.0), (2, 0.5)], Counted([0, 1, 0, double.NaN, 100, 102]));

    [Theory]
    [InlineData(1, 0)]
    [InlineData(0.3, 4)]
    public void AGateDropsTheSmallCyclesAndKeepsTheRest(double noise, double wave)
    {
        var random = new Random(1);
        double[] values = [-9, .. Enumerable.Range(0, 2000).Select(i => noise * random.Gauss() + wave * Math.Sin(i / 17.0)), 9];
        Assert.Equal(Counted(values).Where(cycle => cycle.Range > 1.5), Counted(values, 1.5));
    }

    [Fact]
    public void TheLastSampleIsNoPeak()
    {
        double[] values = [-1, 2, -1, 3, -2, 1];
        (CyclePeaks above, CyclePeaks below) = CyclePeaks.Of(values, values, 0, 0);
        Assert.Equal([2, 3], above.Total);
        Assert.Equal([1, 2], below.Total);
    }

    [Theory]
    [InlineData(0.9)]
    [InlineData(2)]
    [InlineData(40)]
    public void AWeibullFitRecoversItsLaw(double shape)
    {
        Weibull fit =
            Weibull.Fit([.. Enumerable.Range(0, 2000).Select(i => 7e5 * Math.Pow(-Math.Log((i + 0.5) / 2000), 1 / shape))])!;
        Near.Relative(shape, fit.Shape, 0.005);
        Near.Relative(7e5, fit.Scale, 0.002);
    }

    [Fact]
    public void TheSummaryIsThatOfTheSamplesThatWereSplit()
    {
        var random = new Random(2);
        var split = WhippingSplit.Of(
            Series(100, 30.01, t => t is > 9 and < 10 ? double.NaN : 1e6 + Sine(0.7, t) + 0.2 * random.Gauss()), 3);
        SplitSummary summary = SplitSummary.Of(split)!;
        double[][] parts =
            [.. new[] { split.Total, split.Wave, split.Whipping() }.Select(part => part.Values.Where(double.IsFinite).ToArray())];
        Assert.Equal(
            (parts[0].Length, parts[0].Max(), parts[0].Min(), parts[1].Max(), parts[1].Min(), parts[2].Max(Math.Abs)),
            (summary.Count, summary.Max, summary.Min, summary.WaveMax, summary.WaveMin, summary.WhippingMax));
        Near.Relative(MathNet.Numerics.Statistics.ArrayStatistics.PopulationStandardDeviation(parts[1]), summary.WaveStd, 1e-8);
        Near.Relative(
            MathNet.Numerics.Statistics.ArrayStatistics.PopulationStandardDeviation(parts[2]), summary.WhippingStd, 1e-8);
    }

    [Theory]
    [InlineData(true, 1, 0.1)]
    [InlineData(false, 1, 0.05)]
    [InlineData(false, 0.16, 0.1)]
    public void CutoffSlamsAndDampingAreFoundUnaided(bool regular, double scale, double decrement)
    {
        var random = new Random(3);
        (double wave, double hull) = (0.9 * scale, 9.7 * scale);
        Func<double, double> sea = regular
            ? t => Sine(wave, t) + 0.3 * Sine(2 * wave, t) + 0.1 * Sine(3 * wave, t)
            : Sea(random, wave);
        (double Time, double Size)[] slams =
            [(3.1 / scale, 0.6), (9.4 / scale, 1), (10.53 / scale, 0.7), (21 / scale, 0.3), (33.3 / scale, 0.8)];
        TimeSeries total =
            Series(400 * scale, 40 / scale, t => sea(t) + 0.01 * random.Gauss() + 0.02 * Sine(50, t) + 0.02 * t * scale
            + slams.Sum(slam => slam.Size * Synthetic.Ringing(hull, decrement, t - slam.Time)));

        double cutoff = WhippingCutoff.Of(total)!.Cutoff;
        Assert.InRange(cutoff, 3.9 * wave, 0.66 * hull);
        var split = WhippingSplit.Of(total, cutoff);
        var ringing = Loads.Ringing.Of(split, SplitSummary.Of(split)!)!;
        Assert.Equal(slams.Length, ringing.Slams.Count);
        Assert.InRange(WorstDifference(slams.Select(slam => slam.Time), ringing.Slams.Select(slam => slam.Time)), 0, 0.4 / hull);
        Near.Relative(hull, ringing.Mode!.Frequency, 0.001);
        Near.Relative(decrement, ringing.Mode.LogDecrement, 0.02);
    }

    [Fact]
    public void SteadyVibrationAndNoiseAreNoSlams()
    {
        var random = new Random(4);
        var split = WhippingSplit.Of(
            Series(200, 60, t => Sine(0.9, t) + 0.2 * (1.2 + Sine(0.3, t)) * Sine(9.7, t) + 0.03 * random.Gauss()), 4);
        var ringing = Loads.Ringing.Of(split, SplitSummary.Of(split)!)!;
        Near.Relative(9.7, ringing.Frequency, 0.01);
        Assert.Equal((0, null), (ringing.Slams.Count, ringing.Mode));
    }

    [Theory]
    [InlineData(0.05)]
    [InlineData(0.15)]
    public void RandomSpringingSwellsButIsSeldomTakenForSlams(double decrement)
    {
        var random = new Random(6);
        (double radius, double last, double before) = (Math.Exp(-decrement * 9.7 / 200), 0, 0);
        var split = WhippingSplit.Of(Series(200, 120, t =>
        {
            double next = 2 * radius * Math.Cos(Math.Tau * 9.7 / 200) * last - radius * radius * before;
            (last, before) = (next + 0.004 * random.Gauss(), last);
            return Sine(0.9, t) + last;
        }), 4);
        Assert.InRange(Loads.Ringing.Of(split, SplitSummary.Of(split)!)!.Slams.Count, 0, 2);
    }

    [Fact]
    public void AHumpInACombOfHarmonicsIsTheHullThoughOneHarmonicStandsOut()
    {
        // A slam in every wave leaves lines at the wave's harmonics only. The fifth is larger than the fourth.
        double[] harmonics = [1, 0.06, 0.04, 0.01, 0.025, 0.012];
        var random = new Random(7);
        TimeSeries total = Series(150, 50, t => harmonics.Select((size, n) => size * Sine(0.625 * (n + 1), t, n)).Sum()
            + 0.3 * Synthetic.Ringing(12, 0.3, t % 1.6) + 0.002 * random.Gauss());
        WhippingCutoff choice = WhippingCutoff.Of(total)!;
        Near.Relative(12, choice.VibrationFrequency!.Value, 0.03);
        Assert.InRange(choice.Cutoff, 4, 8);
    }

    [Fact]
    public void WaveHarmonicsAndHumAreNotTakenForTheHull()
    {
        var random = new Random(5);
        WhippingCutoff choice = WhippingCutoff.Of(Series(200, 60, t =>
            Enumerable.Range(1, 5).Sum(n => Math.Pow(0.35, n) * Sine(0.8 * n, t))
                + 0.05 * Sine(60, t) + 0.003 * random.Gauss()))!;
        Assert.Null(choice.VibrationFrequency);
        Near.Relative(0.8, choice.WaveFrequency!.Value, 0.02);
    }

    private static List<(double Range, double Count)> Counted(double[] values, double gate = 0) =>
        [.. Rainflow.Count(new("x", null, 0, 1, values), gate).GroupBy(cycle => cycle.Range)
            .Select(group => (group.Key, group.Sum(cycle => cycle.Count))).Order()];
}
