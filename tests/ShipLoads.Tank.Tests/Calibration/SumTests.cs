using ShipLoads.Core;
using static ShipLoads.Tank.Tests.Calibration.InstrumentedCut;

namespace ShipLoads.Tank.Tests.Calibration;

public sealed class SumTests : IDisposable
{
    private const string Pair =
        """{ name = "pair", measures = "vbm", station = 3, sum = { deck = "0.12 m", keel = "-120 mm" } },""";
    private readonly InstrumentedCut cut = new();

    public void Dispose() => cut.Dispose();

    [Fact]
    public void APairOfLoadCellsGivesTheMomentAlsoInEarlierRuns()
    {
        string run = cut.Import(("deck", "V", 2), ("keel", "V", -1));
        cut.Configure(Pair + """{ name = "twice", unit = "kN m", sum = { pair = 2 } },""");
        Assert.Contains(
            "Calibrate its channels", Assert.Throws<RefusalException>(() => cut.Open(run, "pair"))
                .Message, StringComparison.Ordinal);

        cut.SaveFactor("deck", 250, unit: "N");
        cut.SaveFactor("keel", 0.5, unit: "kN");
        Assert.Equal([120, 0.24], new[] { cut.Amplitude(run, "pair"), cut.Amplitude(run, "twice") });
        Assert.Equal("N m", cut.Open(run).Recording.Find("pair").Unit);
        Assert.Empty(cut.Open(run).Warnings);

        // Both cells are good to 1 %, perhaps by the same weights.
        Near.Relative(0.01, cut.Uncertainty(run, "pair"), 1e-9);
    }

    [Fact]
    public void ARunKeepsTheLeverThatItWasMadeWith()
    {
        cut.Configure(Pair);
        cut.SaveFactor("deck", 500, unit: "N");
        cut.SaveFactor("keel", 500, unit: "N");
        string run = cut.Import(("deck", "V", 1), ("keel", "V", -1));
        cut.Configure(Pair.Replace("0.12 m", "0.2 m", StringComparison.Ordinal));
        Assert.Equal(120, cut.Amplitude(run, "pair"));
        Assert.Contains("'pair'", Assert.Single(cut.Open(run).Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ASumTakesResolvedLoads()
    {
        cut.Configure("""{ name = "corner", sum = { vbm = 1, hbm = -0.5 } },""");
        cut.SaveMatrix();
        Assert.Equal(50, cut.Amplitude(cut.ImportReadings(Read([70, 40, 3])), "corner"));
    }

    [Theory]
    [InlineData("""{ name = "a", sum = { a = 1 } }""", "'a' refers to itself")]
    [InlineData("""{ name = "a", sum = { b = 1 } }, { name = "b", sum = { vbm = 1, a = 1 } }""", "itself, by way of b")]
    [InlineData("""{ name = "a", sum = { vbm = 1, hbm = "2 m" } }""", "units are unlike")]
    [InlineData("""{ name = "f", unit = "N" }, { name = "a", sum = { f = 1, vbm = 1 } }""", "a force but")]
    [InlineData("""{ name = "a", measures = "heave", sum = { vbm = 1 } }""", "should measure a length")]
    [InlineData("""{ name = "a", unit = "mm", sum = { vbm = 1 } }""", "its unit is mm")]
    [InlineData("""{ name = "a", sum = { vbn = 1 } }""", "'vbn', which is no channel")]
    [InlineData("""{ name = "a", input = "3", sum = { vbm = 1 } }""", "not wired")]
    [InlineData("""{ name = "a", sum = {} }""", "needs 1 to")]
    public void AnImpossibleSumIsRefusedWithItsLineAndReason(string channels, string reason)
    {
        cut.Configure(channels);
        string message = Assert.Throws<RefusalException>(() => cut.Campaign).Message;
        Assert.All(new[] { "line 7", reason }, words => Assert.Contains(words, message, StringComparison.Ordinal));
    }

    [Fact]
    public void UnlikeUnitsThatOnlyACalibrationShowsAreSaidThenAndRefusedLater()
    {
        cut.Configure(Pair);
        cut.SaveFactor("deck", 500, unit: "N");
        Assert.Contains(
            cut.SaveFactor("keel", 5, unit: "mm").Warnings, text => text.Contains("unlike", StringComparison.Ordinal));
        string run = cut.Import(("deck", "V", 1), ("keel", "V", -1));
        Assert.Contains("unlike", Assert.Throws<RefusalException>(() => cut.Open(run, "pair")).Message, StringComparison.Ordinal);
    }
}
