using System.Text;
using System.Text.Json;
using ShipLoads.Core;
using ShipLoads.Tank.Influx;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Recordings;

/// <summary>Against a real InfluxDB 1.x.</summary>
public sealed class InfluxdTests : IDisposable
{
    private readonly Tankside tank = new();

    public void Dispose() => tank.Dispose();

    [Fact]
    public void ARunRecordedWhileItIsDownArrivesWholeAndOnce()
    {
        using var influx = new Influxd(Needs.Program("influxd"));
        tank.SendTo(influx.Url, "tank day");
        Assert.Contains(tank.Record(2).Warnings, warning => warning.Contains("a later sync", StringComparison.Ordinal));
        Assert.Equal(RefusalKind.Unavailable, Assert.Throws<RefusalException>(() => Sync()).Kind);

        influx.Start();
        Assert.Equal(11 * 1000, Sync().Values);
        Assert.Equal(0, Sync().Values);
        Sync(again: true);
        AssertHolds(influx, "tank day", "0001");

        influx.Query("tank day", "DROP MEASUREMENT shiploads");
        Assert.Equal(11 * 1000, Sync().Values);
        tank.SendTo(influx.Url, "another");
        Sync();
        AssertHolds(influx, "another", "0001");

        // Zoomed in beyond the sample rate, empty intervals between the samples would leave no line to draw.
        Assert.All(DashboardQueries(StartOf("0001")).Select(query => influx.Query("another", query)), rows =>
        {
            Assert.NotEmpty(rows);
            Assert.DoesNotContain(rows.SelectMany(row => row.Values), cell => cell.ValueKind == JsonValueKind.Null);
        });
    }

    [Fact]
    public async Task ALiveRunArrivesAsItGoesThroughARestartWithTheTimestampsOfASync()
    {
        using var influx = new Influxd(Needs.Program("influxd")).Start();
        tank.SendTo(influx.Url, "live");
        using var rig = new LiveRig(tank.Folder);

        string id = (await rig.StartAsync(new() { Conditions = Tankside.Calm, Judge = false }))!;
        Eventually.True(() => influx.Query("live", "SELECT wave FROM shiploads LIMIT 1").Count > 0);
        influx.Stop();
        Eventually.True(() => rig.Status().Influx is { Error: not null, Seconds: > 0 });
        influx.Start();
        Assert.Equal(0, (await rig.StopAsync())!.LostSamples);
        Eventually.True(() => rig.Status().Influx is { Error: null, Seconds: 0 });

        AssertHolds(influx, "live", id);
        Sync(again: true);
        AssertHolds(influx, "live", id);
    }

    [Fact]
    public void AwkwardNamesGapsAndAPasswordAndASmallRequestLimitAllWork()
    {
        using var influx = new Influxd(Needs.Program("influxd"), "auth-enabled = true\nmax-body-size = 3000").Start();
        influx.Query("", "CREATE USER me WITH PASSWORD 'open sesame' WITH ALL PRIVILEGES");
        string[] names =
            ["St. 7½, port", "a=b", "say \"hi\"", "曲げ", @"back\slash", "#1", "x=1 0\nevil y", @"end\", "time", "run"];
        NewRun.Import(
            tank.Campaign, new("log.csv", [.. names.Select(name =>
                Channel.Of(new(name, null, 1.7e9, 100, [1e-7, double.NaN, .. new double[98]])))]), new());

        tank.SendTo(influx.Url, "odd", "token = 'me:wrong sesame'");
        Assert.Matches("answered 401(?!.*sesame)", Assert.Throws<RefusalException>(() => Sync()).Message);
        tank.SendTo(influx.Url, "odd", "token = 'me:open sesame'");
        InfluxSync result = Sync();

        List<Dictionary<string, JsonElement>> rows = influx.Query(
            "odd", "SELECT *::field FROM shiploads", "&u=me&p=open%20sesame");
        string[] fields = [.. names[..6], "x=1 0_evil y", "end_", "time_", "run_"];
        Assert.Equal(fields.Append("time").Order(), rows[0].Keys.Order());
        Assert.All(fields, field => Assert.Equal(1e-7, rows[0][field].GetDouble()));
        Assert.Equal((99, 4), (rows.Count, result.Warnings.Count));
    }

    /// <summary>Those of the Grafana dashboard, with its variables filled in.</summary>
    private static IEnumerable<string> DashboardQueries(long started)
    {
        JsonElement dashboard = JsonElement.Parse(File.ReadAllText(Repository.PathOf("config/grafana/shiploads.json")));
        return dashboard.GetProperty("templating").GetProperty("list").EnumerateArray().Skip(1)
            .Concat(dashboard.GetProperty("panels").EnumerateArray()
            .SelectMany(panel => panel.GetProperty("targets").EnumerateArray()))
            .Select(part => new StringBuilder(part.GetProperty("query").GetString())
                .Replace("${channel:raw}", "gauge_4.5_port").Replace("$run", "0001")
                .Replace("$timeFilter", $"time >= {started} AND time < {started} + 1s").Replace("$__interval", "500u")
                .ToString());
    }

    private InfluxSync Sync(bool again = false) =>
        InfluxSync.Run(tank.Campaign, again, null, TestContext.Current.CancellationToken);

    private long StartOf(string run) => (RunLog.Open(tank.Campaign, run).Started - DateTimeOffset.UnixEpoch).Ticks * 100;

    private void AssertHolds(Influxd influx, string database, string run)
    {
        List<Dictionary<string, JsonElement>> rows = influx.Query(database, $"SELECT * FROM shiploads WHERE run = '{run}'");
        long started = StartOf(run);
        Assert.All(tank.Values(run).Channels, channel => Assert.Equal(
            channel.Load(), rows.Select(row => row[channel.Name].GetDouble())));
        Assert.Equal(rows.Select((_, i) => started + 2_000_000L * i), rows.Select(row => row["time"].GetInt64()));
    }
}
