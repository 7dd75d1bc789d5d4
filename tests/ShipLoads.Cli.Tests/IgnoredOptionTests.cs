namespace ShipLoads.Cli.Tests;

/// <summary>An option that does not apply is named, and the command still gives its result.</summary>
public sealed class IgnoredOptionTests : IDisposable
{
    private const string Deflection = "deflection --length 156 --stiffness 1.352e13 --moment 858e6 --block 0.667";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(Deflection, "")]
    [InlineData(Deflection + " --probability 1e-4 --fn 0.1 --by-cycles", "--probability, --fn, --by-cycles are ignored beside")]
    [InlineData(Deflection + " --depth 12", "--depth is ignored without a second ship")]
    [InlineData("reliability --wave-stress 136MPa --heading 180", "--heading is ignored without a ship")]
    [InlineData("calibrate tracking --ratio 0.8 --thickness 5mm", "--thickness is ignored beside --ratio")]
    [InlineData("inspect a.csv", "")]
    [InlineData("inspect a.csv --sheet 2", "the sheet given is ignored")]
    [InlineData("inspect a.csv --campaign tank", "--campaign is ignored for a file")]
    [InlineData("export a.csv --out b.csv --scale model --density-ratio 1", "The ratio given is ignored")]
    public void ItIsNamedInAWarning(string line, string warning)
    {
        folder.Write("a.csv", "time [s],x [m]\n0,1\n1,3\n2,2\n3,5\n");

        string errors = Shiploads.RunIn(folder.Root, line.Split(' ')).Succeeded().Errors;

        Assert.Contains(warning, errors);
        Assert.Equal(warning.Length > 0, errors.Contains("ignored"));
    }
}
