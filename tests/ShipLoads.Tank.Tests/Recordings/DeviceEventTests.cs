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
