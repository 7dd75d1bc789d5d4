using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Logbooks;

/// <summary>Slips of kind, unit, sign and sensor that leave every channel looking healthy.</summary>
public sealed class SlipTests : IDisposable
{
    private readonly Book book = new();

    public void Dispose() => book.Dispose();

    [Theory]
    [InlineData(RunKind.Zero, 0.001, "good")]
    [InlineData(RunKind.Zero, 0.005, "check")]
    [InlineData(RunKind.Zero, 0.03, "repeat")]
    [InlineData(RunKind.Calm, 0.005, "good")]
    [InlineData(RunKind.Calm, 0.03, "check")]
    public void ARunInStillWaterShowsNoWaves(RunKind kind, double amplitude, string verdict)
    {
        var noise = new Random(1);
        book.Store(new() { Kind = kind }, Sampled("wave", "m", 20, time => amplitude * Math.Sin(4 * time) + Noise(noise, 1e-4)));

        Assert.Equal(verdict, Assert.Single(RunListing.Of(book.Campaign).Runs).Verdict);
    }

    [Theory]
    [InlineData(2000, 0, 1.5, "good", "")]
    [InlineData(2000, 40, 1.5, "good", "")]
    [InlineData(0, 0, 1.5, "repeat", "Channel 'mid' does not follow the waves")]
    [InlineData(0, 40, 1.5, "repeat", "Channel 'mid' does not follow the waves")]
    [InlineData(2000, 0, 0.2, "check", "No channel shows waves")]
    public void WithoutAProbeAGaugeIsJudgedBesideTheMotions(double gain, double drift, double period, string verdict, string why)
    {
        var sea = Sea(Book.Height, 1.5, 1, 60);
        var noise = new Random(1);
        double Elevation(double time) => sea.Sum(part => Wave(part.Amplitude, part.Omega, time));
        string run = book.Store(
            new() { Kind = RunKind.Irregular, WaveHeight = Book.Height, WavePeriod = period },
            Sampled("mid", "N m", 90, time => gain * Elevation(time) + drift * Math.Sin(time / 20) + Noise(noise, 0.1)),
            Sampled("heave", "m", 90, time => Elevation(time) / 2 + Noise(noise, 1e-4)));

        Judgement judged = Logbook.Of(book.Campaign, null, Cancel).VerdictOf(RunLog.Open(book.Campaign, run));

        Assert.Equal(verdict, Names.Of(judged.Verdict));
        Assert.StartsWith(why, string.Concat(judged.Reasons));
    }

    [Fact]
    public void ARunInWavesIsNotDry()
    {
        AmendResult result = book.Amend(book.Regular(), run => run with { Conditions = new() { Dry = true } });

        Assert.Equal("repeat", Assert.Single(result.Runs).Verdict);
    }

    [Fact]
    public void AZeroRunThatBecomesAnotherKindNamesTheRunsThatItStillZeroes()
    {
        Import("mid [N m]", RunKind.Zero);
        Import("mid [N m]");

        AmendResult result = book.Amend("1", run => run with { Conditions = new() { Kind = RunKind.Calm } });

        Assert.Contains(result.Warnings, warning => warning.Contains("still the zero of runs 0001"));
        Assert.Contains(result.Warnings, warning => warning.Contains("0002"));
    }

    [Fact]
    public void AUnitFromTheSettingsFollowsTheirCorrectionAndOneFromTheFileDoesNot()
    {
        book.Edit("campaign.toml", "station = 5", "station = 5\nunit = \"N m\"");
        Import("mid");
        Import("mid [N m]");
        book.Edit("campaign.toml", "\"N m\"", "\"kgf m\"");

        AmendResult result = book.Amend("1-2", run => run with { AdoptSetup = true });

        Assert.Equal(("kgf m", "N m"), (UnitOf("1"), UnitOf("2")));
        Assert.StartsWith("Run 0002: 'mid' stays in N m", Assert.Single(result.Warnings));
    }

    [Fact]
    public void AStatedUnitIsAmendedAndOutlastsALaterSetUp()
    {
        book.Edit("campaign.toml", "station = 5", "station = 5\nunit = \"N m\"");
        Import("mid");
        Import("mid [N m]");
        AmendRequest Restate(AmendRequest run) => run with { Units = new Dictionary<string, string> { ["MID"] = "kN m" } };

        Assert.Contains("Its file gave 'mid' in N m", Assert.Throws<RefusalException>(() => book.Amend("1-2", Restate)).Message);
        Assert.Equal("N m", UnitOf("1"));
        book.Amend("1", Restate);
        book.Edit("campaign.toml", "x = 2.25", "x = 3");
        book.Amend("1", run => run with { AdoptSetup = true });

        Assert.Equal("kN m", UnitOf("1"));
    }

    [Theory]
    [InlineData("roll", "good")]
    [InlineData("heave", "good")]
    [InlineData(null, "repeat")]
    public void ADecayTestHoldsADecayOfSomeMotion(string? swinging, string verdict)
    {
        var noise = new Random(1);
        Channel Motion(string name, string unit) => Sampled(name, unit, 20, time =>
            (name == swinging && time > 1 ? 5 * Math.Exp(-0.2 * (time - 1)) * Math.Sin(4 * (time - 1)) : 0) + Noise(noise, 0.01));
        book.Store(new() { Kind = RunKind.Decay }, Motion("roll", "deg"), Motion("heave", "mm"));

        Assert.Equal(verdict, RunListing.Of(book.Campaign).Runs[0].Verdict);
    }

    [Fact]
    public void OnlyTheoryShowsASignOrAUnitThatEveryGaugeShares()
    {
        book.Regular();
        ComparedPoint first = Assert.Single(book.Compare().Points);
        double moment = 60 * first.Predicted / first.Measured;
        double lead = double.DegreesToRadians(first.PredictedPhase);
        void Run(double factor) => book.Store(
            new() { Kind = RunKind.Regular, WaveHeight = Book.Height, WavePeriod = 1.7 },
            Sampled("wave", "m", 32, time => Book.Height / 2 * Math.Cos(Math.Tau * time / 1.7)),
            Sampled("mid", "N m", 32, time => factor * moment * Math.Cos(Math.Tau * time / 1.7 + lead)));
        book.Amend("1", run => run with { SetAside = true });
        Run(1.3);
        Run(-1.3);
        Run(1 / 9.81);

        string[] said = [.. book.Compare().Warnings.Where(warning => warning.Contains("theory"))];

        Assert.Collection(
            said,
            warning => Assert.StartsWith("Run 0003: vbm is in antiphase", warning),
            warning => Assert.StartsWith("Run 0004: vbm at 5 is over 3 times less", warning));
    }

    [Theory]
    [InlineData(1.2, "station = 5", null)]
    [InlineData(2.0, "station = 5", "times the predicted, which is a worse fit")]
    [InlineData(0.6, "station = 5", "times the predicted, which is a worse fit")]
    [InlineData(1.2, "station = 10", "vbm at 10 is as large as a midship moment")]
    public void AWarningThatPutsTheDesignMomentInDoubtStandsWithTheFindings(double factor, string place, string? doubt)
    {
        book.Regular();
        ComparedPoint first = Assert.Single(book.Compare().Points);
        book.Amend("1", run => run with { SetAside = true });
        book.Edit("campaign.toml", "station = 5", place);
        book.Regular(moment: factor * 60 * first.Predicted / first.Measured);

        var report = CampaignReport.Compose(
            book.Campaign, new() { Sections = [ReportSection.Regular, ReportSection.Design] }, cancel: Cancel);

        string[] said = [.. report.Doubts.Where(warning => !warning.Contains("fewer than 3 wavelengths"))];
        Assert.Equal(doubt is null ? 0 : 1, said.Length);
        Assert.All(said, warning => Assert.Contains(doubt!, warning));
        Assert.DoesNotContain(report.Findings, fact => fact.Value.Contains("Infinity"));
    }

    [Fact]
    public void ALargeMotionWhereTheoryHasLittleIsNamedAtAnyWavelength()
    {
        static ComparedPoint Heave(double measured) => new("0001", Response.Heave, null, measured, null!)
        {
            Counted = true,
            Heading = 180,
            LambdaOverL = 0.5,
            Predicted = 0.1,
        };

        Assert.Empty(GrossErrors.Sizes([Heave(0.4)]));
        Assert.Contains("the run's speed", Assert.Single(GrossErrors.Sizes([Heave(0.8)])));
    }

    [Fact]
    public void AStrayRepeatIsNamedWithTheDesignValueThatItShifts()
    {
        book.Regular();
        book.Regular();
        book.Regular(moment: 42);

        LongTermResult moment = LongTerm.Of(new(new() { Campaign = book.Folder, Measured = true }), Cancel);

        Assert.Contains(moment.Warnings, warning => warning.StartsWith("Run 0003 gives 0.7 times", StringComparison.Ordinal));
    }

    [Fact]
    public void PassesInOtherUnitsAreJoinedAndOneWithAnotherGaugeIsNamed()
    {
        Pass(1, "m", 1, "N m", 2000);
        Pass(2, "mm", 1000, "kN m", 2);
        Pass(3, "m", 1, "N m", 2000);
        Pass(4, "m", 1, "N m", 1000);

        IrregularWaves alike = PooledWaves.Analyse(new("1-3", book.Folder), new(), Cancel);
        IrregularWaves all = PooledWaves.Analyse(new("1-4", book.Folder), new(), Cancel);

        Assert.Equal(3, alike.Passes.Count);
        Assert.All(alike.Passes, pass => Near.Relative(Book.Height, pass.Sea.SignificantHeight, 0.15));
        Near.Relative(2000 * alike.Sea.SignificantHeight / 4, Assert.Single(alike.Responses).Std!.Value, 0.02);
        Assert.DoesNotContain(alike.Warnings, warning => warning.Contains("responds"));
        Assert.Contains(all.Warnings, warning => warning.Contains("Run 0004: for the same waves, 'mid' responds 0.5 times"));

        void Pass(int seed, string waveUnit, double perMetre, string momentUnit, double momentPerMetre)
        {
            var sea = Sea(Book.Height, 1.5, seed, 60);
            double Elevation(double time) => sea.Sum(part => Wave(part.Amplitude, part.Omega, time));
            book.Store(
                new() { Kind = RunKind.Irregular, WaveHeight = Book.Height, WavePeriod = 1.5 },
                Sampled("wave", waveUnit, 130, time => perMetre * Elevation(time)),
                Sampled("mid", momentUnit, 130, time => momentPerMetre * Elevation(time)));
        }
    }

    [Fact]
    public void ACorrectedFactorKeepsItsReadingsUnitAndReachesTheReversedRuns()
    {
        System.IO.File.WriteAllText(book.PathOf("steps.csv"), "reference [N m],mid [V]\n0,0\n60,1\n120,2\n");
        var request = new LinearRequest("mid") { Campaign = book.Folder, Save = true };
        book.Store(new(), Sampled("mid", "mV", 2, _ => 500));
        book.Store(new(), Sampled("mid", "V", 2, _ => 0.5));
        LinearCalibration.Of(request with { Table = book.PathOf("steps.csv") });
        LinearCalibration.Of(request with { Reversed = true, Runs = RunNumbers.Parse("2") });

        LinearResult corrected = LinearCalibration.Of(request with { Factor = 66, Unit = "N m", Corrects = 1 });

        Assert.Equal(33, Mid("1").Load()[0], 1e-9);
        Assert.Equal(-33, Mid("2").Load()[0], 1e-9);
        Assert.Equal(["0001", "0002"], corrected.ChangedRuns);

        // Either version of the faulty one may be named, and a request that is sent twice is followed once.
        LinearRequest again = request with { Factor = 70, Unit = "N m", Corrects = 1, RequestId = "a" };
        LinearCalibration.Of(again);
        Assert.Equal(["0001", "0002"], LinearCalibration.Of(again).ChangedRuns);
        Assert.Equal((35, -35), (Mid("1").Load()[0], Mid("2").Load()[0]));
        Assert.Equal(6, CalibrationHistory.Read(book.Folder).Files.Count);

        LinearResult turned = LinearCalibration.Of(request with { Factor = -80, Unit = "N m", Corrects = 5 });
        Assert.Equal((-40, -40), (Mid("1").Load()[0], Mid("2").Load()[0]));
        Assert.Contains(turned.Warnings, warning => warning.Contains("check which way"));
    }

    [Fact]
    public void ACorrectionFollowsRewiringsButNotAnUndoneReversalOrAnotherCalibration()
    {
        var request = new LinearRequest("mid") { Campaign = book.Folder, Save = true };
        void Factor(double factor, int? corrects = null) =>
            LinearCalibration.Of(request with { Factor = factor, Unit = "N m", Corrects = corrects });
        void Reverse(string? runs = null) =>
            LinearCalibration.Of(request with { Reversed = true, Runs = runs is null ? null : RunNumbers.Parse(runs) });
        void Run() => book.Store(new(), Sampled("mid", "V", 2, _ => 1));

        Factor(60);
        Run();
        Reverse("1");
        Factor(61, corrects: 2);
        Reverse();
        Run();
        Reverse();
        Run();
        Factor(90);
        Run();
        Reverse("4");

        Factor(66, corrects: 1);

        Assert.Equal([61, -66, 66, -90], ((string[])["1", "2", "3", "4"]).Select(run => Mid(run).Load()[0]));
    }

    [Fact]
    public void ARunThatWasReversedBeforeAnyCalibrationIsNamed()
    {
        var request = new LinearRequest("mid") { Campaign = book.Folder, Save = true };
        book.Store(new(), Sampled("mid", "V", 2, _ => 1));
        LinearCalibration.Of(request with { Reversed = true, Runs = RunNumbers.Parse("1") });

        LinearResult first = LinearCalibration.Of(request with { Factor = 60, Unit = "N m" });

        Assert.Contains(first.Warnings, warning => warning.Contains("Run 0001: a reversed sign holds"));
    }

    private Channel Mid(string run) => SourceReader.Of(book.Campaign, RunLog.Open(book.Campaign, run)).Recording.Find("mid");

    private string? UnitOf(string run) => Mid(run).Unit;

    private void Import(string heading, RunKind kind = RunKind.Other)
    {
        var noise = new Random(1);
        System.IO.File.WriteAllLines(
            book.PathOf("run.csv"),
            Enumerable.Range(0, 200)
                .Select(i => string.Create(CultureInfo.InvariantCulture, $"{i / 100.0},{5 + Noise(noise, 0.1)}"))
                .Prepend($"time [s],{heading}"));
        FileImport.Store(book.Campaign, new(book.PathOf("run.csv"), new() { Kind = kind }));
    }
}
