using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Tests.Formats;

public sealed class TimeAxisTests : FileTest
{
    [Theory]
    [InlineData("TIME", 1)]
    [InlineData("t", 1)]
    [InlineData("Zeit [s]", 1)]
    [InlineData("時間(秒)", 1)]
    [InlineData("経過時間 [ms]", 1e3)]
    [InlineData("Time (msec)", 1e3)]
    [InlineData("time_ms", 1e3)]
    [InlineData("Zeit in ms", 1e3)]
    [InlineData("t/ms", 1e3)]
    [InlineData("millis", 1e3)]
    [InlineData("Elapsed time [µs]", 1e6)]
    [InlineData("time (min)", 1 / 60.0)]
    [InlineData("Aika [s]", 1)]
    [InlineData("", 1)]
    public void TimeIsKnownByItsUsualNamesAndUnits(string header, double perSecond)
    {
        Channel channel = Assert.Single(Table(header, Enumerable.Range(100, 50).Select(i => $"{i / 50.0 * perSecond}")).Channels);
        Assert.Equal((50, 2), (channel.SampleRate, Math.Round(channel.Start, 9)));
    }

    [Theory]
    [InlineData("HH:mm:ss.fff")]
    [InlineData("HH:mm:ss:fff")]
    [InlineData("mm:ss.fff")]
    [InlineData("yyyy-MM-ddTHH:mm:ss.ffffffZ")]
    [InlineData("yyyy-MM-dd HH:mm:ss.fff+09:00")]
    [InlineData("yyyy/MM/dd HH:mm:ss.ff")]
    [InlineData("dd.MM.yyyy HH:mm:ss,fff")]
    [InlineData("dd/MM/yyyy HH:mm:ss.fff")]
    [InlineData("M/d/yyyy h:mm:ss.fff tt")]
    [InlineData("yyyy年M月d日 HH:mm:ss.fff")]
    public void ClockTimeRunsOnThroughMidnight(string format)
    {
        var start = new DateTime(2024, 2, 1, 23, 59, 59);
        Recording recording =
            Read("when;a\n" + string.Concat(Enumerable.Range(0, 100)
                .Select(i => $"{start.AddMilliseconds(20 * i).ToString(format, null)};{i % 7}\n")));
        Assert.Equal((50, 0, 100), (recording.Channels[0].SampleRate, recording.Channels[0].Start, recording.Channels[0].Length));
    }

    [Theory]
    [InlineData(300, 3)]
    [InlineData(1024, 3)]
    [InlineData(700, 3)]
    [InlineData(200, 2)]
    [InlineData(2000, 2)]
    [InlineData(10, 0)]
    [InlineData(1651.6129, 6)]
    public void RoundedTimesGiveTheTrueRate(double rate, int decimals)
    {
        Channel channel =
            Table("time [s]", Enumerable.Range(0, 3000).Select(i => (i / rate).ToString($"F{decimals}", null))).Channels[0];
        Near.Relative(rate, channel.Read().SampleRate, 1e-6);
        Assert.Equal(3000, channel.Length);
    }

    [Theory]
    [InlineData(0.02, 0)]
    [InlineData(0.4, 0)]
    [InlineData(0, 0.02)]
    public void JitterIsNotAGap(double scatter, double wander)
    {
        var random = new Random(2);
        double drift = 0;
        double Either() => 2 * random.NextDouble() - 1;
        double[] times =
            [.. Enumerable.Range(0, 3000).Select(i => (i + scatter * Either() + (drift += wander * Either())) / 100)];
        TimeSeries series = Table("time", times.Select(Numbers.Exact)).Channels[0].Read();
        Assert.Equal(3000, series.Length);
        Assert.All(times, (time, i) => Assert.Equal(time, series.TimeAt(i), 0.01));
    }

    [Fact]
    public void TimesStampedLateInBatchesAreEvenWithAWarning()
    {
        Recording recording =
            Table("time", Enumerable.Range(0, 3000).Select(i => $"{Math.Ceiling(i / 15.625) * 0.015625 + i % 16 * 1e-7}"));
        Near.Relative(1000, recording.Channels[0].Read().SampleRate, 1e-3);
        Says(recording, "evenly spaced");
    }

    [Theory]
    [InlineData(1000, "R", 1000, 1)]
    [InlineData(1000, "F3", 3, 1)]
    [InlineData(1000, "F3", 1995, 2)]
    [InlineData(100, "F2", 500, 700)]
    [InlineData(300, "F3", 800, 1)]
    [InlineData(700, "F3", 800, 30)]
    [InlineData(1024, "F3", 800, 30)]
    public void MissingRowsBecomeGapsAndShiftNothing(double rate, string format, int first, int count)
    {
        int[] kept = [.. Enumerable.Range(0, 2000).Where(i => i < first || i >= first + count)];
        Recording recording = Read($"time,a\n{string.Concat(kept.Select(i => $"{(i / rate).ToString(format, null)},{i}\n"))}");
        Assert.Equal(Enumerable.Range(0, 2000)
            .Select(i => i < first || i >= first + count ? i : double.NaN), recording.Channels[0].Read().Values);
        Near.Relative(rate, recording.Channels[0].SampleRate!.Value, 1e-4);
        Says(recording, $"{count} rows are missing");
    }

    [Fact]
    public void RowsLostAtRandomBecomeGaps()
    {
        var random = new Random(3);
        int[] kept = [.. Enumerable.Range(0, 2000).Where(i => i is 0 or 1999 || random.Next(20) > 0)];
        TimeSeries series = Table("time", kept.Select(i => $"{i / 100.0:F2}")).Channels[0].Read();
        Assert.Equal((100, 2000, kept.Length), (series.SampleRate, series.Length, series.Values.Count(double.IsFinite)));
    }

    [Fact]
    public void AChangeOfRateIsUnevenButEachPartCanBeAnalysed()
    {
        Channel channel =
            Table("time", Enumerable.Range(0, 400).Select(i => $"{(i < 200 ? i * 0.01 : 2 + (i - 200) * 0.0137)}")).Channels[0];
        Refused(() => channel.Read(), "not evenly sampled", "--rate");
        Assert.Equal(100, RecordingFile.Within(channel, new(0, 1.5)).Read().SampleRate);
    }

    [Fact]
    public void TimeThatStartsAgainIsRefusedUntilARateIsGiven()
    {
        string[] times = [.. Enumerable.Range(0, 100).Select(i => $"{i % 50 / 10.0}")];
        Refused(() => Table("time", times), "goes back", "row 51", "--rate");
        Assert.Equal(10, Table("time", times, new() { Rate = 10 }).Channels[0].Read().SampleRate);
    }

    [Fact]
    public void WholeStepsWithoutAUnitAreNotTakenOnTrust()
    {
        string[] times = [.. Enumerable.Range(0, 50).Select(i => $"{10 * i}")];
        Says(Table("time", times), "time unit");
        Assert.Equal(100, Table("time", times, new() { TimeUnit = "ms" }).Channels[0].SampleRate);
        Assert.All(Table("", times).Channels, channel => Assert.Null(channel.SampleRate));
        Assert.Equal(100, Table("tick", times, new() { TimeColumn = "tick", TimeUnit = "ms" }).Channels[0].SampleRate);
    }

    [Theory]
    [InlineData(1.7e9, 0.01)]
    [InlineData(1.7e12, 10)]
    [InlineData(1.7e18, 1e7)]
    [InlineData(45000.5, 0.01 / 86400)]
    public void TimesSinceAnEpochAreKnownByTheirSize(double first, double step) =>
        Near.Relative(
            100, Table("timestamp", Enumerable.Range(0, 500).Select(i => $"{first + i * step:R}")).Channels[0].Read().SampleRate,
            1e-6);

    [Theory]
    [InlineData("0,1.5\n0.1,2.5\n0.2,1.5\n0.3,0\n", 10.0, "column 2")]
    [InlineData("0,0,1.5\n1,0.1,2.5\n2,0.2,1.5\n3,0.3,0\n", 10.0, "column 3")]
    [InlineData(",0,1\n0,0,1.5\n1,0.1,2.5\n2,0.2,1.5\n3,0.3,0\n", null, "1")]
    [InlineData("1.5\n2.5\n1.5\n0\n", null, "column 1")]
    [InlineData("x,a\n0,1.5\n0.1,2.5\n0.2,1.5\n0.3,0\n", null, "a")]
    public void OnlyAnUnnamedColumnThatIsPlainlyTimeIsTakenForIt(string text, double? rate, string name)
    {
        Channel channel = Read(text).Channels[^1];
        Assert.Equal((name, rate), (channel.Name, channel.SampleRate));
        Assert.Equal([1.5, 2.5, 1.5, 0], channel.Load());
    }

    [Fact]
    public void ARateThatContradictsTheTimesIsUsedWithAWarning()
    {
        Recording recording = Table("time", ["0", "0.1", "0.2"], new() { Rate = 50 });
        Assert.Equal(50, recording.Channels[0].SampleRate);
        Says(recording, "10 Hz");
    }

    private Recording Table(string header, IEnumerable<string> times, ReadOptions? options = null) =>
        Read($"{header},a\n{string.Concat(times.Select((time, i) => $"{time},{i * 37 % 11}.5\n"))}", options);
}
