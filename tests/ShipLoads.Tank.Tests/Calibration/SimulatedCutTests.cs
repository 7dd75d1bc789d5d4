using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Tests.Calibration;

/// <summary>The segmented preset's bridges and load cells on the simulator, against statics.</summary>
public sealed class SimulatedCutTests : IDisposable
{
    private const double Station = 5.3333 / 10;
    private readonly ScratchFolder scratch = new();
    private readonly Campaign campaign;

    public SimulatedCutTests() => campaign = Presets.Init(scratch.PathOf("tank"), Preset.Segmented);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void EachModeOfWeightsCalibratesTheChannelOfItsMoment()
    {
        BendResult result = BendCalibration.Of(new() { Campaign = campaign.Folder, Sources = [RecordEachMode()] });
        Assert.Equal(["vbm3", "hbm3", "tor3"], result.Gauges.Select(gauge => gauge.Name));
        Assert.All(result.Gauges.Zip([500, 500, 100]), pair => Near.Relative(pair.Second, pair.First.Factor, 0.002));
    }

    [Fact]
    public async Task ResolvedLoadsAndSumsAreLiveAndCanTrigger()
    {
        MatrixCalibration.Fit(new() { Campaign = campaign.Folder, Sources = [RecordEachMode()], Save = true });
        using var rig = new LiveRig(campaign.Folder);
        LiveCursor viewer = rig.Subscribe(["vbm3", "tor3", "vbm4"], 2);
        await rig.StartAsync(new()
        {
            Conditions = new() { Kind = RunKind.Bend, Bend = new(1, 9, 6, [400]) },
            Trigger = new() { Channel = "vbm4", Level = -200 },
            Judge = false,
        });

        Dictionary<string, double> statics = new()
        {
            ["vbm3"] = -400 * Station * 4 * 3 / 8,
            ["tor3"] = 0,
            ["vbm4"] = -400 * Station * 5 * (9 - 6.667) / 8,
        };
        Eventually.True(() => viewer.Read().Blocks is { Count: 3 } blocks
            && blocks.All(block => Math.Abs(block.Values[^1] - statics[block.Channel]) < 2));
        Eventually.True(() => rig.Status().State == RigState.Recording);
        Assert.Contains(rig.Status().Channels, channel => channel is { Name: "vbm4", Unit: "N m" });
    }

    private string RecordEachMode() => RunNumbers.Show([.. Enum.GetValues<HammerDirection>().Select(mode => Recorder.Record(
        campaign,
        new()
        {
            Conditions = new()
            {
                Kind = RunKind.Bend,
                Mode = mode,
                Bend = new(1, 9, 6, [0, 150, 300]) { Arm = mode == HammerDirection.Torsion ? 0.3 : null },
            },
            Seconds = 6,
            Fast = true,
            Judge = false,
        },
        stop: TestContext.Current.CancellationToken).Run)]);
}
