using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Recordings;

public sealed class DeviceEventTests : IDisposable
{
    private readonly Tankside tank = new();

    public void Dispose() => tank.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AMotionUnitThatWasUnsettledEarlyInARunReachesItsVerdict(bool killed)
    {
        StoredRun run = Record(unsettled: time => time is >= 8 and <= 16, killed);

        var verdict = RunVerdict.Of(SourceReader.Of(tank.Campaign, run), TestContext.Current.CancellationToken);
        Assert.NotEqual(Verdict.Good, verdict.Verdict);
        Assert.Contains("Device 'mock' (pitch), from 3 to 11 s: The motion unit has not settled.", verdict.Reasons);
        Assert.Empty(DeviceChecks.Of(SourceReader.Of(tank.Campaign, run, new(run.Id, Window: new(12, 25)))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AnAmplifiersAssumedScaleReachesTheVerdict(bool killed)
    {
        tank.UseOnly("driver = 'gsv8'\nrate = 50\nchannels = 1\nlisten_only = true", "1");
        IEnumerable<(double, string?)> frames = Enumerable.Range(1, 400)
            .Select(scan => (scan / 50.0, (string?)$"\u00AA\u0010\u0090\u0012{(char)(scan % 100)}\u0085"));
        StoredRun run = new MockLine(frames).Record(tank.Campaign, 2, 6, killed);

        Assert.Contains(
            DeviceChecks.Of(SourceReader.Of(tank.Campaign, run)),
            finding => finding.Verdict == Verdict.Check && finding.Reason.Contains("is assumed", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(50, false)]
    public void AZeroAfterARunShowsDriftOnlyIfItWasTakenAtRest(double noises, bool drifts)
    {
        string id = tank.Record(new() { Conditions = Tankside.Calm, Seconds = 2, ZeroBefore = 1 }).Run;
        StoredRun run = RunLog.Open(tank.Campaign, id);
        var after = run.ZeroBefore! with
        {
            Channels = [.. run.ZeroBefore.Channels.Select(one =>
                one with { Mean = one.Mean + 20 * one.Std, Std = noises * one.Std })],
        };
        run = new(run.File.Amend(remarks => remarks with { ZeroAfter = after }));

        var verdict = RunVerdict.Of(SourceReader.Of(tank.Campaign, run), TestContext.Current.CancellationToken);
        Assert.Equal(drifts, verdict.Reasons.Any(reason => reason.Contains("moved by", StringComparison.Ordinal)));
    }

    [Fact]
    public void WhatHappenedBeforeOrAfterARunIsNotItsEvent() => Assert.Empty(Record(time => time is < 4 or > 31).Events);

    private StoredRun Record(Func<double, bool> unsettled, bool killed = false)
    {
        tank.UseOnly("driver = 'tss1'\nrate = 50", "pitch");
        IEnumerable<(double, string?)> lines =
            from scan in Enumerable.Range(1, 33 * 50)
            let time = scan / 50.0
            let pitch = (int)(500 + 300 * Math.Sin(5 * time))
            select (time, (string?)$":000000  0000{(unsettled(time) ? 'h' : 'H')} 0000  {pitch:D4}\r\n");
        return new MockLine(lines).Record(tank.Campaign, 5, 30, killed);
    }
}
