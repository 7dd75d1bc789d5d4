using System.Globalization;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Tests.Formats;

/// <summary>
/// Text as loggers and other programs write it. Each file has 600 rows at 200 Hz, and a channel that counts quarters.
/// </summary>
public sealed class LoggerTests : FileTest
{
    private const int Rows = 600;

    private const string Catman =
        "HBM_CATMAN_DATAFILE_40\n\n13.11.2024\n14:06\nCHANNELS: 2\nSEPARATOR: 9\nMAXLINES: 600\n\n"
        + "wave\tTime  1 - default sample rate\t\nmm\ts\t\ndt =5 ms\tdt =5 ms\t\n0\t1\t\nDC voltage\tNot available\t\n"
        + "0.25\t0\t\nfg = 20 Hz\t-\t\n3.5\t0\t\n\n";

    private const string Yokogawa =
        "Model,DL850\nTraceName,wave\nBlockSize,600\nDate,2024/05/01\nTime,12:00:00.00\nVUnit,mm\n"
        + "HResolution,5.000000E-03\nHOffset,0.0\nHUnit,s\n";

    private const string Events =
        "Data info\nSample rate: 200\n\nEvents\nEvent Type\tEvent\tTime\tComment\n1\tstoring started\t0.0\t\n"
        + "2\tstoring stopped\t3.0\t\n\nData1\nTime (s)\tother (V)\twave (mm)\n";

    // In a row, 0 is the value, 1 the seconds, 2 the milliseconds, 3 the clock, and 4 the seconds past 998.
    [Theory]
    [InlineData(Catman, "{0}\t{1:F3}\t")]
    [InlineData(Catman, "{0}\t{1:F2}\t")]
    [InlineData(Yokogawa, ",{0}")]
    [InlineData(Events, "{1}\t1.5\t{0}")]
    [InlineData("TITLE = \"run\"\nVARIABLES = \"t\", \"wave [mm]\"\nZONE I=600, F=POINT\n", "{1} {0}")]
    [InlineData("Time,ms,wave [mm]\n", "{3:yyyy/MM/dd HH:mm:ss},{3:fff},{0}")]
    [InlineData("sec,nanosec,wave [mm]\n", "17145648{3:ss},{3:fff}000000,{0}", 0)]
    [InlineData("hour,min,sec,wave [mm]\n", "{3:HH},{3:mm},{3:ss.fff},{0}")]
    [InlineData("Time,wave [mm]\n", "{3:dd-MMM-yyyy HH:mm:ss.fff},{0}")]
    [InlineData(",wave [mm]\n", "0 days {3:HH:mm:ss.ffffff},{0}")]
    [InlineData("Time,wave [mm]\n", "{3:HH:mm:ss},{0}")]
    [InlineData("time,wave [mm]\n", "{4:G6},{0}")]
    [InlineData("Time (milliseconds),wave [mm]\n", "{2},{0}")]
    [InlineData("Zeit in Millisekunden,wave [mm]\n", "{2},{0}")]
    [InlineData("経過時間(ミリ秒),wave [mm]\n", "{2},{0}")]
    [InlineData("ElapsedMs,wave [mm]\n", "{2},{0}")]
    [InlineData("time [s],wave [mm]\ns,-\n", "{1},{0}")]
    [InlineData("# Sampling frequency = 200.0 S/s\nwave [mm],other\n", "{0},1")]
    [InlineData("Sample rate: 200 Hz\nTime,wave [mm]\n", "{2},{0}")]
    [InlineData("T,time,wave [mm]\n", "{0},{1},{0}")]
    [InlineData("s,t,wave [mm]\n", "{0},{1},{0}")]
    [InlineData("time_slow,slow,time_wave,wave [mm]\n", "{0},1,{1},{0}")]
    [InlineData("slow time [s],slow,wave time [s],wave [mm]\n", "{0},1,{1},{0}")]
    [InlineData("t1,slow,t2,wave [mm]\n", "{0},1,{1},{0}")]
    [InlineData("time,wave [mm],other\n,5,7.5\n", "{1},{0},1")]
    [InlineData("time wave moment\ns mm N m\n", "{1} {0} 1")]
    [InlineData("'time','wave [mm]'\n", "{1},{0}")]
    [InlineData("Scan Rate: 200\nwave [mm],other\n", "{0},1")]
    public void EveryValueIsReadAtTheRightRate(string header, string row, int firstSecond = 58)
    {
        TimeSeries wave = Read(Written(header, row, firstSecond)).Find("wave").Read();
        Assert.Equal(("mm", 200), (wave.Unit, wave.SampleRate));
        Assert.Equal(Enumerable.Range(0, Rows).Select(i => i / 4.0), wave.Values);
    }

    [Theory]
    [InlineData("time (1/1000 s),wave\n", "{2},{0}", "time unit")]
    [InlineData("Sample rate: 200\nwave,other\n", "{0},1", "no unit")]
    [InlineData("time,wave,time_imu,roll\n", "{1},1,{0},1", "also looks like a time")]
    [InlineData("time,wave\n", "{2}e-9,{0}", "time unit")]
    public void WhatIsLeftOpenIsSaid(string header, string row, string words) => Says(Read(Written(header, row)), words);

    [Fact]
    public void AShorterChannelKeepsItsOwnTimes() => Assert.Equal(
        [10, 2],
        Read("a time [s],wave,roll time [s],roll\n0,1,0,5\n0.1,2,0.5,3\n0.2,1,1,4\n0.3,2,,\n").Channels.Select(
            one => one.SampleRate));

    [Fact]
    public void ASecondTableWithOtherColumnsIsNotJoinedToTheFirst() => Refused(
        () => Read(Written("time,a,b\n", "{1},{0},1").Replace("\n1.5,", "\ntime,b,a\n1.5,", StringComparison.Ordinal)),
        "line 302");

    [Fact]
    public void ThousandsMarksThatBeginFarDownAreNoticed() =>
        Refused(() => Read(Written("time [ms]\tcount\n", "{2}\t{2:N0}")), "thousands");

    [Fact]
    public void AMistypedTimeLeavesItsRowInPlace()
    {
        Recording recording = Read(Written("time,wave\n", "{1},{0}").Replace("\n1.5,", "\n1.9,", StringComparison.Ordinal));
        Assert.Equal(Rows, recording.Channels[0].Read().Values.Length);
        Says(recording, "row 301");
    }

    [Fact]
    public void ARowOfGapsWithAnotherSeparatorKeepsItsPlace() =>
        Assert.Equal([1.5, double.NaN, 3.5, 4.5], Read("1.5\t7\nnan nan\n3.5\t2\n4.5\t9\n").Channels[0].Load());

    [Fact]
    public void ChannelsInRowsAreNotPassedOffAsColumns()
    {
        string row = string.Join(',', Enumerable.Range(0, 100).Select(i => i % 7 + 0.5));
        Says(Read($"{row}\n{row}\n"), "transpose");
    }

    [Theory]
    [InlineData("load;gauge\n0;0\n5;612\n10;1.224\n")]
    [InlineData("load;gauge\n0;0\n5;612\n10;1,224\n")]
    public void ThousandsThatNothingProvesAreNotReadAsFractions(string text) =>
        Refused(() => TableFile.Read(Folder.Write("table.csv", text)), "line 4", "thousands");

    [Fact]
    public void NegativeNumbersInBracketsAreNotARowOfUnits()
    {
        Table table = TableFile.Read(Folder.Write("table.csv", "load,gauge\n(5),(2.5)\n0,0\n5,2.5\n"));
        Refused(() => table.Require("load").Numbers(), "line 2");
    }

    [Fact]
    public void OneStrayByteDoesNotGarbleTheOtherLetters() =>
        Assert.Equal("µε", Read([0xEB, .. Encoding.UTF8.GetBytes(" Prüfung für\nt,a [µε]\n0,1\n0.1,2\n")]).Channels[0].Unit);

    [Fact]
    public void SettingsMayHaveTheSpacesOfWebPagesAndJapaneseKeyboards() =>
        Assert.Equal(4.5, TomlFile.Parse("length\u3000=\u00A04.5", "ship.toml").Number("length"));

    private static string Written(string header, string row, int firstSecond = 58) =>
        header + string.Concat(Enumerable.Range(0, Rows).Select(i => string.Format(
            CultureInfo.InvariantCulture,
            $"{row}\n",
            i / 4.0,
            i / 200.0,
            5 * i,
            new DateTime(2024, 5, 1, 12, 59, firstSecond).AddMilliseconds(5 * i),
            998 + i / 200.0)));
}
