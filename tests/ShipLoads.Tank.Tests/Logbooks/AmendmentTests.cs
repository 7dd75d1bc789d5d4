using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Logbooks;

public sealed class AmendmentTests : IDisposable
{
    private readonly Book book = new();

    public void Dispose() => book.Dispose();

    [Fact]
    public void AVerdictFollowsItsAmendmentsAndTheSamplesStay()
    {
        book.Regular(spoilt: true);
        double[] before = RunLog.Open(book.Campaign, "1").Recording.Channels[1].Load();
        Assert.Equal(("repeat", false), Standing());

        book.Amend("1", run => run with { Accepted = true });
        Assert.Equal(("repeat", true), Standing());
        book.Amend("1", run => run with { Accepted = false, Conditions = new() { WaveHeight = Book.Height } });
        Assert.Equal(("good", true), Standing());
        RunLog.SaveWindow(book.Campaign, "1", new(10, 20));
        Assert.Equal(("check", true), Standing());
        RunEntry aside = book.Amend("1", run => run with { SetAside = true, Window = SourceRequest.Everything }).Runs[0];

        Assert.Equal(("good", false), Standing());
        Assert.Equal(
            ["accepted", "no longer accepted; wave height from 0.03 m to 0.06 m", "window from the whole run to 10:20 s",
                "window from 10:20 s to the whole run; set aside"],
            aside.Amendments.Select(one => string.Join("; ", one.Changes)));
        Assert.Equal(before, RunLog.Open(book.Campaign, "1").Recording.Channels[1].Load());

        (string?, bool?) Standing() => RunListing.Of(book.Campaign).Runs.Select(run => (run.Verdict, run.Counted)).Single();
    }

    [Theory]
    [InlineData("1-3", "no run '3'")]
    [InlineData("2-1", "does not name runs")]
    [InlineData("1-2", "Run 0002: The window 20:30 s lies outside")]
    public void OneBadRunAmendsNone(string runs, string message)
    {
        book.Regular();
        book.Hammer(10);

        Assert.Contains(
            message, Assert.Throws<RefusalException>(
                () => book.Amend(runs, run => run with { SetAside = true, Window = new(20, 30) })).Message);

        Assert.All(RunLog.List(book.Campaign), run => Assert.Empty(run.Amendments));
        Assert.Equal(1, book.Campaign.Version);
    }

    [Fact]
    public void AnAmendmentNeedsAReasonAndAChange()
    {
        book.Regular();

        Assert.Contains("reason",
            Assert.Throws<RefusalException>(() => book.Amend("1", run => run with { SetAside = true, Reason = " " })).Message);
        Assert.Contains("what to change", Assert.Throws<RefusalException>(() => book.Amend("1", run => run)).Message);
        Assert.Contains(
            "It has: default, ballast",
            Assert.Throws<RefusalException>(() => book.Amend("1", run => run with { Conditions = new() { Loading = "balast" } }))
                .Message);
    }

    [Fact]
    public void AnAmendmentCutOffAfterItsFirstRunHoldsForAllAndIsFinishedByTheNext()
    {
        book.Regular();
        book.Regular();
        byte[] second = File.ReadAllBytes(book.PathOf("runs/0002.sqlite"));
        book.Amend("1-2", run => run with { SetAside = true, Conditions = new() { Notes = "Spray" } });
        RunAmendment made = RunLog.Open(book.Campaign, "1").Amendments[0];

        // The folder as it is when the process dies between the two runs.
        File.WriteAllBytes(book.PathOf("runs/0002.sqlite"), second);
        PendingAmendments.Write(book.PathOf("runs"), [new("0001", made), new("0002", made)]);
        Assert.All(
            RunLog.List(book.Campaign), run => Assert.Equal((true, "Spray", 1), (run.SetAside, run.Notes, run.Amendments.Count)));
        book.Amend("1", run => run with { SetAside = false });

        Assert.Equal(2, Directory.GetFiles(book.PathOf("runs")).Length);
        Assert.Equal([(false, 2), (true, 1)], RunLog.List(book.Campaign).Select(run => (run.SetAside, run.Amendments.Count)));
    }

    /// <summary>Release 1.0.0 refuses a campaign.toml and a run whose versions are above 1.</summary>
    [Theory]
    [InlineData("utf-8", "version = 1", "version = 2")]
    [InlineData("utf-16", "version = 1", "version = 2")]
    [InlineData("utf-8", "name = 'Å'", "name = 'Å'")]
    public void AnAmendedCampaignIsMarkedAndOtherwiseLeftAsTyped(string encoding, string before, string after)
    {
        book.Regular();
        string typed = File.ReadAllText(book.PathOf("campaign.toml")).Replace("version = 1", before).ReplaceLineEndings("\r\n");
        File.WriteAllText(book.PathOf("campaign.toml"), typed, Encoding.GetEncoding(encoding));
        int RunFormat() => File.ReadAllBytes(book.PathOf("runs/0001.sqlite"))[63];
        RunLog.SaveWindow(book.Campaign, "1", new(8, 30));
        Assert.Equal((1, 1), (book.Campaign.Version, RunFormat()));

        book.Amend("1", run => run with { SetAside = true });

        Assert.Equal((2, 2), (book.Campaign.Version, RunFormat()));
        Assert.Equal((before == after ? "version = 2\r\n" : "")
            + typed.Replace(before, after), File.ReadAllText(book.PathOf("campaign.toml")));
    }

    [Fact]
    public void ADeletedRunsNumberIsNotGivenAgain()
    {
        book.Hammer(10);
        File.Delete(book.PathOf($"runs/{book.Hammer(10)}.sqlite"));

        Assert.Equal("0003", book.Hammer(10));
    }

    [Fact]
    public void AZeroComesFromAQuietStretchOrAnotherRun()
    {
        book.Regular(offset: 25);
        book.Store(new() { Kind = RunKind.Other }, Responses.Made.Sampled("mid", "N m", 2, _ => 10));
        double Start() =>
            SourceReader.Of(book.Campaign, RunLog.Open(book.Campaign, "1")).Recording.Find("mid").Load()[..100].Average();

        Assert.Empty(book.Amend("1", run => run with { ZeroWindow = new(0, 2.5) }).Warnings);
        Assert.Equal(0, Start(), 0.01);
        book.Amend("1", run => run with { ZeroRun = "2" });
        Assert.Equal(15, Start(), 0.01);
        Assert.Contains(
            book.Amend("1", run => run with { ZeroWindow = new(10, 20) }).Warnings, warning => warning.Contains("not quiet"));
        book.Amend("1", run => run with { ZeroRun = "Original" });
        Assert.Equal(25, Start(), 0.01);
        Assert.Null(RunLog.Open(book.Campaign, "1").ZeroBefore);
    }

    [Theory]
    [InlineData(1.2, 0, 2, 1.2, false)]
    [InlineData(1.2, 6, 8, 1.23, true)]
    [InlineData(0, 6, 8, 1.23, true)]
    public void AZeroUnderWayDoesNotStopTheCarriage(double typed, double from, double to, double speed, bool underWay)
    {
        book.Store(
            new() { Kind = RunKind.Calm, Speed = typed },
            Responses.Made.Sampled("speed", "m/s", 10, time => 0.03 + 1.2 * Math.Clamp(time - 3, 0, 1)),
            Responses.Made.Sampled("mid", "N m", 10, _ => 10));

        AmendResult result = book.Amend("1", run => run with { ZeroWindow = new(from, to) });

        Recording zeroed = SourceReader.Of(book.Campaign, RunLog.Open(book.Campaign, "1")).Recording;
        Assert.Equal(speed, zeroed.Find("speed").Load()[^1], 1e-9);
        Assert.Equal(0, zeroed.Find("mid").Load()[^1], 1e-9);
        Assert.Equal(underWay, result.Warnings.Any(warning => warning.Contains("under way")));
    }

    [Fact]
    public void EveryChangeOfAChannelIsNamedInTheWordsOfTheFile()
    {
        book.Regular();
        book.Edit("campaign.toml", "measures = \"vbm\"\nstation = 5", "measures = \"vsf\"\nstation = 3\nhigh_pass = 0.1");
        book.Amend("1", run => run with { AdoptSetup = true });

        Assert.Equal(
            [
                "set-up: measures of channel 'mid' was vbm and is now vsf", "set-up: station of channel 'mid' was 5 and is now 3",
                "set-up: high_pass of channel 'mid' was not given and is now 0.1",
            ],
            RunLog.Open(book.Campaign, "1").Amendments[^1].Changes);
    }

    [Fact]
    public void AMovedProbeTurnsNoEarlierPhaseUntilItIsAdopted()
    {
        book.Regular();
        double phase = book.Compare().Points.Single().Phase!.Value;

        book.Edit("campaign.toml", "x = 2.25", "x = 3.25");
        ComparisonResult kept = book.Compare();
        Assert.Equal(phase, kept.Points.Single().Phase);
        Assert.Contains(kept.Warnings, warning => warning.Contains("x of channel 'wave' was 2.25 and is now 3.25"));
        book.Amend("1", run => run with { AdoptSetup = true });

        // A metre of a deep-water wave of 1.7 s.
        ComparisonResult adopted = book.Compare();
        double turn = 360 / (9.81 * 1.7 * 1.7 / Math.Tau);
        Assert.Equal(turn, Math.Abs(Math.IEEERemainder(adopted.Points.Single().Phase!.Value - phase, 360)), 0.5);
        Assert.DoesNotContain(adopted.Warnings, warning => warning.Contains("differ"));
    }

    [Fact]
    public void ARenamedGaugeStaysInTheComparisonBeforeAndAfterAdoption()
    {
        book.Regular();
        book.Edit("campaign.toml", "name = \"mid\"", "name = \"vbm5\"");

        Assert.Contains(book.Compare().Warnings, warning => warning.Contains("'mid' is no longer described"));
        Assert.Single(book.Compare().Points);
        Assert.Contains("'vbm5' is taken to be 'mid'", book.Amend("1", run => run with { AdoptSetup = true }).Warnings.Single());
        Assert.Equal(["mid"], book.Compare().Points.Single().Channels);
    }

    [Fact]
    public void ARunKeepsItsShipAndSaysWhenThatCannotBeKnown()
    {
        book.Regular();
        double predicted = book.Compare().Points.Single().Predicted;

        book.Edit("ship.toml", "length = 175", "# A comment is no change.\nlength  =  175");
        Assert.DoesNotContain(book.Compare().Warnings, warning => warning.Contains("differ"));
        book.Edit("ship.toml", "0.57", "0.75");
        Assert.Equal(predicted, book.Compare().Points.Single().Predicted);
        Assert.Contains(book.Compare().Warnings, warning => warning.Contains("the ship's files have changed"));
        Directory.Delete(book.PathOf("ships"), recursive: true);

        Assert.NotEqual(predicted, book.Compare().Points.Single().Predicted, 1e-4);
        Assert.Contains("ship file of the time", book.Compare().SetupNotes.Single());
    }

    [Fact]
    public void EachLoadingHasItsOwnTheoryHammerTestAndRepeats()
    {
        book.Hammer(9.7);
        book.Hammer(11.2, "ballast");
        book.Regular(moment: 60);
        book.Regular(moment: 90);
        Assert.All(book.Compare().Points, point => Assert.True(point.Budget.Repeats > 0.2 * point.Measured));
        Assert.Contains(
            book.Compare().Warnings, warning => warning.StartsWith("Run 0004 gives 1.2 times", StringComparison.Ordinal));

        book.Amend("4", run => run with { Conditions = new() { Loading = "Ballast" } });

        IReadOnlyList<ComparedPoint> points = book.Compare().Points;
        Assert.Equal([("default", 0.0), ("ballast", 0.0)], points.Select(point => (point.Loading, point.Budget.Repeats)));
        Assert.NotEqual(points[0].Predicted, points[1].Predicted, 1e-4);
        Assert.Equal("0004", book.Compare(new() { Loading = "ballast" }).Points.Single().Run);
        Near.Relative(9.7, SimilitudeAudit.Of(book.Campaign).Items[2].AsBuilt!.Value, 1e-3);
        Near.Relative(11.2, SimilitudeAudit.Of(book.Campaign.Under("ballast")).Items[2].AsBuilt!.Value, 1e-3);
    }

    [Fact]
    public void AReportOfOneLoadingKeepsTheWaveCalibrationAndOneSetAsideIsNamed()
    {
        book.Store(
            new() { Kind = RunKind.WaveCalibration, WaveHeight = Book.Height, WavePeriod = 1.7 },
            Responses.Made.Sampled("wave", "m", 32, time => 0.031 * Math.Cos(Math.Tau * time / 1.7)));
        book.Regular(loading: "ballast");
        string Headline(params string[] loadings) => CampaignReport
            .Compose(
                book.Campaign, new() { Loadings = loadings, Sections = [ReportSection.Regular] }, cancel: Responses.Made.Cancel)
            .Findings.Single(fact => fact.Label.Contains("largest moment")).Value;

        Near.Relative(0.031, book.Compare().Points.Single().WaveAmplitude, 1e-3);
        Assert.Equal(Headline(), Headline("ballast"));
        book.Edit("campaign.toml", "name = \"ballast\"", "name = \"light\"");
        Assert.NotEmpty(Headline());
        book.Amend("1", run => run with { SetAside = true });
        Assert.Contains(book.Compare().Warnings, warning => warning.StartsWith("Run 0001 is left out", StringComparison.Ordinal));
    }

    [Fact]
    public void PassesBetweenWhichAGaugeWasMovedAreNotPooled()
    {
        book.Irregular(1);
        book.Edit("campaign.toml", "x = 2.25", "x = 3");
        book.Irregular(2);
        book.Edit("campaign.toml", "station = 5", "station = 6");
        book.Irregular(3);

        Assert.Equal(
            [["0001", "0002"], ["0003"]], SeaPool.Find(Logbook.Of(book.Campaign, null, Responses.Made.Cancel))
                .Select(pool => pool.Ids));
    }

    [Fact]
    public void AnotherStructuresHammerFileIsNotTheModelsFrequency()
    {
        book.Hammer(9.7);
        book.Hammer(31);

        var audit = SimilitudeAudit.Of(book.Campaign);

        Near.Relative(9.7, audit.Items[2].AsBuilt!.Value, 1e-3);
        Assert.Equal("0002", audit.LeftOut.Single().Run);
    }

    [Theory]
    [InlineData("name = 'default'", "cannot be 'default'")]
    [InlineData("name = 'BALLAST'", "another loading's already")]
    [InlineData("name = 'light'\nmas = 3", "Did you mean 'mass'")]
    public void ALoadingIsChecked(string keys, string message)
    {
        File.AppendAllText(book.PathOf("campaign.toml"), $"\n[[loading]]\n{keys}\n");

        Assert.Contains(message, Assert.Throws<RefusalException>(() => Campaign.Open(book.Folder)).Message);
    }
}
