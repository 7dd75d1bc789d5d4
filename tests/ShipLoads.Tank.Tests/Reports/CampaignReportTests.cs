using System.Security.Cryptography;
using System.Text.Json;
using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Reports;

public sealed partial class CampaignReportTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public CampaignReportTests() => Presets.Init(scratch.Root, Preset.Patrol);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void ACampaignWithoutRunsGivesTheoryAloneAndNamesItsInputs()
    {
        CampaignReport report = Compose();

        Assert.Empty(report.Warnings);
        Assert.False(report.Simulated);
        Assert.Contains("No run has been recorded.", Section(report, "Run log"));
        Assert.Contains("theory stands uncorrected", Section(report, "Design values"));
        string inputs = Section(report, "Filters, rates and inputs");
        Assert.Contains(Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(scratch.PathOf("ship.toml")))), inputs);
        Assert.Contains(Product.Version, inputs);
    }

    [Fact]
    public void ASpoiltRunADamagedOneAndAFailingResultEachCostOnlyTheirOwnPart()
    {
        Campaign campaign = Campaign.Open(scratch.Root);
        Record(RunKind.Hammer, 5);
        var flat = Channel.Of(new("deck", "N m", 0, 100, new double[500]));
        NewRun.Import(campaign, new("flat.csv", [flat]), new() { Kind = RunKind.Hammer });
        File.WriteAllText(NewRun.Import(campaign, new("lost.csv", [flat]), new()).File.Path, "not a run");

        CampaignReport report = Compose(new Failing());

        Assert.True(report.Simulated);
        Assert.StartsWith("10.", Assert.Single(report.Findings, fact => fact.Label.Contains("2-node")).Value);
        Assert.Equal("Further results: It went wrong.", Assert.Single(report.Warnings));
        Assert.All(["0002", "0003"], run => Assert.Contains(run, Section(report, "Amendments, and runs left out")));
    }

    [Fact]
    public void TheAuthorsChoicesAreKeptAndFollowed()
    {
        Record(RunKind.Hammer, 5);
        Record(RunKind.Hammer, 5);
        Campaign campaign = Campaign.Open(scratch.Root);
        Assert.DoesNotContain(" plating", Compose().ToHtml());
        var settings = new ReportSettings
        {
            Title = "Hull \"B\" \\ 2",
            Client = "Werft Nørd",
            Remarks = "First\n\tSecond",
            Sections = [ReportSection.Hammer, ReportSection.Design],
            Runs = "1",
            Plating = true,
        };

        settings.Save(campaign);

        Assert.Equivalent(settings, ReportSettings.Read(campaign));
        CampaignReport report = Compose();
        Assert.Equal(["Findings", "Remarks", "Hammer tests", "Design values", "Amendments, and runs left out"], report.Sections);
        Assert.Contains("not chosen for this report", Section(report, "Amendments, and runs left out"));
        Assert.DoesNotMatch(@"(?<![\d.])0002", Section(report, "Hammer tests"));
        Assert.Contains("plating", Section(report, "Design values"));
        Assert.Contains(
            "no run '3'", Assert.Throws<RefusalException>(() => (settings with { Runs = "1-3" }).Save(campaign)).Message);
    }

    [Fact]
    public void TheNumberOfPanelsIsCheckedKeptAndUsed()
    {
        using var book = new Logbooks.Book();
        book.Regular();
        string Saved(ReportSettings chosen)
        {
            chosen.Save(book.Campaign);
            Assert.Equivalent(chosen, ReportSettings.Read(book.Campaign));
            return File.ReadAllText(book.PathOf("report.toml"));
        }

        var settings = new ReportSettings { Method = Seakeeping.TheoryMethod.Panel, Panels = 120 };
        Assert.Equal("method", Assert.Throws<RefusalException>(() => Saved(new() { Panels = 120 })).Setting);
        Assert.Equal("panels", Assert.Throws<RefusalException>(() => Saved(settings with { Panels = 5 })).Setting);
        Assert.Contains("version = 1", Saved(settings with { Panels = null }));
        Assert.Contains("version = 2", Saved(settings));

        var results = new ReportResults(Evidence.Logbook.Of(book.Campaign, null, Responses.Made.Cancel), settings, []);
        Assert.Matches(@"panel method \(1\d\d panels\)", string.Join(' ', results.Comparison.ToSheet().Notes));
    }

    [Theory]
    [InlineData("", 2)]
    [InlineData("1", 1)]
    [InlineData("1-2", 2)]
    public void AWaveCalibrationIsCountedOnlyIfItWasChosen(string runs, int count)
    {
        using var book = new Logbooks.Book();
        book.Regular();
        book.Amend(book.Regular(), request => request with { Conditions = new() { Kind = RunKind.WaveCalibration } });

        var results = new ReportResults(
            Evidence.Logbook.Of(book.Campaign, null, TestContext.Current.CancellationToken),
            new() { Runs = runs, Sections = [ReportSection.Appendix] },
            []);

        Assert.Equal($"{count} good", Assert.Single(ReportFindings.Of(results).Sheet.Facts).Value);
        Assert.Equal(2, results.Runs.Count);
    }

    [Fact]
    public void EachMissingPartOfASeaStateGivesItsOwnReason()
    {
        using var book = new Logbooks.Book();
        book.Amend(
            book.Store(new() { Kind = RunKind.Irregular }, Responses.Made.Sampled("wave", "m", 2, Math.Sin)),
            request => request with { Accepted = true });

        var report = CampaignReport.Compose(
            book.Campaign, new() { Sections = [ReportSection.Irregular] }, cancel: TestContext.Current.CancellationToken);

        Assert.Contains(report.Warnings, warning => warning.Contains("No spectra", StringComparison.Ordinal));
        Assert.DoesNotContain(report.Warnings, warning => warning.Contains("No whipping", StringComparison.Ordinal));
    }

    [Fact]
    public void WorkingDetailStaysOut()
    {
        Record(RunKind.Hammer, 5);

        string hammer = Section(Compose(), "Hammer tests");

        Assert.Contains("Spectrum", hammer);
        Assert.DoesNotContain("Whole record", hammer);
    }

    [Fact]
    public void AShipFileThatCannotBeReadSparesTheRest()
    {
        scratch.Write("ship.toml", "length = ");

        CampaignReport report = Compose();

        Assert.Contains(report.Warnings, warning => warning.StartsWith("Ship and model: ship.toml", StringComparison.Ordinal));
        Assert.Contains("No run has been recorded.", Section(report, "Run log"));
    }

    [Fact]
    public void NeitherASecretNorItsDigestNorALocalPathGetsIn()
    {
        string settings = scratch.PathOf("campaign.toml");
        File.AppendAllText(settings, "\n[influx]\nurl = \"http://127.0.0.1:1\"\nbucket = \"tank\"\ntoken = \"very-secret\"\n");
        Directory.CreateDirectory(scratch.PathOf("calibrations"));
        scratch.Write("calibrations/0001.json", "{");

        CampaignReport report = Compose();

        Assert.Contains(report.Warnings, warning => warning.Contains("0001.json"));
        Assert.All(
            ["very-secret", Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(settings))),
                Path.GetFileName(scratch.Root)],
            kept => Assert.DoesNotContain(kept, report.ToHtml()));
    }

    private void Record(RunKind kind, double seconds) => Recorder.Record(
        Campaign.Open(scratch.Root),
        new() { Conditions = new() { Kind = kind }, Seconds = seconds, Fast = true, Judge = false },
        stop: TestContext.Current.CancellationToken);

    private CampaignReport Compose(params IResult[] ready) =>
        CampaignReport.Compose(Campaign.Open(scratch.Root), null, ready, null, TestContext.Current.CancellationToken);

    private static string Section(CampaignReport report, string title) =>
        JsonElement.Parse(PageJson().Match(report.ToHtml()).Value)
            .GetProperty("sections").EnumerateArray()
            .Single(section => section.GetProperty("title").GetString() == title).GetRawText();

    [GeneratedRegex("""(?<=type="application/json">)[^<]*""")]
    private static partial Regex PageJson();

    private sealed class Failing : IResult
    {
        public IReadOnlyList<string> Warnings => [];

        public Sheet ToSheet() => throw new RefusalException("It went wrong.");
    }
}
