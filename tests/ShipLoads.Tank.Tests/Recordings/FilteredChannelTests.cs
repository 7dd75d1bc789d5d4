using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Recordings;

/// <summary>A cosine as the textbook transfer function of a filter passes it, recorded and read back.</summary>
public sealed class FilteredChannelTests(ITestOutputHelper output) : IDisposable
{
    private const string AcCoupled =
        "Channel 'bow' is AC-coupled, so waves read low and early. State its high_pass in campaign.toml.";

    private readonly Tankside tank = new();

    public void Dispose() => tank.Dispose();

    [Theory]
    [InlineData("high_pass = '0.5 Hz'", 1)]
    [InlineData("high_pass = '0.5 Hz'", 0.43)]
    [InlineData("low_pass = '10 Hz'\nlow_pass_order = 2", 8.3)]
    public void AStatedFilterIsUndone(string keys, double frequency)
    {
        var s = new Complex(0, frequency);
        Complex passed = keys[0] == 'h' ? s / (s + 0.5) : 1 / (1 + Math.Sqrt(2) * s / 10 + s * s / 100);

        Source source = Record(keys, time => 3 + passed.Magnitude * Math.Cos(Math.Tau * frequency * time + passed.Phase));

        TimeSeries read = source.Channels[0].Read();
        double worst = read.Values
            .Select((value, i) => Math.Abs(value - 3 - Math.Cos(Math.Tau * frequency * (5 + read.TimeAt(i))))).Max();
        output.WriteLine($"At most {100 * worst:F2} % of the amplitude off.");
        Assert.InRange(worst, 0, 0.02);
        Assert.Contains(source.Warnings, warning => warning.Contains("filter of 'bow' is undone", StringComparison.Ordinal));
    }

    [Fact]
    public void TheCorrectionHidesNoClipping()
    {
        Source source = Record("high_pass = '0.5 Hz'\nrange = 1", time => Math.Clamp(1.5 * Math.Cos(6.1 * time), -1, 1));

        Assert.True(new CheckedChannel(source, source.Channels[0]).Has(FaultKind.Clipped));
    }

    /// <summary>The warnings are written out, since stored runs hold these very words.</summary>
    [Theory]
    [InlineData("", AcCoupled, 1)]
    [InlineData("high_pass = '0.5 Hz'", AcCoupled, 0)]
    [InlineData("", "gsv: It sends integers and its scale is not known, so 2 (mV/V) is assumed. Set scale and unit.", 1)]
    public void ASignalThatItsDeviceWarnedOfIsToBeCheckedUntilItIsCorrected(string keys, string stored, int findings)
    {
        Source source = Record(keys, Math.Cos, stored, "No zero was taken of bow.");

        Assert.Equal(findings, DeviceChecks.Of(source).Count());
    }

    private Source Record(string keys, Func<double, double> signal, params string[] warnings)
    {
        tank.UseOnly("driver = 'text'\nrate = 100\ninputs = ['bow [m/s2]']", "bow");
        File.AppendAllText(tank.PathOf("campaign.toml"), $"\n{keys}\n");
        var random = new Random(1);
        IEnumerable<(double, string?)> lines = Enumerable.Range(1, 3200).Select(scan => (
            scan / 100.0,
            (string?)FormattableString.Invariant(
                $"{Math.Clamp(signal(scan / 100.0) + 1e-3 * random.NextDouble(), -1, 9):F5}\n")));
        return SourceReader.Of(tank.Campaign, new MockLine(lines) { Warnings = warnings }.Record(tank.Campaign, 5, 30));
    }
}
