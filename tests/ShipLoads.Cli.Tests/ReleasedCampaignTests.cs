using System.Text.Json;
using System.Text.Json.Nodes;

namespace ShipLoads.Cli.Tests;

/// <summary>
/// A campaign as each release stored it, and what that release printed for it. The campaigns' files must never change.
/// A result may gain keys, and a wrong one may be corrected: corrected.txt lists each.
/// </summary>
public sealed class ReleasedCampaignTests : IDisposable
{
    private readonly ScratchFolder copy = new();

    [Theory]
    [InlineData("1.0.0", "runs")]
    [InlineData("1.0.0", "runs 3")]
    [InlineData("1.0.0", "calibrate list")]
    [InlineData("1.0.0", "hammer 2")]
    [InlineData("1.0.0", "rao 3")]
    [InlineData("1.0.0", "whipping 3 --channel gauge_port")]
    [InlineData("1.0.0", "inspect 4")]
    [InlineData("1.0.0", "inspect 5")]
    [InlineData("1.0.0", "compare")]
    [InlineData("1.1.0", "runs")]
    [InlineData("1.1.0", "calibrate list")]
    [InlineData("1.1.0", "rao 3")]
    [InlineData("1.1.0", "inspect 7")]
    [InlineData("1.1.0", "compare")]
    [InlineData("1.1.0", "audit --loading ballast")]
    public void ItGivesTheSameResults(string version, string command)
    {
        string release = Copy(version);
        string[] words = command.Split(' ');
        string name = string.Join('-', words.TakeWhile(word => word[0] != '-').Take(2));
        var printed = JsonNode.Parse(File.ReadAllText(Path.Combine(release, $"{name}.json")))!;
        Correct(printed, release, command);
        Holds(JsonSerializer.SerializeToElement(printed), Shiploads.RunIn(copy.Root, [.. words, "--json"]).Json(), command);
    }

    [Fact]
    public void ItTakesAnotherRunAndKeepsTheKilledOne()
    {
        string release = Copy("1.0.0");
        JsonElement recorded = Shiploads.RunIn(copy.Root, "record", "--fast", "--seconds", "1", "--json").Json();
        Assert.Equal("0006", recorded.GetProperty("run").GetString());
        Holds(
            JsonElement.Parse(File.ReadAllText(Path.Combine(release, "inspect-5.json"))),
            Shiploads.RunIn(copy.Root, "inspect", "5", "--json").Json(),
            "inspect 5");
    }

    [Fact]
    public void ItsReportKeepsItsAuthorsChoices()
    {
        Copy("1.1.0");

        Shiploads.RunIn(copy.Root, "report").Succeeded();

        Assert.Contains("Model test report for A yard", File.ReadAllText(copy.PathOf("report.html")));
    }

    public void Dispose() => copy.Dispose();

    /// <summary>Copies the release's campaign to the scratch folder, and returns the release's own folder.</summary>
    private string Copy(string version)
    {
        string release = Repository.PathOf($"tests/ShipLoads.Cli.Tests/Released/{version}");
        string stored = Path.Combine(release, "campaign");
        foreach (string file in Directory.EnumerateFiles(stored, "*", SearchOption.AllDirectories))
        {
            string target = copy.PathOf(Path.GetRelativePath(stored, file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.Copy(file, target);
        }

        return release;
    }

    /// <summary>
    /// A line of the list is a command, a path in its JSON, and the value that is right; a comment gives the reason.
    /// </summary>
    private static void Correct(JsonNode printed, string release, string command)
    {
        foreach (string[] line in File.ReadLines(Path.Combine(release, "corrected.txt")).Select(line => line.Split(" | ", 3))
            .Where(line => line[0] == command))
        {
            JsonNode Step(JsonNode node, string step) => (int.TryParse(step, out int index) ? node[index] : node[step])!;
            string[] path = line[1].Split('.');
            path[..^1].Aggregate(printed, Step)[path[^1]] = JsonNode.Parse(line[2]);
        }
    }

    private static void Holds(JsonElement expected, JsonElement actual, string path)
    {
        Assert.True(expected.ValueKind == actual.ValueKind, $"{path} was {expected} and is {actual}.");
        switch (expected.ValueKind)
        {
            case JsonValueKind.Object:
                foreach (JsonProperty property in expected.EnumerateObject())
                {
                    Assert.True(actual.TryGetProperty(property.Name, out JsonElement value), $"{path}.{property.Name} is gone.");
                    Holds(property.Value, value, $"{path}.{property.Name}");
                }

                break;
            case JsonValueKind.Array:
                Assert.True(expected.GetArrayLength() == actual.GetArrayLength(), $"{path} has another length.");
                Assert.All(expected.EnumerateArray().Zip(actual.EnumerateArray()), pair => Holds(pair.First, pair.Second, path));
                break;
            case JsonValueKind.Number:
                // Sums round differently on processors with other vector widths.
                (double then, double now) = (expected.GetDouble(), actual.GetDouble());
                Assert.True(Math.Abs(now - then) <= 1e-4 * Math.Abs(then) + 1e-9, $"{path} was {then} and is {now}.");
                break;
            default:
                Assert.True(expected.ToString() == actual.ToString(), $"{path} was {expected} and is {actual}.");
                break;
        }
    }
}
