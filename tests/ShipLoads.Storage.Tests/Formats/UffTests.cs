using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Tests.Formats;

public sealed class UffTests : FileTest
{
    /// <summary>
    /// A header dataset, numbers that run together, a frequency response, and uneven times in double precision.
    /// </summary>
    internal static readonly string Sample = "    -1\n   151\nmodel\n    -1\n"
        + Function("58", "deck", 1, "         2         4         1  0.00000E+00  1.52588E-05  0.00000E+00")
        + "  2.99110e-02-10.00000e-05  1.00000D+00 -2.50000E+00\n    -1\n"
        + Function("58", "H1", 4, "         5         1         1  0.00000E+00  1.00000E+00  0.00000E+00")
        + "  1.00000E+00  2.00000E+00\n    -1\n"
        + Function("58", "NONE", 1, "         4         3         0  0.00000E+00  0.00000E+00  0.00000E+00")
        + "  1.00000E+00  1.234567890123E+00  1.50000E+00 -2.000000000000E+00\n  2.00000E+00  3.000000000000E+00\n    -1\n";

    internal static byte[] Binary(bool bigEndian)
    {
        string opening = $"58b     {(bigEndian ? 2 : 1)}     2          11          12     0     0           0           0";
        byte[] Dataset(string name, params float[] values) =>
        [
            .. Encoding.ASCII.GetBytes(
            Function(opening, name, 1, "         2         3         1  5.00000E-01  1.00000E-02  0.0")),
            .. values.SelectMany(value => bigEndian ? BitConverter.GetBytes(value).Reverse() : BitConverter.GetBytes(value)),
            .. "    -1\r\n"u8,
        ];

        // The bytes of the second value are a line feed, "-1" and another.
        return [.. Dataset("a", 1.5f, BitConverter.ToSingle("\n-1\n"u8), -2), .. Dataset("b", 4, 5, 6)];
    }

    [Theory]
    [InlineData("\n")]
    [InlineData("\r\n")]
    [InlineData("\r")]
    public void RecordsOfTimeAreTheChannels(string lineEnd)
    {
        Recording recording = Read(Sample.ReplaceLineEndings(lineEnd));
        Assert.Equal(
            [("deck", "m/s2", 0, 65536), ("12+Z", "m/s2", 1, 2)],
            recording.Channels.Select(one => (one.Name, one.Unit, one.Start, one.SampleRate)));
        Assert.Equal([[0.029911, -1e-4, 1, -2.5], [1.234567890123, -2, 3]], recording.Channels.Select(channel => channel.Load()));
        Assert.Equal("2025-03-04T10:15:07", recording.Properties["started"]);
        Says(recording, "'H1'");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void BinaryIsReadInEitherOrderAndAsFarAsItGoes(bool bigEndian)
    {
        Recording recording = Read(Binary(bigEndian)[..^10]);
        Assert.Equal(
            [[1.5, BitConverter.ToSingle("\n-1\n"u8), -2], [4, 5]], recording.Channels.Select(channel => channel.Load()));
        Assert.Equal((0.5, 100), (recording.Channels[0].Start, recording.Channels[0].SampleRate));
        Says(recording, "2 of its 3 samples");
    }

    [Fact]
    public void BinaryThatWasSentAsTextIsRefused()
    {
        byte[] sent = Encoding.Latin1.GetBytes(Encoding.Latin1.GetString(Binary(bigEndian: false)).ReplaceLineEndings("\r\n"));
        Refused(() => Read(sent), "do not end where they should");
    }

    [Fact]
    public void AResponseAgainstItsAxisIsTurnedAlongIt()
    {
        static string Down(string name) => Record(name).Replace("12   3", "13  -3", StringComparison.Ordinal);

        Recording recording =
            Read(Record("bow") + Down("stern") + Down("gauge").Replace("m/s2", "um/m", StringComparison.Ordinal));
        Assert.Equal([[1, -2], [-1, 2], [1, -2]], recording.Channels.Select(channel => channel.Load()));
        Assert.Equal("bow +Z, stern +Z, gauge +Z", recording.Properties["directions"]);
        Says(recording, "the sign of 'stern' is reversed");
    }

    [Theory]
    [InlineData(17, "Time", "[ms]", 2000, null)]
    [InlineData(0, "Time (ms)", "NONE", 2000, null)]
    [InlineData(0, "NONE", "NONE", 2, null)]
    [InlineData(17, "Time", "ticks", 2, "taken as seconds")]
    [InlineData(0, "Time", "rev", 0, "functions of 'rev'")]
    [InlineData(17, "Time", "deg", 0, "functions of 'deg'")]
    [InlineData(19, "NONE", "NONE", 0, "no records of time")]
    public void OnlyAnAbscissaOfTimeGivesARate(int type, string label, string unit, double rate, string? warning)
    {
        Recording recording = Read(Record("a") + Record("b").Replace(
            "17    0    0    0 Time                 s", $"{type,2}    0    0    0 {label,-20} {unit}", StringComparison.Ordinal));
        Assert.Equal(rate, recording.Channels.ElementAtOrDefault(1)?.SampleRate ?? 0);
        Assert.Equal(warning is null ? 0 : 1, recording.Warnings.Count(said => said.Contains(warning ?? "")));
    }

    [Fact]
    public void SamplesBeyondTheStatedCountAreNamedButPaddingIsNot()
    {
        Says(Read(Record("a", "1 -2 3\n0 5")), "holds 5 samples, but its header states 2");
        Assert.Empty(Read(Record("a", "1 -2 0 0 0 0")).Warnings);
        string binary = Encoding.Latin1.GetString(Binary(bigEndian: false))
            .Replace("2         3         1", "2         2         1", StringComparison.Ordinal);
        Says(Read(Encoding.Latin1.GetBytes(binary)), "'b' holds 3 samples, but its header states 2");
    }

    [Theory]
    [InlineData("-", null)]
    [InlineData("(m/s^2)", "m/s^2")]
    public void AUnitLosesItsBracketsAndADashIsNone(string label, string? unit) =>
        Assert.Equal(unit, Read(Record("a").Replace("m/s2", label, StringComparison.Ordinal)).Channels[0].Unit);

    [Fact]
    public void AColumnOfNumbersIsNoUniversalFile() =>
        Assert.Equal([-1, 58, 3], Read("    -1\n    58\n     3\n").Channels[0].Load());

    [Fact]
    public void AHammerTestIsWrittenInTheFormatsColumnsWithTheHammerAsReference()
    {
        double[] values = [0, 1 / 3.0, -1e-7, 4, 5];
        var test = new Recording(
            "run 0003", [Channel.Of(new("bow", "m/s²", 0, 3000, values)), Channel.Of(new("hammer", "N", 0, 3000, values))])
        {
            Properties = new Dictionary<string, string> { ["scale"] = "model", ["simulated"] = "true", ["hammer"] = "hammer" },
        };
        RecordingFile.Write(Folder.PathOf("hit.uff"), test);
        Assert.Equal(
            [
                "    -1", "    58", "bow", "NONE", "NONE", "NONE", "model scale, simulated",
                "    1         1    0         0 NONE               1   0 NONE               2   0",
                "         4         5         1  0.00000E+00  3.33333E-04  0.00000E+00",
                "        17    0    0    0 Time                 s",
                "        12    1    0    0 Acceleration         m/s2",
                "         0    0    0    0 NONE                 NONE",
                "         0    0    0    0 NONE                 NONE",
                "  0.000000000000E+00  3.333333333333E-01 -1.000000000000E-07  4.000000000000E+00",
                "  5.000000000000E+00",
                "    -1",
            ],
            File.ReadLines(Folder.PathOf("hit.uff")).Take(16).Select(line => line.TrimEnd()));
        Recording back = RecordingFile.Read(Folder.PathOf("hit.uff"));
        Assert.Equal(
            ("N", 3000, "true"), (back.Find("hammer").Unit, back.Find("hammer").SampleRate, back.Properties["simulated"]));
        Refused(() => RecordingFile.Write(Folder.PathOf("gaps.uff"), ExportTests.Sample), "'M5' has gaps", "--window");
        Assert.False(File.Exists(Folder.PathOf("gaps.uff")));
    }

    private static string Record(string name, string values = "1 -2") =>
        Function("58", name, 1, "         2         2         1  0.00000E+00  5.00000E-01  0.00000E+00") + $"{values}\n    -1\n";

    private static string Function(string opening, string name, int type, string layout) => $"""
            -1
            {opening}
        {name}
        NONE
        04-Mar-25 10:15:07
        NONE
        NONE
            {type}         0    0         0 NONE              12   3 NONE               0   0
        {layout}
                17    0    0    0 Time                 s
                12    0    0    0 Acceleration         m/s2
                 0    0    0    0 NONE                 NONE
                 0    0    0    0 NONE                 NONE

        """.ReplaceLineEndings("\n");
}
