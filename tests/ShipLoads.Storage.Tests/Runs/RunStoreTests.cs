using CsCheck;
using Microsoft.Data.Sqlite;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;

namespace ShipLoads.Storage.Tests.Runs;

public sealed class RunStoreTests : IDisposable
{
    private static readonly RunHeader Header = new(
        new DateTimeOffset(2026, 3, 1, 9, 0, 0, TimeSpan.Zero),
        new() { Kind = RunKind.Regular, WavePeriod = 1.7, Notes = "波 \"quoted\"" },
        [new("amplifier", 1000, [new("a", "V"), new("b", "V") { Range = new(-10, 10) }]), new("probe", 50, [new("c", null)])]);

    private readonly ScratchFolder folder = new();

    private RunStore Store => new(folder.Root);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AnyValuesInAnyPiecesComeBackBitForBit()
    {
        Gen<double> value = Gen.OneOf(
            Gen.Double,
            Gen.Float.Select(narrow => (double)narrow),
            Gen.Const(double.NaN),
            Gen.Const(-0.0),
            Gen.Const(double.PositiveInfinity));
        Gen<double[]> values = Gen.OneOf(value.Array[0, 60], Gen.Short.Select(code => (double)code).Array[0, 120]);
        Gen.Select(values, Gen.Int[0, 70], Gen.Bool).Array[1, 8].Sample(
            pieces =>
            {
                var expected = new List<double>();
                using RunWriter writer = Store.Create(Header);
                foreach ((double[] values, int gap, bool commit) in pieces)
                {
                    writer.Append(1, values);
                    writer.AppendGap(1, gap, "unplugged");
                    expected.AddRange([.. values, .. Enumerable.Repeat(double.NaN, gap)]);
                    if (commit)
                    {
                        writer.Commit();
                        Assert.Equal(Bits(expected), Bits(Read(Store.Open(writer.Id), 1, 0)));
                    }
                }

                writer.Complete();
                Assert.Equal(Bits(expected), Bits(Read(Store.Open(writer.Id), 1, 0)));
                Assert.Equal(pieces.Sum(piece => piece.Item2), Store.Open(writer.Id).Gaps.Sum(gap => gap.Count));
            },
            seed: "0N0XIzNsQ0O2",
            iter: 20,
            threads: 1);
    }

    [Fact]
    public void AClosedRunIsOneFileWithItsHeader()
    {
        RunFile run = Record(2500);

        Assert.Equal(["0001.sqlite"], Directory.GetFiles(Store.Folder).Select(Path.GetFileName));
        Assert.Equal(
            (RunState.Complete, Header.Started, Header.Conditions), (run.State, run.Header.Started, run.Header.Conditions));
        Assert.Equal(Header.Channels, run.Header.Channels);
        Assert.Equal(Ramp(2500, 1), Read(run, 0, 1));
    }

    [Fact]
    public void ARunIsNotInTheFolderBeforeItsFirstCommit()
    {
        using (RunWriter writer = Store.Create(Header))
        {
            writer.Append(0, Frames(0, 10));
            Assert.Empty(Store.Ids());
        }

        Assert.Empty(Directory.GetFiles(Store.Folder));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ACopyTakenWhileRecordingOpensAsInterruptedWithEveryCommit(bool noRoomForIndex)
    {
        using var copy = new ScratchFolder();
        var copied = new RunStore(Directory.CreateDirectory(copy.PathOf("50% #1 波")).FullName);
        using (RunWriter writer = Store.Create(Header))
        {
            for (int first = 0; first < 2300; first += 100)
            {
                writer.Append(0, Frames(first, 100));
                writer.Commit();
            }

            writer.Append(0, Frames(2300, 100));
            Assert.Equal(RunState.Recording, Store.Open("1").State);
            Directory.CreateDirectory(copied.Folder);
            foreach (string name in new[] { "0001.sqlite", "0001.sqlite-wal" })
            {
                File.Copy(Path.Combine(Store.Folder, name), Path.Combine(copied.Folder, name));
            }
        }

        // As in a read-only folder, which a test run by root cannot make: the -shm file cannot be created.
        DirectoryInfo? obstacle = noRoomForIndex
            ? Directory.CreateDirectory(Path.Combine(copied.Folder, "0001.sqlite-shm"))
            : null;
        Assert.Equal(RunState.Interrupted, copied.Open("1").State);
        Assert.Equal(Ramp(2300, 1), Read(copied.Open("1"), 0, 1));

        obstacle?.Delete();
        copied.ClaimRecorder().Dispose();
        Assert.Single(Directory.GetFiles(copied.Folder));
        Assert.Equal(RunState.Interrupted, copied.Open("1").State);
        Assert.Equal(Ramp(2300, 1), Read(copied.Open("1"), 0, 1));
    }

    [Fact]
    public void AFullDiskInterruptsTheRunAndKeepsWhatWasCommitted()
    {
        int committed = 0;
        using (RunWriter writer = Store.Create(Header))
        {
            writer.Commit();
            writer.LimitPages(20);
            RefusalException refusal = Assert.Throws<RefusalException>(() =>
            {
                for (; committed < 1_000_000; committed += 300)
                {
                    writer.Append(0, Frames(committed, 300));
                    writer.Commit();
                }
            });
            Assert.Contains("is full. Run 0001 is interrupted", refusal.Message, StringComparison.Ordinal);
        }

        Assert.InRange(committed, 3000, 100_000);
        Assert.Equal(RunState.Interrupted, Store.Open("1").State);
        Assert.Equal(Ramp(committed, 0), Read(Store.Open("1"), 0, 0));
    }

    [Fact]
    public void DamageToAnyPageButTheFirstCostsOnlyReportedGaps()
    {
        const int Length = 8000;
        string path = Record(Length).Path;
        byte[] sound = File.ReadAllBytes(path);
        var lost = new List<int>();
        foreach ((int offset, int size) in Enumerable.Range(1, sound.Length / 16_384 - 1).SelectMany(
            page => new[] { (page * 16_384, 16_384), (page * 16_384 + 16_000, 1) }))
        {
            byte[] damaged = [.. sound];
            new Random(offset).NextBytes(damaged.AsSpan(offset, size));
            File.WriteAllBytes(path, damaged);
            double[] values = new double[Length];
            using SampleReader reader = Store.Open("1").OpenSamples();
            reader.Read(0, 1, 0, values);

            Assert.All(values.Zip(Ramp(Length, 1)), pair => Assert.True(double.IsNaN(pair.First) || pair.First == pair.Second));
            Assert.Equal(values.Count(double.IsNaN), reader.Damage.Sum(part => part.Count));
            lost.Add(values.Count(double.IsNaN));
        }

        // Only the root of the table of blocks costs more than the blocks on the page.
        Assert.Contains(1000, lost);
        Assert.InRange(lost.Count(count => count > 2000), 0, 1);
    }

    [Fact]
    public void AFileCutShortKeepsItsBeginning()
    {
        string path = Record(20_000).Path;
        using (FileStream file = File.OpenWrite(path))
        {
            file.SetLength(file.Length * 2 / 3);
        }

        double[] values = Read(Store.Open("1"), 0, 0);
        Assert.Equal(Ramp(8000, 0), values[..8000]);
        Assert.True(double.IsNaN(values[^1]));
    }

    [Fact]
    public void ANewerFormatIsRefusedAndLeftAlone()
    {
        string path = Record(10).Path;
        using (var connection = new SqliteConnection($"Data Source={path};Pooling=False"))
        {
            connection.Open();
            using var command = new SqliteCommand($"PRAGMA user_version = {RunDatabase.Format + 1}", connection);
            command.ExecuteNonQuery();
        }

        byte[] before = File.ReadAllBytes(path);
        Assert.Contains(
            "newer version", Assert.Throws<RefusalException>(() => Store.Open("1")).Message, StringComparison.Ordinal);
        Assert.Equal("0002", Record(10).Id);
        Assert.Equal(before, File.ReadAllBytes(path));
    }

    [Fact]
    public void ASecondRecorderIsRefusedUntilTheFirstEnds()
    {
        using (Store.ClaimRecorder())
        {
            Assert.Contains(
                "Another recorder", Assert.Throws<RefusalException>(Store.ClaimRecorder).Message, StringComparison.Ordinal);
        }

        Store.ClaimRecorder().Dispose();
    }

    [Theory]
    [InlineData("../runs/0001")]
    [InlineData("-1")]
    [InlineData("2")]
    [InlineData("")]
    public void AnIdIsANumberOfTheCampaign(string id)
    {
        Record(10);
        Assert.Equal(RefusalKind.NotFound, Assert.Throws<RefusalException>(() => Store.Open(id)).Kind);
    }

    // Tenths do not fit 4-byte floats.
    private static double[] Ramp(int count, int column) =>
        [.. Enumerable.Range(0, count).Select(sample => sample + 0.1 * (column + 1))];

    private static double[] Frames(int first, int count) =>
        [.. Enumerable.Range(first, count).SelectMany(sample => new[] { sample + 0.1, sample + 0.2 })];

    private static IEnumerable<long> Bits(IEnumerable<double> values) =>
        values.Select(value => double.IsNaN(value) ? -1 : BitConverter.DoubleToInt64Bits(value));

    private static double[] Read(RunFile run, int stream, int column)
    {
        double[] values = new double[run.Streams[stream].Length];
        using SampleReader reader = run.OpenSamples();
        reader.Read(stream, column, 0, values);
        return values;
    }

    private RunFile Record(int samples)
    {
        using RunWriter writer = Store.Create(Header);
        writer.Append(0, Frames(0, 5));
        writer.Commit();
        writer.Append(0, Frames(5, samples - 5));
        writer.Complete();
        return Store.Open(writer.Id);
    }
}
