using ShipLoads.Core;
using ShipLoads.Devices.NiDaqmx;

namespace ShipLoads.Devices.Tests;

public sealed class DaqmxTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);
    private readonly ScratchFolder folder = new();

    [Fact]
    public void AllFourTypesShareOneTaskAtTheRateThatTheHardwareChose()
    {
        static SettingsTable Module(string port, params (string Key, object Value)[] keys) =>
            keys.Aggregate(new SettingsTable("test").Add("port", port), (table, key) => table.Add(key.Key, key.Value));
        List<object> modules =
        [
            Module("Mod1", ("inputs", "ai0:1")),
            Module("Mod2", ("type", "bridge"), ("bridge", "half"), ("resistance", 350.0)),
            Module(
                "Mod3", ("type", "strain"), ("bridge", "quarter-1"), ("resistance", 120.0), ("gauge_factor", 2.1),
                    ("excitation", "5 V"),
                ("lead_resistance", 1.5), ("range", "2 mm/m")),
            Module("Mod4", ("type", "accelerometer"), ("sensitivity", 100.0), ("terminal", "pseudo-differential")),
        ];
        using Acquisition acquisition = Start(StandIn(), ("module", modules));

        Assert.True(acquisition.TryTake(out SampleBlock? block, Patience), acquisition.Health[0].Problem);
        Assert.Equal([0, 1000, 2000, 3000, 4000, 1], block.Values[..6]);
        Assert.Equal(["V", "V", "mV/V", "strain", "m/s2"], block.Inputs.Select(input => input.Unit));
        Assert.Equal(("Mod3/ai0", 1600), (block.Inputs[3].Name, block.Clock.Rate));
        Assert.Equal([false, false, false, false, true], block.Inputs.Select(input => input.AcCoupled));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ASlowModuleIsSetToHighSpeedOrElseItsRepeatsAreToldAsIsAWarningStatus(bool highResolution)
    {
        using Acquisition acquisition = highResolution
            ? Start(StandIn(), ("port", "9219"), ("timing", "high-resolution"))
            : Start(StandIn(), ("port", "9219"));

        while (acquisition.TryTake(out SampleBlock? block, Patience) && block.End < 1700)
        {
        }

        Assert.Contains("NI-DAQmx warning 200036. Text of 200036.", acquisition.Health[0].Notes);
        Assert.Equal(
            highResolution,
            acquisition.EventsSince(0, 0).Any(one => one.Text.StartsWith("ai0 repeats", StringComparison.Ordinal)));
    }

    [Fact]
    public void AnOverflowKeepsWhatWasReadAndStartsAgainAfterAGap()
    {
        using Acquisition acquisition = Start(StandIn(), ("port", "overflow"));
        var blocks = new List<SampleBlock>();
        while (blocks.Count < 3 && acquisition.TryTake(out SampleBlock? block, Patience))
        {
            blocks.Add(block);
        }

        Assert.Equal([80, 81], blocks[1].Values);
        Assert.True(blocks[2].Lost > 0);
        Assert.Contains("-200279", blocks[2].Cause, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true, "error -200220: Device identifier is invalid. Device Specified: absent")]
    [InlineData(false, "NI-DAQmx is not installed")]
    public void AMissingDeviceOrLibraryIsExplained(bool installed, string saying)
    {
        using Acquisition acquisition = Start(installed ? StandIn() : folder.PathOf("none.so"), ("port", "absent"));

        Assert.True(SpinWait.SpinUntil(() => acquisition.Health[0].Problem is not null, Patience));
        Assert.Contains(saying, acquisition.Health[0].Problem, StringComparison.Ordinal);
    }

    public void Dispose() => folder.Dispose();

    private static Acquisition Start(string library, params (string Key, object Value)[] keys) =>
        new([(DaqmxSettings)Drivers.Read(Replay.Table("ni-daqmx", [("rate", 500.0), .. keys])) with { LibraryPath = library }],
            TimeProvider.System);

    private string StandIn()
    {
        Needs.Linux();
        string library = folder.PathOf("stand-in.so");
        Child.Run(Needs.Program("gcc"), "-shared", "-fPIC", "-o", library, Repository.PathOf(
            "tests/ShipLoads.Devices.Tests/daqmx-stand-in.c")).Succeeded();
        return library;
    }
}
