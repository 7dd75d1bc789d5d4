using System.Text.Json;

namespace ShipLoads.Cli.Tests;

public sealed class FileCommandTests
{
    [Fact]
    public void AFileWithoutTimesIsInspectedImportedAndExported()
    {
        using var folder = new ScratchFolder();
        string file = folder.Write("old.txt", "Kraft (kN)\n1,5\n2,5\nNaN\n3,5\n");
        JsonElement channel = Shiploads.Run("inspect", file, "--json").Json().GetProperty("channels")[0];
        Assert.Equal(
            ["\"Kraft\"", "\"kN\"", "4", "null", "2.5", "\"gaps\""],
            [.. new[] { "name", "unit", "samples", "sampleRate", "mean" }.Select(key => channel.GetProperty(key).GetRawText()),
                channel.GetProperty("flags")[0].GetRawText()]);

        string tank = folder.PathOf("tank");
        Shiploads.Run("init", tank, "--preset", "patrol").Succeeded();
        Shiploads.Run("import", file, "--campaign", tank).Refused("--rate");
        string run = Shiploads.Run("import", file, "--campaign", tank, "--rate", "4", "--rename", "Kraft=tow", "--json").Json()
            .GetProperty("run").GetString()!;
        Shiploads.Run("export", run, "--campaign", tank, "--window", "0.25:", "--out", folder.PathOf("new.csv")).Succeeded();
        Assert.Equal("time [s],tow [kN]\n0.25,2.5\n0.5,\n0.75,3.5\n", File.ReadAllText(folder.PathOf("new.csv")));
    }

    [Theory]
    [InlineData("0,5kg,500g,2kgf,7", new[] { 0, 49.03, 4.9, 19.61, 7 }, "7 has no unit, and is taken in SI, not in kg")]
    [InlineData("0,5,10,0 kg", new[] { 0, 49.03, 98.07, 0 }, "every value is taken in kg")]
    [InlineData("0,5kg,0", new[] { 0, 49.03, 0 }, null)]
    [InlineData("0,5,10 N", new[] { 0.0, 5, 10 }, null)]
    public void LoadsMayBeTheMassesThatWereHung(string loads, double[] newtons, string? warning)
    {
        using var folder = new ScratchFolder();
        string tank = folder.PathOf("tank");
        Shiploads.Run("init", tank).Succeeded();
        string file = folder.Write("steps.csv", "time [s],gauge_5_port [um/m]\n0,0\n1,-14\n2,-28\n");
        string errors = Shiploads.Run("import", file, "--campaign", tank, "--supports", "1,9", "--load-at", "5", "--loads", loads)
            .Succeeded().Errors;
        Assert.Equal(warning is not null, errors.Contains($"--loads: {warning}"));
        JsonElement run = Shiploads.Run("runs", "--campaign", tank, "--json").Json().GetProperty("runs")[0];
        Assert.Equal(
            newtons,
            run.GetProperty("conditions").GetProperty("bend").GetProperty("loads").EnumerateArray()
                .Select(load => Math.Round(load.GetDouble(), 2)));
    }

    [Fact]
    public void RunningOutOfMemoryIsARefusalWithARemedy()
    {
        using var folder = new ScratchFolder();
        string file = folder.Write("long.csv", "a,b\n" + string.Concat(Enumerable.Repeat("1.5,2\n", 3_000_000)));
        Shiploads.RunWith("DOTNET_GCHeapHardLimit=0x1800000", "inspect", file, "--rate", "1000").Refused("fewer channels");
    }

    [Fact]
    public void OtherLaboratoriesHammerTestsNeedNoOptions()
    {
        JsonElement result = Shiploads.Run("hammer", Needs.ReferenceData("recordings/hammer/arts_cantilever.lvm"), "--json")
            .Json();
        Assert.Equal(6.62, result.GetProperty("twoNode").GetProperty("frequency").GetDouble(), 0.005);
        Shiploads.Run("hammer", Needs.ReferenceData("recordings/mat-v5/vtb_case2.mat")).Refused("decay");
    }
}
