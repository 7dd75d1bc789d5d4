using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Tests.Vibration;

/// <summary>
/// Records in closed form with what real runs have: calm water, spikes, a soft hull, and channels that are no load.
/// </summary>
public class WhippingCaseTests
{
    private static readonly double[] Slams = [5.2, 11.3, 12.6, 21.4, 30.15, 31.4, 37.9];

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Fact]
    public void CalmWaterIsNotCountedButGivesTheStillWaterLevel()
    {
        // The mean shifts with the waves, and a second harmonic deepens the troughs.
        static double Moment(double t) =>
            187 + Math.Clamp((t - 15) / 4, 0, 1) * (10 * double.CosPi(1.6 * t) - 2 - double.CosPi(3.2 * t));
        WhippingResult result = Analyse(new() { Cutoff = 4 }, Make("vbm", "N m", Moment, noise: 0.05));
        WhippingChannel moment = result.LeadChannel;
        Assert.InRange(result.From, 18, 22);
        Assert.Empty(result.Slams);
        Near.Relative(Math.Sqrt(101.0 / 2), moment.WaveStd, 0.02);
        Assert.Equal(7, moment.WaveHoggingFromStillWater!.Value, 0.05);
        Assert.Equal(-13, moment.WaveSaggingFromStillWater!.Value, 0.05);
        Assert.Equal(9, moment.Hogging.WaveLargest, 0.2);
    }

    [Fact]
    public void WithoutCalmWaterTheLevelIsSaidToBeUnknown()
    {
        WhippingResult result = Analyse(new(), Make("vbm", "N m", Stiff));
        Assert.Null(result.LeadChannel.HoggingFromStillWater);
        Assert.Contains(StillWater.Unknown, result.ToSheet().Notes);
        Assert.Equal(3, result.SharesByCutoff.Count);
        Assert.False(result.BandsOverlap);
        Assert.Empty(result.Warnings);
    }

    [Theory]
    [InlineData(300)]
    [InlineData(1000)]
    public void ASpikeIsNamedAndChangesNoFigure(double spike)
    {
        WhippingChannel clean = Analyse(new(), Make("vbm", "N m", Stiff)).LeadChannel;
        WhippingResult spiked = Analyse(new(), Make("vbm", "N m", t => Math.Abs(t - 18) < 1e-6 ? spike : Stiff(t)));
        Assert.Contains("has a spike, at 18 s", Assert.Single(spiked.Warnings), StringComparison.Ordinal);
        Assert.Equal((Slams.Length, clean.Max), (spiked.Slams.Count, spiked.LeadChannel.Max));
        Near.Relative(clean.Fatigue.DamageRatio, spiked.LeadChannel.Fatigue.DamageRatio, 1e-3);
    }

    [Theory]
    [InlineData("whipping-spike/clean.csv", 0)]
    [InlineData("whipping-spike/spike300.csv", 1)]
    [InlineData("whipping-spike/spike1000.csv", 1)]
    public void TheReferenceCasesWithASpikeAreAsTheCleanOne(string file, int warnings)
    {
        WhippingResult result = WhippingAnalysis.Analyse(Case(file), cancellation: Cancel);
        Assert.Equal((3, warnings), (result.Slams.Count, result.Warnings.Count));
        Assert.Equal(104, result.LeadChannel.Hogging.Largest, 0.1);
        Assert.Equal(1.79, result.LeadChannel.Fatigue.DamageRatio, 0.01);
    }

    [Fact]
    public void TheReferenceCaseWithACalmStartHasNoSlam()
    {
        WhippingResult result = WhippingAnalysis.Analyse(Case("whipping-calm-start/run.csv"), cancellation: Cancel);
        Assert.Empty(result.Slams);
        Assert.Equal(7.07, result.LeadChannel.WaveStd, 0.03);
    }

    [Fact]
    public void WhereTheBandsOverlapItWarnsAndTheFittedRingingGivesTheTrueShares()
    {
        // The last slam comes a cycle before the window ends.
        var window = new Interval(2, 38.2);
        Channel wave = Make("wave part", null, Steep), total = Make("vbm", "N m", t => Steep(t) + Ringing(t, 3.9, 40));
        double[] waves = wave.Within(window).Load(), totals = total.Within(window).Load();
        double mean = waves.Average();
        double hogging =
            1 - (waves.Max() - mean) / (totals.Max() - mean), sagging = 1 - (waves.Min() - mean) / (totals.Min() - mean);
        Source source = SourceReader.Of(new("file", [total]), new("file", Window: window));
        var request = new WhippingRequest { Hammered = new("3", 3.9) };

        WhippingResult byFft = WhippingAnalysis.Analyse(source, request, cancellation: Cancel);
        Assert.Equal(Slams.Length, byFft.Slams.Count);
        Assert.Contains("depend on the cut-off", Assert.Single(byFft.Warnings), StringComparison.Ordinal);
        Assert.True(Math.Abs(byFft.LeadChannel.Hogging.WhippingShare - hogging) > 0.03);
        Assert.Equal(hogging, byFft.SharesByRinging!.HoggingShare, 0.01);
        Assert.Equal(sagging, byFft.SharesByRinging.SaggingShare, 0.01);

        WhippingResult fitted =
            WhippingAnalysis.Analyse(source, request with { Separation = Separation.Ringing }, cancellation: Cancel);
        Assert.Equal((Separation.Ringing, 0), (fitted.LeadChannel.Separation, fitted.Warnings.Count));
        Assert.Equal(byFft.SharesByRinging.SaggingShare, fitted.LeadChannel.Sagging.WhippingShare, 1e-9);
        double[] written = WhippingAnalysis.Parts(fitted).Channels.Single(channel => channel.Name == "wave").Load();
        Assert.Equal(waves.Length, written.Length);
        Assert.InRange(Math.Sqrt(written.Zip(waves, (a, b) => (a - b) * (a - b)).Average()), 0, 1);
    }

    [Fact]
    public void WithoutSlamsTheFittedRingingGivesWayToTheCutoff()
    {
        WhippingResult result = Analyse(new() { Cutoff = 4, Separation = Separation.Ringing }, Make("vbm", "N m", Steep));
        Assert.Equal(Separation.Fft, result.LeadChannel.Separation);
        Assert.Contains(result.Warnings, warning => warning.StartsWith("Split at the cut-off", StringComparison.Ordinal));
    }

    [Fact]
    public void TheGaugeLeadsAndWhatIsNoLoadHasNoHoggingOrFatigue()
    {
        Channel gauge = Make("deck_P", "MPa", t => 60 * double.SinPi(1.6 * t) + Ringing(t, 9.7, 5));
        Channel[] others =
            [Make("radar", "m", Stiff), Make("v", "m/s", Stiff), Make("p_bow", "Pa", Stiff), Make("HEAVE", null, Stiff)];
        WhippingResult result = Analyse(new(), [.. others, gauge]);
        Assert.Equal("deck_P", result.Lead);
        Assert.All(result.Channels.SkipLast(1), channel => Assert.Equal(
            (false, double.NaN, double.NaN), (channel.IsLoad, channel.Hogging.Largest, channel.Fatigue.DamageRatio)));

        Sheet pressure = Analyse(new(), others[2]).ToSheet();
        string[] words =
        [
            .. pressure.Facts.Select(fact => fact.Label), .. pressure.Tables.Select(table => table.Title),
            .. pressure.Charts.Select(chart => chart.Title), .. pressure.Notes,
        ];
        Assert.All(words, text => Assert.DoesNotMatch("(?i)hogging|sagging|fatigue|rainflow|extremes", text));
    }

    private static double Stiff(double time) => 60 * double.SinPi(1.6 * time) + Ringing(time, 9.7, 25);

    /// <summary>Two waves that beat, and their second-order load.</summary>
    private static double Steep(double time)
    {
        double linear = 80 * double.CosPi(1.7 * time) + 50 * double.CosPi(2.26 * time + 0.3);
        return linear - linear * linear / 500;
    }

    private static double Ringing(double time, double frequency, double size) => Slams.Where(slam => slam < time)
        .Sum(slam => -size * Math.Exp(-0.08 * frequency * (time - slam)) * double.SinPi(2 * frequency * (time - slam)));

    private static WhippingResult Analyse(WhippingRequest request, params Channel[] channels) =>
        WhippingAnalysis.Analyse(SourceReader.Of(new Recording("file", channels)), request, cancellation: Cancel);

    private static Source Case(string file) => SourceReader.Open(new(Needs.ReferenceData($"cases/{file}")));

    private static Channel Make(string name, string? unit, Func<double, double> signal, double noise = 0.2)
    {
        var random = new Random(1);
        return Channel.Of(new(name, unit, 0, 200,
            [.. Enumerable.Range(0, 9000).Select(i => signal(i / 200.0) + noise * (random.NextDouble() - 0.5))]));
    }
}
