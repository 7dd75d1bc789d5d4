using System.Text;
using ShipLoads.Core;

namespace ShipLoads.Storage.Tests.Formats;

public sealed class Ks2Tests : FileTest
{
    /// <summary>Two channels of three samples at 200 Hz in each block, beside a digital one.</summary>
    internal static byte[] Sample(int revision, int blocks = 1)
    {
        static byte[] Record(byte kind, byte item, int lengthBytes, byte type, params byte[] body) =>
            [kind, item, .. BitConverter.GetBytes(body.Length + 2L)[..lengthBytes], 1, type, .. body];
        static byte[] Texts(int bytes, params byte[][] texts) =>
            [.. texts.SelectMany(text => text.Concat(new byte[bytes - text.Length]))];
        static byte[] Shorts(params int[] values) => [.. values.SelectMany(value => BitConverter.GetBytes((short)value))];
        byte[] Coefficients(byte single, byte twice, params double[] values) => revision < 4
            ? Record(2, single, 2, 3, [.. values.SelectMany(value => BitConverter.GetBytes((float)value))])
            : Record(2, twice, 2, 4, [.. values.SelectMany(BitConverter.GetBytes)]);

        string[] lines =
        [
            "\"EDX-100A        \"", $"\"01.0{revision} \"", "\"Run 7  \"", "3", "2", "200", "\"Hz  \"", "\"short \"",
                "\"measure \"",
            $"{blocks}", "\"    \"", "\"    \"", "0", "0", "0", "0",
        ];
        return
        [
            .. Encoding.ASCII.GetBytes(string.Join("\r\n", lines).PadRight(255) + "\u001A"),
            .. Record(1, 61, revision >= 5 ? 4 : 2, 0),
            .. Coefficients(3, 67, 0.5, -0.25),
            .. Coefficients(4, 68, 0, 10),
            .. Record(2, 5, 2, 0, Texts(10, [0x83, 0xCA, 0x83, 0xC3], [.. "cm"u8])),
            .. Record(2, 48, 2, 1, Shorts(1, 5)),
            .. Record(2, 49, 2, 0, Texts(40, [.. "deck"u8], [])),
            .. Enumerable.Range(0, blocks).SelectMany(block => (byte[])
            [
                .. Record(16, 3, 2, 0, Texts(16, Encoding.ASCII.GetBytes($"2017120413445{block}"))),
                .. Record(16, 34, revision >= 5 ? 4 : 2, 2, new byte[12]),
                .. Record(17, 2, 8, 1, Shorts(2 + 100 * block, 4, 1, -6, 8, 0, 32000, -4, 1)),
                .. Record(18, 25, 8, 0, new byte[4]),
            ]),
        ];
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    [InlineData(6)]
    public void EachVersionGivesValuesInTheirUnits(int revision)
    {
        Recording recording = Read(Sample(revision));
        Assert.Equal(
            [("deck", "με", 200), ("CH5", "cm", 200)], recording.Channels.Select(one => (one.Name, one.Unit, one.SampleRate)));
        Assert.Equal([[1, -3, 16000], [9, 8, 11]], recording.Channels.Select(channel => channel.Load()));
        Assert.Equal("2017-12-04T13:44:50", recording.Properties["started"]);
        Says(recording, "digital channels are left out");
    }

    [Fact]
    public void ALaterBlockIsChosenAsASheet()
    {
        Says(Read(Sample(5, blocks: 2)), "2 blocks");
        Recording second = Read(Sample(5, blocks: 2), new() { Sheet = "2" });
        Assert.Equal((51, "2017-12-04T13:44:51"), (second.Channels[0].Load()[0], second.Properties["started"]));
        Refused(() => Read(Sample(5, blocks: 2), new() { Sheet = "3" }), "blocks 1 to 2", "--sheet");
    }

    [Fact]
    public void AFileThatIsCutOffIsReadAsFarAsItGoes()
    {
        Recording recording = Read(Sample(0)[..^19]);
        Assert.Equal([1, -3], recording.Channels[0].Load());
        Says(recording, "2 of its 3 samples");
    }
}
