using System.Text.Json;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Logbooks;

/// <summary>Random campaigns, against a model of the rule that shares no code with the product.</summary>
public sealed class LogbookPropertyTests : IDisposable
{
    private const int Steps = 14;
    private readonly Book book = new();
    private readonly Dictionary<string, Stated> model = [];
    private double probe = 2.25;

    public void Dispose() => book.Dispose();

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void KeptResultsEqualFreshOnesAndAllAgreeOnWhatCounts(int seed)
    {
        var random = new Random(seed);
        foreach ((RunKind kind, bool spoilt) in from spoilt in (bool[])[false, true]
                                                from kind in (RunKind[])[RunKind.Hammer, RunKind.Regular, RunKind.Irregular]
                                                select (kind, spoilt))
        {
            Add(kind, spoilt, random);
        }

        string trial = AddTrial(spoilt: false);
        AddTrial(spoilt: true);
        for (int step = 0; step < Steps; step++)
        {
            Results();
            Change(random);
            string kept = Results();
            Directory.Move(book.PathOf("kept"), book.PathOf("kept aside"));
            Assert.Equal(Results(), kept);
            Directory.Delete(book.PathOf("kept"), recursive: true);
            Directory.Move(book.PathOf("kept aside"), book.PathOf("kept"));
            Assert.Equal(
                LeftOut(_ => true), RunListing.Of(book.Campaign).Runs.Where(run => run.Counted != true).Select(run => run.Id));
        }

        Assert.Equal(LeftOut(run => run.Kind == RunKind.Regular), Ids(book.Compare().LeftOut));
        Assert.Equal(
            LeftOut(run => run is { Kind: RunKind.Hammer, Ballast: false }), Ids(SimilitudeAudit.Of(book.Campaign).LeftOut));
        Assert.Equal(
            LeftOut(run => run is { Kind: RunKind.Regular or RunKind.Irregular or RunKind.Hammer, Ballast: false }),
            Ids(DesignValues.Of(book.Campaign, stop: Cancel).Moment.LeftOut));
        TrialComparison compared = TrialComparison.Of(book.Campaign, trial, cancel: Cancel);
        Assert.Empty(Ids(compared.LeftOut).Except(LeftOut(_ => true)));
        Assert.Empty(
            LeftOut(run => run is { Kind: RunKind.Irregular or RunKind.Hammer, Ballast: false }).Except(Ids(compared.LeftOut)));
        Assert.Empty(compared.Gauges[0].ModelRuns.Intersect(LeftOut(_ => true)));
        Assert.Equal(LeftOut(_ => true), LeftOutOfReport());
    }

    private static IEnumerable<string> Ids(IEnumerable<LeftOutRun> runs) => runs.Select(run => run.Run).Order();

    private IEnumerable<string> LeftOut(Func<Stated, bool> among) =>
        model.Where(run => among(run.Value) && (run.Value.Aside || (run.Value.Spoilt && !run.Value.Accepted)))
            .Select(run => run.Key).Order();

    private IEnumerable<string> LeftOutOfReport()
    {
        string html = CampaignReport.Compose(book.Campaign, new() { Sections = [ReportSection.Regular] }, cancel: Cancel)
            .ToHtml();
        JsonElement table = JsonElement.Parse(html.Split("application/json\">")[1].Split("</script>")[0]).GetProperty("sections")
            .EnumerateArray()
            .Single(section => section.GetProperty("title").GetString()!.StartsWith("Amendments", StringComparison.Ordinal))
            .GetProperty("parts")[0].GetProperty("sheet").GetProperty("tables")[0];
        return table.GetProperty("rows").EnumerateArray()
            .SelectMany(row => RunNumbers.Parse(row[0].GetProperty("text").GetString()!).In(book.Campaign)).Order();
    }

    private string Results()
    {
        var log = Logbook.Of(book.Campaign, null, Cancel);
        ComparisonResult comparison = book.Compare();
        return ResultJson.Write(
            new object?[]
            {
                RunListing.Of(book.Campaign), comparison, comparison.ToSheet().Charts, SimilitudeAudit.Of(book.Campaign),
                log.Runs.Where(run => run.Conditions.Kind == RunKind.Regular).Take(2)
                    .Select(run => RunDigest.Of(log, run, () => RunAnalysis.Of(log, run))).ToArray(),
            },
            indented: true);
    }

    private void Add(RunKind kind, bool spoilt, Random random) => model[kind switch
    {
        RunKind.Hammer => book.Hammer(spoilt ? 31 : 10 + random.NextDouble()),
        RunKind.Regular => book.Regular(1.5 + 0.1 * random.Next(3), 55 + random.Next(10), spoilt),
        _ => book.Irregular(7, spoilt),
    }] = new(kind, spoilt);

    /// <param name="spoilt">Its gauge clips.</param>
    private string AddTrial(bool spoilt)
    {
        var sea = Sea(2.3, 9.4, 3, 60);
        double limit = spoilt ? 3 : 1000;
        Channel deck = Sampled("deck", "MPa", 600, time =>
            Math.Clamp(8 * sea.Sum(part => Wave(part.Amplitude, part.Omega, time)), -limit, limit), 10);
        var setup = new Dictionary<string, string> { [TrialSetup.Key] = new TrialSetup { Gauges = [new("deck", 5)] }.ToText() };
        var conditions = new RunConditions { Kind = RunKind.Trial, WaveHeight = 2.3, WavePeriod = 9.4 };
        string id = NewRun.Import(book.Campaign, new("ship.csv", [deck]) { Properties = setup }, conditions).Id;
        model[id] = new(RunKind.Trial, spoilt);
        return id;
    }

    private void Change(Random random)
    {
        (string id, Stated run) = model.ElementAt(random.Next(model.Count));
        switch (random.Next(9))
        {
            case 0:
                Add(random.Next(2) == 0 ? RunKind.Hammer : RunKind.Regular, random.Next(2) == 0, random);
                break;
            case 1 or 2:
                book.Amend(id, request => request with { SetAside = !run.Aside });
                model[id] = run with { Aside = !run.Aside };
                break;
            case 3:
                book.Amend(id, request => request with { Accepted = !run.Accepted });
                model[id] = run with { Accepted = !run.Accepted };
                break;
            case 4 when run.Kind is RunKind.Regular or RunKind.Irregular:
                book.Amend(
                    id, request => request with { Conditions = new() { WaveHeight = Book.Height / (run.Spoilt ? 1 : 2) } });
                model[id] = run with { Spoilt = !run.Spoilt };
                break;
            case 5 when run.Kind != RunKind.Trial:
                book.Amend(id, request => request with { Conditions = new() { Loading = run.Ballast ? "default" : "ballast" } });
                model[id] = run with { Ballast = !run.Ballast };
                break;
            case 6:
                book.Edit("campaign.toml", $"x = {Numbers.Exact(probe)}", $"x = {Numbers.Exact(probe += 0.25)}");
                book.Amend(id, request => request with { AdoptSetup = true });
                break;
            case 7 when run.Kind == RunKind.Regular:
                book.Amend(id, request => request with { ZeroWindow = new(0, 2), Window = new(0, 29 + random.Next(3)) });
                break;
            default:
                LinearCalibration.Of(new("mid")
                {
                    Campaign = book.Folder,
                    Factor = 1 + 0.1 * random.NextDouble(),
                    Unit = "N m",
                    Runs = RunNumbers.Parse(model.First(one => one.Value.Kind == RunKind.Regular).Key),
                    Save = true,
                });
                break;
        }
    }

    private sealed record Stated(RunKind Kind, bool Spoilt, bool Aside = false, bool Accepted = false, bool Ballast = false);
}
