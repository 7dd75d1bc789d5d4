using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Evidence;

/// <summary>The irregular analysis of a file, a run, or the passes of a sea state together.</summary>
internal static class PooledWaves
{
    /// <summary>
    /// Passes are of unlike seas if their Hm0 or mean period differ by this share, beyond their sampling error.
    /// </summary>
    private const double HeightApart = 0.25, PeriodApart = 0.2;

    /// <summary>Standard errors that the worst of a dozen pairs of passes may reach by chance.</summary>
    private const double Chance = 3;

    /// <param name="source">Its name may be a list of runs; its window and channels then hold for each.</param>
    public static IrregularWaves Analyse(SourceRequest source, WaveRequest request, CancellationToken cancellationToken = default)
    {
        if (!SeaPool.IsNamedBy(source))
        {
            Source one = SourceReader.Open(source);
            SeaPass? calibration = one is { Campaign: { } campaign, Run: { } run } && TakesCalibration(source, request)
                ? WaveCalibrations.SeaFor(Logbook.Of(campaign.Today, null, cancellationToken), run)
                : null;
            return IrregularAnalysis.Analyse(one, request, calibration, cancellationToken);
        }

        var log = Logbook.Of(Campaign.Open(source.CampaignFolder), null, cancellationToken);
        var pool = SeaPool.Named(log, RunNumbers.Parse(source.Name));
        RefuseUnlike(log, pool, source, request);
        return Analyse(log, pool, source, request);
    }

    /// <summary>Refuses if no pass can be analysed.</summary>
    public static IrregularWaves Analyse(Logbook log, SeaPool pool, SourceRequest? source = null, WaveRequest? request = null)
    {
        string inputs = string.Join(' ', pool.Runs.Used.Select(run => log.InputsOf(run) + Options(log, run, source, request)));
        IrregularWaves result =
            log.Keep($"sea.{pool.First.Id}", inputs + log.Campaign.Name, () => Join(log, pool, source, request));
        LeftOutRun[] leftOut = [.. pool.Runs.LeftOut, .. result.LeftOut];
        return result with
        {
            LeftOut = leftOut,
            Warnings =
            [
                .. LeftOutRun.Describe(leftOut),
                .. log.SetupWarnings(pool.Runs.Used),
                .. EncounterCount.Of(result.Passes).Warnings,
                .. result.Warnings,
            ],
        };
    }

    /// <summary>The passes that hold a sea, without their responses: quick once they are kept.</summary>
    public static IReadOnlyList<PassFigures> Passes(
        Logbook log, SeaPool pool, SourceRequest? source = null, WaveRequest? request = null) =>
    [
        .. log.Each(pool.Runs.Used, run => log.Keep(
            run,
            "encounters",
            () => PassOf(log, run, source, request).Pass is { } pass ? [pass.Figures!] : Array.Empty<PassFigures>(),
            Options(log, run, source, request))).SelectMany(figures => figures),
    ];

    /// <summary>Runs that state no sea can be told apart only by what they measured.</summary>
    public static void RefuseUnlike(Logbook log, SeaPool pool, SourceRequest source, WaveRequest? request)
    {
        if (!SeaPool.StatesItsSea(pool.First) && Disagreement(Passes(log, pool, source, request)) is var (one, other, difference))
        {
            throw SeaPool.Unlike(one, other, difference);
        }
    }

    private static IrregularWaves Join(Logbook log, SeaPool pool, SourceRequest? source, WaveRequest? request)
    {
        Attempt[] attempts = log.Each(pool.Runs.Used, run => PassOf(log, run, source, request));
        SeaPass[] own = [.. attempts.Select(attempt => attempt.Pass).OfType<SeaPass>()];
        SeaPass[] sound = Array.ConvertAll(own, pass => pass.InUnitsOf(own[0]));
        SeaPass[] passes = sound.GroupBy(pass => (pass.Probe is null, pass.Midship is null, pass.Lead.Sensor.Unit))
            .MaxBy(alike => alike.Count())?.ToArray()
            ?? throw new RefusalException(attempts.FirstOrDefault()?.Refusal?.Reason ?? "None of its runs counts.")
            {
                Setting = attempts.FirstOrDefault()?.Setting,
            };
        StoredRun[] used = [.. pool.Runs.Used.Where(run => passes.Any(pass => pass.Run == run.Id))];
        PassFigures[] figures = [.. passes.Select(pass => pass.Figures!)];
        IrregularWaves result = JoinedPasses.Analyse((pool with { Runs = new(used, []) }).Name, passes);
        result = result with
        {
            Passes = figures,
            Encounters = figures.Sum(pass => pass.Encounters),
            LeftOut =
            [
                .. attempts.Select(attempt => attempt.Refusal).OfType<LeftOutRun>(),
                .. sound.Except(passes).Select(pass => new LeftOutRun(
                    pass.Run!,
                    "Its spectra cannot join the others', as it has another kind of probe, none, or an unlike unit.")),
            ],
            Warnings =
            [
                .. Disagreement(figures) is var (one, other, difference)
                    ? [$"Runs {one} and {other} may not be of one sea: {difference}."]
                    : Array.Empty<string>(),
                .. result.Warnings,
            ],
            Notes = [$"From {result.Source} of {log.Campaign.Name}, with a gap at each joint.", .. result.Notes],
        };
        return used[0].Conditions.Kind is RunKind.Trial or RunKind.WaveCalibration
            ? result
            : SeaPrediction.Add(RunSetup.Of(log.Campaign, used[0]).Campaign, result, null, log.CancellationToken);
    }

    private static Attempt PassOf(Logbook log, StoredRun run, SourceRequest? source, WaveRequest? request) =>
        log.Keep(run, "sea", () =>
        {
            try
            {
                SeaPass? calibration = TakesCalibration(source, request) ? WaveCalibrations.SeaFor(log, run) : null;
                return new Attempt(
                    new IrregularRun(log.Open(run, source), request ?? new(), calibration).ToPass(log.CancellationToken));
            }
            catch (RefusalException refusal)
            {
                return new Attempt(null, new(run.Id, refusal.Message), refusal.Setting);
            }
        }, Options(log, run, source, request));

    private static string Options(Logbook log, StoredRun run, SourceRequest? source, WaveRequest? request) =>
        PoolOptions.KeyOf(source) + ResultJson.Write(request ?? new(), false)
        + WaveCalibrations.KeyOf(log, run);

    /// <summary>A probe that the user names is the reference.</summary>
    private static bool TakesCalibration(SourceRequest? source, WaveRequest? request) =>
        request?.Wave is null && source?.Raw != true;

    private static (string One, string Other, string Difference)? Disagreement(IReadOnlyList<PassFigures> passes)
    {
        foreach (PassFigures one in passes)
        {
            foreach (PassFigures other in passes)
            {
                double chance = Chance * double.Hypot(one.SamplingError, other.SamplingError);
                if (Math.Abs(Math.Log(one.Sea.SignificantHeight / other.Sea.SignificantHeight)) > HeightApart + chance)
                {
                    return (one.Run, other.Run,
                        $"their measured Hm0 are {Both(one.Sea.SignificantHeight, other.Sea.SignificantHeight)}");
                }

                if (Math.Abs(Math.Log(one.Sea.MeanPeriod / other.Sea.MeanPeriod)) > PeriodApart + chance / 2)
                {
                    return (one.Run, other.Run,
                        $"their measured mean periods are {Both(one.Sea.MeanPeriod, other.Sea.MeanPeriod)} s");
                }
            }
        }

        return null;

        static string Both(double one, double other) => $"{Numbers.Show(one, 3)} and {Numbers.Show(other, 3)}";
    }

    private sealed record Attempt(SeaPass? Pass, LeftOutRun? Refusal = null, string? Setting = null);
}
