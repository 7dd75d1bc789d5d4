using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Tank.Design;

namespace ShipLoads.Tank.Tests.Design;

public class ShipStudyTests
{
    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData("container")]
    [InlineData("tanker")]
    public void TheLoadsFollowTheTrendsOfSR200(string hull)
    {
        var choice = new ResponseChoice
        {
            Responses = [Response.Vbm, Response.Vsf, Response.Hbm],
            Stations = Numbers.ParseList(
            "1:9:0.5", "stations")
        };
        LongTermResult result = LongTerm.Of(new(Hull(hull) with { Fn = 0.1 }) { Choice = choice }, Stop);
        LongTermLevel Largest(Response response, double from, double to) =>
            result.Levels.Where(level => level.Response == response && level.Station >= from && level.Station <= to)
                .MaxBy(level => level.Value)!;

        Assert.InRange(result.Station!.Value, 4.5, 5.5);
        Assert.Contains(Largest(Response.Vbm, 0, 10).WorstHeading!.Value, new double[] { 0, 180 });
        Assert.Equal(90, Math.Abs(Math.IEEERemainder(result.Headings.MinBy(heading => heading.Value)!.Heading, 360)), 15.0);
        Assert.InRange(Largest(Response.Vsf, 0, 5).Station!.Value, 2, 3);
        Assert.InRange(Largest(Response.Vsf, 5, 10).Station!.Value, 7, 8);
        Assert.InRange(Largest(Response.Hbm, 0, 10).WorstHeading!.Value, 60, 120);
    }

    [Theory]
    [InlineData("container", 25.4, 9.5)]
    [InlineData("tanker", 48.71, 19)]
    public void PressureIsLargestAtTheWaterlineAndLeastAtTheKeel(string hull, double breadth, double draught)
    {
        double At(double y, double z) =>
            LongTerm.Of(new(Hull(hull)) { Choice = new() { Responses = [Response.Pressure], Y = y, Z = z } }, Stop).Value;
        Assert.InRange(At(-breadth / 2, 0), 1.1 * At(0, 0), At(-breadth / 2, draught) / 1.1);
    }

    [Fact]
    public void InAVeryLongSwellTheShipHeavesWithTheSurface()
    {
        var request = new ShortTermRequest(Hull("container"), 4, 40, WavePeriodKind.ZeroCrossing)
        {
            Choice = new() { Responses = [Response.Heave] },
            Peaks = 1000,
        };
        ShortTermValue heave = ShortTerm.Of(request, Stop).Responses.Single();
        Near.Relative(2, heave.Significant, 0.02);
        Near.Relative(3.87, heave.ExpectedLargest, 0.02);
    }

    [Fact]
    public void AnotherLengthEqualsAShipBuiltToThatLength()
    {
        using var scratch = new ScratchFolder();
        ShipStudy Built(double ratio) => new()
        {
            Ship = scratch.Write(
                "ship.toml",
                $"length = {100 * ratio}\nbreadth = {15 * ratio}\ndraught = {6 * ratio}\nblock_coefficient = "
                + $"0.7\nmidship_coefficient = 0.98\nwaterplane_coefficient = 0.8\nkg = {5 * ratio}\nlcg = "
                + $"{50 * ratio}\npitch_gyradius = {25 * ratio}\nroll_gyradius = {5 * ratio}\n"),
            Fn = 0.15,
        };
        Near.Relative(
            LongTerm.Of(new(Built(2.5)), Stop).Value,
            LongTerm.Of(new(Built(1)) { Lengths = [250] }, Stop).Lengths[0].Value,
            0.002);
    }

    [Theory]
    [InlineData("container", 2.2e13)]
    [InlineData("tanker", 2e14)]
    public void ManosThreeMomentEstimateIsNearTheIntegratedDeflection(string hull, double stiffness)
    {
        DeflectionResult result = WaveDeflection.Of(new() { Study = Hull(hull) with { Fn = 0.1 }, Stiffness = stiffness }, Stop);
        Assert.InRange(result.Midship, result.Eq31!.Value / 1.05, result.Eq14);
        Assert.Equal(0, result.Along[0].Value);
    }

    [Theory]
    [InlineData(9840)]
    [InlineData(14760)]
    public void TheRuleMomentTakesTheHullsBlockCoefficientWhateverItsMass(double tonnes)
    {
        using var scratch = new ScratchFolder();
        string ship = scratch.Write(
            "ship.toml", $"length = 150\nbreadth = 20\ndraught = 5\nblock_coefficient = 0.8\nmass = '{tonnes} t'\n");
        RuleWaveMoment rule = LongTerm.Of(new(new() { Ship = ship }), Stop).Rule!;
        double common = (10.75 - Math.Pow(1.5, 1.5)) * 150 * 150 * 20;
        Near.Relative(190 * common * 0.8, rule.Hogging, 1e-6);
        Near.Relative(-110 * common * 1.5, rule.Sagging, 1e-6);
    }

    [Theory]
    [InlineData(80e6, false)]
    [InlineData(0, false)]
    [InlineData(-80e6, true)]
    public void AStillWaterStressInTensionIsTakenWithAWarning(double mean, bool warns)
    {
        ReliabilityResult deck = DeckReliability.Of(new() { StillWaterStress = new(mean, 17e6) }, Stop);
        Near.Relative(mean + deck.LargestWave.Mean, deck.Load.Mean, 1e-12);
        Assert.Equal(warns, deck.Warnings.Any(warning => warning.Contains("taken as tension", StringComparison.Ordinal)));
    }

    [Fact]
    public void TheWaveStressComesFromTheLongTermMoment()
    {
        ReliabilityResult deck = DeckReliability.Of(new() { Study = Hull("tanker"), SectionModulus = 60 }, Stop);
        Near.Relative(LongTerm.Of(new(Hull("tanker")), Stop).Value / 60, deck.WaveStress, 1e-9);
        Assert.DoesNotContain("wave stress", deck.FromPaper);
        Assert.Contains("still-water stress", deck.FromPaper);
    }

    // The stresses are from the appendix's formulas, summed in NumPy at steps of 1 degree and 0.002 rad/s.
    [Theory]
    [InlineData(false, 155.40e6)]
    [InlineData(true, 144.43e6)]
    public void MasudasResponseGivesTheStressOfADirectSum(bool asPrinted, double stress) => Near.Relative(
        stress, DeckReliability.Of(
            new() { Masuda = new(310, 48.71, 0.83) { AsPrinted = asPrinted }, SectionModulus = 90 }, Stop).WaveStress, 0.002);

    [Fact]
    public void PlatingBeyondTheStrengthDataIsRefusedUnlessACurveIsGiven()
    {
        Assert.Contains(
            "35 to 50",
            Assert.Throws<RefusalException>(() => DeckReliability.Of(new() { Slenderness = 60 }, Stop)).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "unit",
            Assert.Throws<RefusalException>(() => DeckReliability.Of(new() { WaveStress = 13.89 }, Stop)).Message,
            StringComparison.Ordinal);
        ReliabilityResult deck = DeckReliability.Of(
            new() { Slenderness = 60, Curves = [new(50, 0.5, 0.2, 0.5), new(70, 0.5, 0.2, 0.3)], YieldStress = 3e8 }, Stop);
        Near.Relative(3e8 * (0.2 / (deck.WorstDeflection.Mean + 0.5) + 0.4), deck.Strength.Mean, 1e-12);
    }

    [Theory]
    [InlineData("bulk", 48.089, 2.74e10, 1.666, 7.3 / 1.053 * 0.856)]
    [InlineData("patrol", 16.222, 2.94e10, 1.045, 10.6 / 2.632 * 2.5)]
    [InlineData("container", 38.889, 3.89e10, 1.518, 9.7 / 1.555 * 1.6)]
    public void TheTargetsAreThoseOfSawadasModels(
        string ship, double scale, double builtStiffness, double overTarget, double frequency)
    {
        ModelResult model = ModelDesign.Of(
            new() { Ship = Preset(ship), ModelLength = 4.5, TankDensity = 1025, Fn = [0], LambdaOverL = [1] }, Stop);
        Assert.Equal(scale, model.ScaleRatio, 5e-4);
        Near.Relative(builtStiffness * 9.80665e-6 / overTarget, model.Section!.Stiffness, 1e-3);
        Near.Relative(frequency, model.Targets.Single(target => target.Name == "2-node frequency").Model, 1e-3);
        Near.Relative(
            model.Targets.Single(target => target.Name == "mass").Model, model.Weights.Sum(weight => weight.Mass), 1e-12);
        Near.Relative(frequency, model.WetFrequency!.Value, 0.3);
        Assert.True(model.SampleRate >= 20 * frequency);
    }

    [Fact]
    public void ABackboneThatDoesNotFitTheHullIsRefused()
    {
        var request = new ModelRequest
        {
            Ship = Preset(
            "bulk"),
            ModelLength = 4.5,
            Fn = [0],
            LambdaOverL = [1],
            Section = new() { PlateThickness = 0.01 }
        };
        ModelSection plates = ModelDesign.Of(request, Stop).Section!;
        Near.Relative(plates.Stiffness, 2 * 70e9 * 0.01 * Math.Pow(plates.Height!.Value, 3) / 12, 1e-9);
        string message = Assert.Throws<RefusalException>(() =>
            ModelDesign.Of(request with { Section = new() { PlateThickness = 1e-4 } }, Stop)).Message;
        Assert.Contains("cannot reach the target", message, StringComparison.Ordinal);
    }

    private static ShipStudy Hull(string name) => new() { Ship = Repository.PathOf($"config/hulls/{name}/ship.toml") };

    private static string Preset(string name) => Repository.PathOf($"config/presets/{name}/ship.toml");
}
