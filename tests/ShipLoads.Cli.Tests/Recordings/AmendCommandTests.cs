using System.Diagnostics;
using System.Text.Json;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Cli.Tests.Recordings;

public sealed class AmendCommandTests : IDisposable
{
    private const int Count = 40;
    private readonly ScratchFolder scratch = new();

    public AmendCommandTests()
    {
        Campaign campaign = Presets.Init(scratch.Root, Preset.Patrol);
        string first = NewRun.Import(campaign, new("a.csv", [Channel.Of(new("a", "m", 0, 10, [1, 2, 4, 3]))]), new()).File.Path;
        Enumerable.Range(2, Count - 1).ToList().ForEach(number => File.Copy(first, scratch.PathOf($"runs/{number:D4}.sqlite")));
    }

    private IReadOnlyList<StoredRun> Runs => RunLog.List(Campaign.Open(scratch.Root));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void TheLogShowsWhatWasAmended()
    {
        Shiploads.RunIn(scratch.Root, "amend", "2,4-5", "--heading", "-30", "--set-aside", "--reason", "Typed wrongly")
            .Succeeded();

        JsonElement[] runs = [.. Shiploads.RunIn(scratch.Root, "runs", "--json").Json().GetProperty("runs").EnumerateArray()];

        Assert.Equal(["0002", "0004", "0005"], runs.Where(run => run.GetProperty("setAside").GetBoolean())
            .Select(run => $"{run.GetProperty("id")}"));
        Assert.Equal(
            ("default", -30, "Typed wrongly"),
            ($"{runs[1].GetProperty("loading")}", runs[1].GetProperty("conditions").GetProperty("heading").GetDouble(),
                $"{runs[1].GetProperty("amendments")[0].GetProperty("reason")}"));
    }

    [Theory]
    [InlineData("note 25 --exclude")]
    [InlineData("note 25 -x")]
    [InlineData("amend 25 --set-aside --reason --exclude")]
    public void AnUnknownOptionIsNeverStoredAsText(string command)
    {
        Outcome outcome = Shiploads.RunIn(scratch.Root, command.Split(' '));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains($"Unknown option '{command.Split(' ')[^1]}'", outcome.Errors);
        Assert.Equal(("", 0), (Runs[24].Notes, Runs[24].Amendments.Count));
    }

    /// <summary>The kill comes as the version is marked, as the amendment is decided, and as it reaches a run.</summary>
    [Theory]
    [InlineData("campaign.toml")]
    [InlineData("runs")]
    [InlineData("runs/0007.sqlite")]
    public void AKilledAmendmentIsWholeOrAbsent(string watched)
    {
        DateTime before = File.GetLastWriteTimeUtc(scratch.PathOf(watched));
        using Process amend =
            Shiploads.Start("amend", $"1-{Count}", "--set-aside", "--reason", "All", "--campaign", scratch.Root);
        while (!amend.HasExited && File.GetLastWriteTimeUtc(scratch.PathOf(watched)) == before)
        {
            Thread.Sleep(1);
        }

        amend.Kill();
        amend.WaitForExit();

        Assert.Equal(Count, Runs.Count);
        (bool aside, int amendments) = Assert.Single(Runs.Select(run => (run.SetAside, run.Amendments.Count)).Distinct());
        Assert.Equal(aside ? 1 : 0, amendments);
        Assert.True(!aside || Campaign.Open(scratch.Root).Version == 2);
        Assert.All(Runs, run => Assert.Equal([1, 2, 4, 3], run.Recording.Channels[0].Load()));
    }
}
