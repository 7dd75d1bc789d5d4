using ShipLoads.Core;
using static ShipLoads.Storage.Tests.Formats.TdmsBuilder;

namespace ShipLoads.Storage.Tests.Formats;

public sealed class TdmsTests : FileTest
{
    private static readonly (string, object) Step = ("wf_increment", 0.001);

    /// <summary>Two segments of four values: a = 1..8, b = 11..18. The second is 28 + 4 + 2 x 20 + 64 bytes long.</summary>
    internal static byte[] TwoSegments(bool bigEndian = false)
    {
        var tdms = new TdmsBuilder(bigEndian);
        return tdms
            .Segment(
                NewList, [tdms.Channel("g", "a", tdms.Layout(4), Step, ("unit_string", "µε")),
                    tdms.Channel("g", "b", tdms.Layout(4), Step)], tdms.Doubles(1, 2, 3, 4, 11, 12, 13, 14))
            .Segment(0, [tdms.Channel("g", "a", tdms.SameLayout), tdms.Channel("g", "b", tdms.SameLayout)], tdms.Doubles(
                5, 6, 7, 8, 15, 16, 17, 18))
            .Bytes;
    }

    internal static byte[] RawCounts(params (string, object)[] scale)
    {
        var tdms = new TdmsBuilder();
        (string, object)[] volts = [("NI_Scale[1]_Scale_Type", "Linear"), ("NI_Scale[1]_Linear_Slope", 1e-6),
            ("NI_Scale[1]_Linear_Y_Intercept", 0), ("NI_Scale[1]_Linear_Input_Source", 0)];
        return tdms.Segment(
            NewList | Daqmx | Interleaved,
            [tdms.Channel("g", "a", tdms.DaqmxLayout(2, 0), [Step, .. volts, .. scale]), tdms.Channel(
                "g", "b", tdms.DaqmxLayout(2, 2), [Step, .. volts])],
            tdms.Shorts(-1000, 1, 2000, 2, 0, 3, 500, 4)).Bytes;
    }

    [Fact]
    public void TimesMayLieInAGroupOfTheirOwnOrBeAStatedRate()
    {
        var tdms = new TdmsBuilder();
        byte[][] channels =
        [
            tdms.Channel("clock", "Time", tdms.Layout(3)),
            tdms.Channel("data", "a", tdms.Layout(3)),
            tdms.Channel("slow", "b", tdms.Layout(2), ("Sample Rate", 5)),
        ];
        Recording recording = Read(tdms.Segment(NewList, channels, tdms.Doubles(0, 0.02, 0.04, 3, 1, 4, 1, 5)).Bytes);
        Assert.Equal([("a", 50), ("b", 5)], recording.Channels.Select(channel => (channel.Name, channel.SampleRate)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void SegmentsJoinInEitherByteOrder(bool bigEndian)
    {
        Recording recording = Read(TwoSegments(bigEndian));
        Assert.Equal([11, 12, 13, 14, 15, 16, 17, 18], recording.Find("b").Load());
        Assert.Equal(("µε", 1000), (recording.Find("a").Unit, recording.Find("a").SampleRate));
        Assert.Empty(recording.Warnings);
    }

    [Theory]
    [InlineData(12, 8, 6)]
    [InlineData(64 + 44 - 6, 4, 4)]
    [InlineData(64 + 44 + 10, 4, 4)]
    public void ACutOffFileIsReadAsFarAsItIsSoundAndNeverFilledWithZeros(int removed, int first, int second)
    {
        Recording recording = Read(TwoSegments()[..^removed]);
        Assert.Equal(Enumerable.Range(1, first).Select(Convert.ToDouble), recording.Find("a").Load());
        Assert.Equal(Enumerable.Range(11, second).Select(Convert.ToDouble), recording.Find("b").Load());
        Says(recording, "cut off");
    }

    [Fact]
    public void ASegmentThatWasNeverClosedIsReadToTheEnd()
    {
        byte[] bytes = TwoSegments();
        bytes.AsSpan(bytes.AsSpan().LastIndexOf("TDSm"u8) + 12, 8).Fill(0xFF);
        Assert.All(Read(bytes).Channels, channel => Assert.Equal(8, channel.Length));
    }

    [Fact]
    public void NamesMayHoldLineFeedsQuotesAndSlashesAndRepeatAcrossGroups()
    {
        var tdms = new TdmsBuilder();
        (string Group, string Name)[] names = [("g", "set\n"), ("g", "it's/here"), ("g", "x"), ("h", "x")];
        tdms.Segment(
            NewList, [.. names.Select(one => tdms.Channel(one.Group, one.Name, tdms.Layout(1)))], tdms.Doubles(1, 2, 3, 4));
        Assert.Equal(["set\n", "it's/here", "g/x", "h/x"], NamesOf(Read(tdms.Bytes)));
    }

    [Fact]
    public void ChannelsMayDifferInTypeRateAndLengthAndPause()
    {
        var tdms = new TdmsBuilder();
        tdms.Segment(
                NewList,
                [tdms.Channel("g", "fast", tdms.Layout(2, type: 2), Step), tdms.Channel("g", "note", tdms.StringLayout(1, 6)),
                    tdms.Channel("g", "slow", tdms.Layout(1), ("wf_increment", 0.5))],
                [.. tdms.Shorts(-1, 2), 2, 0, 0, 0, 65, 66, .. tdms.Doubles(10), .. tdms.Shorts(3, 4), 2, 0, 0, 0, 65, 66,
                    .. tdms.Doubles(20)])
            .Segment(0, [tdms.Channel("g", "note", tdms.NoValues), tdms.Channel("g", "slow", tdms.NoValues)], tdms.Shorts(5, 6))
            .Segment(0, [], tdms.Shorts(7, 8))
            .Segment(0, [tdms.Channel("g", "slow", tdms.SameLayout)], [.. tdms.Shorts(9, 10), .. tdms.Doubles(30)]);
        Recording recording = Read(tdms.Bytes);
        Assert.Equal([-1, 2, 3, 4, 5, 6, 7, 8, 9, 10], recording.Find("fast").Load());
        Assert.Equal([10, 20, 30], recording.Find("slow").Load());
        Assert.Equal(2, recording.Find("slow").SampleRate);
        Says(recording, "'note'");
    }

    [Fact]
    public void InterleavedValuesThatAreCutOffKeepWholeRows()
    {
        var tdms = new TdmsBuilder();
        tdms.Segment(NewList | Interleaved, [tdms.Channel("g", "Time", tdms.Layout(4)), tdms.Channel("g", "a", tdms.Layout(4))],
            tdms.Doubles(0, 1, 0.1, 2, 0.2, 3, 0.3, 4));
        TimeSeries series = Assert.Single(Read(tdms.Bytes[..^4]).Channels).Read();
        Assert.Equal([1, 2, 3], series.Values);
        Assert.Equal(10, series.SampleRate);
    }

    [Fact]
    public void DaqmxCountsGoThroughTheirChainOfScales()
    {
        Recording recording = Read(RawCounts(
            ("NI_Scale[2]_Scale_Type", "Polynomial"), ("NI_Scale[2]_Polynomial_Input_Source", 1),
            ("NI_Scale[2]_Polynomial_Coefficients_Size", 3),
            ("NI_Scale[2]_Polynomial_Coefficients[0]", 1), ("NI_Scale[2]_Polynomial_Coefficients[1]", 1e3),
            ("NI_Scale[2]_Polynomial_Coefficients[2]", 1e6)));
        Assert.Equal([1, 7, 1, 1.75], recording.Find("a").Load().Select(value => Math.Round(value, 9)));
        Assert.Equal([1, 2, 3, 4], recording.Find("b").Load().Select(value => Math.Round(value * 1e6, 9)));
    }

    [Fact]
    public void ATableLeadsFromItsPreScaledValuesToItsScaledOnes()
    {
        Recording recording = Read(Tabled([0, 1, 2], [0, 100, 300], 0.2, 0.5, 1, 1.5, 1.8, 2.5));
        Assert.Equal([20, 50, 100, 200, 260, 300], recording.Channels[0].Load().Select(value => Math.Round(value, 9)));
        Says(recording, "1 values of 'a' lie beyond its table");
    }

    [Fact]
    public void AColdJunctionsTableLeadsFromVoltsToDegrees()
    {
        double[] degrees = [.. Enumerable.Range(-55, 206).Select(degree => (double)degree)];
        Recording recording = Read(Tabled(degrees, Array.ConvertAll(degrees, degree => 1.5 - degree / 128), 1.25));
        Assert.Equal(32, recording.Channels[0].Load()[0], 1e-9);
    }

    // The output of a Wheatstone bridge whose arms change by these multiples of (gauge factor x strain); -0.3 is a Poisson gauge.
    [Theory]
    [InlineData(10183, -1, 1, -1, 1)]
    [InlineData(10184, -0.3, 0.3, -1, 1)]
    [InlineData(10185, -0.3, 1, -0.3, 1)]
    [InlineData(10188, 0, 0, -0.3, 1)]
    [InlineData(10189, 0, 0, -1, 1)]
    [InlineData(10271, 0, 0, 0, 1)]
    public void StrainScalesInvertTheBridge(int configuration, double first, double second, double third, double fourth)
    {
        const string Scale = "NI_Scale[2]_Strain_";
        double strain = Read(RawCounts(
            ("NI_Scale[2]_Scale_Type", "Strain"), ($"{Scale}Input_Source", 1), ($"{Scale}Configuration", configuration),
            ($"{Scale}Gage_Factor", 2.1), ($"{Scale}Poisson_Ratio", 0.3), ($"{Scale}Voltage_Excitation", 2.5))).Find("a")
                .Load()[0];
        double Arm(double share) => 1 + share * 2.1 * strain;
        Near.Relative(-1e-3, 2.5 * (Arm(third) / (Arm(third) + Arm(fourth)) - Arm(second) / (Arm(first) + Arm(second))), 1e-9);
    }

    [Fact]
    public void AChannelWhoseScaleIsNotKnownIsLeftOutRatherThanGivenInVolts()
    {
        Recording recording = Read(RawCounts(("NI_Scale[2]_Scale_Type", "Thermocouple")));
        Assert.Equal(["b"], NamesOf(recording));
        Says(recording, "Thermocouple");
    }

    [Fact]
    public void ALengthThatLiesCostsNoMemory()
    {
        var tdms = new TdmsBuilder();
        Assert.Equal(
            [1, 2], Read(tdms.Segment(NewList,
                [tdms.Channel("g", "a", tdms.Layout(1L << 39))], tdms.Doubles(1, 2)).Bytes).Channels[0].Load());
        Refused(() => Read(TwoSegments()[..40]), "byte 28", "cut off");
    }

    private static byte[] Tabled(double[] preScaled, double[] scaled, params double[] values)
    {
        static IEnumerable<(string, object)> List(string name, double[] list) => list
            .Select((value, i) => ($"NI_Scale[0]_Table_{name}[{i}]", (object)value))
            .Append(($"NI_Scale[0]_Table_{name}_Size", list.Length));

        var tdms = new TdmsBuilder();
        (string, object)[] table =
            [Step, ("NI_Scale[0]_Scale_Type", "Table"), .. List("Pre_Scaled_Values", preScaled),
                .. List("Scaled_Values", scaled)];
        return tdms.Segment(NewList, [tdms.Channel("g", "a", tdms.Layout(values.Length), table)], tdms.Doubles(values)).Bytes;
    }
}
