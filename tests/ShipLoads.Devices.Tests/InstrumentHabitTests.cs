using ShipLoads.Core;
using ShipLoads.Devices.Capturing;
using ShipLoads.Devices.Timing;
using static ShipLoads.Devices.Tests.Frames;

namespace ShipLoads.Devices.Tests;

/// <summary>What real instruments do, by their makers' documents, played as bytes.</summary>
public sealed class InstrumentHabitTests
{
    [Fact]
    public void AnXsensThatSendsWhatIsWantedIsNotRestartedAndIsHeardOnItsAngles()
    {
        var port = new Replay(Enumerable.Range(0, 20).Select(scan => XsensFrame(
            (0x1060, [0, 0, (byte)(100 * scan >> 8), (byte)(100 * scan)]), (0x2030, Big(0, 0, 0)), (0x4020, Big(0, 0, 9)),
            (0x4030, Big(0, 0, 0)), (0x8020, Big(0, 0, 0)), (0xE020, [0, 0, 0, (byte)(scan < 10 ? 1 : 3)]))));

        CapturedScans scans = port.Capture("xsens", ("rate", 100.0));

        Assert.Empty(port.Written);
        Assert.Contains("angles are not valid", Assert.Single(scans.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void TheRatesThatAnXsensAcknowledgesAreTold()
    {
        byte[] granted = Replay.Hex("FAFFC1 10 2030 0190 4020 0064 4030 0190 8020 0190 00");
        granted[^1] = (byte)-granted[1..].Sum(one => one);
        var port = new Replay([.. Enumerable.Repeat<byte[]>([], 40), Replay.Hex("FAFF3100D0"), granted, XsensAt(0, 0)]);

        CapturedScans scans = port.Capture("xsens", ("rate", 400.0));

        Assert.Contains(scans.Warnings, one => one.Contains("angles at 400, accelerations at 100,", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData(200, 100, 200)]
    [InlineData(200, 100, 100)]
    [InlineData(100, 75, 75)]
    [InlineData(100, 60, 100)]
    public void FramesThatACameraSystemDoesNotStreamAreNotLost(int captured, int streamed, double declared)
    {
        static byte[] Packet(long microseconds) =>
        [
            .. BitConverter.GetBytes(64), 3, 0, 0, 0, .. BitConverter.GetBytes(microseconds), 0, 0, 0, 0, 1, 0, 0, 0,
            40, 0, 0, 0, 6, 0, 0, 0, 1, 0, 0, 0, .. new byte[28],
        ];
        IEnumerable<byte[]> packets =
            Enumerable.Range(0, 300).Select(scan => Packet(scan * captured / streamed * 1_000_000L / captured));

        DeviceHealth health = new Replay(packets).Record("qualisys", ("rate", declared)).Health;

        Assert.Equal((300, 0), (health.Scans, health.LostScans));
    }

    [Fact]
    public void SixChannelsAreTriedAtTheSpeedOfAGsv6AndThenAtTheUsualOne()
    {
        var tried = new List<int?>();
        var port = new Replay(Enumerable.Repeat<byte[]>([], 200));
        Instrument device = Drivers.ReadAlone(Replay.Table("gsv8", ("port", "COM9"), ("channels", 6.0))) with
        {
            Opener = (line, _, _) =>
            {
                tried.Add(line.Baud);
                return port;
            },
        };

        Assert.Throws<RefusalException>(
            () => device.Stream(new CaptureSink(device, new CampaignClock(port.Time)), port.Time, CancellationToken.None));

        Assert.Equal([230_400, 115_200], tried);
    }
}
