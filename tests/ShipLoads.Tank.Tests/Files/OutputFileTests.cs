using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Tests.Files;

public sealed class OutputFileTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public OutputFileTests()
    {
        foreach (string inner in (string[])["tank/runs", "tank/ships/0a", "hulls"])
        {
            Directory.CreateDirectory(folder.PathOf(inner));
        }

        folder.Write("tank/campaign.toml", "ship = \"../hulls/ship.toml\"\n[model]\nlength = 4.5\n");
        folder.Write("hulls/ship.toml", "offsets = \"lines.csv\"\n");
        foreach (string file in (string[])
            ["a.csv", "hulls/lines.csv", "tank/runs/0001.sqlite", "tank/runs/1.csv", "tank/ships/0a/offsets.csv", "tank/out.csv"])
        {
            folder.Write(file, "");
        }
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("hulls/../a.csv", "a.csv", "is made from")]
    [InlineData("hulls/lines.csv", "hulls/ship.toml", "is made from")]
    [InlineData("hulls/lines.csv", "tank", "a file of the campaign")]
    [InlineData("tank/plan.csv", "a.csv", "a file of the campaign")]
    [InlineData("tank/runs/0001.sqlite", "a.csv", "a file of the campaign")]
    [InlineData("tank/ships/0a/offsets.csv", "a.csv", "a file of the campaign")]
    [InlineData("b.csv ./b.csv", "a.csv", "two results")]
    public void WhatIsReadOrKeptIsNotReplaced(string outputs, string input, string why) =>
        Assert.Contains(why, Assert.Throws<RefusalException>(() => Check(outputs, input)).Message);

    [Fact]
    public void AnEarlierResultIsReplaced() =>
        Assert.Null(Record.Exception(() => Check("tank/out.csv tank/runs/1.csv a.csv", "tank")));

    [Fact]
    public void ALinkIsFollowedInAnyPartOfEitherPath()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making a link needs a privilege.");
        File.CreateSymbolicLink(folder.PathOf("hulls/latest.csv"), "../a.csv");
        Directory.CreateSymbolicLink(folder.PathOf("tank/up"), "..");
        Directory.CreateSymbolicLink(folder.PathOf("store"), "tank/runs/");

        Assert.Throws<RefusalException>(() => Check("a.csv", "hulls/latest.csv"));
        Assert.Throws<RefusalException>(() => Check("tank/up/hulls/latest.csv", "a.csv"));
        Assert.Throws<RefusalException>(() => Check("store/0001.sqlite", "a.csv"));
    }

    private void Check(string outputs, string input) =>
        OutputFiles.Check([.. outputs.Split(' ').Select(folder.PathOf)], [folder.PathOf(input)]);
}
