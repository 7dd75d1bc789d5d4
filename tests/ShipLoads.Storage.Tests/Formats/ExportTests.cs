using System.IO.Compression;
using ShipLoads.Core;
using ShipLoads.Storage.Exports;
using ShipLoads.Storage.Formats;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Tests.Formats;

public sealed class ExportTests : FileTest
{
    private static readonly string[] AwkwardNames =
        ["=SUM(A1)", "波高 1", "a,b \"c\"", "Dev0/Ai0", "gauge (N)", "names", "Fz", "fz", "-5", "#1", "'=x"];

    public static TheoryData<string> Extensions => [.. RecordingFile.Extensions];

    internal static Recording Sample => new("run 0001",
    [
        Channel.Of(
            new("M5", "N m", 0.5, 1000, [.. Enumerable.Range(0, 40).Select(i => i is 7 or 39 ? double.NaN : Math.Sin(i) / 3)])),
        Channel.Of(new("gauge", "µε", 0.5, 1000, [.. Enumerable.Range(0, 40).Select(i => i * 1e-300)])),
        Channel.Of(new("pitch", "deg", 0.013, 100 / Math.Sqrt(50), [1, -2, 3.5, 4, 5])),
        new("manual", null, 4, () => [1, 2, 3, 4]) { SampleRate = 3 / 9.7, UnevenTimes = [0, 0.3, 4.1, 9.7] },
    ])
    {
        Properties = new Dictionary<string, string> { ["simulated"] = "true", ["notes"] = "=cmd|' /C calc'!A0\n二行目" },
    };

    [Theory]
    [MemberData(nameof(Extensions))]
    public void WhatIsExportedReadsBackTheSame(string extension)
    {
        Recording back = RoundTrip(Sample, extension);
        Assert.Equal(Sample.Properties, back.Properties);
        Assert.Equal(Sample.Channels.Select(channel => (channel.Name, channel.Unit)), back.Channels.Select(
            channel => (channel.Name, channel.Unit)));
        foreach ((Channel sent, Channel got) in Sample.Channels.Zip(back.Channels))
        {
            Assert.Equal(sent.Load(), got.Load());
            Assert.Equal(sent.UnevenTimes, got.UnevenTimes);
            Assert.Equal(sent.Start, got.Start, 1e-12);
            Near.Relative(sent.SampleRate!.Value, got.SampleRate!.Value, 1e-12);
        }
    }

    [Theory]
    [MemberData(nameof(Extensions))]
    public void AnyNameSurvives(string extension)
    {
        var recording = new Recording(
            "file", [.. AwkwardNames.Select((name, i) => Channel.Of(new(name, i == 7 ? "N" : null, 0, 10, [i, 2, 0, 1])))]);
        Recording back = RoundTrip(recording, extension);
        Assert.Equal(recording.Channels.Select(channel => (channel.Name, channel.Unit)), back.Channels.Select(
            channel => (channel.Name, channel.Unit)));
    }

    [Fact]
    public void ACsvStartsWithItsHeaderAndEachRateKeepsItsOwnTimes()
    {
        Assert.Equal(3, RecordingFile.Write(Folder.PathOf("a.csv"), Sample));
        Assert.StartsWith(
            "time [s],M5 [N m],gauge [µε],time 2 [s],pitch [deg],time 3 [s],manual\n0.5,0,0,0.013,1,0,1\n0.501,",
            System.Text.Encoding.UTF8.GetString(File.ReadAllBytes(Folder.PathOf("a.csv"))),
            StringComparison.Ordinal);
    }

    [Fact]
    public void ProvenanceIsDroppedOnceTheCsvIsAnotherAndANewerOneIsRefused()
    {
        string path = Folder.PathOf("a.csv");
        RecordingFile.Write(path, Sample);
        File.WriteAllText($"{path}.provenance.json", File.ReadAllText($"{path}.provenance.json")
            .Replace("version\": \"1", "version\": \"2", StringComparison.Ordinal));
        Refused(() => RecordingFile.Read(path), "newer");
        File.WriteAllText(path, "time,a\n0,1\n0.1,2\n");
        Assert.Empty(RecordingFile.Read(path).Properties);
    }

    [Fact]
    public void ScipyH5pyAndPandasFindTheSameNumbers()
    {
        Array.ForEach([".mat", ".h5", ".csv", ".xlsx"], extension => RecordingFile.Write(Folder.PathOf($"a{extension}"), Sample));
        Python(
            """
            import json, h5py, numpy as np, openpyxl, pandas, scipy.io
            moment = np.sin(np.arange(40)) / 3
            moment[[7, 39]] = np.nan
            mat = scipy.io.loadmat(folder + "a.mat", simplify_cells=True)
            h5 = h5py.File(folder + "a.h5")
            csv = pandas.read_csv(folder + "a.csv")
            book = openpyxl.load_workbook(folder + "a.xlsx")
            sheet = np.array([row[:2] for row in book["data"].iter_rows(min_row=2, values_only=True)], dtype=float)
            for time, values in [(mat["time"], mat["M5"]), (h5["time"][:], h5["M5"][:]),
                                 (csv["time [s]"], csv["M5 [N m]"]), sheet.T]:
                np.testing.assert_allclose(values, moment, rtol=1e-12)
                np.testing.assert_allclose(time, 0.5 + np.arange(40) / 1000, rtol=1e-12)
            assert mat["units"]["gauge"] == h5["gauge"].attrs["unit"] == "\u00b5\u03b5"
            assert mat["times"]["pitch"] == h5["pitch"].attrs["time"] == "time_2"
            assert json.loads(mat["provenance"])["simulated"] == json.loads(h5.attrs["provenance"])["simulated"] == "true"
            assert all(cell.data_type != "f" for row in book["provenance"] for cell in row)
            """,
            "scipy", "h5py", "pandas", "openpyxl");
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("+1+1")]
    [InlineData("-1+1")]
    [InlineData("@SUM(A1)")]
    [InlineData("＝1+1")]
    public void TextNeverBecomesAFormula(string text)
    {
        ResultTable[] tables = [new("=title", ["run", text], [[1, text], [2, "x;=1+1"]])];
        ResultTables.Write(Folder.PathOf("a.csv"), tables);
        ResultTables.Write(Folder.PathOf("a.xlsx"), tables);
        Assert.Equal($"run,'{text}\n1,'{text}\n2,\"x;=1+1\"\n", File.ReadAllText(Folder.PathOf("a.csv")));
        using (ZipArchive book = ZipFile.OpenRead(Folder.PathOf("a.xlsx")))
        {
            Assert.DoesNotContain(
                "<f>", new StreamReader(book.GetEntry("xl/worksheets/sheet1.xml")!.Open()).ReadToEnd(), StringComparison.Ordinal);
        }

        Assert.All(["a.csv", "a.xlsx"], name => Assert.Equal(text, TableFile.Read(Folder.PathOf(name)).Columns[1].Text(0)));
    }

    [Fact]
    public void ARefusedExportLeavesNothing()
    {
        Refused(() => RecordingFile.Write(Folder.PathOf("a.txt"), Sample), ".parquet");
        Refused(() => RecordingFile.Write(Folder.PathOf("a.mat"), new("file", [new("a", null, 2, () => [1, 2])])), "--rate");
        Refused(
            () => RecordingFile.Write(Folder.PathOf("a.xlsx"),
                new("file", [new("a", null, 1 << 20, () => []) { SampleRate = 1 }])), "Choose a window");
        Assert.Empty(Directory.GetFiles(Folder.Root));
    }

    private Recording RoundTrip(Recording recording, string extension)
    {
        RecordingFile.Write(Folder.PathOf($"a{extension}"), recording);
        return RecordingFile.Read(Folder.PathOf($"a{extension}"));
    }
}
