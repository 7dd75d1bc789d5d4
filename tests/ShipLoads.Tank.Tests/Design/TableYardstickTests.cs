using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Tests.Design;

public sealed class TableYardstickTests : IDisposable
{
    // This ship has a shear centre.
    private static readonly string ShipPath = Repository.PathOf("config/presets/segmented/ship.toml");
    private static readonly Ship Ship = ShipFile.Read(ShipPath);
    private static readonly Lazy<string[][]> Predicted = new(Predict);

    private readonly ScratchFolder scratch = new();

    private static CancellationToken Stop => TestContext.Current.CancellationToken;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void APredictedTablePassesAndGivesTheLevelsOfTheory()
    {
        var choice = new ResponseChoice { Responses = [Response.Vbm, Response.Torsion] };
        LongTermResult table = LongTerm.Of(new(Study()) { Choice = choice }, Stop);
        LongTermResult theory = LongTerm.Of(new(new() { Ship = ShipPath }) { Choice = choice }, Stop);
        Assert.DoesNotContain(table.Warnings, IsOfYardstick);
        Near.Relative(theory.Levels[0].Value, table.Levels[0].Value, 0.02);
        Near.Relative(theory.Levels[1].Value, table.Levels[1].Value, 0.1);
    }

    [Theory]
    [InlineData(0.14)]
    [InlineData(0.5)]
    [InlineData(5000)]
    public void AnotherDivisorIsNamedWithItsFactor(double factor)
    {
        string warning = Assert.Single(LongTerm.Of(new(Study(factor)), Stop).Warnings, IsOfYardstick);
        Assert.Contains("over rho g L^2 B a", warning, StringComparison.Ordinal);
        Near.Relative(factor, Numbers.Parse(warning.Split(" is ")[1].Split(' ')[0], "factor"), 0.01);
    }

    [Fact]
    public void AnotherQuantityInTheWavelengthColumnGetsAWarning()
    {
        string Warning(Func<double, double> column) =>
            Assert.Single(LongTerm.Of(new(Study(column: column)), Stop).Warnings, IsOfYardstick);
        Assert.Contains("not in metres", Warning(ratio => ratio * Ship.Length), StringComparison.Ordinal);
        Assert.Contains(
            "not a frequency", Warning(ratio => Math.Sqrt(9.81 * Math.Tau / (ratio * Ship.Length))), StringComparison.Ordinal);
    }

    [Fact]
    public void TooFewWavelengthsAreNamedWithWhatTheyCost()
    {
        double Level(ShipStudy study, out IReadOnlyList<string> warnings)
        {
            LongTermResult result = LongTerm.Of(new(study), Stop);
            warnings = result.Warnings;
            return result.Value;
        }

        double loss = 1 - Level(Study(only: [0.1, 0.25, 0.5, 1.5, 3]), out var warnings) / Level(Study(), out _);
        string warning = Assert.Single(warnings, IsOfYardstick);
        Assert.Contains("too low", warning, StringComparison.Ordinal);
        Assert.Equal(100 * loss, Numbers.Parse(warning.Split("would be ")[1].Split(' ')[0], "loss"), 1.0);
    }

    [Fact]
    public void EveryResponseInOneSeaIsChecked()
    {
        var request = new ShortTermRequest(Study(0.14), 8, 9, WavePeriodKind.ZeroCrossing)
        {
            Choice = new() { Responses = [Response.Vbm, Response.Torsion] },
        };
        Assert.Equal(2, ShortTerm.Of(request, Stop).Warnings.Count(IsOfYardstick));
    }

    [Fact]
    public void ATableOfTheOrdinaryStripMethodAtSpeedPasses()
    {
        string ship = Repository.PathOf("config/presets/container/ship.toml");
        string table = scratch.Write("osm.csv", "");
        var waves = new PredictionRequest([0.3], [180], Numbers.ParseList("0.3:2.5:0.05", "waves"))
        {
            Options = new() { Method = TheoryMethod.Osm },
        };
        PredictionFile.Write(table, Prediction.Of(ShipFile.Read(ship), waves, Stop));
        var request = new ShortTermRequest(new() { Ship = ship, Table = table }, 8, 9, WavePeriodKind.ZeroCrossing)
        {
            LongCrested = true,
        };
        Assert.DoesNotContain(ShortTerm.Of(request, Stop).Warnings, IsOfYardstick);
    }

    private static bool IsOfYardstick(string warning) =>
        warning.Contains("strip theory's", StringComparison.Ordinal)
        || warning.Contains("lambda_over_l", StringComparison.Ordinal);

    private static string[][] Predict()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("predicted.csv", "");
        var request = new PredictionRequest(
            [0], Numbers.ParseList("0:180:15", "headings"), Numbers.ParseList("0.1:3:0.05", "waves"))
        {
            Responses = [Response.Vbm, Response.Torsion],
        };
        PredictionFile.Write(path, Prediction.Of(Ship, request, Stop));
        return [.. File.ReadLines(path).Skip(1).Select(line => line.Split(','))];
    }

    private ShipStudy Study(double factor = 1, Func<double, double>? column = null, double[]? only = null)
    {
        IEnumerable<string> rows =
            from cells in Predicted.Value
            let ratio = Numbers.Parse(cells[2], "wavelength")
            where only?.Contains(ratio) ?? true
            select $"{cells[1]},{column?.Invoke(ratio) ?? ratio},{cells[3]},5,{factor * Numbers.Parse(cells[5], "amplitude")}\n";
        return new()
        {
            Ship = ShipPath,
            Table = scratch.Write("rao.csv", "heading_deg,lambda_over_l,response,station,amplitude\n" + string.Concat(rows)),
        };
    }
}
