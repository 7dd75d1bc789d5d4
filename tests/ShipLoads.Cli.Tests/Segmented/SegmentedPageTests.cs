using System.Text.Json;

namespace ShipLoads.Cli.Tests.Segmented;

[Collection(nameof(InProcess))]
public sealed class SegmentedPageTests
{
    [Fact]
    public void EveryCommandOfTheWorkedPageRunsAndGivesWhatTheSimulatorWasTold()
    {
        using var scratch = new ScratchFolder();
        string folder = scratch.PathOf("backbone");
        Dictionary<string, JsonElement> results = [];
        foreach (string line in File.ReadLines(Repository.PathOf("docs/segmented.md"))
            .Where(line => line.StartsWith("shiploads ", StringComparison.Ordinal)))
        {
            string[] words = line.Split(' ')[1..];
            results[string.Join(' ', words)] =
                InProcess.Json(words is ["init", _, .. var rest] ? ["init", folder, .. rest] : [.. words, "--campaign", folder]);
        }

        Assert.True(results["calibrate check 4"].GetProperty("confirmed").GetBoolean());
        Assert.All(
            results["rao 11"].GetProperty("responses").EnumerateArray()
                .Where(one => one.GetProperty("unit").GetString() == "N m"),
            load => Assert.Equal(0, load.GetProperty("stillWater").GetDouble()));
        Assert.NotEmpty(results["impacts 10"].GetProperty("impacts").EnumerateArray());
        Assert.All(
            InProcess.Json("runs", "--campaign", folder).GetProperty("runs").EnumerateArray(),
            run => Assert.NotEqual("repeat", run.GetProperty("verdict").GetString()));
        double[] frequencies = [.. Enumerable.Range(5, 3).Select(
            run => results[$"hammer {run}"].GetProperty("twoNode").GetProperty("frequency").GetDouble())];
        Assert.All(
            frequencies.Zip([3.87, 3.87 * Math.Sqrt(350 / 168.0), 0.75 * 3.87]), pair =>
                Near.Relative(pair.Second, pair.First, 0.005));

        // In the oblique wave, resolved loads and sums meet the theory that the simulator plays.
        JsonElement[] loads = [.. results["compare"].GetProperty("points").EnumerateArray().Where(point =>
            point.GetProperty("run").GetString() == "0011"
                && point.GetProperty("response").GetString() is "vbm" or "hbm" or "torsion")];
        Assert.Equal(5, loads.Length);
        Assert.All(loads, point =>
            Near.Relative(point.GetProperty("predicted").GetDouble(), point.GetProperty("measured").GetDouble(), 0.01));
        Assert.True(File.Exists(Path.Combine(folder, "report.html")));
    }
}
