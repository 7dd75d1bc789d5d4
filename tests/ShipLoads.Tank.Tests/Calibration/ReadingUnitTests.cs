using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Calibration;

/// <summary>A channel whose unit only its imported files give, and a factor that is stated without one.</summary>
public sealed class ReadingUnitTests : IDisposable
{
    private const string Name = "bare";
    private readonly InstrumentedCut cut = new();

    public ReadingUnitTests() => cut.Configure("""{ name = "bare", measures = "vbm", station = 5 },""");

    public void Dispose() => cut.Dispose();

    [Theory]
    [InlineData(CalibrationKind.Linear)]
    [InlineData(CalibrationKind.Bend)]
    [InlineData(CalibrationKind.Matrix)]
    internal void AFactorIsPerTheUnitOfTheRunsAndNotThatOfImportedValues(CalibrationKind kind)
    {
        string[] earlier = [Import("N m", 100), Import("V", 0.5)];
        var request = new BendRequest { Campaign = cut.Folder, Save = true };
        double[][] loads = [[0], [-100], [-200], [-300]];
        CalibrationResult saved = kind switch
        {
            CalibrationKind.Linear => cut.SaveFactor(Name, 200),
            CalibrationKind.Bend => BendCalibration.Of(request with
            {
                Gauges = [new(Name)],
                Steps = [new(new(1, 9, 5, [0, 100, 200]), [new(Name, null, [0, -0.45, -0.9])])],
            }),
            _ => cut.SaveMatrix(cut.Table(loads, load => [load[0] / 200], "applied bare [N m],bare")),
        };

        Assert.Empty(saved.Warnings);
        Assert.All(earlier.Append(Import("mV", 500)), run =>
        {
            Near.Relative(100, cut.Amplitude(run, Name), 1e-9);
            Assert.Empty(cut.Open(run).Warnings);
        });
    }

    [Fact]
    public void AFactorWithoutAUnitWarnsAsItIsSavedAndOnceItMeetsTwo()
    {
        Assert.Contains("no unit for the readings", Assert.Single(cut.SaveFactor(Name, 200).Warnings), StringComparison.Ordinal);
        Assert.Empty(cut.Open(Import("V", 0.5)).Warnings);
        string run = Import("mV", 500);
        Assert.Contains("V and mV", Assert.Single(cut.Open(run).Warnings), StringComparison.Ordinal);
        Assert.Contains("V and mV", Assert.Single(cut.SaveFactor(Name, 200, corrects: 1).Warnings), StringComparison.Ordinal);

        cut.Configure("""{ name = "bare", measures = "vbm", station = 5, unit = "V" },""");
        Assert.Empty(cut.SaveFactor(Name, 200, corrects: 2).Warnings);
        Assert.Equal(100, cut.Amplitude(run, Name));
    }

    [Fact]
    public void ValuesThatTheFirstReleaseWouldCalibrateAgainAreInTheFormatThatItRefuses()
    {
        string readings = Import("V", 0.5);
        Recording export =
            cut.Open(readings).Recording with { Properties = new Dictionary<string, string> { ["values"] = "calibrated" } };
        string again = NewRun.Import(cut.Campaign, export, new()).Id;
        cut.SaveFactor(Name, 200);
        Assert.Equal([1, 2, 1], new[] { readings, again, Import("N m", 100) }.Select(FormatOf));
    }

    [Fact]
    public void AFactorWithoutAUnitAndAnImportedMomentAreRefusedByTheFirstReleaseInEitherOrder()
    {
        cut.SaveFactor(Name, 200);
        Assert.Equal(2, FormatOf(Import("N m", 100)));
        cut.SaveFactor(Name, 201);
        Assert.Equal([1, 2], CalibrationHistory.Read(cut.Folder).Files.Select(file => file.Format));
    }

    private string Import(string unit, double amplitude) => cut.Import((Name, unit, amplitude));

    private long FormatOf(string run)
    {
        using RunDatabase database = RunDatabase.ForReading(RunLog.Open(cut.Campaign, run).File.Path);
        return database.StoredFormat;
    }
}
