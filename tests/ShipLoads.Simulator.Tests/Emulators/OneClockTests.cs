using ShipLoads.Devices;
using ShipLoads.Simulator.Emulators;

namespace ShipLoads.Simulator.Tests.Emulators;

public sealed class OneClockTests(ITestOutputHelper output)
{
    private const string Amplifier = "gsv8; rate=500";
    private const string Sensor = "xsens; rate=100";
    private const int SensorInput = 9;

    [Fact]
    public void TwoDevicesAHundredPpmApartStayWithinAMillisecondForTenMinutes()
    {
        var amplifier = VirtualLine.Record($"{Amplifier}; channels=1", 0, new() { Drift = -25, Seed = 1 }, 600);
        var sensor = VirtualLine.Record(Sensor, SensorInput, new() { Drift = 75, Seed = 2 }, 600);

        (double[] first, double[] second) = (Errors(amplifier.Scans), Errors(sensor.Scans));
        double apart = Math.Max(first.Max() - second.Min(), second.Max() - first.Min());
        output.WriteLine($"At most {1000 * apart:F3} ms apart.");
        Assert.InRange(apart, 0, 0.001);
        Assert.InRange(amplifier.Scans[^1].True, 599.9, 600.4);
        Assert.Equal(0, amplifier.Blocks.Concat(sensor.Blocks).Sum(block => block.Lost));
        Assert.Equal(75, 1e6 * (sensor.Blocks[^1].Clock.Rate / 100 - 1), 1.0);
    }

    [Theory]
    [InlineData("gsv8; rate=250; channels=1", 0)]
    [InlineData("gsv8; rate=200; channels=1", 0)]
    [InlineData("tss1; rate=50", 2)]
    public void ASoundDeviceThatBeatsWithTheBurstsIsNotTakenToSlip(string keys, int input) => Assert.All(
        VirtualLine.Record(keys, input, new() { Drift = -40, Seed = 3 }, 240).Blocks,
        block => Assert.Equal(0, block.Clock.Stretch));

    [Theory]
    [InlineData(Amplifier, 0, 0.002, 0, 0.02)]
    [InlineData(Amplifier, 0, 0.002, 0.002, 0)]
    [InlineData(Amplifier, 0, 0.002, 0.001, 0.001)]
    [InlineData(Sensor, SensorInput, 0.01, 0.05, 0.05)]
    [InlineData("tss1; rate=50", 2, 0.02, 0.02, 0.02)]
    public void TornFramesLeaveGapsAndNoiseLeavesNoneSoThatTimeDoesNotSlip(
        string keys, int input, double period, double torn, double garbage)
    {
        var run = VirtualLine.Record(keys, input, new() { Torn = torn, Garbage = garbage, Drift = 40 }, 40);

        long missing = run.Scans.Zip(run.Scans.Skip(1), (from, to) => (long)Math.Round((to.True - from.True) / period) - 1).Sum();
        double worst = Errors(run.Scans).Max(Math.Abs);
        output.WriteLine(
            $"{missing} missing, {run.Blocks.Sum(block => block.Lost)} reported; times at most {1000 * worst:F2} ms off.");
        Assert.Equal(torn > 0, missing > 0);

        // Noise can look like the head of a frame, about once in some hundred bursts.
        Assert.InRange(run.Blocks.Sum(block => block.Lost), missing - 1, missing + 1);
        Assert.InRange(worst, 0, period + 0.001);
    }

    [Theory]
    [InlineData(Amplifier, 0, 0.05, false, "nothing arrived")]
    [InlineData(Amplifier, 0, 1, false, "nothing arrived")]
    [InlineData(Amplifier, 0, 5, false, "No data came")]
    [InlineData(Amplifier, 0, 1, true, "unplugged")]
    [InlineData(Sensor, SensorInput, 0.05, false, "not sent")]
    [InlineData(Sensor, SensorInput, 3, true, "unplugged")]
    [InlineData("text; rate=10; inputs=a", 0, 0.1, false, "nothing arrived")]
    public void AMuteOrUnpluggedDeviceLeavesOneGapWithItsCauseAndComesBackOnTime(
        string keys, int input, double length, bool unplugged, string cause)
    {
        var faults = new EmulatorFaults { Drift = -60 };

        var run = VirtualLine.Record(keys, input, unplugged
            ? faults with { Unplugged = new(12, 12 + length) }
            : faults with { Mute = new(12, 12 + length) }, 30);

        SampleBlock after = Assert.Single(run.Blocks, block => block.Lost > 0);
        Assert.Contains(cause, after.Cause, StringComparison.Ordinal);
        Assert.InRange(after.Lost / after.Clock.Rate, length - 0.01, length + 3.5);
        Assert.InRange(Errors(run.Scans).Max(Math.Abs), 0, 0.004);
    }

    private static double[] Errors((double True, double Given)[] scans) => [.. scans.Select(scan => scan.Given - scan.True)];
}
