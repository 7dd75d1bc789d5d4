using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Tests.Vibration;

/// <summary>The simulator shares our theory, so these show that runs, settings and scales are wired rightly.</summary>
public sealed class CampaignVibrationTests : IDisposable
{
    private readonly ScratchFolder scratch = new();
    private readonly Campaign campaign;

    public CampaignVibrationTests() => campaign = Presets.Init(scratch.PathOf("tank"), Preset.Container);

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void AHammerTestIsSetBesideTheShipAndThenGivesTheCutoff()
    {
        Assert.Null(ModelVibration.Latest(Logbook.Of(campaign, null, Responses.Made.Cancel), campaign.Loading));
        Source test = Record(new() { Kind = RunKind.Hammer }, 9);
        Source dry = Record(new() { Kind = RunKind.Hammer, Dry = true }, 4);
        Record(new() { Kind = RunKind.Hammer }, 0.5);

        HammerResult afloat = ModelVibration.Latest(Logbook.Of(campaign, null, Responses.Made.Cancel), campaign.Loading)!;
        Assert.Equal((test.Run!.Id, 2, true), (afloat.Run, afloat.Hits, afloat.Simulated));
        Assert.Equal(1.555, afloat.FullScale!.Frequency, 0.001);
        Assert.Equal(1.555 / 1.6 - 1, afloat.FullScale.Deviation!.Value, 0.001);
        Near.Relative(0.051, afloat.TwoNode.LogDecrement, 0.01);
        Assert.All(afloat.TwoNode.Shape, point => Assert.StartsWith("gauge", point.Channel, StringComparison.Ordinal));
        Assert.Equal(5, afloat.TwoNode.Shape.MaxBy(point => point.Value)!.Station);
        Assert.Equal([1, -1], afloat.Modes[1].Shape.Where(point => point.Side == Side.Port && point.Station is 3 or 6.5)
            .Select(point => Math.Sign(point.Value)).OrderDescending());
        Assert.Contains(afloat.ToSheet().Charts, chart => chart.Title == "Mode shapes");

        HammerResult inAir = HammerTest.Analyse(dry, cancellation: Cancel);
        Assert.True(inAir.TwoNode.Frequency > 1.1 * afloat.TwoNode.Frequency);
        Assert.Null(inAir.FullScale!.Deviation);

        Source sea = Record(new() { Kind = RunKind.Irregular, WaveHeight = 0.15, WavePeriod = 1.7, Speed = 1.6 }, 30);
        WhippingResult whipping = ModelVibration.Whipping(sea, cancellation: Cancel);
        WhippingChannel lead = whipping.Channels.Single(channel => channel.Name == whipping.Lead);
        Assert.Equal(
            (CutoffBasis.Hammer, 0.55 * afloat.TwoNode.Frequency, 5), (whipping.CutoffFrom, whipping.Cutoff, lead.Station));
        Assert.DoesNotContain(whipping.Channels, channel => channel.Name is "wave" or "pitch");
        Assert.NotEmpty(whipping.Slams);
        Near.Relative(afloat.TwoNode.Frequency, lead.UnderWay!.Frequency, 0.003);
        Assert.True(lead.Fatigue.Damage > lead.Fatigue.WaveDamage);
        Assert.Equal("wave", IrregularityAnalysis.Analyse(sea).Channel);
    }

    [Fact]
    public void WithoutAHammerTestACalmRunIsSplitBelowTheExpectedFrequency()
    {
        WhippingResult result = ModelVibration.Whipping(Record(new() { Kind = RunKind.Calm }, 3), cancellation: Cancel);
        Assert.Equal((CutoffBasis.Nominal, ModelVibration.CutoffFor(campaign)), (result.CutoffFrom, result.Cutoff));
        Assert.Empty(result.Slams);
        Assert.NotEmpty(result.ToSheet().Charts);
    }

    [Fact]
    public void ARollDecayGivesLinesThatTheShipFileTakes()
    {
        DecayResult result = DecayTest.Analyse(Record(new() { Kind = RunKind.Decay }, 20));
        Assert.Equal(("roll", "deg", "1/rad"), (result.Channel, result.Unit, result.QuadraticDampingUnit));
        Near.Relative(result.Period * Math.Sqrt(175 / 4.5), result.FullScalePeriod!.Value, 1e-9);

        IEnumerable<string> others = File.ReadAllLines(campaign.ShipPath)
            .Where(line => !line.StartsWith("roll_", StringComparison.Ordinal)
                || !line.Contains("damping", StringComparison.Ordinal));
        File.WriteAllLines(campaign.ShipPath,
            [.. result.ToSheet().Facts.Single(fact => fact.Label == "For the ship file").Value.Split(", "), .. others]);
        Near.Relative(result.QuadraticDamping!.Value, Campaign.Open(campaign.Folder).Ship.RollQuadraticDamping, 1e-3);
    }

    private Source Record(RunConditions conditions, double seconds) => SourceReader.Of(campaign, RunLog.Open(
        campaign, Recorder.Record(campaign, new() { Conditions = conditions, Seconds = seconds, Fast = true, Judge = false },
            stop: Cancel).Run));
}
