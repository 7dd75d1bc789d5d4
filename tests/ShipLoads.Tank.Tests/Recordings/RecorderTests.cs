using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Recordings;

public sealed class RecorderTests : IDisposable
{
    private const string Gauge = "gauge_5.5_starboard";
    private readonly Tankside tank = new();

    public void Dispose() => tank.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ARunHasExactlyItsSecondsOfEveryDeviceFromTimeZero(bool fast)
    {
        tank.AddDevice("slow", "driver = 'simulator'\nrate = 40", "spare");

        RunSummary summary = Recorder.Record(
            tank.Campaign, new() { Seconds = 0.5, Conditions = Tankside.Calm, Fast = fast, Judge = false },
            stop: TestContext.Current.CancellationToken);

        Recording stored = RunLog.Open(tank.Campaign, summary.Run).Recording;
        Assert.Equal(
            (RunState.Complete, 0.5, 0L, true), (summary.State, summary.Seconds, summary.LostSamples, summary.Simulated));
        Assert.Equal((250, 0.0, 500.0), (stored.Find(Gauge).Length, stored.Find(Gauge).Start, stored.Find(Gauge).SampleRate));
        Assert.Equal(20, stored.Find("spare").Length);
        Assert.InRange(stored.Find("spare").Start, 0, 1 / 40.0);
        Assert.All(stored.Channels, channel => Assert.DoesNotContain(double.NaN, channel.Load()));
    }

    [Fact]
    public void TheZeroIsTakenOffTheValuesAndNotOffTheRawReadings()
    {
        StoredRun run = RunLog.Open(tank.Campaign, tank.Record(2).Run);

        ChannelZero zero = run.ZeroBefore!.Of(Gauge)!;
        double[] values = tank.Values(run.Id).Find(Gauge).Load();
        Assert.True(Math.Abs(zero.Mean) > 5 * zero.Std);
        Assert.Equal(zero.Mean, run.Recording.Find(Gauge).Load().Average(), zero.Std);
        Assert.Equal(0, values.Average(), values.Max() - values.Average());
    }

    [Fact]
    public void AZeroServesTheNextRunAndClosesTheLast()
    {
        CancellationToken token = TestContext.Current.CancellationToken;
        ZeroResult first = Recorder.Zero(tank.Campaign, 0.1, stop: token);
        string id = tank.Record(1).Run;
        ZeroResult second = Recorder.Zero(tank.Campaign, 0.2, stop: token);

        StoredRun run = RunLog.Open(tank.Campaign, id);
        Assert.Equal((null, id, 0.1, 0.2), (first.AfterRun, second.AfterRun, run.ZeroBefore!.Seconds, run.ZeroAfter!.Seconds));
        Assert.Equal(second.Channels[0].Mean - first.Channels[0].Mean, second.Drift.Single(drift => drift.Name == "wave").Drift);
    }

    [Fact]
    public void ABlowStartsTheRunAfterItsPreTriggerAndTheRunEndsByItself()
    {
        RunSummary summary = tank.Record(
            new RecordRequest { Conditions = new() { Kind = RunKind.Hammer }, Trigger = new() { PreTrigger = 0.4 } });

        double[] moment = [.. tank.Values(summary.Run).Find(Gauge).Load().Select(Math.Abs)];
        Assert.Equal(0.4, summary.TriggeredAt!.Value, 1e-9);
        Assert.Equal(4.4, summary.Seconds, 1e-9);
        Assert.True(moment[200..250].Max() > 10 * moment[..190].Max());
    }

    [Fact]
    public void ALevelFiresAtTheFirstSampleThatReachesIt()
    {
        RunSummary summary = tank.Record(new RecordRequest
        {
            Conditions = new() { Kind = RunKind.Bend, Bend = new(3, 8, 5.5, [0, 100]) },
            Trigger = new() { Channel = Gauge, Level = -20, PreTrigger = 1 },
            Seconds = 1,
        });

        Assert.Equal(500, Array.FindIndex(tank.Values(summary.Run).Find(Gauge).Load(), value => value <= -20));
    }

    [Fact]
    public void NoiseAndAFlickeringLastBitAreNoBlow()
    {
        var random = new Random(1);
        var (noisy, quiet) = (new BlowDetector(1000, null), new BlowDetector(1000, null));
        Assert.DoesNotContain(
            Enumerable.Range(0, 200_000), _ => noisy.Fires(5 + Enumerable.Range(0, 12).Sum(_ => random.NextDouble())));
        Assert.DoesNotContain(Enumerable.Range(0, 20_000), i => quiet.Fires(i % 3000 == 2999 ? 1.001 : 1));
        Assert.True(noisy.Fires(25) && quiet.Fires(1.05));
    }

    [Fact]
    public void ThePlanGivesItsRowsInTurn()
    {
        File.WriteAllText(
            tank.PathOf("plan.csv"), "Name;Fn;Wave height [mm];lambda/L;Heading;Seconds\nA;0,2;80;1,0;150;1\nB;0;;;;2\n");

        PlannedRun first = RunPlan.Of(tank.Campaign).Row(null);
        tank.Record(new RecordRequest { Seconds = 0.1, Planned = first.Name, Conditions = Tankside.Calm });

        // Deep water: T = sqrt(2 pi lambda / g).
        Assert.Equal(
            (RunKind.Regular, 150, 0.08, 1),
            (first.Conditions.Kind, first.Conditions.Heading, first.Conditions.WaveHeight, first.Seconds));
        Near.Relative(0.2 * Math.Sqrt(9.81 * 4.5), first.Conditions.Speed, 1e-12);
        Near.Relative(Math.Sqrt(2 * Math.PI * 4.5 / 9.81), first.Conditions.WavePeriod!.Value, 1e-4);
        Assert.Contains("run 0001 does not count for it. It is calm", Assert.Single(RunPlan.Of(tank.Campaign).Warnings));

        // A tenth of a second holds no steady wave.
        tank.Record(new RecordRequest { Seconds = 0.1, Planned = first.Name, Conditions = first.Conditions });
        Assert.Equal("A", RunPlan.Of(tank.Campaign).Next!.Name);
        Amending.Amend(tank.Campaign, new(RunNumbers.Parse("2"), "Good enough") { Accepted = true });
        Assert.Equal("B", RunPlan.Of(tank.Campaign).Next!.Name);
        Amending.Amend(tank.Campaign, new(RunNumbers.Parse("2"), "It was not") { SetAside = true });
        Assert.Equal("A", RunPlan.Of(tank.Campaign).Next!.Name);
    }

    [Theory]
    [InlineData("1,-2", "line 3: The wave period")]
    [InlineData("#DIV/0!,2", "line 3, column 'speed'")]
    public void APlanIsRefusedAtItsLine(string row, string complaint)
    {
        File.WriteAllText(tank.PathOf("plan.csv"), $"speed,wave_period\n1,1.5\n{row}\n");
        Assert.Contains(
            complaint, Assert.Throws<RefusalException>(() => RunPlan.Of(tank.Campaign)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void AnImportKeepsEachChannelsTimesAndValues()
    {
        Channel[] channels =
        [
            Channel.Of(
                new("even", "N", 12.5, 200, [.. Enumerable.Range(0, 2345).Select(i => i == 7 ? double.NaN : Math.Sqrt(i))])),
            new("uneven", null, 3, () => [1, 2, 3]) { Start = 0.1, SampleRate = 2, UnevenTimes = [0.1, 0.2, 1.1] },
        ];

        Recording stored = tank.Values(NewRun.Import(tank.Campaign, new("log.csv", channels), new()).Id);

        Assert.All(channels.Zip(stored.Channels), pair =>
        {
            Assert.Equal(
                (pair.First.Name, pair.First.Unit, pair.First.Start, pair.First.SampleRate),
                (pair.Second.Name, pair.Second.Unit, pair.Second.Start, pair.Second.SampleRate));
            Assert.Equal(pair.First.Load(), pair.Second.Load());
            Assert.Equal(pair.First.UnevenTimes, pair.Second.UnevenTimes);
        });
    }

    [Fact]
    public void DamageIsCountedInTheLogAndAnUnreadableRunHidesNoOther()
    {
        string path = RunLog.Open(tank.Campaign, tank.Record(3).Run).File.Path;
        Assert.Equal("good", RunListing.Of(tank.Campaign).Runs[0].Verdict);
        DateTime written = File.GetLastWriteTimeUtc(path);
        byte[] bytes = File.ReadAllBytes(path);
        bytes[^10] ^= 1;
        File.WriteAllBytes(path, bytes);
        File.SetLastWriteTimeUtc(path, written);
        File.WriteAllText(tank.PathOf("runs/0002.sqlite"), "not a run");

        RunListing log = RunListing.Of(tank.Campaign);

        Assert.Equal((500, "repeat"), (Assert.Single(log.Runs).LostSamples, log.Runs[0].Verdict));
        Assert.Equal(2, log.Warnings.Count);
        Assert.Contains("is damaged, and has gaps in", Assert.Single(tank.Values("1").Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(int.MaxValue)]
    public void DamageInALargeRunIsFoundOnceWhicheverChannelsWereLoaded(int loaded)
    {
        string path = RunLog.Open(tank.Campaign, tank.Record(3).Run).File.Path;
        byte[] bytes = File.ReadAllBytes(path);
        bytes[^10] ^= 1;

        // Pages beyond those that SQLite knows make the run too large to be checked as it is opened.
        File.WriteAllBytes(path, [.. bytes, .. new byte[32 << 20]]);
        var samples = new RunSamples(RunLog.Open(tank.Campaign, "1").File);
        Assert.Empty(samples.DamageWarnings);

        samples.Channels.Take(loaded).ToList().ForEach(channel => channel.Load());

        Assert.Equal(loaded > 1, samples.DamageWarnings.Any());
        Assert.Equal(500, samples.Verify().Samples);
        Assert.Single(samples.Verify().Warnings);
    }

    [Theory]
    [InlineData("[influx]\nurl = \"http://127.0.0.1:1\"\nbucket = \"b\"\ntoken = \"sesame\\\"sesame\" # token = sesame")]
    [InlineData("[influx]\nurl = \"http://me:sesame@127.0.0.1:1\"\nbucket = \"b\"")]
    [InlineData("[influx]\nurl = 'http://127.0.0.1:1'\nbucket = \"b\"\n\"Token\" = '''\nsesame'''")]
    public void SecretsStayOutOfRuns(string influx)
    {
        tank.Add(influx);

        StoredRun run = NewRun.Import(tank.Campaign, new("log.csv", [Channel.Of(new("a", null, 0, 1, [1.0]))]), new());

        Assert.Equal(-1, File.ReadAllBytes(run.File.Path).AsSpan().IndexOf("sesame"u8));
        Assert.Equal("b", tank.Campaign.AsConfigured(run.Header.Configuration, "the run").Influx!.Bucket);
        Assert.DoesNotContain("sesame", tank.Campaign.Influx!.ToString(), StringComparison.Ordinal);
    }
}
