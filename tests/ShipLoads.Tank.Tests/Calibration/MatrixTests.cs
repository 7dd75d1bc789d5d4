using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Sources;
using static ShipLoads.Tank.Tests.Calibration.InstrumentedCut;

namespace ShipLoads.Tank.Tests.Calibration;

public sealed class MatrixTests : IDisposable
{
    private static readonly double[] Oblique = [70, 40, 3];
    private readonly InstrumentedCut cut = new();

    public void Dispose() => cut.Dispose();

    [Fact]
    public void TheFirstMatrixResolvesEarlierAndLaterRuns()
    {
        string bare = cut.ImportReadings(Read(Oblique));
        Array.ForEach([0, 1, 2], k => cut.SaveFactor(Bridges[k], Factors[k]));
        string calibrated = cut.ImportReadings(Read(Oblique));
        Assert.Equal(9.7, cut.Amplitude(calibrated, "tor"));

        MatrixResult result = cut.SaveMatrix();
        Assert.Equal([0.05, 0.08, 1], result.Bridges[2].CrossTalk.Select(share => Math.Round(share, 9)));
        Assert.All(new[] { bare, calibrated, cut.ImportReadings(Read(Oblique)) }, run => Assert.Equal(Oblique, cut.Loads(run)));
        Assert.Equal(2, CalibrationHistory.Read(cut.Folder).Files[^1].Format);
    }

    [Fact]
    public void ARunKeepsItsMatrixWhenTheFilesAreGone()
    {
        cut.SaveMatrix();
        string run = cut.ImportReadings(Read(Oblique));
        Directory.Delete(Path.Combine(cut.Folder, "calibrations"), recursive: true);
        Assert.Equal(Oblique, cut.Loads(run));
    }

    [Fact]
    public void AReversedBridgeIsPutRightInTheOtherLoadsToo()
    {
        cut.SaveMatrix();
        double[] volts = Read(Oblique);
        string run = cut.ImportReadings([-volts[0], volts[1], volts[2]]);
        cut.SaveFactor("vbm", null, runs: run);
        Assert.Equal(Oblique, cut.Loads(run));
    }

    [Fact]
    public void OtherUnitsGiveTheSameLoads()
    {
        cut.SaveMatrix(cut.Table(
            Cases.Select(loads => new[] { loads[0] / 1000, loads[1] / 9.80665, loads[2] }),
            loads => [.. Read([loads[0] * 1000, loads[1] * 9.80665, loads[2]]).Select(volts => 1000 * volts)],
            "Applied VBM (kN m),applied_hbm [kg m],applied tor [Nm],vbm [mV],hbm [mV],tor [mV]"));
        Assert.Equal(Oblique, cut.Loads(cut.ImportReadings(Read(Oblique))));
    }

    [Fact]
    public void ThreeCasesFromZeroAreEnoughWithAWarning()
    {
        Assert.Contains("to spare", Assert.Single(cut.SaveMatrix(cut.Table([Cases[2], Cases[4], Cases[6]])).Warnings),
            StringComparison.Ordinal);
        Assert.Equal(Oblique, cut.Loads(cut.ImportReadings(Read(Oblique))));
    }

    [Fact]
    public void ARunWithoutOneBridgeKeepsItsCrossTalkAndSaysSo()
    {
        cut.SaveMatrix();
        string run = cut.Import(("vbm", "V", 1));
        Assert.Equal(100, cut.Amplitude(run, "vbm"));
        Assert.Contains(cut.Open(run).Warnings, warning => warning.Contains("'hbm' was not recorded", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("together", "always change together")]
    [InlineData("unloaded", "tor never changes")]
    [InlineData("same", "hbm and tor read the same mix")]
    [InlineData("dead", "tor do not follow any load")]
    public void ASingularMatrixIsRefusedWithItsReason(string fault, string reason)
    {
        var random = new Random(1);
        double[] Noisy(double[] volts) => [.. volts.Select(one => one + 1e-3 * random.NextDouble())];
        string table = fault switch
        {
            "together" => cut.Table(Cases.Select(loads => new[] { loads[0], loads[1], -0.1 * loads[1] })),
            "unloaded" => cut.Table(Cases.Select(loads => new[] { loads[0], loads[1], 0 })),
            "same" => cut.Table(Cases, loads => Noisy([Read(loads)[0], Read(loads)[1], 2 * Read(loads)[1]])),
            _ => cut.Table(Cases, loads => Noisy([Read(loads)[0], Read(loads)[1], 0.3])),
        };
        string message = Assert.Throws<RefusalException>(() => cut.SaveMatrix(table)).Message;
        Assert.All(new[] { "singular", reason }, words => Assert.Contains(words, message, StringComparison.Ordinal));
        Assert.Empty(CalibrationHistory.Read(cut.Folder).Files);
    }

    [Fact]
    public void LoadsThatNearlyGoTogetherAreWarnedOf()
    {
        Assert.Empty(cut.SaveMatrix().Warnings);
        string table = cut.Table(Cases.Select(loads => new[] { loads[0], loads[1], -0.1 * loads[1] + 0.05 * loads[2] }));
        Assert.Contains(
            cut.SaveMatrix(table).Warnings, text => text.Contains("hardly separate hbm and tor", StringComparison.Ordinal));
    }

    [Fact]
    public void TheUncertaintyOfTorsionGrowsWithTheBendingBesideIt()
    {
        var random = new Random(2);
        string table = cut.Table(Cases, loads => [.. Read(loads)[..2], Read(loads)[2] + 2e-3 * random.NextDouble()]);
        MatrixBridge torsion = cut.SaveMatrix(table).Bridges[2];

        // Where one error dominates, it is that of the cross-talk times the ratio of the loads.
        double ofCrossTalk = torsion.Factor * torsion.SensitivityUncertainties[0];
        Near.Relative(ofCrossTalk * 300, cut.Uncertainty(cut.ImportReadings(Read([900, 0, 3])), "tor"), 0.03);
        Near.Relative(
            torsion.FactorUncertainty / torsion.Factor, cut.Uncertainty(cut.ImportReadings(Read([0, 0, 3])), "tor"), 0.03);
    }

    [Fact]
    public void ABridgeThatClipsIsFlaggedInEveryLoad()
    {
        cut.SaveMatrix();
        Recording raw = SourceReader.Open(new(cut.ImportReadings(Read(Oblique)), cut.Folder, Raw: true)).Recording;
        Channel[] channels = [raw.Channels[0] with { Load = () =>
            [.. raw.Channels[0].Load().Select(volts => Math.Min(volts, 0.5))] }, .. raw.Channels.Skip(1)];
        Source source = cut.Open(NewRun.Import(cut.Campaign, new("file", channels), new()).Id);
        Assert.All(source.Channels, channel => Assert.True(new CheckedChannel(source, channel).Has(FaultKind.Clipped)));
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(1.03, false)]
    public void ACheckLoadConfirmsACalibrationOrShowsItsDrift(double gain, bool confirmed)
    {
        cut.SaveMatrix();
        string table =
            cut.Table([[0, 0, 0], [-200, 0, 0]], loads => [gain * Read(loads)[0] + 0.2, Read(loads)[1], Read(loads)[2]]);
        LoadCheckResult result = LoadCheck.Check(new() { Campaign = cut.Folder, Sources = [table] });
        Assert.Equal(confirmed, result.Confirmed);
        Assert.Equal(gain - 1, result.Channels[0].Drift!.Value, 2e-4);
        Assert.Equal(0.047 * (gain - 1), result.Channels[2].CrossTalk!.Value, 1e-4);
    }
}
