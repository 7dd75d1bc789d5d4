namespace ShipLoads.Cli.Tests;

public class ScaleTests
{
    [Theory]
    [InlineData("10.6 Hz", "ship", 2.6318)]
    [InlineData("-120 kgf m", "ship", -120 * 1.025 * 16.222 * 16.222 * 16.222 * 16.222)]
    [InlineData("12 kn", "model", 2.9794)]
    [InlineData("0.13", "ship", 0.13)]
    public void KeepsTheUnitGiven(string quantity, string to, double expected) => Near.Relative(
        expected, Shiploads.Run("scale", quantity, "--ratio", "16.222", "--to", to, "--json").Json().GetProperty("value")
            .GetDouble(), 1e-4);

    [Fact]
    public void RefusesStrainAndAnImpossibleRatio()
    {
        Shiploads.Run("scale", "100 µε", "--ratio", "40", "--to", "ship").Refused("section modulus");
        Shiploads.Run("scale", "1 m", "--ratio", "0", "--to", "ship").Refused("ratio");
        Shiploads.Run("scale", "1 N", "--ratio", "50", "--to", "ship", "--density-ratio", "1025").Refused("between 0.5 and 2");
    }
}
