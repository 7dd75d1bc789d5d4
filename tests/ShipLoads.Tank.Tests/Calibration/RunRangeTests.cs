using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Calibration;

/// <summary>Which runs a calibration reaches. Every run reads 1 V, so its value is its factor.</summary>
public sealed class RunRangeTests : IDisposable
{
    private readonly InstrumentedCut cut = new();

    public RunRangeTests()
    {
        cut.SaveFactor("vbm", 100);
        Enumerable.Range(0, 4).ToList().ForEach(_ => Import());
    }

    private double[] Factors => [.. RunLog.List(cut.Campaign).Select(run => cut.Amplitude(run.Id, "vbm"))];

    public void Dispose() => cut.Dispose();

    [Fact]
    public void NamedRunsAloneChangeAndOutlastACorrectionOfTheRest()
    {
        Assert.Equal(["0002", "0003"], cut.SaveFactor("vbm", 125, runs: "2-3").ChangedRuns);
        Import();
        Assert.Equal([100, 125, 125, 100, 100], Factors);
        cut.SaveFactor("vbm", 101, corrects: 1);
        Assert.Equal([101, 125, 125, 101, 101], Factors);
    }

    [Fact]
    public void AReplacedGaugeHoldsFromItsFirstRunOnwardsAlsoWhenCorrected()
    {
        cut.SaveFactor("vbm", 125, runs: "3-4", newSensor: true);
        Import();
        Assert.Equal([100, 100, 125, 125, 125], Factors);
        cut.SaveFactor("vbm", 126, corrects: 2);
        Import();
        Assert.Equal([100, 100, 126, 126, 126, 126], Factors);
    }

    [Fact]
    public void ACorrectionMovesAMistypedRangeAndLeavesNewerOnesAlone()
    {
        cut.SaveFactor("vbm", 125, runs: "1-3");
        Assert.Contains("replaces", Assert.Single(cut.SaveFactor("vbm", 50, runs: "3").Warnings), StringComparison.Ordinal);
        cut.SaveFactor("vbm", 125, runs: "2-4", corrects: 2);
        Assert.Equal([100, 125, 50, 125], Factors);
        cut.SaveFactor("vbm", 90, runs: "2", corrects: 1);
        Assert.Equal([100, 90, 50, 125], Factors);
    }

    [Fact]
    public void ReversingARunTwiceDoesNotUndoIt()
    {
        cut.SaveFactor("vbm", null, runs: "2");
        cut.SaveFactor("vbm", null, runs: "2");
        Assert.Equal([100, -100, 100, 100], Factors);
    }

    [Fact]
    public void OnlyAFileThatNamesRunsIsOfTheNewFormat()
    {
        cut.SaveFactor("vbm", 125, runs: "2");
        Assert.Equal([1, 2], CalibrationHistory.Read(cut.Folder).Files.Select(file => file.Format));
        Assert.Equal(["", "0002"], CalibrationList.Of(cut.Campaign).Versions.Select(version => version.Runs));
    }

    [Theory]
    [InlineData("vbm", "9")]
    [InlineData("hbm", "1-4")]
    public void RunsThatDoNotExistOrLackTheChannelAreRefused(string channel, string runs)
    {
        Assert.Throws<RefusalException>(() => cut.SaveFactor(channel, 125, runs));
        Assert.Single(CalibrationHistory.Read(cut.Folder).Files);
    }

    [Fact]
    public void TheFingerprintChangesWithTheRunsCalibrationAndNoOther()
    {
        string[] Fingerprints() => [.. RunLog.List(cut.Campaign)
            .Select(run => Calibrations.Fingerprint(cut.Campaign, run, CalibrationHistory.Read(cut.Folder)))];
        string[] before = Fingerprints();
        cut.SaveFactor("vbm", 100.0000001, runs: "2");
        Assert.Equal([true, false, true, true], before.Zip(Fingerprints(), string.Equals));
    }

    [Fact]
    public void ARequestSentAgainIsSavedOnce()
    {
        var request = new LinearRequest("vbm")
        {
            Campaign = cut.Folder,
            Save = true,
            Factor = 90,
            Unit = "N m",
            Corrects = 1,
            RequestId = "a",
        };
        LinearResult first = LinearCalibration.Of(request);
        LinearResult again = LinearCalibration.Of(request);
        Assert.Equal(2, again.Version);
        Assert.Equal(first.ChangedRuns, again.ChangedRuns);
        Assert.Equal(2, CalibrationHistory.Read(cut.Folder).Files.Count);
    }

    [Fact]
    public void AMomentIsNotCalibratedAgainUnlessItsRunIsNamed()
    {
        cut.Configure("""{ name = "bare", measures = "vbm", station = 3 },""");
        cut.SaveFactor("bare", 2.1);
        string moment = cut.Import(("bare", "N m", 96));
        Assert.Equal([96, 2.1], new[] { moment, cut.Import(("bare", "V", 1)) }.Select(run => cut.Amplitude(run, "bare")));
        cut.SaveFactor("bare", null, runs: moment);
        Assert.Equal(-96, cut.Amplitude(moment, "bare"));
    }

    [Fact]
    public void AnExportImportedAgainKeepsItsValues()
    {
        cut.Configure("""{ name = "scaled", measures = "vbm", station = 3, unit = "N m" },""");
        cut.SaveFactor("scaled", 1.2);
        Recording calibrated = cut.Open(cut.Import(("scaled", "N m", 10))).Recording;
        StoredRun again = NewRun.Import(
            cut.Campaign, calibrated with { Properties = new Dictionary<string, string> { ["values"] = "calibrated" } }, new());
        Assert.Equal(12, cut.Amplitude(again.Id, "scaled"));
    }

    [Fact]
    public void AChannelImportedWithoutAUnitIsCalibratedWithAWarningUnlessTheCampaignStatesIt()
    {
        Assert.Empty(cut.Open(cut.Import(("vbm", null, 96))).Warnings);
        string settings = Path.Combine(cut.Folder, "campaign.toml");
        File.WriteAllText(settings, File.ReadAllText(settings).Replace(", unit = \"V\"", "", StringComparison.Ordinal));

        Assert.Contains(
            cut.Open(cut.Import(("vbm", null, 96))).Warnings,
            warning => warning.Contains("without a unit", StringComparison.Ordinal));
    }

    private void Import() => cut.Import(("vbm", "V", 1));
}
