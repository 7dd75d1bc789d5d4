using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Storage.Formats;
using ShipLoads.Storage.Formats.Text;

namespace ShipLoads.Storage.Tests.Formats;

public sealed class DelimitedTests : FileTest
{
    private const string Clean =
        "time [s],M5 [N m],wave [mm]\n0,-1.25,1500.5\n0.005,2,-0.125\n0.01,3.5,12000\n0.015,0,7\n0.02,-4.75,1.234\n";

    public static TheoryData<string> Ways => [.. Resaving.Ways];

    [Theory]
    [MemberData(nameof(Ways))]
    public void ARecordingSavedAnotherWayIsTheSameRecording(string way)
    {
        Recording recording = Read(Resaving.Save(Clean, way));
        Assert.Equal([("M5", "N m", 200), ("wave", "mm", 200)], recording.Channels.Select(
            channel => (channel.Name, channel.Unit, channel.SampleRate)));
        Assert.Equal([-1.25, 2, 3.5, 0, -4.75], recording.Channels[0].Load());
        Assert.Equal([1500.5, -0.125, 12000, 7, 1.234], recording.Channels[1].Load());
    }

    [Fact]
    public void ACleanFileGivesNoWarning() => Assert.Empty(Read(Clean).Warnings);

    [Fact]
    public void EveryNumberIsRoundedAsTheFrameworkRoundsIt()
    {
        var random = new Random(1);
        string[] formats = ["R", "F4", "E7", "G15", "E18", "F0", "F22"];
        string[] cells = [.. Enumerable.Range(0, 60_000).Select(i =>
            ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(-30, 30)))
                .ToString(formats[i % formats.Length], CultureInfo.InvariantCulture))];
        Recording recording =
            Read($"t,a\n{string.Concat(cells.Select((cell, i) => $"{i / 100.0},{cell}\n{(i % 997 == 0 ? "\n" : "")}"))}");
        Assert.Equal(cells.Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)), recording.Channels[0].Load());
        Assert.Equal(100, recording.Channels[0].SampleRate);
    }

    [Theory]
    [InlineData(',', '.', "\n")]
    [InlineData(';', ',', "\r\n")]
    [InlineData('\t', '.', "\r\n")]
    [InlineData(' ', '.', "\n")]
    public void ACompactRowHoldsWhatTheFrameworkReadsOrIsTurnedDown(char separator, char mark, string ending)
    {
        var random = new Random(2);
        int stored = 0;
        for (int trial = 0; trial < 20_000; trial++)
        {
            string[] cells = [.. Enumerable.Range(0, random.Next(1, 20)).Select(_ => Cell())];
            string line = string.Join(separator, cells) + ending;
            double[][] columns = [.. cells.Select(_ => new double[1])];
            byte[] text = Encoding.Latin1.GetBytes("x" + line + new string('7', CompactRow.Padding));
            int next = CompactRow.TryStore(text, 1, (byte)separator, (byte)mark, columns, 0);
            bool compact = cells.All(cell => Regex.IsMatch(cell, $@"^[-+]?(?=.*\d)(?=.{{1,15}}$)\d*[{mark}]?\d*$"));
            Assert.True(next == (compact ? 1 + line.Length : -1), line);
            if (compact)
            {
                stored++;
                Assert.Equal(
                    cells.Select(cell => Bits(double.Parse(cell.Replace(mark, '.'), CultureInfo.InvariantCulture))),
                    columns.Select(column => Bits(column[0])));
            }
        }

        Assert.InRange(stored, 4000, 16_000);

        static long Bits(double value) => BitConverter.DoubleToInt64Bits(value);

        string Cell()
        {
            string cell = random.GetString("0123456789", random.Next(60) == 0 ? random.Next(80) : random.Next(15));
            cell = random.Next(4) == 0 ? cell : cell.Insert(random.Next(cell.Length + 1), $"{mark}");
            cell = random.GetString("-+", random.Next(2)) + cell;
            return random.Next(60) == 0 ? cell.Insert(random.Next(cell.Length + 1), random.GetString("-+.e/:\u00b5", 1)) : cell;
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("NaN")]
    [InlineData("-nan")]
    [InlineData("#N/A")]
    [InlineData("NA")]
    [InlineData("-")]
    [InlineData("*******")]
    [InlineData("-1.#IND00")]
    [InlineData("Inf")]
    public void AMissingValueIsAGapNotAZero(string gap)
    {
        Recording recording = Read($"t,a,b\n0,{gap},1\n0.1,2,{gap}\n0.2,{gap},{gap}\n0.3,4,5\n");
        Assert.Equal([double.NaN, 2, double.NaN, 4], recording.Channels[0].Load());
        Assert.Equal([1, double.NaN, double.NaN, 5], recording.Channels[1].Load());
    }

    [Theory]
    [InlineData("a\nNaN\n1.5\n\"\"\n2.5\n")]
    [InlineData("a\nnan\n1,5\nnan\n2,5\n")]
    [InlineData("a\nNaN\n1.5\n\n2.5\n")]
    [InlineData("a,b\n,\n1.5,1\n,\n2.5,2\n")]
    public void WithoutTimesAnEmptyRowCannotPassUnseen(string text)
    {
        Recording recording = Read(text, new() { Rate = 10 });
        if (!recording.Channels[0].Load().SequenceEqual([double.NaN, 1.5, double.NaN, 2.5]))
        {
            Says(recording, "empty");
        }
    }

    [Theory]
    [InlineData("HBM_CATMAN_DATAFILE_40\n\n14.05.2024\n10:15:00\nCHANNELS: 3\nSEPARATOR: 9\nMAXLINES: "
        + "5\n\nTime  1 - default sample rate\ta\tb\t\ns\tN\tm\t\n"
        + "T0 =14.05.24 10:15:00\tT0 =14.05.24 10:15:00\tT0 =14.05.24 10:15:00\t\ndt =5 ms\tdt =5 ms\tdt =5 "
        + "ms\t\n0\t0\t0\t\nMX840 CH 1\tMX840 CH 2\tMX840 CH 3\t\n\n"
        + "0,00\t1,5\t2\t\n0,01\t2,5\t2\t\n0,01\t3,5\t2\t\n0,02\t4,5\t2\t\n0,02\t5,5\t2\t\n")]
    [InlineData("\"Title\",\"test\"\n\"Sampling Frequency(Hz)\",200\n\"CH Name\",\"a\",\"b\"\n\"CH "
        + "No\",\"CH1\",\"CH2\"\n\"Range\",5000,5000\n\"Unit\",\"N\",\"m\"\n"
        + "0.000,1.5,2\n0.005,2.5,2\n0.010,3.5,2\n0.015,4.5,2\n0.020,5.5,2\n")]
    [InlineData(
        "\"TOA5\",\"tank\",\"CR1000\",\"1234\",\"Std.32\"\n\"TIMESTAMP\",\"RECORD\",\"a\",\"b\"\n"
        + "\"TS\",\"RN\",\"N\",\"m\"\n\"\",\"\",\"Smp\",\"Smp\"\n"
        + "\"2024-05-14 10:15:00\",7,1.5,2\n\"2024-05-14 10:15:00.005\",8,2.5,2\n\"2024-05-14 10:15:00.01\",9,3.5,2\n"
        + "\"2024-05-14 10:15:00.015\",10,4.5,2\n\"2024-05-14 10:15:00.02\",11,5.5,2\n")]
    [InlineData("Sample rate: 200 Hz\na [N];b [m]\n1,5;2\n2,5;2\n3,5;2\n4,5;2\n5,5;2\n")]
    [InlineData(
        "No.,Date,Time,a [N],state,b "
        + "[m]\n1,14.05.2024,10:15:00.000,1.5,ok,2\n2,14.05.2024,10:15:00.005,2.5,ok,2\n"
        + "3,14.05.2024,10:15:00.010,3.5,\"a, b\",2\n"
        + "4,14.05.2024,10:15:00.015,4.5,ok,2\n5,14.05.2024,10:15:00.020,5.5,ok,2\n")]
    [InlineData("a [N],b [m],time\n1.5,2,0\n2.5,2,0.005\n3.5,2,0.01\n4.5,2,0.015\n5.5,2,0.02\n")]
    [InlineData(
        "Date Time a[N] b[m]\n2024-05-14 10:15:00.000 1.5 2\n2024-05-14 10:15:00.005 2.5 2\n2024-05-14 10:15:00.010 3.5 2\n"
        + "2024-05-14 10:15:00.015 4.5 2\n2024-05-14 10:15:00.020 5.5 2\n")]
    public void LoggersLayoutsAreUnderstood(string text)
    {
        Recording recording = Read(text);
        Assert.Equal(("N", 200, "m"), (recording.Find("a").Unit, recording.Find("a").SampleRate, recording.Find("b").Unit));
        Assert.Equal([1.5, 2.5, 3.5, 4.5, 5.5], recording.Find("a").Load());
    }

    [Theory]
    [InlineData("t,Gauge (port),Gauge (stbd)", "Gauge (port)|Gauge (stbd)")]
    [InlineData("t,WP (1),WP (2)", "WP (1)|WP (2)")]
    [InlineData("t,acc (m/s^2),water (°C)", "acc|water")]
    [InlineData("t,a,a", "a|a (2)")]
    [InlineData("t,,b", "column 2|b")]
    [InlineData("t,1,2", "1|2")]
    [InlineData("t,T [°C],m", "T|m")]
    [InlineData("t,\"M, fore [N m]\",\"a \"\"b\"\"\"", "M, fore|a \"b\"")]
    public void NamesKeepWhatTellsThemApart(string header, string names) =>
        Assert.Equal(names.Split('|'), NamesOf(Read($"{header}\n0,5,6\n0.1,4,7\n0.2,5,2\n")));

    [Theory]
    [InlineData("Time [s]  Wave height [m]  Bow acc [g]\n0 5 6\n0.1 4 7\n0.2 5 2\n")]
    [InlineData("Time [s] Wave height [m] Bow acc [g]\n0 5 6\n0.1 4 7\n0.2 5 2\n")]
    [InlineData("Time \"Wave height\" \"Bow acc\"\n0 5 6\n0.1 4 7\n0.2 5 2\n")]
    [InlineData("Time Wave height Bow acc\n 0.0           5       6\n 0.1           4       7\n 0.2           5       2\n")]
    [InlineData("Time\tWave height\tBow acc\n0 5 6\n0.1 4 7\n0.2 5 2\n")]
    public void NamesMayHoldSpacesWhereSpacesSeparate(string text) =>
        Assert.Equal(["Wave height", "Bow acc"], NamesOf(Read(text)));

    [Theory]
    [InlineData("t,a\n0,1\n0.1,2x\n0.2,3\n", "line 3", "'2x' in column 'a'")]
    [InlineData("t,a\n0,1x\n0.1,2\n0.2,3\n", "line 2", "'1x'")]
    [InlineData("t,a\n0,1\nO.1,2\n0.2,3\n", "line 3", "not a row of numbers")]
    [InlineData("t,a\n0,1\n0.1,2,9\n0.2,3\n0.3,4\n", "line 3", "3 cells")]
    [InlineData("t a b\n0 1 2\n0.1 2\n0.2 3 4\n", "line 3", "2 cells")]
    [InlineData("t,a\n0,1\n0.1,1e999\n0.2,3\n", "line 3", "1e999")]
    [InlineData("t,a\n0,1\n0.1,2\n0.2;3\n0.3,4\n0.4,4\n", "line 4", "0.2;3")]
    [InlineData("t,a\n0,000,1,5\n0,100,2,5\n", "2 names", "semicolons")]
    [InlineData("time,a\n0,1.5,2\n0.1,2.5,3\n", "2 names", "3 values")]
    [InlineData("12,5\n13,7\n11,2\n", "'12,5'", "--decimal")]
    [InlineData("a\tb\n1,250\t7\n2,500\t8\n", "line 2", "--decimal")]
    [InlineData("just some words\nand more\n", "no rows of numbers", "TDMS")]
    [InlineData("t,a\n", "no rows of numbers", "")]
    [InlineData("\u0001\u0002\u0003\0\0\0\u0007\u0007x", "not text", "")]
    [InlineData("", "empty", "")]
    public void WhatIsWrongOrAmbiguousIsRefusedWithItsPlace(string text, string place, string cause) =>
        Refused(() => Read(text), place, cause);

    [Fact]
    public void OptionsSettleWhatIsAmbiguous()
    {
        Assert.Equal([12.5, 13.7], Read("12,5\n13,7\n", new() { DecimalMark = "comma" }).Channels[0].Load());
        Assert.Equal([5, 7], Read("12,5\n13,7\n", new() { Separator = "comma" }).Channels[1].Load());
        Assert.Equal([1250, 2500], Read("a\tb\n1,250\t7\n2,500\t8\n", new() { DecimalMark = "point" }).Channels[0].Load());
        Assert.Equal(["siła"], NamesOf(Read(Resaving.CodePage(1250, "siła\n1\n2\n"), new() { Encoding = "windows-1250" })));
    }

    [Fact]
    public void AFaultDeepInALargeFileIsPlacedExactly()
    {
        var text = new StringBuilder("# title\nt,a\n");
        for (int i = 0; i < 60_000; i++)
        {
            text.Append(CultureInfo.InvariantCulture, $"{i / 100.0},{(i is 41_234 or 59_000 ? "oops" : "1.23456789")}\n");
        }

        Refused(() => Read(text.ToString()), "line 41237", "'oops'");
    }

    [Theory]
    [InlineData("0.3,4")]
    [InlineData("0.3,4,5e")]
    [InlineData("0.3,4,-")]
    [InlineData("0.3,4,")]
    [InlineData("0.")]
    public void ACutOffLastLineNeverBecomesAWrongValue(string last)
    {
        Recording recording = Read($"t,a,b\n0,1,2\n0.1,2,3\n0.2,3,4\n{last}");
        Assert.Equal([2, 3, 4], recording.Find("b").Load().Where(double.IsFinite));
        Assert.Equal(10, recording.Find("b").SampleRate);
    }

    [Fact]
    public void LinesAndMemoryAreLimited()
    {
        Assert.Equal(RefusalKind.OverLimit, Refused(() => Read(new string('1', FileLimits.LineBytes + 10)), "line 1").Kind);
        string wide = string.Join(',', Enumerable.Repeat("1.5", 1000));
        Refused(() => Read($"{wide}\n{wide}\n{new string('\n', 100_000)}{wide}\n"), "limit", "in memory");
    }
}
