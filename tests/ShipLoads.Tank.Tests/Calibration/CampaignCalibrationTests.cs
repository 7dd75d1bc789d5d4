using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Calibration;

public sealed class CampaignCalibrationTests : IDisposable
{
    private const string Gauge = "gauge_5_port";
    private readonly ScratchFolder scratch = new();
    private readonly Campaign campaign;

    public CampaignCalibrationTests() => campaign = Presets.Init(scratch.PathOf("tank"), Preset.Container);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void RecordedStepsTurnEveryGaugeIntoTheMomentOfStatics()
    {
        string[] bends = [Bend(3, 8, 5.5, [0, 100, 200, 300, 200, 100, 0]), Bend(1, 9, 4, [0, 100, 200, 100, 0])];
        BendResult result = BendCalibration.Of(new() { Campaign = campaign.Folder, Sources = bends, Save = true });
        Assert.Empty(result.Skipped);
        Assert.Empty(result.Warnings);
        Assert.True(result.Simulated);

        Recording check = RunLog.Open(campaign, Bend(2, 9, 6, [0, 350])).Calibrated(campaign);
        Assert.All(result.Gauges, gauge =>
        {
            double moment = -350 * 0.45 * (Math.Min(gauge.Station, 6) - 2) * (9 - Math.Max(gauge.Station, 6)) / 7;
            double Mean(Interval window) => check.Find(gauge.Name).Read().Within(window).Values.Average();
            Near.Relative(moment, Mean(new(3, 4)) - Mean(new(0, 1.9)), 0.01);
        });
    }

    [Fact]
    public void ARecalibrationLeavesEarlierRunsAloneAndACorrectionRederivesThem()
    {
        string beforeAny = Import();
        Assert.Equal([beforeAny], Save(2).ChangedRuns);
        string underFirst = Import();
        Assert.Equal([beforeAny, underFirst], Save(3).KeptRuns);
        string underSecond = Import();
        Assert.Equal([2, 2, 3], new[] { beforeAny, underFirst, underSecond }.Select(Factor));

        Assert.Equal([beforeAny, underFirst], Save(2.5, corrects: 1).ChangedRuns);
        Save(2.6, corrects: 3);
        Assert.Equal([2.6, 2.6, 3, 3], new[] { beforeAny, underFirst, underSecond, Import() }.Select(Factor));
        Assert.Equal([false, true, false, false], CalibrationList.Of(campaign).Versions.Select(version => version.InForce));
    }

    [Fact]
    public void ANewSensorsCalibrationReachesNoEarlierRun()
    {
        string earlier = Import();
        Assert.Empty(Save(2, newSensor: true).ChangedRuns);
        Assert.Equal(CalibrationKind.Nominal, Of(earlier).Kind);
        Assert.Equal(2, Factor(Import()));
    }

    [Fact]
    public void ARunKeepsItsCalibrationWhenTheFilesAreGone()
    {
        Save(2);
        string run = Import();
        Directory.Delete(Path.Combine(campaign.Folder, "calibrations"), recursive: true);
        Save(5);
        Assert.Equal(2, Factor(run));
    }

    [Fact]
    public void TrackingEntersANominalMomentOnceAndABendCalibratedOneNever()
    {
        string run = Import();
        double nominal = 1e-6 * campaign.Model.Stiffness!.Value / campaign.Channels.Single(channel =>
            channel.Name == Gauge).GaugeDistance!.Value;
        Near.Relative(nominal, Factor(run), 1e-12);
        Assert.InRange(Of(run).RelativeUncertainty, 0.15, 0.25);

        TrackingCalibration.Of(new() { Campaign = campaign.Folder, Ratio = 0.8, Save = true });
        TrackingCalibration.Of(new() { Campaign = campaign.Folder, Ratio = 0.8, Save = true });
        Near.Relative(nominal / 0.8, Factor(Import()), 1e-12);

        Save(2);
        Assert.Equal(2, Factor(run));
        Near.Relative(campaign.Model.Stiffness.Value * 2 / nominal * 0.8, Of(run).Stiffness!.Value, 1e-12);
    }

    [Theory]
    [InlineData("mm/m", 2000, false)]
    [InlineData("N m", 1, false)]
    [InlineData("V", 1, true)]
    public void ARunInAnotherUnitIsConvertedOrLeftAsItIs(string unit, double factor, bool warned)
    {
        Save(2);
        ChannelCalibration held = Of(Import(unit));
        Near.Relative(factor, held.Factor, 1e-12);
        Assert.Equal(warned, held.Warning?.Contains("not applied", StringComparison.Ordinal) == true);
    }

    [Theory]
    [InlineData(false, 0.3, 20)]
    [InlineData(false, null, 40)]
    [InlineData(true, 0.3, 40)]
    public void AStraightLineTakesOffTheRunsZeroUnlessItIsAbsolute(bool absolute, double? zero, double value)
    {
        LinearCalibration.Of(
            new("wave")
            {
                Campaign = campaign.Folder,
                References = [-10, 0, 10],
                Readings = [0, 0.1, 0.2],
                Unit = "mm",
                Absolute = absolute,
                Save = true,
            });
        Assert.Equal(value, Calibrations.InForce(campaign)["wave"].Apply(0.5, zero), 1e-9);
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 3", "newer version")]
    [InlineData("\"factor\"", "\"fctor\"", "damaged")]
    [InlineData("}", "", "damaged")]
    public void AFileThatCannotBeTrustedIsRefusedByName(string from, string to, string reason)
    {
        Save(2);
        string path = Path.Combine(campaign.Folder, "calibrations", "0001.json");
        File.WriteAllText(path, File.ReadAllText(path).Replace(from, to, StringComparison.Ordinal));
        string message = Assert.Throws<RefusalException>(() => Calibrations.InForce(campaign)).Message;
        Assert.All(new[] { "0001.json", reason }, words => Assert.Contains(words, message, StringComparison.Ordinal));
    }

    [Fact]
    public void ASimulatedCalibrationOnRealReadingsIsAWarning()
    {
        string steps = Bend(3, 8, 5.5, [0, 100, 200]);
        BendCalibration.Of(new() { Campaign = campaign.Folder, Sources = [steps], Save = true });
        Assert.Null(Of(steps).Warning);
        Assert.Contains("SIMULATED", Of(Import()).Warning, StringComparison.Ordinal);
    }

    [Fact]
    public void ARefusedCalibrationSavesNothing()
    {
        Assert.Throws<RefusalException>(() => Save(2, corrects: 9));
        Assert.Throws<RefusalException>(
            () => LinearCalibration.Of(new("absent") { Campaign = campaign.Folder, Factor = 1, Unit = "m", Save = true }));
        Assert.Empty(CalibrationList.Of(campaign).Versions);
    }

    private string Bend(double aft, double fore, double at, double[] loads) => Recorder.Record(
        campaign,
        new()
        {
            Conditions = new() { Kind = RunKind.Bend, Bend = new(aft, fore, at, loads) },
            Seconds = 2 * loads.Length,
            Fast = true,
            Judge = false,
        },
        stop: TestContext.Current.CancellationToken).Run;

    private BendResult Save(double factor, int? corrects = null, bool newSensor = false) => BendCalibration.Of(new()
    {
        Campaign = campaign.Folder,
        Gauges = [new(Gauge)],
        Steps = [new(new(3, 7, 5, [0, 100, 200]), [new(Gauge, null, [0, -45 / factor, -90 / factor])])],
        Save = true,
        Corrects = corrects,
        NewSensor = newSensor,
    });

    private string Import() => Import("um/m");

    private string Import(string unit) =>
        NewRun.Import(campaign, new("file", [Channel.Of(new(Gauge, unit, 0, 10, [1, 2, 3]))]), new()).Id;

    private ChannelCalibration Of(string run) => Calibrations.For(campaign, RunLog.Open(campaign, run))[Gauge];

    private double Factor(string run) => Math.Round(Of(run).Factor, 13);
}
