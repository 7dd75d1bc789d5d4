using System.Text;
using ShipLoads.Core;

namespace ShipLoads.Storage.Tests.Formats;

/// <summary>Names, units and times that loggers put in odd places.</summary>
public sealed class LoggerHeaderTests : FileTest
{
    [Theory]
    [InlineData("toa5-units/log.dat", "RECORD [], Supply [Volts], Deck [microstrain], Air [Deg C]", 2)]
    [InlineData("graphtec-csv/units.csv", "CH1 [mV], CH2 [mV]", 0)]
    [InlineData("graphtec-csv/sign-space.csv", "CH1 [mV], CH2 [mV]", 0)]
    [InlineData("keyence-csv/clock.csv", "deck [μST], keel [μST]", 0)]
    [InlineData("keyence-csv/elapsed.csv", "deck [μST], keel [μST]", 0)]
    [InlineData("uff58/hit.uff", "deck [m/s2]", 0)]
    public void OneSignalReadsTheSameFromEachLogger(string file, string channels, int index)
    {
        Recording recording = Read(File.ReadAllBytes(Case(file)));
        Assert.Equal(channels, string.Join(", ", recording.Channels.Select(channel => $"{channel.Name} [{channel.Unit}]")));
        double[] values = recording.Channels[index].Load();
        Assert.Equal(12, values.Length);
        Assert.Equal(100, recording.Channels[index].SampleRate!.Value, 1e-3);
        Assert.Equal(1.855, values.Average(), 2e-3);
        Assert.Equal(86.15, Math.Sqrt(values.Average(value => Math.Pow(value - values.Average(), 2))), 1e-2);
        Assert.All(recording.Warnings, warning => Assert.Contains("as text", warning, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("toa5-units/log.dat")]
    [InlineData("graphtec-csv/units.csv")]
    [InlineData("keyence-csv/clock.csv")]
    [InlineData("keyence-csv/elapsed.csv")]
    public void AWorkbookOfALoggersFileReadsLikeTheFile(string file)
    {
        Recording clean = Read(File.ReadAllBytes(Case(file)));
        Recording book = ReadAsWorkbook(Tables.TextFile.Read(Case(file)), ',');
        Assert.Equal(
            clean.Channels.Select(one => (one.Name, one.Unit, one.SampleRate)),
            book.Channels.Select(one => (one.Name, one.Unit, one.SampleRate)));
        Assert.Equal(clean.Channels.Select(one => one.Load()), book.Channels.Select(one => one.Load()));
    }

    [Fact]
    public void ALabViewFileIsFoundUnderARemarkAndRefusedAsAWorkbook()
    {
        const string Text = "LabVIEW Measurement\t\nX_Columns\tNo\n***End_of_Header***\nChannels\t1\nY_Unit_Label\tmm\n"
            + "X0\t0\nDelta_X\t0.25\n***End_of_Header***\nX_Value\twave\n\t1\n\t2\n\t4\n";
        Channel wave = Assert.Single(Read($"run 12\n\n{Text}").Channels);
        Assert.Equal(("mm", 4), (wave.Unit, wave.SampleRate));
        Refused(() => ReadAsWorkbook(Text, '\t'), "LabVIEW measurement file");
    }

    [Fact]
    public void ARemarkAboveGraphtecsNamesCostsNoUnit()
    {
        string text = File.ReadAllText(Case("graphtec-csv/units.csv"));
        Assert.Equal("mV", Read(text.Replace("Number,", "Run 12,,\nNumber,", StringComparison.Ordinal)).Find("CH1").Unit);
    }

    [Fact]
    public void ASampleOverTheRangeIsAGapThatIsNamed()
    {
        Recording recording = Read(File.ReadAllBytes(Case("graphtec-csv/over-range.csv")));
        Assert.Equal([101.32, double.NaN, 108.58], recording.Find("CH1").Load()[2..5]);
        Says(recording, "'CH1' has samples that the logger marks as over its range");
    }

    [Theory]
    [InlineData("time,a,b,c\ns,furlong,Lux,cps\n", "furlong,Lux,cps")]
    [InlineData("time,a,b,c\n,kN,Lux,cps\n", "kN,Lux,cps")]
    [InlineData("time,a,b,c\ns,-,[-],mm\n", ",,mm")]
    [InlineData("sep=,\n\"TOA5\",\"rig\"\ntime,a,b,c\nTS,RH,Lux,\n,Smp,Smp,Smp\n", "RH,Lux,")]
    public void AnUnknownUnitNeverCostsTheOthersAndADashIsNone(string header, string units)
    {
        Recording recording = Read($"{header}0,1,2,3\n0.5,4,5,6\n1,7,8,9\n");
        Assert.Equal(["a", "b", "c"], NamesOf(recording));
        Assert.Equal(units, string.Join(',', recording.Channels.Select(channel => channel.Unit)));
    }

    [Theory]
    [InlineData("Date: 2019-05-14 10:30:05", "2019-05-14T10:30:05")]
    [InlineData("Test Date,2019/05/14,10:30:05", "2019-05-14T10:30:05")]
    [InlineData("# Datum 14.05.2019", "2019-05-14T00:00:00")]
    [InlineData("Date: 05/04/2019", null)]
    [InlineData("Calibration date: 2018-01-02", null)]
    public void ADateAboveTheTableIsKeptUnlessItIsInDoubt(string line, string? date) => Assert.Equal(
        date, Read($"{line}\ntime,a,b,c\n0,1,2,3\n0.5,4,5,6\n1,7,8,9\n").Properties.GetValueOrDefault("date"));

    [Theory]
    [InlineData("%PDF-1.7\n1 0 obj\n2 0 3\n", "a.csv", "a PDF document")]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR", "a.csv", "a PNG picture")]
    [InlineData("\u00FF\u00D8\u00FF\u00E0\0\u0010JFIF\0", "a.csv", "a JPEG picture")]
    [InlineData("MDF     4.10    \0\0", "a.mf4", "an ASAM MDF file")]
    [InlineData("\u0001\u0002\0\0junk\0", "a.DXD", "a Dewesoft file")]
    [InlineData("<svg width=\"9\"><path d=\"1 2 3\"/></svg>", "a.csv", "an SVG picture")]
    [InlineData("\"EDX-100A \"\n\"01.00\"\n\"title\"\n", "a.ks2", "a Kyowa KS2 file whose header")]
    [InlineData("<!DOCTYPE html>\n<html><body>Not found</body></html>", "a.csv", "a web page")]
    public void AFormatThatIsNotReadIsRefusedByItsName(string content, string name, string what)
    {
        File.WriteAllBytes(Folder.PathOf(name), Encoding.Latin1.GetBytes(content));
        Refused(() => Storage.Formats.RecordingFile.Read(Folder.PathOf(name)), what);
    }

    [Fact]
    public void APictureIsNoTableEither() =>
        Refused(() => Tables.TableFile.Read(Save([0x89, .. "PNG\r\n\u001A\n\0\0"u8])), "a PNG picture");

    private static string Case(string file) => Repository.PathOf($"tests/ShipLoads.Storage.Tests/Formats/Loggers/{file}");
}
