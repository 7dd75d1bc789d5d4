using ShipLoads.Core;
using ShipLoads.Devices.Acquiring;

namespace ShipLoads.Devices.Tests;

public sealed class SettingsTests
{
    [Theory]
    [InlineData("gsv9", "rate", "100", "not one of gsv8")]
    [InlineData("gsv8", "baud", "9600", "'rate' is missing")]
    [InlineData("gsv8", "rate", "5 m", "frequency")]
    [InlineData("gsv8", "framing", "8X1", "such as 8N1")]
    [InlineData("text", "rate", "100", "'inputs' is missing")]
    [InlineData("text", "inputs", "a, A", "twice")]
    [InlineData("vectornav", "rate", "300", "800 Hz divided")]
    [InlineData("labjack-t7", "inputs", "AIN14", "AIN0 to AIN13")]
    [InlineData("labjack-t7", "range", "5 V", "10, 1, 0.1 or 0.01")]
    [InlineData("ni-daqmx", "inputs", "ai3:1", "ai0:3")]
    [InlineData("ni-daqmx", "type", "strain", "'bridge' is missing")]
    public void ASettingThatCannotWorkIsRefused(string driver, string key, string value, string saying) => Assert.Contains(
        saying, Assert.Throws<RefusalException>(() => Drivers.Read(Replay.Table(driver, ("port", "unused"), (key, value))))
            .Message, StringComparison.Ordinal);

    [Theory]
    [InlineData("tcp://127.0.0.1")]
    [InlineData("udp://127.0.0.1:4001")]
    public void ASerialServerNeedsItsPortNumber(string port) =>
        Assert.Throws<RefusalException>(() => Drivers.Read(Replay.Table("tss1", ("port", port), ("rate", "10"))));

    [Fact]
    public void APortMayBeNamedAsOtherWindowsProgramsWantIt() =>
        Assert.Equal("COM12", ((Instrument)Drivers.Read(Replay.Table("tss1", ("port", @"\\.\COM12"), ("rate", "10")))).Address);

    [Theory]
    [InlineData(320, 0)]
    [InlineData(321, 1)]
    public void ABaudRateThatCannotCarryTheScansIsAConcern(double rate, int concerns) =>
        Assert.Equal(
            concerns, ((Instrument)Drivers.Read(Replay.Table("gsv8", ("port", "COM3"), ("rate", rate)))).Concerns.Count());

    [Fact]
    public void AConsumerThatStallsCostsScansButNeverHoldsTheDevice()
    {
        var queue = new BlockQueue(maxBytes: 2000);
        var outlet = new Outlet(0, queue);
        void Send(int block) => outlet.Send([new("a", null)], 100 * block, new double[100], default);

        Enumerable.Range(0, 5).ToList().ForEach(Send);
        Assert.True(queue.TryTake(out _, TimeSpan.Zero) && queue.TryTake(out _, TimeSpan.Zero));
        Send(5);

        Assert.True(queue.TryTake(out SampleBlock? after, TimeSpan.Zero));
        Assert.Equal((500, 300, "the computer did not store the samples fast enough"), (after.First, after.Lost, after.Cause));
    }
}
