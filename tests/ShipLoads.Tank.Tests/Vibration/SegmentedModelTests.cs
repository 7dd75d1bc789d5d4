using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Tests.Vibration;

/// <summary>An open container ship in closed form, whose torsion at 2.87 Hz lies below its 2-node mode at 3.873 Hz.</summary>
public sealed class SegmentedModelTests : IDisposable
{
    private const string Bridges = """
        [[channel]]
        name = "aft"
        measures = "vbm"
        station = 3
        [[channel]]
        name = "mid"
        measures = "vbm"
        station = 5
        [[channel]]
        name = "fore"
        measures = "vbm"
        station = 7
        """;

    private const string Torsion = """

        [[channel]]
        name = "other"
        measures = "torsion"
        station = 5
        """;

    private readonly ScratchFolder scratch = new();

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ATorsionTestIsNotTheModelsFrequencyAndStandsBesideItInTheAudit()
    {
        Campaign campaign = Open(Bridges + Torsion);
        Import(campaign, vertical: 30, torsion: 0, new());
        StoredRun unstated = Import(campaign, vertical: 0, torsion: 12, new());
        StoredRun stated = Import(campaign, vertical: 6, torsion: 12, new() { Mode = HammerDirection.Torsion });

        Assert.Equal(
            Verdict.Repeat, Logbook.Of(campaign, null, TestContext.Current.CancellationToken).VerdictOf(unstated).Verdict);
        HammerResult result = Analyse(campaign, stated);
        Assert.Equal(2.87, result.TwoNode.Frequency, 0.001);
        Assert.Null(result.FullScale!.Deviation);
        Assert.Equal([null, 2, 3], result.Modes.Select(mode => mode.Nodes));
        Assert.Equal(
            [("2-node frequency", 3.873, "hammer test 0001"), ("torsional frequency", 2.87, "hammer test 0003")],
            SimilitudeAudit.Of(campaign).Items.Where(item => item.Unit == "Hz")
                .Select(item => (item.Name, Math.Round(item.AsBuilt!.Value, 3), item.Basis)));
        Assert.Equal(0.55 * 3.873, ModelVibration.CutoffFor(campaign)!.Value, 0.001);
    }

    [Fact]
    public void WithNoTorsionBridgeItsCrossTalkInOneGaugeIsToldByItsShape()
    {
        Campaign campaign = Open(Bridges);
        HammerResult result = Analyse(campaign, Import(campaign, vertical: 2, torsion: 30, new()));
        Assert.Equal([2.87, 3.87, 8.9], result.Modes.Select(mode => Math.Round(mode.Frequency, 2)));
        Assert.Same(result.Modes[1], result.TwoNode);
    }

    [Fact]
    public void GaugesOnTheTwoSidesThatMoveAgainstEachOtherShowNoVerticalMode()
    {
        Campaign campaign = Open(Bridges.Replace("station = 5", "station = 5\nside = \"port\"", StringComparison.Ordinal)
            + Torsion.Replace("\"torsion\"", "\"vbm\"\nside = \"starboard\"", StringComparison.Ordinal));
        HammerResult result = Analyse(campaign, Import(campaign, vertical: 2, torsion: 60, new(), mirrored: true));
        Assert.Equal(HammerDirection.Horizontal, result.Modes[0].Direction);
        Assert.Equal(3.873, result.TwoNode.Frequency, 0.001);
    }

    [Fact]
    public void AStoredBandIsUsedAndAHigherModeIsKnownByItsShape()
    {
        Campaign campaign = Open(Bridges + Torsion);
        HammerResult result = Analyse(campaign, Import(campaign, vertical: 30, torsion: 0, new() { Band = new(7, 11) }));
        Assert.Equal(8.9, result.TwoNode.Frequency, 0.001);
        Assert.Contains(result.Warnings, warning => warning.Contains("as a 3-node mode's does", StringComparison.Ordinal));
    }

    private static HammerResult Analyse(Campaign campaign, StoredRun run) =>
        HammerTest.Analyse(SourceReader.Of(campaign, run), cancellation: Cancel);

    private static double Ring(double frequency, double time) =>
        time < 1 ? 0 : Math.Exp(-0.09 * frequency * (time - 1)) * double.SinPi(2 * frequency * (time - 1));

    private Campaign Open(string channels)
    {
        scratch.Write(
            "ship.toml",
            "name = \"C320\"\nlength = 320\nbreadth = 48\ndepth = 27\ndraught = 15\n"
            + "block_coefficient = 0.66\ntwo_node_frequency = 0.5\n");
        string path = scratch.Write(
            "campaign.toml",
            "version = 1\nname = \"C320\"\nship = \"ship.toml\"\n[model]\nlength = 5.3333\n"
            + "two_node_frequency = 3.87\n" + channels);
        return Campaign.Open(Path.GetDirectoryName(path)!);
    }

    /// <param name="mirrored">The fourth channel is the midship gauge's twin, not a torsion bridge.</param>
    private StoredRun Import(Campaign campaign, double vertical, double torsion, RunConditions conditions, bool mirrored = false)
    {
        var random = new Random(1);
        IEnumerable<string> rows = Enumerable.Range(0, 2800).Select(i =>
        {
            double time = i / 200.0, two = vertical * Ring(3.873, time), three = 0.3 * vertical * Ring(8.9, time);
            double twist = torsion * Ring(2.87, time);
            double[] loads =
                [0.7 * two + three, two + 0.03 * twist, 0.7 * two - three, mirrored ? two - 0.03 * twist : twist + 0.05 * two];
            return string.Join(',', loads.Select(load => load + 0.05 * (random.NextDouble() - 0.5)).Prepend(time)
                .Select(value => value.ToString("F4", CultureInfo.InvariantCulture)));
        });
        string file =
            scratch.Write("hits.csv", "time [s],aft [N m],mid [N m],fore [N m],other [N m]\n" + string.Join('\n', rows));
        return RunLog.Open(campaign, FileImport.Store(campaign, new(file, conditions with { Kind = RunKind.Hammer })).Run);
    }
}
