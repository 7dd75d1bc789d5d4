using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Tests.Instruments;

public sealed class RehearsalTests : IDisposable
{
    private const string OneAmplifier = """
        [model]
        length = 4.5
        [[device]]
        name = "amplifier"
        driver = "gsv8"
        port = "COM3"
        rate = 500
        """;

    private static readonly Campaign Example = Campaign.Open(Repository.PathOf("config/rig"));
    private readonly ScratchFolder folder = new();

    [Fact]
    public async Task TheExampleRigIsRehearsedAsItIsAndItsModelDoesWhatTheRunSays()
    {
        using var rehearsal = new Rehearsal(Example, new(folder.PathOf("rehearsal")));
        using var stop = new CancellationTokenSource();
        Task following = Task.Factory.StartNew(
            () => rehearsal.Follow(null, stop.Token), stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        var copy = Campaign.Open(rehearsal.Folder);

        DeviceSurvey survey = DeviceSurvey.Check(copy, 0.1, null, stop.Token);
        var request = new RecordRequest { Conditions = new() { Kind = RunKind.Calm }, Seconds = 2, Judge = false };
        StoredRun run = RunLog.Open(copy, Recorder.Record(copy, request, null, stop.Token).Run);
        await stop.CancelAsync();
        await following;

        Assert.All(survey.Devices, device => Assert.True(device is { Works: true, Simulated: true }, device.Problem));
        Assert.True(run.Simulated);
        Assert.Equal(
            Example.Channels.Select(channel => channel.Name).Order(), run.Recording.Channels.Select(one => one.Name).Order());
        Assert.Equal("mV/V", run.Recording.Find("gauge_5_port").Unit);

        // The emulators start in waves, and the run waits until they are calm. Its first scans may have been on their way.
        Assert.All(run.Recording.Find("pitch").Load()[50..].Where(double.IsFinite), pitch => Assert.InRange(pitch, -0.1, 0.1));
    }

    [Fact]
    public async Task AZeroWaitsUntilASlowEmulatorHasCalmedTheModel()
    {
        using var rehearsal = new Rehearsal(Example, new(folder.PathOf("rehearsal")));
        using var stop = new CancellationTokenSource();
        CancellationToken test = TestContext.Current.CancellationToken;
        Task<ZeroResult> zero = Task.Factory.StartNew(
            () => Recorder.Zero(Campaign.Open(rehearsal.Folder), 0.3, stop: test),
            test,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        _ = zero.ContinueWith(_ => stop.Cancel(), TaskScheduler.Default);

        await Task.Delay(1500, test);
        rehearsal.Follow(null, stop.Token);

        Assert.InRange((await zero).Channels.Single(channel => channel.Name == "pitch").Std, 0, 0.02);
    }

    [Fact]
    public void ARehearsalLeavesTheDatabaseOutAndKeepsItsOwnRuns()
    {
        folder.Write("campaign.toml", $"{OneAmplifier}\n[influx]\nurl = \"http://127.0.0.1:1\"\nbucket = \"tank\"");
        var request = new RehearsalRequest(folder.PathOf("rehearsal"));
        new Rehearsal(Campaign.Open(folder.Root), request).Dispose();
        string kept = folder.Write("rehearsal/kept.txt", "");

        using var again = new Rehearsal(Campaign.Open(folder.Root), request);

        Assert.Null(Campaign.Open(again.Folder).Influx);
        Assert.True(File.Exists(kept));
    }

    [Fact]
    public void ARealCampaignIsNeverWrittenOver()
    {
        string settings = folder.Write("campaign.toml", OneAmplifier);

        Assert.Throws<RefusalException>(() => new Rehearsal(Campaign.Open(folder.Root), new(folder.Root)));

        Assert.Equal(OneAmplifier, File.ReadAllText(settings));
    }

    [Fact]
    public void SettingsThatCannotBeRewiredAreRefusedRatherThanLeftOnTheRealPort()
    {
        folder.Write(
            "campaign.toml", "device = [{ name = 'a', driver = 'gsv8', port = 'COM3', rate = 100 }]\n[model]\nlength = 4");

        Assert.Throws<RefusalException>(() => new Rehearsal(Campaign.Open(folder.Root), new(folder.PathOf("rehearsal"))));

        Assert.False(File.Exists(folder.PathOf("rehearsal/campaign.toml")));
    }

    [Fact]
    public void TheSurveyWarnsOfASlowLineAndASharedPortButNotOfTheExample()
    {
        folder.Write("campaign.toml", $"{OneAmplifier}\n[[device]]\nname = 'imu'\ndriver = 'xsens'\nport = 'COM3'\nrate = 100");

        Assert.Collection(
            DeviceSurvey.Of(Campaign.Open(folder.Root)).Warnings,
            warning => Assert.Contains("both on COM3", warning, StringComparison.Ordinal),
            warning => Assert.Contains("115200 baud carries at most 320 scans", warning, StringComparison.Ordinal));
        Assert.Empty(DeviceSurvey.Of(Example).Warnings);
    }

    public void Dispose() => folder.Dispose();
}
