using System.Globalization;
using System.Text;
using ShipLoads.Core;

namespace ShipLoads.Storage.Tests.Formats;

/// <summary>A text file whose values wait on disk.</summary>
public sealed class LargeTextTests : FileTest
{
    private const int Rows = 40_000;

    [Theory]
    [InlineData("utf-8", "\n")]
    [InlineData("utf-16", "\r\n")]
    [InlineData("utf-8", "\r")]
    public void ItGivesEveryValueThroughCommentsGapsAndMissingRows(string encoding, string lineEnd)
    {
        static bool IsMissing(int row) => row is >= 20_000 and < 20_010;
        static double Value(int row) => IsMissing(row) || row % 997 == 0 ? double.NaN : row * 0.25;

        IEnumerable<string> lines = Enumerable.Range(0, Rows).Where(row => !IsMissing(row)).Select(row => string.Create(
            CultureInfo.InvariantCulture,
            $"{(row % 7001 == 7000 ? $"# pause{lineEnd}" : "")}{row / 100.0},{Value(row)},on,{-row}"));
        byte[] file = Encoding.GetEncoding(encoding).GetBytes(string.Join(lineEnd, lines.Prepend("time,a [N],state,b")));
        Recording recording = Read(file, new() { MaxBytesHeld = 1000 });
        File.Delete(Folder.PathOf("sample.dat"));

        Assert.Equal(["a", "b"], NamesOf(recording));
        Assert.Equal(Enumerable.Range(0, Rows).Select(Value), recording.Find("a").Load());
        Assert.Equal(Enumerable.Range(0, Rows).Select(row => IsMissing(row) ? double.NaN : -row), recording.Find("b").Load());
        Assert.Equal(Read(file).Warnings, recording.Warnings);
    }

    [Fact]
    public void AFaultFarIntoItIsRefusedWithItsLine() => Refused(
        () => Read(
            "time,a\n" + string.Concat(Enumerable.Range(0, 2 * Rows).Select(row => $"{row},{(row == 70_000 ? "1x" : "1.5")}\n")),
            new() { MaxBytesHeld = 1000 }),
        "line 70002");
}
