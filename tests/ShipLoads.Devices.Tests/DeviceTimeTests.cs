using static ShipLoads.Devices.Tests.Frames;

namespace ShipLoads.Devices.Tests;

/// <summary>A 100 Hz sensor whose time stamps misbehave. Each frame's roll is its true scan number.</summary>
public sealed class DeviceTimeTests
{
    [Fact]
    public void ACounterThatWrapsLosesNothing() =>
        AssertPlaced(Record(scan => unchecked((uint)(100 * scan - 5000))), lost: 0, stretches: 1);

    [Fact]
    public void OneStampThatStepsBackCostsOneScanAndIsNoWrap() =>
        AssertPlaced(Record(scan => (uint)(9000 + 100 * scan - (scan == 50 ? 450 : 0))), lost: 1, stretches: 1);

    [Theory]
    [InlineData(1_000_000u)]
    [InlineData(4_000_000_000u)]
    public void ARestartIsNotTakenForAWrapOrALongGap(uint before) =>
        AssertPlaced(Record(scan => (uint)(scan < 50 ? before + 100 * scan : 100 * (scan - 50))), lost: 1, stretches: 2);

    [Fact]
    public void StampsThatStandStillAreNoticed()
    {
        (List<SampleBlock> blocks, DeviceHealth health) = Record(_ => 1, scans: 250);

        Assert.True(blocks.Sum(block => block.Count) <= 2);
        Assert.Equal(1, health.Reconnections);
        Assert.Contains("do not advance", blocks[^1].Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void StampsInTheWrongUnitAreRefused() =>
        Assert.Contains("10000 scans a second", Record(scan => (uint)scan, scans: 14).Health.Problem, StringComparison.Ordinal);

    [Theory]
    [InlineData(301, 0)]
    [InlineData(100, 306)]
    public void AStalledComputerMisplacesNoScanAndLosesNoneThatFitItsBuffer(int room, int mostLost)
    {
        static byte[] Scans(int first, int count) => [.. Enumerable.Range(first, count).SelectMany(scan => GsvFrame(scan))];
        byte[][] pieces =
        [
            .. Enumerable.Range(0, 200).Select(scan => Scans(scan, 1)), [], [.. Scans(200, room), .. Scans(501, 1)],
            .. Enumerable.Range(502, 200).Select(scan => Scans(scan, 1)),
        ];

        (List<SampleBlock> blocks, DeviceHealth health) =
            new Replay(pieces) { Stall = (200, 3) }.Record("gsv8", ("rate", 100.0), ("channels", 1.0));

        Assert.All(blocks, block => Assert.Equal(block.Values.Select((_, i) => (double)block.First + i), block.Values));
        Assert.InRange(health.LostScans, 301 - room, mostLost);
        Assert.Equal((702, 0), (blocks[^1].End, health.Reconnections));
    }

    [Fact]
    public void StampsRoundedCoarselyGiveTheTrueRateAndNoLoss()
    {
        IEnumerable<string> sentences = Enumerable.Range(0, 41)
            .Select(scan => Sentence(FormattableString.Invariant($"PASHR,{120_000 + scan * 25 / 10 / 100.0:F2},0,T,1,1,0")));

        CapturedScans scans = Replay.Decode("nmea", string.Concat(sentences));

        Assert.Equal((40, 0), (scans.Rate, scans.LostScans));
    }

    [Fact]
    public void ASentenceWithNoTimeAmongTimedOnesDoesNotShiftThem()
    {
        string[] bodies = ["PASHR,120000.00,0,T,1,1,0", "PASHR,,,T,,,", "PASHR,120000.02,0,T,1,1,0"];

        var run = new Replay(bodies.Select(body => Ascii(Sentence(body)))).Record("nmea", ("rate", 100.0));

        Assert.Equal([0, 2], run.Blocks.Select(block => block.First));
    }

    [Fact]
    public void ARunsYawDoesNotJumpAtSouth()
    {
        var port = new Replay([XsensFrame((0x2030, Big(0, 0, 179))), XsensFrame((0x2030, Big(0, 0, -179)))]);

        Assert.Equal([179.0, 181.0], port.Record("xsens", ("rate", 100.0)).Blocks.Select(block => block.Values[2]));
    }

    [Theory]
    [InlineData(70)]
    [InlineData(104)]
    [InlineData(400)]
    public void AWrongRateForADeviceWithNoClockIsFoundAndTold(double given)
    {
        (List<SampleBlock> blocks, DeviceHealth health) = new Replay(Enumerable.Repeat(GsvFrame(1), 500))
            .Record("gsv8", ("rate", given), ("channels", 1.0));

        Assert.Equal(100, blocks[^1].Clock.Rate, 3);
        Assert.Equal(0, health.LostScans);
        Assert.Contains(health.Warnings, warning => warning.Contains("about 100 scans", StringComparison.Ordinal));
    }

    [Fact]
    public void TheSetLatencyMovesScansEarlier() => Assert.Equal(
        0.01 - 0.004, new Replay([XsensAt(0, 0)]).Record("xsens", ("rate", 100.0), ("latency", "4 ms")).Blocks[0]
            .Clock.TimeOf(0), 9);

    [Fact]
    public void AMonitorKeepsEveryFrameAcrossARestart()
    {
        CapturedScans scans = Replay.Decode(
            "xsens", [.. new uint[] { 500, 600, 700, 900, 0, 100 }.SelectMany(ticks => XsensAt(ticks, 0))]);

        scans.Times.IsNear(0, 0.01, 0.02, 0.04, 0.05, 0.06);
        Assert.Equal(1, scans.LostScans);
    }

    [Fact]
    public void AMonitorFindsTheRateUnderABacklogAndAcrossAPause()
    {
        byte[] three = [.. GsvFrame(1), .. GsvFrame(1), .. GsvFrame(1)];
        byte[] backlog = [.. Enumerable.Repeat(GsvFrame(1), 100).SelectMany(frame => frame)];
        var port = new Replay([backlog, backlog, .. Enumerable.Repeat(three, 200), .. Enumerable.Repeat<byte[]>(
            [], 100), .. Enumerable.Repeat(three, 100)]);

        CapturedScans scans = port.Capture("gsv8", ("listen_only", true), ("channels", 1.0));

        Assert.Equal((TimeBase.Arrival, 1100, 300), (scans.TimeBase, scans.Times.Length, scans.LostScans));
        Assert.Equal(300, scans.Rate!.Value, 3);
    }

    private static (List<SampleBlock> Blocks, DeviceHealth Health) Record(Func<int, uint> ticks, int scans = 100) =>
        new Replay(Enumerable.Range(0, scans).Select(scan => XsensAt(ticks(scan), scan))).Record("xsens", ("rate", 100.0));

    private static void AssertPlaced((List<SampleBlock> Blocks, DeviceHealth Health) run, int lost, int stretches)
    {
        Assert.All(run.Blocks, block => Assert.Equal(block.Values[0], block.First));
        Assert.All(run.Blocks, block => Assert.Equal(0.01 * (block.First + 1), block.Clock.TimeOf(block.First), 6));
        Assert.Equal((100 - lost, lost), (run.Health.Scans, run.Health.LostScans));
        Assert.Equal(stretches, run.Blocks.DistinctBy(block => block.Clock.Stretch).Count());
    }
}
