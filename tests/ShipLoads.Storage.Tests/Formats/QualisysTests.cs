using ShipLoads.Core;

namespace ShipLoads.Storage.Tests.Formats;

public sealed class QualisysTests : FileTest
{
    private const string Fields = "X|Y|Z|Roll|Pitch|Yaw|Residual|Rot[0]|Rot[1]|Rot[2]|Rot[3]|Rot[4]|Rot[5]|Rot[6]|Rot[7]|Rot[8]";
    private const string Seen = "1504.778|20.000|300.500|0.000|1.433|0.634|0.400|1|0|0|0|1|0|0|0|1";
    private const string Moved = "1503.573|18.357|279.464|-1.369|1.072|0.525|0.410|1|0|0|0|1|0|0|0|1";
    private const string Lost = "0.000|0.000|0.000|0.000|0.000|0.000|-1.000|0|0|0|0|0|0|0|0|0";
    private const string Bodies = "DATA_INCLUDED|6D\nBODY_NAMES|fore|aft\n";

    internal static string TwoBodies => Export($"{Bodies}{Fields}\n{Seen}||{Moved}\n{Moved}||{Lost}\n{Seen}||{Seen}\n");

    public static TheoryData<string> Layouts =>
    [
        TwoBodies,
        $"\n{TwoBodies}",
        $"# run 12, head seas\n{TwoBodies}",
        TwoBodies.ReplaceLineEndings("\r\n").Replace('\t', ';').Replace('.', ','),
        Export($"{Bodies}{Seen}||{Moved}\n{Moved}||{Lost}\n{Seen}||{Seen}\n"),
        "FILE_VERSION\t2.0.0\n" + Export($"{Bodies}BODY_FILTERS|No filter|No filter\n\nFrame|Time|fore {Fields}||aft {Fields}|\n"
            + $"1|0.00000|{Seen}||{Moved}|\n2|0.01000|{Moved}||{string.Join('|', Enumerable.Repeat("NULL", 16))}|\n"
            + $"3|0.02000|{Seen}||{Seen}|\n"),
    ];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void EachBodyHasSixteenChannelsAndALostOneHasGaps(string text)
    {
        Recording recording = Read(text);
        Assert.Equal(32, recording.Channels.Count);
        Assert.All(recording.Channels, channel => Assert.Equal(100, channel.SampleRate));
        Assert.Equal([300.5, 279.464, 300.5], recording.Find("fore Z").Load());
        Assert.Equal([1.072, double.NaN, 1.433], recording.Find("aft Pitch").Load());
        Assert.Equal(["mm", "deg", null], ((string[])["aft X", "aft Yaw", "aft Rot[0]"])
            .Select(name => recording.Find(name).Unit));
        Assert.StartsWith("2025-03-04T10:15:07", recording.Properties["started"], StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "", "", "")]
    [InlineData("", "1|0.00|", "2|0.01|", "3|0.02|")]
    [InlineData("Frame|Time|bow X|bow Y|bow Z|stern X|stern Y|stern Z\n", "1|0.00|", "2|0.01|", "3|0.02|")]
    public void AMarkerAtTheOriginWasNotSeen(string titles, string first, string second, string third)
    {
        Recording recording = Read(Export(
            $"DATA_INCLUDED|3D\nMARKER_NAMES|bow|stern\n{titles}"
            + $"{first}1.5|2|3|4|5|6\n{second}0|0|0|4|0|7\n{third}1|2|3.5|4|5|8\n"));
        Assert.Equal(["bow X", "bow Y", "bow Z", "stern X", "stern Y", "stern Z"], NamesOf(recording));
        Assert.Equal([3, double.NaN, 3.5], recording.Find("bow Z").Load());
        Assert.Equal([5, 0, 5], recording.Find("stern Y").Load());
        Says(recording, "'bow' was not seen in 1 frames");
    }

    [Fact]
    public void AnalogueChannelsTakeTheirNames()
    {
        Recording recording = Read(Export("DATA_INCLUDED|ANALOG\nCHANNEL_NAMES|wave|tow\nCHANNEL_GAIN|1|1\n0.5|1\n0.25|2\n"));
        Assert.Equal([("wave", 100), ("tow", 100)], recording.Channels.Select(channel => (channel.Name, channel.SampleRate)));
        Says(recording, "'3' frames, but it holds 2");
    }

    [Fact]
    public void RowsThatDoNotFitTheHeaderAreRefused() =>
        Refused(() => Read(Export("DATA_INCLUDED|3D\nMARKER_NAMES|bow|stern\n1.5|2|3|4|5\n")), "line 7", "2 names");

    [Fact]
    public void AWorkbookOfOneIsRefusedWithTheRemedy() =>
        Refused(() => ReadAsWorkbook(TwoBodies, '\t'), "Qualisys export", "tab-separated text");

    private static string Export(string rest) =>
        $"NO_OF_FRAMES|3\nFREQUENCY|100\nDESCRIPTION|--\nTIME_STAMP|2025-03-04, 10:15:07|5000.25\n{rest}".Replace('|', '\t');
}
