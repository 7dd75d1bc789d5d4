using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Comparison;

/// <summary>Sets the responses of a campaign's regular-wave runs beside theory.</summary>
internal static class ComparisonAnalysis
{
    public static ComparisonResult Of(Campaign campaign, IProgress<string>? progress = null, CancellationToken cancel = default)
    {
        var warnings = new List<string>();
        return Of(campaign, RunLog.List(campaign, warnings), warnings, progress, cancel);
    }

    internal static ComparisonResult Of(
        Campaign campaign, IEnumerable<StoredRun> stored, List<string> warnings, IProgress<string>? progress,
        CancellationToken cancel)
    {
        StoredRun[] runs = [.. stored.Where(run => run.Conditions.Kind == RunKind.Regular && run.State != RunState.Recording)];
        var passes = new List<RunPass>();
        foreach ((int index, StoredRun run) in runs.Index())
        {
            progress?.Report($"Analysing run {run.Id}, {index + 1} of {runs.Length}");
            try
            {
                passes.Add(RunPass.Of(SourceReader.Of(campaign, run), cancel));
            }
            catch (RefusalException error)
            {
                warnings.Add($"Run {run.Id} is left out: {error.Message}");
            }
        }

        return Of(campaign, passes, warnings, cancel);
    }

    internal static ComparisonResult Of(Campaign campaign, IEnumerable<RunPass> passes, List<string> warnings, CancellationToken cancel)
    {
        var points = new List<ComparedPoint>();
        var runs = new List<RegularWaves>();
        double ratio = campaign.Similitude.LengthRatio;
        foreach (RunPass pass in passes.Where(pass => pass.Kind == RunKind.Regular))
        {
            string id = pass.Source.Run!.Id;
            try
            {
                RegularWaves run = pass.Regular ?? throw new RefusalException(pass.Refusal!);
                var verdict = Judgement.Of(pass, cancel);
                points.AddRange(
                    ComparedRun.Points(campaign, run, warnings, cancel)
                        .Select(point => point with { Verdict = verdict.Verdict }));
                runs.Add(run);
                warnings.AddRange(pass.Source.Warnings);
                warnings.AddRange([.. run.Warnings.Except(warnings).Select(warning => $"Run {id}: {warning}")]);
                warnings.AddRange(
                    Wording.If(
                        verdict.Verdict == Verdict.Repeat,
                        $"Run {id} should be repeated: {string.Join(' ', verdict.Reasons.Take(2))}"));
            }
            catch (RefusalException error)
            {
                warnings.Add($"Run {id} is left out: {error.Message}");
            }
        }

        ComparedPoint[] all = [.. Repeats.Add(points)];
        return new()
        {
            Points = all,
            ScaleRatio = ratio,
            Simulated = runs.Exists(run => run.Simulated),
            Warnings =
            [
                .. warnings.Distinct(),
                .. Wording.If(all.Length == 0, $"{campaign.Name} has no regular-wave run with a response to compare."),
            ],
            Layout = all.Length == 0 ? null : new(campaign, all, runs),
        };
    }
}
