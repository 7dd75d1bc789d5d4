using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Comparison;

/// <summary>Sets the responses of a campaign's regular-wave runs beside theory.</summary>
internal static class ComparisonAnalysis
{
    /// <summary>At this share of the 2-node frequency a girder magnifies its moment by 1/(1 - 0.3^2), a tenth.</summary>
    private const double MaxShareOfTwoNode = 0.3;

    public static ComparisonResult Of(Logbook log, ComparisonRequest request)
    {
        Campaign campaign = log.Campaign.Under(request.Loading);
        double ratio = campaign.Similitude.LengthRatio;
        if (request.TheoryName != new ComparisonRequest().TheoryName)
        {
            // A theory that cannot be had refuses the comparison, instead of leaving out every run.
            request.TheoryFor(log, campaign);
        }

        var others = new OtherCodes(request.Tables);
        var question = new RunQuestion(RunKind.Regular)
        {
            Loading = request.Loading is null ? null : campaign.Loading,
            Where = request.Where,
        };
        StoredRun[] shown = [.. log.Runs.Where(run => question.Takes(run) && log.IsOffered(run))];
        Outcome[] outcomes = log.Each(shown, run => Compared(log, run, request));
        CountedRuns counted = log.Count(question);
        HashSet<StoredRun> used = [.. counted.Used];
        (StoredRun Stored, MeasuredRun Run)[] runs =
            [.. shown.Zip(outcomes).Where(one => one.Second.Run is not null).Select(one => (one.First, one.Second.Run!))];
        IEnumerable<LeftOutRun> refused = shown.Zip(outcomes)
            .Where(one => used.Contains(one.First) && one.Second.Run is not { Points.Count: > 0 })
            .Select(one => new LeftOutRun(one.First.Id, one.Second.Refusal ?? "It has no response that theory predicts."));
        LeftOutRun[] leftOut =
            [.. counted.LeftOut.Concat(refused).OrderBy(one => one.Run.Length).ThenBy(one => one.Run, StringComparer.Ordinal)];
        ComparedPoint[] points =
        [
            .. Repeats.Add([.. runs.SelectMany(one => one.Run.Points, (one, point) => point with
            {
                Verdict = log.VerdictOf(one.Stored).Verdict,
                Counted = used.Contains(one.Stored),
                Loading = one.Stored.Loading,
                Others = others.At(point),
            })]),
        ];
        (StoredRun Stored, MeasuredRun Run)[] counting =
            Array.FindAll(runs, one => used.Contains(one.Stored) && one.Run.Points.Count > 0);
        List<string> unsimulated = [];
        ComparedSea[] seas = request.SeaStates ? SeaComparison.Compare(log, question.Loading, request.Where, unsimulated) : [];
        return new()
        {
            Points = points,
            SeaStates = seas,
            LeftOut = leftOut,
            ScaleRatio = ratio,
            Simulated = runs.Any(one => one.Stored.Simulated),
            SetupNotes = [.. log.SetupNotes(shown)],
            Warnings =
            [
                .. log.SetupWarnings(shown),
                .. runs.SelectMany(one => one.Run.Remarks).Distinct(),
                .. RunNumbers.Gather(counting.SelectMany(one => one.Run.Warnings, (one, warning) => (one.Run.Run, warning))),
                .. Repeats.Outliers(points),
                .. GrossErrors.All(points),
                .. others.Warnings(points),
                .. unsimulated,
                .. LeftOutRun.Describe(leftOut),
                .. LeftOutRun.Describe(WaveCalibrations.LeftOut(log, counted.Used)),
                .. Wording.If(
                    counting.Any(one => one.Stored.Simulated) && counting.Any(one => !one.Stored.Simulated),
                    $"{RunNumbers.Label(counting.Where(one => one.Stored.Simulated).Select(one => one.Run.Run))}: simulated data "
                        + "count beside measured ones. Set them aside."),
                .. Wording.If(points.Length == 0, $"{campaign.Name} has no regular-wave run with a response to compare."),
            ],
            Springing =
                [.. counting.Where(one => !request.Springing && Springs(log, one.Stored, one.Run)).Select(one => one.Run.Run)],
            Theory = runs.Length == 0 ? null : new(log, request, others, runs),
        };
    }

    /// <summary>Keeps what a comparison will need of a run that has just been analysed.</summary>
    public static void Prepare(Logbook log, StoredRun run, RunPass pass) => Compared(log, run, new(), pass);

    private static Outcome Compared(Logbook log, StoredRun run, ComparisonRequest request, RunPass? pass = null)
    {
        string waves = WaveCalibrations.KeyOf(log, run);
        Outcome Predicted()
        {
            Outcome measured = log.Keep(run, "measured", () => Measured(log, pass ?? log.Pass(run).Pass), waves);
            return measured.Run is null
                ? measured
                : new(ComparedRun.Predict(
                    measured.Run, request.TheoryFor(log, RunSetup.Of(log.Campaign, run).Campaign), log.CancellationToken));
        }

        try
        {
            return log.Keep(run, $"compared-{request.TheoryName}", Predicted, $"{request.GirderOf(log, run.Loading)}{waves}");
        }
        catch (RefusalException refusal)
        {
            // Not kept: its cause may lie outside the run, such as a ship file that cannot be read.
            return new(null, refusal.Message);
        }
    }

    private static Outcome Measured(Logbook log, RunPass pass)
    {
        if (WaveCalibrations.RegularOf(log, pass) is not { } waves)
        {
            return new(null, pass.Refusal);
        }

        try
        {
            MeasuredRun run = ComparedRun.Measure(pass.Source.Campaign!, waves);
            return new(run with
            {
                Remarks = [.. run.Remarks, .. pass.Source.Warnings],
                Warnings = [.. waves.Warnings.Except(pass.Source.Warnings).Except(run.Remarks)],
            });
        }
        catch (RefusalException refusal)
        {
            return new(null, refusal.Message);
        }
    }

    private static bool Springs(Logbook log, StoredRun stored, MeasuredRun run) =>
        run.Points.Any(point => point.Response is Response.Vbm or Response.Vsf)
        && Math.Abs(run.Hull.Frequency(Math.Tau * run.WaveFrequency)) / Math.Tau
            > MaxShareOfTwoNode * (ModelVibration.InForce(log, stored)?.Frequency ?? run.Model.TwoNodeFrequency);

    private sealed record Outcome(MeasuredRun? Run, string? Refusal = null);
}
