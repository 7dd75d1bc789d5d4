using MathNet.Numerics.Statistics;
using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;
using ShipLoads.Tank.Waves;
using static ShipLoads.Tank.Tests.Responses.Made;
using static ShipLoads.Tank.Tests.Seas.SeaCampaign;

namespace ShipLoads.Tank.Tests.Seas;

public sealed class SeaPoolTests : IDisposable
{
    private readonly SeaCampaign tank = new();

    public void Dispose() => tank.Dispose();

    [Fact]
    public void PassesWithUnlikeOffsetsPoolToTheirJointSeaAndGain()
    {
        Source[] passes = [.. Enumerable.Range(1, 4).Select(seed => tank.Pass(seed, extra: _ => 500 * seed))];
        double deviation = Math.Sqrt(passes.Average(pass => pass.Recording.Find("wave").Load().PopulationVariance()));

        IrregularWaves pool = PooledWaves.Analyse(tank.Runs("1-4"), new(), Cancel);

        Near.Relative(4 * deviation, pool.Sea.SignificantHeight, 0.01);
        Near.Relative(Gain * deviation, pool.Responses[0].Std!.Value, 0.01);
        Assert.All(pool.Responses[0].Transfer, line => Near.Relative(Gain, line.Gain, 0.005));
        Near.Relative(4 * Seconds / pool.Sea.ZeroCrossingPeriod, pool.Encounters, 0.05);
        Assert.Equal("runs 0001-0004", pool.Source);
        Assert.Equal(
            ResultJson.Write(pool, false), ResultJson.Write(PooledWaves.Analyse(tank.Runs("1,2,3-4"), new(), Cancel), false));
    }

    [Fact]
    public void JointsMakeNoSlamsPeaksOrCycles()
    {
        Source[] passes = [.. Enumerable.Range(1, 3).Select(seed => tank.Pass(seed, extra: time => 400 * seed + Slams(time)))];
        var request = new WhippingRequest { Cutoff = 5 };
        WhippingChannel[] alone = [.. passes.Select(pass => WhippingAnalysis.Analyse(pass, request, null, Cancel).LeadChannel)];

        WhippingResult pool = PooledWhipping.Analyse(tank.Runs("1-3"), request, Cancel);

        WhippingChannel joined = pool.LeadChannel;
        Assert.Equal(6, pool.Slams.Count);
        Assert.Equal(pool.Slams.OrderBy(slam => slam.Time), pool.Slams);
        Assert.Equal(alone.Sum(one => one.Sagging.Peaks), joined.Sagging.Peaks);
        Assert.Equal(alone.Sum(one => one.Fatigue.Cycles), joined.Fatigue.Cycles);
        Near.Relative(alone.Max(one => one.Sagging.Largest), joined.Sagging.Largest, 1e-9);
        Near.Relative(alone.Select(one => one.WaveStd).RootMeanSquare(), joined.WaveStd, 0.01);
        Near.Relative(6 * 3600 / (joined.Seconds * Math.Sqrt(175 / 4.5)), pool.Pool!.SlamsPerHour, 1e-6);
        Assert.Contains(pool.ToSheet().Facts, fact => fact.Label == "Three-hour sagging, ship");
    }

    [Fact]
    public void TheThreeHourExtremeOfALinearLoadIsRayleighsAtFullScale()
    {
        Enumerable.Range(1, 6).ToList().ForEach(seed => tank.Pass(seed));

        WhippingResult pool = PooledWhipping.Analyse(tank.Runs("1-6"), new() { Cutoff = 5 }, Cancel);

        WhippingChannel gauge = pool.LeadChannel;
        Similitude scale = tank.Made.Campaign.Similitude;
        double waves = gauge.Hogging.Peaks / gauge.Seconds * 3 * 3600 / Math.Sqrt(scale.LengthRatio);
        double rayleigh = scale.DensityRatio * Math.Pow(scale.LengthRatio, 4) * Gain * 0.025 * Math.Sqrt(2 * Math.Log(waves));
        ShipExtreme extreme = Assert.Single(pool.Pool!.Extremes);
        Assert.InRange(rayleigh, extreme.Hogging!.Lower, extreme.Hogging.Upper);
        Assert.InRange(-rayleigh, extreme.WaveSagging!.Lower, extreme.WaveSagging.Upper);
        Assert.InRange(extreme.Hogging.Upper / extreme.Hogging.Lower, 1.05, 1.6);
    }

    [Theory]
    [InlineData(1.0)]
    [InlineData(2.0)]
    public void TheIntervalOfAWeibullSampleHoldsItsTrueExtreme(double shape)
    {
        var random = new Random(1);
        double truth = Math.Pow(Math.Log(1500), 1 / shape);
        TailExtreme[] found =
        [
            .. Enumerable.Range(0, 300).Select(_ => TailExtreme.Estimate(
                [.. Enumerable.Range(0, 200).Select(_ => Math.Pow(-Math.Log(1 - random.NextDouble()), 1 / shape))], 1500)!),
        ];

        Near.Relative(truth, found.Select(one => one.MostProbable).Median(), 0.05);
        Assert.InRange(found.Count(one => one.Lower < truth && truth < one.Upper) / 300.0, 0.9, 0.99);
    }

    [Fact]
    public void SeaStatesAreFoundUnaidedAndTheirEncountersJudgedTogether()
    {
        tank.Pass(1);
        tank.Pass(2, Nominal with { WaveHeight = 0.05 }, height: 0.05);
        tank.Pass(3);
        tank.Pass(4);
        tank.Pass(5);
        tank.SetAside("4");

        SeaStatesResult counted = SeaStatesAnalysis.Count(tank.Log);
        SeaStatesResult analysed = SeaStatesAnalysis.Analyse(tank.Log);

        Assert.Equal([["0001", "0003", "0005"], ["0002"]], counted.SeaStates.Select(sea => sea.Runs.ToArray()));
        Assert.Equal([0, 2], counted.SeaStates.Select(sea => sea.PassesNeeded!.Value));
        Assert.Equal("0004", Assert.Single(counted.SeaStates[0].LeftOut).Run);
        Assert.Equal(Verdict.Good, tank.Log.VerdictOf(RunLog.Open(tank.Made.Campaign, "2")).Verdict);
        Assert.Contains(analysed.Warnings, warning => warning.Contains("Run 0004 is left out: It is set aside"));
        Assert.Contains(
            analysed.Warnings, warning => warning.StartsWith("Sea state 2: Only") && warning.Contains("2 more passes"));
        Assert.Equal(2, analysed.ToSheet().Tables[0].Rows.Count);
    }

    [Fact]
    public void APassThatRepeatsAnEarlierTrainIsNamed()
    {
        tank.Pass(1);
        tank.Pass(2);
        tank.Pass(1);

        IrregularWaves pool = PooledWaves.Analyse(tank.Runs("1-3"), new(), Cancel);

        Assert.Contains(pool.Warnings, warning => warning.StartsWith("Run 0003 met the same train"));
    }

    [Theory]
    [InlineData(1, 1, 1, null)]
    [InlineData(1, -1, 1, "Run 0002:")]
    [InlineData(-1, -1, 1, "Run 0003:")]
    public void APassWhoseGaugeIsReversedIsNamed(int first, int second, int third, string? named)
    {
        foreach ((int seed, int sign) in new[] { first, second, third }.Index())
        {
            Func<double, double> wave = Train(seed + 1);
            tank.Pass(seed + 1, extra: time => Gain * (sign * wave(time - 0.4) - wave(time)));
        }

        IEnumerable<string> found = SeaStatesAnalysis.Analyse(tank.Log).Warnings.Where(warning => warning.Contains("antiphase"));

        Assert.Equal(named, found.SingleOrDefault()?[.."Run 0002:".Length]);
    }

    [Fact]
    public void APassInAnotherUnitPoolsAsItWouldInTheSame()
    {
        tank.Pass(1, extra: Slams);
        Source second = tank.Pass(2, extra: time => 40 + 2 * Slams(time));
        double[] moments = Array.ConvertAll(second.Recording.Find(Gauge).Load(), moment => moment / 1000);
        tank.Made.Store(Nominal, second.Recording.Find("wave"), Channel.Of(new(Gauge, "kN m", 0, SeaCampaign.Rate, moments)));

        WhippingResult alike = PooledWhipping.Analyse(tank.Runs("1,2"), new() { Cutoff = 5 }, Cancel);
        WhippingResult mixed = PooledWhipping.Analyse(tank.Runs("1,3"), new() { Cutoff = 5 }, Cancel);

        Assert.Equal(4, mixed.Slams.Count);
        Assert.All(Figures(alike).Zip(Figures(mixed)), pair => Near.Relative(pair.First, pair.Second, 1e-6));

        static double[] Figures(WhippingResult pool) =>
        [
            pool.LeadChannel.WaveStd, pool.LeadChannel.WhippingStd, pool.LeadChannel.Max, pool.LeadChannel.WaveMin,
            pool.LeadChannel.Mean, pool.LeadChannel.Fatigue.EquivalentRange, pool.LeadChannel.Fatigue.DamageRatio,
            pool.Slams[^1].Amplitude, pool.Pool!.Extremes[0].Sagging!.MostProbable,
        ];
    }

    [Theory]
    [InlineData(Gauge, "runs 0001, 0002", "runs 0001-0003")]
    [InlineData("wave", "runs 0001-0003", "runs 0001, 0002")]
    public void APassThatGivesOnlySpectraOrOnlyPeaksIsToldApart(string kept, string spectra, string peaks)
    {
        tank.Pass(1);
        tank.Pass(2);
        Func<double, double> wave = Train(3);
        Channel other = Sampled("heave", "m", Seconds, time => wave(time) / 2, SeaCampaign.Rate);
        tank.Made.Store(Nominal, other, Sampled(
            kept, kept == Gauge ? "N m" : "m", Seconds, time => (kept == Gauge ? Gain : 1) * wave(time), SeaCampaign.Rate));

        SeaStatesResult result = SeaStatesAnalysis.Analyse(tank.Log);

        string told = $"The encounters, Hm0 and spectra are of {spectra}; the extremes, slams and fatigue are of {peaks}.";
        Assert.Contains(told, result.Warnings);
        Assert.Contains(new Fact("Passes", told), result.ToSheet().Facts);
        Assert.Equal(Gauge, Assert.Single(result.SeaStates[0].Whipping!.Channels).Name);
    }

    [Fact]
    public void AKeptPoolFollowsAnAmendment()
    {
        Enumerable.Range(1, 3).ToList().ForEach(seed => tank.Pass(seed));
        IrregularWaves before = PooledWaves.Analyse(tank.Runs("1-3"), new(), Cancel);

        tank.SetAside("3");
        IrregularWaves after = PooledWaves.Analyse(tank.Runs("1-3"), new(), Cancel);

        Assert.NotEqual(before.Sea, after.Sea);
        Directory.Delete(Path.Combine(tank.Made.Campaign.Folder, KeptResults.FolderName), true);
        Assert.Equal(PooledWaves.Analyse(tank.Runs("1,2"), new(), Cancel).Sea, after.Sea);
    }

    [Fact]
    public void UnlikeSeasAreRefusedWithTheReason()
    {
        RunConditions unstated = new() { Kind = RunKind.Irregular };
        tank.Pass(1);
        tank.Pass(2, Nominal with { WaveHeight = 0.05 }, height: 0.05);
        tank.Pass(3, Nominal with { Heading = 150 });
        tank.Pass(4, Nominal with { Kind = RunKind.Regular });
        tank.Pass(5, unstated);
        tank.Pass(6, unstated, height: 0.04);

        Assert.Contains("wave heights are 0.1 m and 0.05 m", Refusal(() => PooledWaves.Analyse(tank.Runs("1-2"), new(), Cancel)));
        Assert.Contains("headings are 180° and 150°", Refusal(() => PooledWhipping.Analyse(tank.Runs("1,3"), new(), Cancel)));
        Assert.Contains("the other regular", Refusal(() => PooledWaves.Analyse(tank.Runs("1,4"), new(), Cancel)));
        Assert.Contains("measured Hm0", Refusal(() => PooledWhipping.Analyse(tank.Runs("5,6"), new(), Cancel)));

        static string Refusal(Func<object> analyse) => Assert.Throws<RefusalException>(analyse).Message;
    }

    [Fact]
    public void TheDesignWhippingFactorIsThatOfTheSeverestPool()
    {
        tank.Pass(1, extra: Slams);
        tank.Pass(2, extra: time => 3 * Slams(time));
        tank.Pass(3, Nominal with { WaveHeight = 0.05 }, time => 5 * Slams(time), height: 0.05);

        var evidence = SeaEvidence.WhippingFactor(tank.Log, tank.Made.Campaign.Loading, 5);

        Assert.Equal(PooledWhipping.Analyse(tank.Runs("1-2"), new(), Cancel).Pool!.WhippingFactor, evidence.Factor);
        Assert.Contains("runs 0001, 0002", evidence.Note);
    }

    private static double Slams(double time) =>
        new[] { 12.0, 30 }.Sum(
            start => time < start ? 0 : 90 * Math.Exp(-0.8 * (time - start)) * Math.Sin(Math.Tau * 9.7 * (time - start)));
}
