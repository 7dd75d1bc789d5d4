using System.Text.Json;
using System.Text.RegularExpressions;

namespace ShipLoads.Cli.Tests;

public partial class TutorialTests
{
    [Fact]
    public void EveryCommandOfTheTutorialRuns()
    {
        using var scratch = new ScratchFolder();
        string folder = scratch.Root;
        Dictionary<string, string> printed = [];
        string page = File.ReadAllText(Repository.PathOf("docs/tutorial.md")).ReplaceLineEndings("\n");
        foreach (string line in Script().Matches(page)
            .SelectMany(block => block.Groups[1].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries)))
        {
            string[] words = line.Split(' ');
            if (words is ["cd", string below])
            {
                folder = Path.Combine(folder, below);
                continue;
            }

            Assert.Equal("shiploads", words[0]);
            printed.TryAdd(words[1], Shiploads.RunIn(folder, words[1..]).Succeeded().Output);
        }

        Assert.Contains("1.555", printed["hammer"], StringComparison.Ordinal);
        Assert.DoesNotContain("repeat", printed["runs"], StringComparison.Ordinal);
        Assert.Contains("<html", File.ReadAllText(Path.Combine(folder, "report.html")), StringComparison.Ordinal);
    }

    [Fact]
    public void TheDemoIsACampaignWhoseMeasurementsMeetTheory()
    {
        using var scratch = new ScratchFolder();
        JsonElement day = Shiploads.Run("demo", scratch.Root, "--preset", "patrol", "--json").Json();
        Assert.Empty(day.GetProperty("warnings").EnumerateArray());
        Assert.True(File.Exists(scratch.PathOf("report.html")));

        JsonElement compared = Shiploads.Run("compare", "--campaign", scratch.Root, "--json").Json();
        JsonElement sea = Assert.Single(compared.GetProperty("seaStates").EnumerateArray());
        Near.Relative(
            sea.GetProperty("predicted").GetProperty("waveStd").GetDouble(),
            sea.GetProperty("measured").GetProperty("waveStd").GetDouble(),
            0.15);
        JsonElement[] moments =
        [
            .. compared.GetProperty("points").EnumerateArray()
                .Where(point =>
                    point.GetProperty("response").GetString() == "vbm" && point.GetProperty("station").GetDouble() == 4.5),
        ];

        // The two steep waves come from the time-domain solver, and depart from linear theory.
        Assert.Equal(9, moments.Length);
        Assert.All(moments[7..], point =>
            Assert.InRange(point.GetProperty("measured").GetDouble() / point.GetProperty("predicted").GetDouble(), 0.6, 0.95));
        Assert.All(moments[..7], point =>
            Near.Relative(point.GetProperty("predicted").GetDouble(), point.GetProperty("measured").GetDouble(), 0.02));
        Shiploads.Run("demo", scratch.Root).Refused("exists already");
    }

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Script();
}
