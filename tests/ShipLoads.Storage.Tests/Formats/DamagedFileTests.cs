using System.IO.Compression;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Tests.Formats;

/// <summary>Whatever is done to a file, reading it ends in channels or a refusal, and takes little memory.</summary>
public sealed class DamagedFileTests : FileTest
{
    // SHIPLOADS_MUTATIONS=100 runs a hundred times as many.
    private static readonly int Times = int.TryParse(Environment.GetEnvironmentVariable("SHIPLOADS_MUTATIONS"), out int times)
        ? times
        : 1;

    [Theory]
    [InlineData("tdms", 300)]
    [InlineData("daqmx", 300)]
    [InlineData("catman", 300)]
    [InlineData("lvm", 200)]
    [InlineData("ks2", 400)]
    [InlineData("uff", 300)]
    [InlineData("binary uff", 300)]
    [InlineData("qualisys", 200)]
    [InlineData(".csv", 100)]
    [InlineData(".mat", 300)]
    [InlineData("packed mat", 200)]
    [InlineData("level 4", 200)]
    [InlineData(".h5", 150)]
    [InlineData(".parquet", 150)]
    [InlineData(".xlsx", 40)]
    public void SeededMutationsNeverCrashHangOrRunAway(string format, int count)
    {
        byte[] sound = format switch
        {
            "tdms" => TdmsTests.TwoSegments(),
            "daqmx" => TdmsTests.RawCounts(),
            "catman" => CatmanTests.Sample(2),
            "lvm" => Encoding.UTF8.GetBytes(LvmTests.Sample),
            "ks2" => Ks2Tests.Sample(revision: 5, blocks: 2),
            "uff" => Encoding.UTF8.GetBytes(UffTests.Sample),
            "binary uff" => UffTests.Binary(bigEndian: false),
            "qualisys" => Encoding.UTF8.GetBytes(QualisysTests.TwoBodies),
            "packed mat" => Packed(Exported(".mat")),
            "level 4" => [.. LevelFour('t', 0, 0.1, 0.2), .. LevelFour('a', 3, 1, 4)],
            _ => Exported(format),
        };
        Assert.NotEmpty(Read(sound).Channels);
        int refused = 0;
        for (int seed = 0; seed < count * Times; seed++)
        {
            string path = Save(Mutated(sound, new Random(seed)));
            long before = GC.GetAllocatedBytesForCurrentThread();
            Exception? error = Record.Exception(() =>
                Assert.All(RecordingFile.Read(path).Channels, channel => Assert.Equal(channel.Length, channel.Load().Length)));
            Assert.True(error is null or RefusalException, $"Seed {seed}: {error}");
            Assert.True(
                GC.GetAllocatedBytesForCurrentThread() - before < 2L * FileLimits.FreeExpansionBytes,
                $"Seed {seed} took too much memory: {error}");
            refused += error is null ? 0 : 1;
        }

        Assert.NotEqual(0, refused);
    }

    [Fact]
    public void ACompressedVariableThatClaimsGigabytesIsRefusedUnread()
    {
        byte[] file = Exported(".mat");
        BitConverter.GetBytes(int.MaxValue - 7).CopyTo(file, 132);
        Assert.Equal(RefusalKind.OverLimit, Refused(() => Read([.. file[..128], .. Deflated(file[128..200])]), "byte 128").Kind);
    }

    [Fact]
    public void CellsInsideCellsAreLimited()
    {
        byte[] nested = [];
        for (int depth = 0; depth < 200; depth++)
        {
            nested =
                [.. new[] { 14, 40 + nested.Length, 6, 8, 1, 0, 5, 8, 1, 1, 1 | (1 << 16), 'c' }.SelectMany(
                    BitConverter.GetBytes), .. nested];
        }

        Refused(() => Read([.. Exported(".mat")[..128], .. nested]), "nested deeper");
    }

    [Theory]
    [InlineData("<row r=\"2000000000\"><c r=\"A2000000000\"><v>1</v></c></row>", 1, "limit")]
    [InlineData("<row r=\"1000000\"><c r=\"XFD1000000\"><v>1</v></c></row>", 1, "limit")]
    [InlineData(" ", 200_000_000, "unpacked")]
    public void AWorkbookThatWouldSwellIsRefused(string content, int repeats, string cause)
    {
        Exported(".xlsx");
        using (ZipArchive book = ZipFile.Open(Folder.PathOf("sound.xlsx"), ZipArchiveMode.Update))
        {
            book.GetEntry("xl/worksheets/sheet1.xml")!.Delete();
            using var sheet = new StreamWriter(book.CreateEntry("xl/worksheets/sheet1.xml").Open());
            sheet.Write(
                "<worksheet xmlns=\"http://schemas.openxmlformats.org/spreadsheetml/2006/main\">"
                + $"<sheetData>{content}</sheetData></worksheet>");
        }

        // The size in the zip's directory is what a bomb must state, and stating it needs no bomb.
        byte[] bytes = File.ReadAllBytes(Folder.PathOf("sound.xlsx"));
        if (repeats > 1)
        {
            BitConverter.GetBytes(repeats).CopyTo(bytes, bytes.AsSpan().LastIndexOf("PK\u0001\u0002"u8) + 24);
        }

        Assert.Equal(RefusalKind.OverLimit, Refused(() => Read(bytes), cause).Kind);
    }

    private static byte[] Mutated(byte[] sound, Random random)
    {
        byte[] bytes = [.. sound];
        uint[] lies = [0, 1, 0x7FFF, 0xFFFF, 0x00FFFFFF, 0x3FFFFFFF, 0x7FFFFFFF, 0x80000000, 0xFFFFFFFF];
        for (int changes = random.Next(1, 4); changes > 0; changes--)
        {
            int at = random.Next(bytes.Length - 8);
            byte[] change = random.Next(4) switch
            {
                0 => [(byte)(bytes[at] ^ (1 << random.Next(8)))],
                1 => [(byte)random.Next(256)],
                2 => BitConverter.GetBytes(lies[random.Next(lies.Length)]),
                _ => sound.AsSpan(random.Next(sound.Length - 8), 8).ToArray(),
            };
            change.CopyTo(bytes, at);
        }

        return random.Next(8) == 0 ? bytes[..random.Next(bytes.Length)] : bytes;
    }

    private static byte[] LevelFour(char name, params double[] values) =>
    [
        .. new[] { 0, values.Length, 1, 0, 2 }.SelectMany(BitConverter.GetBytes), (byte)name, 0,
        .. values.SelectMany(BitConverter.GetBytes),
    ];

    private static byte[] Packed(byte[] mat)
    {
        List<byte> packed = [.. mat[..128]];
        for (int at = 128, length; at < mat.Length; at += length)
        {
            length = 8 + BitConverter.ToInt32(mat, at + 4);
            packed.AddRange(Deflated(mat[at..(at + length)]));
        }

        return [.. packed];
    }

    private static byte[] Deflated(byte[] variable)
    {
        using var stream = new MemoryStream();
        using (var zlib = new ZLibStream(stream, CompressionLevel.Fastest, leaveOpen: true))
        {
            zlib.Write(variable);
        }

        return [15, 0, 0, 0, .. BitConverter.GetBytes((int)stream.Length), .. stream.ToArray()];
    }

    private byte[] Exported(string extension)
    {
        RecordingFile.Write(Folder.PathOf($"sound{extension}"), ExportTests.Sample);
        return File.ReadAllBytes(Folder.PathOf($"sound{extension}"));
    }
}
