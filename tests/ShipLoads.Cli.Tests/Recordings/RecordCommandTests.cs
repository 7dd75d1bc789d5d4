using System.Diagnostics;
using System.Text.Json;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Cli.Tests.Recordings;

public sealed class RecordCommandTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public RecordCommandTests() => Presets.Init(Folder, Preset.Container);

    private string Folder => scratch.PathOf("tank");

    private IReadOnlyList<StoredRun> Runs => RunLog.List(Campaign.Open(Folder));

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RecordStoresItsSecondsAndConditionsAndRunsListsThem()
    {
        JsonElement recorded = Shiploads.Run(
            "record", "--campaign", Folder, "--seconds", "20", "--fast", "--speed", "2 kn", "--wave-height", "80 mm",
            "--wave-period", "1.7", "--json").Json();
        Shiploads.Run("note", "1", "<spray>", "--window", "8:", "--campaign", Folder).Succeeded();

        JsonElement listed = Shiploads.Run("runs", "--campaign", Folder, "--json").Json().GetProperty("runs")[0];
        Assert.Equal(recorded.GetProperty("run").GetString(), listed.GetProperty("id").GetString());
        Assert.Equal(
            ("complete", 20, 0),
            (listed.GetProperty("state").GetString(), listed.GetProperty("seconds").GetDouble(),
            listed.GetProperty("lostSamples").GetInt32()));
        Assert.Equal("good", listed.GetProperty("verdict").GetString());
        Assert.Equal(
            (RunKind.Regular, 0.08, "<spray>", new Interval(8, 20)),
            (Runs[0].Conditions.Kind, Runs[0].Conditions.WaveHeight, Runs[0].Notes, Runs[0].Window));
        Near.Relative(2 * 1852 / 3600.0, Runs[0].Conditions.Speed, 1e-9);
    }

    [Theory]
    [InlineData("TERM", RunState.Complete)]
    [InlineData("KILL", RunState.Interrupted)]
    public void ASignalEndsTheRunWithEverySampleThatWasStored(string signal, RunState state)
    {
        Needs.Linux();
        using Process recorder = Shiploads.Start("record", "--campaign", Folder, "--kind", "calm", "--no-verdict");
        double[] before;
        try
        {
            Eventually.True(() => Runs is [{ Seconds: > 0.3 }]);
            Assert.Equal(RunState.Recording, Runs[0].State);
            Shiploads.Run("zero", "--campaign", Folder).Refused("Another recorder");
            before = Runs[0].Recording.Find("wave").Load();
        }
        finally
        {
            Child.Run("/bin/sh", "-c", $"kill -{signal} {recorder.Id}");
        }

        Assert.Equal(state == RunState.Complete, Child.Finish(recorder).ExitCode == 0);
        Assert.Equal((state, 0L), (Runs[0].State, Runs[0].LostSamples));
        Assert.Equal(before, Runs[0].Recording.Find("wave").Load()[..before.Length]);
    }
}
