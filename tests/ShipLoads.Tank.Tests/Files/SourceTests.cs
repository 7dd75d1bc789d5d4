using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Storage.Formats;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Files;

public sealed class SourceTests : IDisposable
{
    private const string Text =
        "time [s],M [N m],acc [g],angle [deg],gauge [ue],\"a,b\"\n0,1,1,1,1,7\n0.5,3,2,2,4,7\n1,,0,3,2,7\n1.5,8,1,5,1,7\n";

    private readonly ScratchFolder folder = new();

    private string FilePath => folder.Write("old.csv", Text);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ChosenChannelsAreWindowedAndTheRestStayReachable()
    {
        Source source = SourceReader.Open(new(FilePath, Window: new(0.5, 1), Channels: ["ANGLE,acc", "a,b"]));
        Assert.Equal(["angle", "acc", "a,b"], source.Channels.Select(channel => channel.Name));
        Assert.Equal([4, 2], source.Recording.Find("gauge").Load());
        Assert.Contains("spans 0:2", Assert.Throws<RefusalException>(() =>
            SourceReader.Open(new(FilePath, Window: new(5, 6)))).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void InspectionCountsGapsAndTakesStatisticsOfTheRest()
    {
        IReadOnlyList<ChannelSummary> channels =
            Inspection.Of(SourceReader.Open(new(FilePath)), TestContext.Current.CancellationToken).Channels;
        Assert.Equal((4, 1, 2, 4), (channels[0].Samples, channels[0].Missing, channels[0].SampleRate, channels[0].Mean));
        Assert.Equal(Math.Sqrt(26 / 3.0), channels[0].Std, 1e-12);
        Assert.Contains(FaultKind.Gaps, channels[0].Flags);
        Assert.Equal((0, FaultKind.Frozen), (channels[^1].Std, channels[^1].Flags.Single()));
    }

    [Fact]
    public void AnImportedRunHasTheFilesValuesAndUsesItsSavedWindow()
    {
        Campaign campaign = NewCampaign();
        FileImport import =
            FileImport.Store(campaign, new(FilePath, new()) { Renames = new Dictionary<string, string> { ["angle"] = "pitch" } });
        Assert.Equal([1, 2, 3, 5], Pitch(null));
        RunLog.SaveWindow(campaign, import.Run, new(1, 2));
        Assert.Equal([3, 5], Pitch(null));
        Assert.Equal([1, 2], Pitch(new(0, 0.5)));
        Assert.Equal(4, Pitch(SourceRequest.Everything).Length);

        double[] Pitch(Interval? window) =>
            SourceReader.Open(new(import.Run, campaign.Folder, window)).Recording.Find("pitch").Load();
    }

    [Theory]
    [InlineData("t,a\n0,1\n0.1,x\n0.2,3\n")]
    [InlineData("a,b\n1.5,1\n0.5,2\n")]
    public void AFailedImportLeavesTheCampaignAsItWas(string text)
    {
        Campaign campaign = NewCampaign();
        string[] before = Directory.GetFiles(campaign.Folder, "*", SearchOption.AllDirectories);
        Assert.Throws<RefusalException>(() => FileImport.Store(campaign, new(folder.Write("bad.csv", text), new())));
        Assert.Equal(before, Directory.GetFiles(campaign.Folder, "*", SearchOption.AllDirectories));
    }

    [Fact]
    public void FullScaleFollowsFroudeIsAppliedOnceAndLeavesOutStrain()
    {
        FileExport export =
            FileExport.Write(SourceReader.Open(new(FilePath)), new(folder.PathOf("ship.csv"), ExportScale.Ship, Ratio: 16));
        Assert.Contains("gauge", Assert.Single(export.Warnings), StringComparison.Ordinal);
        FileExport.Write(SourceReader.Open(new(export.File)), new(folder.PathOf("again.h5"), ExportScale.Ship, Ratio: 16));
        Recording ship = RecordingFile.Read(folder.PathOf("again.h5"));
        Assert.Equal([1.025 * 65536, 1, 1], ship.Channels.Select(channel => channel.Load()[0]));
        Assert.Equal(0.5, ship.Channels[0].SampleRate);

        // The CSV says so itself, without the provenance beside it.
        string alone = folder.Write("alone.csv", File.ReadAllText(export.File));
        Assert.StartsWith("time [s],M [N m],acc [g],angle [deg],ship scale ratio\n0,67174.4,1,1,16\n", File.ReadAllText(alone),
            StringComparison.Ordinal);
        Assert.Equal(3, RecordingFile.Read(alone).Channels.Count);
        Assert.Equal("kind", Assert.Throws<RefusalException>(() => FileImport.Store(NewCampaign(), new(alone, new()))).Setting);
    }

    [Fact]
    public void ARunIsExportedRawOrCalibratedAndStaysMarkedAsSimulated()
    {
        Campaign campaign = NewCampaign();
        string run = Recorder.Record(campaign, new() { Seconds = 0.2, Fast = true, Judge = false },
            stop: TestContext.Current.CancellationToken).Run;
        Recording[] back = [.. new[] { true, false }.Select(raw =>
            RecordingFile.Read(
                FileExport.Write(SourceReader.Open(new(run, campaign.Folder, Raw: raw)), new(folder.PathOf($"{raw}.csv")))
                    .File))];
        Assert.Equal([("um/m", "raw"), ("N m", "calibrated")], back.Select(
            one => (one.Find("gauge_5_port").Unit, one.Properties["values"])));
        Assert.Equal(RunLog.Open(campaign, run).Recording.Find("wave").Load(), back[0].Find("wave").Load());
        Assert.True(RunLog.Open(campaign, FileImport.Store(campaign, new(folder.PathOf("True.csv"), new())).Run).Simulated);
    }

    [Fact]
    public void ImportingACalibratedExportDoesNotCalibrateItAgain()
    {
        Campaign campaign = NewCampaign();
        Source first =
            SourceReader.Open(
                new(Recorder.Record(campaign, new() { Seconds = 0.2, Fast = true, Judge = false },
                    stop: TestContext.Current.CancellationToken).Run, campaign.Folder));
        string file = FileExport.Write(first, new(folder.PathOf("run.parquet"))).File;
        Source second = SourceReader.Open(new(FileImport.Store(campaign, new(file, new())).Run, campaign.Folder));
        Assert.All(first.Channels, channel => Assert.Equal(channel.Load(), second.Recording.Find(channel.Name).Load()));
    }

    private Campaign NewCampaign() => Campaign.Open(Presets.Init(folder.PathOf("tank"), Preset.Container).Folder);
}
