using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Tests.Formats;

/// <summary>
/// Five rows, i = 0 to 4, that DuckDB 1.5 wrote with PARQUET_VERSION V2, so that its integers are delta-encoded: a timestamp
/// every 20 ms, 1.25 i² - 3 as DECIMAL(9,2) and DECIMAL(18,4), 50 i - 100 as TINYINT, 60 i as UTINYINT, and whether i is odd.
/// </summary>
public sealed class ParquetTests : FileTest
{
    private readonly byte[] file = Sample("duckdb");

    [Fact]
    public void DeltaEncodedTimesDecimalsAndBytesKeepTheirMeaning()
    {
        Recording recording = Read(file);
        Assert.All(recording.Channels, channel => Near.Relative(50, channel.SampleRate!.Value, 1e-9));
        Assert.Equal([-3, -1.75, 2, 8.25, 17], recording.Find("short").Load());
        Assert.Equal([-3, -1.75, 2, 8.25, 17], recording.Find("long").Load());
        Assert.Equal([-100, -50, 0, 50, 100], recording.Find("signed").Load());
        Assert.Equal([0, 60, 120, 180, 240], recording.Find("byte").Load());
        Assert.Equal([0, 1, 0, 1, 0], recording.Find("flag").Load());
    }

    [Fact]
    public void RunLengthEncodedFlagsAreLeftOutAndTheRestIsRead()
    {
        // The header of the only plain page: five values, then its encoding.
        file[file.AsSpan().IndexOf<byte>([0x2C, 0x15, 0x0A, 0x15, 0x00]) + 4] = 0x06;
        Recording recording = Read(file);
        Assert.Equal(["short", "long", "signed", "byte"], NamesOf(recording));
        Says(recording, "'flag'");
    }

    // Each has one column of three values, and pyarrow reads it. It also wrote those without LZ4.
    [Theory]
    [InlineData("half", "half precision")]
    [InlineData("hadoop-lz4", "Hadoop's LZ4")]
    [InlineData("split-decimal", "an encoding that is not read")]
    public void ASoundFileThatIsNotReadIsNotCalledDamaged(string sample, string cause) =>
        Assert.DoesNotContain("damaged", Refused(() => Read(Sample(sample)), cause).Message);

    [Fact]
    public void Lz4WithoutHadoopsFrameIsRead() => Assert.Equal([1, 2, 3], Read(Sample("bare-lz4")).Find("x").Load());

    [Fact]
    public void OptionsThatDoNotApplyAreNamed()
    {
        Recording recording = Read(file, new() { Sheet = "2", Separator = "tab", DecimalMark = "comma", Encoding = "utf-8" });
        Assert.All(["sheet", "separator", "decimal mark", "encoding"], name => Says(recording, $"{name} given is ignored"));

        ReadOptions all = new()
        {
            Separator = "comma",
            DecimalMark = "point",
            Encoding = "utf-8",
            TimeColumn = "t",
            TimeUnit = "ms",
        };
        Assert.Empty(Read("t,x\n0,1\n10,2\n20,4\n", all).Warnings);
        Says(Read("t,x\n0,1\n10,2\n20,4\n", all with { TimeColumn = "none" }), "time unit given is ignored");
    }

    private static byte[] Sample(string name) =>
        File.ReadAllBytes(Repository.PathOf($"tests/ShipLoads.Storage.Tests/Formats/{name}.parquet"));
}
