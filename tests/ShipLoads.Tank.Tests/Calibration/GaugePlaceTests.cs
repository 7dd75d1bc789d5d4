using System.Text.Json.Nodes;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Calibration;

/// <summary>The gauge is truly at station 5 of a model 4.5 m long, and reads 1 V for 200 N m.</summary>
public sealed class GaugePlaceTests : IDisposable
{
    private const string Right = "station = 5, gauge_distance = 0.2";
    private const string Mistyped = "station = 4.5, gauge_distance = 0.2";

    // On supports at 1 and 9, a newton at 5.5 gives station 5 the moment -(4 x 3.5 / 8) x 0.45 m.
    private const double VoltsPerNewton = -0.7875 / 200;

    private static readonly double[] Weights = [0, 100, 200, 100, 0];
    private readonly InstrumentedCut cut = new();

    public void Dispose() => cut.Dispose();

    [Theory]
    [InlineData(Mistyped, 4.5, 175, "station 4.5 for 'g', not 5", false)]
    [InlineData(Mistyped, 4.5, 175, "station 4.5 for 'g', not 5", true)]
    [InlineData(Right, 4.0, 200 * 4 / 4.5, "a model length of 4 m, not 4.5 m", false)]
    [InlineData(Right, 4.0, 200 * 4 / 4.5, "a model length of 4 m, not 4.5 m", true)]
    public void ACorrectedSetUpWarnsUntilItsCalibrationIsCorrected(
        string typed, double length, double wrong, string change, bool released)
    {
        Describe(typed, length);
        string bend = Hang();
        Calibrate(bend);
        if (released)
        {
            ForgetPlaces();
        }

        string run = Import();
        Assert.Empty(cut.Open(run).Warnings);

        Describe(Right);
        Assert.Contains(change, Assert.Single(Adopt("1-2")), StringComparison.Ordinal);
        Near.Relative(wrong, cut.Amplitude(run, "g"), 1e-6);
        Assert.Contains(change, Assert.Single(cut.Open(run).Warnings), StringComparison.Ordinal);
        Assert.Contains("correction of version 1", Assert.Single(Listed()), StringComparison.Ordinal);

        Assert.Empty(Calibrate(bend, corrects: 1).Warnings);
        Near.Relative(200, cut.Amplitude(run, "g"), 1e-6);
        Assert.Empty(cut.Open(run).Warnings.Concat(Listed()));
    }

    [Theory]
    [InlineData("station = 4, gauge_distance = 0.2", "station 5 for 'g', not 4")]
    [InlineData("station = 5, gauge_distance = -0.2", "a gauge_distance of 0.2 m for 'g', not -0.2 m")]
    public void AMovedGaugeWarnsInLaterRunsAndTheirSumsEvenWhenReversed(string moved, string change)
    {
        Describe(Right);
        string bend = Hang();
        Calibrate(bend);
        string before = Import();
        Describe(moved);
        string after = Import();
        cut.SaveFactor("g", null, runs: after);

        Assert.DoesNotContain(cut.Open(before).Warnings, warning => warning.Contains("Calibration", StringComparison.Ordinal));
        Assert.Contains($"1 was made with {change}", Assert.Single(cut.Open(after, "twice").Warnings), StringComparison.Ordinal);
        Assert.Empty(cut.Open(after, "other").Warnings);
        Assert.Contains(Calibrate(bend).Warnings, warning => warning.StartsWith(
            $"Run {bend} was made with {change}", StringComparison.Ordinal));
    }

    [Fact]
    public void AReleasedCalibrationTakesNoPlaceFromARunThatDoesNotGiveItsMoments()
    {
        Describe(Mistyped);
        string bend = Hang();
        Describe(Right);
        Calibrate(bend);
        ForgetPlaces();
        string run = Import();
        Assert.Empty(cut.Open(run).Warnings);

        Describe(Right, 4);
        Assert.Contains("calibration 1 does not say where", Assert.Single(Adopt(run)), StringComparison.Ordinal);
    }

    [Fact]
    public void AMatrixWarnsInEveryLoadOfItsCutButATableOfLoadsRestsOnNoLength()
    {
        cut.SaveMatrix();
        string settings = Path.Combine(cut.Folder, Campaign.FileName);
        void Edit(string from, string to) =>
            File.WriteAllText(settings, File.ReadAllText(settings).Replace(from, to, StringComparison.Ordinal));

        Edit("length = 4.5", "length = 4");
        Assert.Empty(cut.Open(cut.ImportReadings([1, 1, 1])).Warnings);
        Edit("\"hbm\", station = 5", "\"hbm\", station = 6");
        Assert.Contains(
            "station 5 for 'hbm', not 6", Assert.Single(cut.Open(cut.ImportReadings([1, 1, 1]), "tor").Warnings),
            StringComparison.Ordinal);
    }

    private void Describe(string place, double length = 4.5) => File.WriteAllText(
        Path.Combine(cut.Folder, Campaign.FileName),
        FormattableString.Invariant($$"""
        channel = [
          { name = "g", measures = "strain", {{place}} },
          { name = "other" },
          { name = "twice", sum = { g = 2 } },
        ]
        [model]
        length = {{length}}
        """));

    private string Hang() => NewRun.Import(
        cut.Campaign,
        new("file", [Channel.Of(
            new("g", "V", 0, 50, [.. Weights.SelectMany(weight => Enumerable.Repeat(weight * VoltsPerNewton, 200))]))]),
        new() { Kind = RunKind.Bend, Bend = new(1, 9, 5.5, Weights) }).Id;

    private string Import() => cut.Import(("g", "V", 1), ("other", "V", 1));

    private BendResult Calibrate(string run, int? corrects = null) =>
        BendCalibration.Of(new() { Campaign = cut.Folder, Sources = [run], Save = true, Corrects = corrects });

    private IReadOnlyList<string> Adopt(string runs) =>
        Amending.Amend(cut.Campaign, new(RunNumbers.Parse(runs), "Mistyped") { AdoptSetup = true }).Warnings;

    private IReadOnlyList<string> Listed() => CalibrationList.Of(cut.Campaign).Warnings;

    /// <summary>Leaves the file as release 1.0.0 wrote it.</summary>
    private void ForgetPlaces()
    {
        string path = Path.Combine(cut.Folder, "calibrations", "0001.json");
        JsonNode file = JsonNode.Parse(File.ReadAllText(path))!;
        Assert.True(file["channels"]![0]!.AsObject().Remove("place"));
        File.WriteAllText(path, file.ToJsonString());
    }
}
