using ShipLoads.Core;
using ShipLoads.Storage.Formats;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Files;

/// <summary>What an export makes of a channel follows from what it measures, where its unit leaves that open.</summary>
public sealed class ExportMeaningTests : IDisposable
{
    private const string Settings = """
        [model]
        length = 5
        [[channel]]
        name = "shear"
        measures = "vsf"
        station = 5
        [[channel]]
        name = "tip"
        measures = "hammer"
        [[channel]]
        name = "keel"
        measures = "strain"
        station = 5
        """;

    private readonly ScratchFolder folder = new();
    private readonly Campaign campaign;

    public ExportMeaningTests()
    {
        folder.Write("campaign.toml", Settings);
        folder.Write("ship.toml", "length = 100\nbreadth = 15\ndraught = 6\nblock_coefficient = 0.6\n");
        campaign = Campaign.Open(folder.Root);
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("shear:N tow:N tip:V", 3, null)]
    [InlineData("shear:N bow:g", 0, "no reference")]
    [InlineData("a:N b:N", 0, "no reference")]
    [InlineData("shear:N b:N", 2, "'b' is taken")]
    [InlineData("a:N Hammer:kN", 2, "'Hammer' is taken")]
    public void TheReferenceOfAUniversalFileIsTheHammer(string channels, int point, string? warning)
    {
        FileExport export = FileExport.Write(Run(channels, RunKind.Hammer), new(folder.PathOf("hit.uff")));

        // The reference's point is in columns 67 to 76 of a function's sixth line, and the ordinate's type opens its ninth.
        string[][] functions = [.. File.ReadLines(export.File).Chunk(15)];
        Assert.All(functions, lines => Assert.Equal($"{point}", lines[7][66..76].Trim()));
        Assert.Equal(point - 1, Array.FindIndex(functions, lines => lines[10][..10].Trim() == "13"));
        Assert.Equal(warning is null ? 0 : 1, export.Warnings.Count(said => said.Contains(warning ?? "hammer")));
    }

    [Theory]
    [InlineData("deck:MPa")]
    [InlineData("keel:kPa")]
    [InlineData("named:kPa")]
    public void AStressIsLeftOutOfAScaledExportAndAPressureIsNot(string stress)
    {
        Source trial = Run($"{stress} p:kPa", RunKind.Trial, new() { Gauges = [new("named", 5)] });

        FileExport export = FileExport.Write(trial, new(folder.PathOf("model.csv"), ExportScale.Model, DensityRatio: 1));

        Assert.Equal(1 / 20.0, Assert.Single(RecordingFile.Read(export.File).Channels).Load()[0], 12);
        Assert.Contains(export.Warnings, said => said.StartsWith($"Left out {stress.Split(':')[0]}:", StringComparison.Ordinal));
        Assert.Contains(export.Warnings, said => said.StartsWith("Scaled as water pressure: p.", StringComparison.Ordinal));
    }

    private Source Run(string channels, RunKind kind, TrialSetup? setup = null)
    {
        var recording = new Recording("old.csv",
            [.. channels.Split(' ').Select(one => Channel.Of(new(one.Split(':')[0], one.Split(':')[1], 0, 100, [1, 2, 3])))])
        {
            Properties = setup is null ? [] : new Dictionary<string, string> { [TrialSetup.Key] = setup.ToText() },
        };
        return SourceReader.Of(campaign, NewRun.Import(campaign, recording, new() { Kind = kind }));
    }
}
