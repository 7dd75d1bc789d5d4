namespace ShipLoads.Cli.Tests;

public sealed class OverwriteTests : IDisposable
{
    private const string Text = "time [s],x [m]\n0,1\n1,3\n2,2\n3,5\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("inspect a.csv --plot a.html --table=./a.csv")]
    [InlineData("export a.csv --out a.csv")]
    [InlineData("whipping a.csv --out a.csv")]
    [InlineData("calibrate linear a.csv --channel x --table a.csv")]
    [InlineData("monitor --driver xsens --replay a.csv --out a.csv")]
    public void ACommandNeverWritesOverWhatItReads(string line)
    {
        string source = folder.Write("a.csv", Text);

        Assert.Contains("a.csv is a file that this result is made from", Shiploads.RunIn(folder.Root, line.Split(' ')).Errors);
        Assert.Equal(Text, File.ReadAllText(source));
        Assert.Equal([source], Directory.GetFiles(folder.Root));
    }
}
