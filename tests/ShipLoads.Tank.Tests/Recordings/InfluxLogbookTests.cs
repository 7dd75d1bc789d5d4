using System.Text.Json;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Influx;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Tests.Calibration;

namespace ShipLoads.Tank.Tests.Recordings;

/// <summary>A real InfluxDB 1.x follows what happens to a campaign after its runs were sent.</summary>
public sealed class InfluxLogbookTests : IDisposable
{
    private const string Sum = """{ name = "both", sum = { deck = "2 m", keel = "-1 m" } }""";

    private readonly InstrumentedCut cut = new();
    private readonly Influxd influx = new(Needs.Program("influxd"));

    public void Dispose()
    {
        influx.Dispose();
        cut.Dispose();
    }

    [Fact]
    public void AQueryGivesWhatAnExportGivesAfterEachChange()
    {
        influx.Start();
        Configure(cut, Sum);
        string run = cut.Import(("vbm", "V", 1), ("hbm", "V", 0.5), ("tor", "V", -2), ("deck", "V", 3), ("keel", "V", 4));
        AssertFollows(run);

        cut.SaveMatrix();
        cut.SaveFactor("deck", 10, unit: "N");
        cut.SaveFactor("keel", 20, unit: "N");
        Assert.Contains("both", AssertFollows(run));

        Amend(run, request => request with { ZeroWindow = new(0, 0.1) });
        AssertFollows(run);

        // A lower rate has other times, and a sum that is gone has no new values to replace its old ones.
        Configure(cut, Sum, "rate = '5 Hz'");
        Assert.Contains("5 Hz", Assert.Single(Sync(cut).Differences), StringComparison.Ordinal);
        Assert.Equal(50, influx.Query("tank", "SELECT vbm FROM shiploads").Count);
        Configure(cut, Sum.Replace("both", "renamed", StringComparison.Ordinal));
        Amend(run, request => request with { AdoptSetup = true });
        File.Delete(Path.Combine(cut.Folder, "influx.json"));
        AssertFollows(run);

        Amend(run, request => request with { SetAside = true, Conditions = new() { Speed = 1.2 }, Window = new(2, 4) });
        InfluxSync sync = Sync(cut);
        Assert.Equal((0, 2), (sync.Values, sync.Differences.Count));
        Dictionary<string, JsonElement> entry = Assert.Single(influx.Query("tank", "SELECT * FROM shiploads_runs"));
        Assert.Equal(
            ["a \"slip\" in C:\\", "other, 1.2 m/s", "2:4 s"],
            ((string[])["set_aside", "conditions", "window"]).Select(field => entry[field].GetString()));
    }

    [Fact]
    public void ASyncSaysThatAFilterIsNotUndone()
    {
        influx.Start();
        Configure(cut, """{ name = "bow", unit = "m/s2", high_pass = "0.5 Hz" }""");
        cut.Import(("deck", "V", 3));
        Assert.Empty(Sync(cut).Differences);

        cut.Import(("deck", "V", 3), ("bow", "m/s2", 1));
        Assert.Equal(
            ["Run 0002: an export undoes the stated filter of 'bow', and InfluxDB does not."], Sync(cut).Differences);
    }

    [Fact]
    public void TheFeedOfARunningServerFollowsWithoutASync()
    {
        influx.Start();
        Configure(cut);
        using InfluxFeed feed = InfluxFeed.Of(cut.Campaign)!;
        bool Holds(double value) =>
            influx.Query("tank", "SELECT first(deck) FROM shiploads") is [var row] && row["first"].GetDouble() == value;

        cut.Import(("deck", "V", 3));
        Eventually.True(() => Holds(3));
        cut.SaveFactor("deck", 10, unit: "N");
        Eventually.True(() => Holds(30));
    }

    [Fact]
    public void ASecondCampaignIsKeptOutOfTheBucketAndOldRunsAreNotSentForEver()
    {
        influx.Start();
        using var other = new InstrumentedCut();
        Configure(cut);
        Configure(other);
        cut.Import(("deck", "V", 3));
        other.Import(("keel", "V", 4));
        other.Import(("keel", "V", 5));
        Sync(cut);
        Assert.Contains("another campaign ('tank')", Assert.Throws<RefusalException>(() => Sync(other))
            .Message, StringComparison.Ordinal);
        using (InfluxFeed feed = InfluxFeed.Of(other.Campaign)!)
        {
            Eventually.True(() => feed.Backlog.Error?.Contains("another campaign", StringComparison.Ordinal) == true);
        }

        Assert.Empty(influx.Query("tank", "SELECT keel FROM shiploads"));

        // Release 1.0.0 left no entries, so its runs are told apart by their times.
        using var old = new InstrumentedCut();
        Configure(old);
        NewRun.Import(old.Campaign, new("old.csv", [Channel.Of(new("deck", "V", 0, 10, [1, 2, 3]))]), new(),
            DateTimeOffset.UtcNow.AddDays(-30));
        influx.Query("tank", "DROP MEASUREMENT shiploads_runs");
        Assert.Throws<RefusalException>(() => Sync(old));

        influx.Query("", "CREATE DATABASE brief WITH DURATION 1d");
        Configure(old, bucket: "brief");
        Assert.Contains("retention", Assert.Single(Sync(old).Warnings), StringComparison.Ordinal);
        influx.Stop();
        Assert.Contains("retention", Assert.Single(Sync(old).Warnings), StringComparison.Ordinal);
    }

    private static InfluxSync Sync(InstrumentedCut tank) =>
        InfluxSync.Run(tank.Campaign, false, null, TestContext.Current.CancellationToken);

    private void Configure(InstrumentedCut tank, string channels = "", string more = "", string bucket = "tank")
    {
        tank.Configure(channels);
        File.AppendAllText(
            Path.Combine(tank.Folder, Campaign.FileName), $"\n[influx]\nurl = '{influx.Url}'\nbucket = '{bucket}'\n{more}\n");
    }

    private void Amend(string run, Func<AmendRequest, AmendRequest> change) =>
        Amending.Amend(cut.Campaign, change(new(RunNumbers.Parse(run), "a \"slip\" in C:\\")));

    /// <returns>The channels' names.</returns>
    private string[] AssertFollows(string run)
    {
        Assert.Empty(Sync(cut).Warnings);
        Assert.Equal(0, Sync(cut).Values);
        List<Dictionary<string, JsonElement>> rows = influx.Query("tank", "SELECT *::field FROM shiploads");
        IReadOnlyList<Channel> exported = cut.Open(run).Channels;
        string[] names = [.. exported.Select(channel => channel.Name)];
        Assert.Equal(names.Append("time").Order(), rows[0].Where(cell => cell.Value.ValueKind != JsonValueKind.Null)
            .Select(cell => cell.Key).Order());
        Assert.All(exported, channel => Assert.Equal(channel.Load(), rows.Select(row => row[channel.Name].GetDouble())));
        return names;
    }
}
