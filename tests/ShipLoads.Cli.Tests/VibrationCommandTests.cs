using System.Globalization;
using System.Text.Json;

namespace ShipLoads.Cli.Tests;

public sealed class VibrationCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void HammerAndDecayPrintTheirKeys()
    {
        string file = Write(t => t < 1 ? 0 : Math.Exp(-0.5 * (t - 1)) * double.SinPi(20 * t));
        JsonElement hammer = Shiploads.Run("hammer", file, "--band", "5:15", "--json").Json(),
        mode = hammer.GetProperty("twoNode");
        Assert.Equal((1, 1), (hammer.GetProperty("hits").GetInt32(), hammer.GetProperty("modes").GetArrayLength()));
        // The fit is exact, so the frequency's uncertainty is the sample clock's.
        Assert.Equal([10, 0.001, 0.05, 0, 0.008], Read(
            mode, "frequency", "frequencyUncertainty", "logDecrement", "logDecrementUncertainty", "dampingRatio"));
        Assert.Equal([10, 0.008], Read(Shiploads.Run("decay", file, "--json").Json(), "frequency", "dampingRatio"));
    }

    [Fact]
    public void WhippingWritesPartsThatAddUpAndHammerRefusesThatRecord()
    {
        string file = Write(t => double.SinPi(2 * t) + 0.2 * double.SinPi(20 * t)), parts = scratch.PathOf("parts.csv");
        JsonElement result = Shiploads.Run("whipping", file, "--out", parts, "--json").Json();
        Assert.InRange(result.GetProperty("cutoff").GetDouble(), 2, 7);
        Assert.Equal(
            [0.707, 0.141, 1, -1], Read(result.GetProperty("channels")[0], "waveStd", "whippingStd", "waveMax", "waveMin"));

        string[] lines = File.ReadAllLines(parts);
        Assert.Equal(("time [s],total,wave,whipping", 1601), (lines[0], lines.Length));
        Assert.All(lines.Skip(1)
            .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
            row => Assert.Equal(row[1], row[2] + row[3], 1e-12));
        Shiploads.Run("hammer", file).Refused("record.csv", "No hit", "steady");
    }

    private static IEnumerable<double> Read(JsonElement parent, params string[] keys) =>
        keys.Select(key => Math.Round(parent.GetProperty(key).GetDouble(), 3));

    private string Write(Func<double, double> signal) => scratch.Write("record.csv", "time [s],moment [N m]\n" + string.Concat(
        Enumerable.Range(0, 1600)
            .Select(i => string.Create(CultureInfo.InvariantCulture, $"{i / 200.0},{signal(i / 200.0):F5}\n"))));
}
