using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Evidence;

/// <summary>The whipping of a file, a run, or the passes of a sea state together. Each pass is split by itself.</summary>
internal static class PooledWhipping
{
    /// <param name="source">Its name may be a list of runs; its window and channels then hold for each.</param>
    public static WhippingResult Analyse(
        SourceRequest source, WhippingRequest request, CancellationToken cancellationToken = default)
    {
        if (!SeaPool.IsNamedBy(source))
        {
            return ModelVibration.Whipping(SourceReader.Open(source), request, null, cancellationToken);
        }

        var log = Logbook.Of(Campaign.Open(source.CampaignFolder), null, cancellationToken);
        var pool = SeaPool.Named(log, RunNumbers.Parse(source.Name));
        PooledWaves.RefuseUnlike(log, pool, source, null);
        return Analyse(log, pool, source, request);
    }

    /// <summary>Refuses if no pass can be analysed.</summary>
    public static WhippingResult Analyse(Logbook log, SeaPool pool, SourceRequest? source = null, WhippingRequest? request = null)
    {
        request ??= new();
        if (request is { Cutoff: null, Hammered: null } && pool.Runs.Used is [.., var last])
        {
            request = request with { Hammered = ModelVibration.InForce(log, last) };
        }

        string inputs = string.Join(' ', pool.Runs.Used.Select(log.InputsOf)) + Options(source, request);
        WhippingPass joined = log.Keep($"whipping.{pool.First.Id}", inputs, () => Join(log, pool, source, request));
        LeftOutRun[] leftOut = [.. pool.Runs.LeftOut, .. joined.Pool!.LeftOut];
        string name =
            (pool with { Runs = new([.. pool.Runs.Used.ExceptBy(leftOut.Select(one => one.Run), run => run.Id)], []) }).Name;
        return new(name, joined.Cutoff, joined.CutoffFrom, joined.Lead, joined.Channels)
        {
            TwoNodeFrequency = joined.TwoNodeFrequency,
            Pool = joined.Pool with { LeftOut = leftOut },
            Simulated = pool.First.Simulated,
            Warnings = [.. LeftOutRun.Describe(leftOut), .. log.SetupWarnings(pool.Runs.Used), .. joined.Warnings],
            Request = request,
            Notes = () => [$"From {name} of {log.Campaign.Name}, each split by itself.",
                .. Wording.If(pool.First.Simulated, "Simulated data.")],
        };
    }

    private static WhippingPass Join(Logbook log, SeaPool pool, SourceRequest? source, WhippingRequest request)
    {
        Attempt[] attempts = Split(log, pool, "whipping", source, request);
        WhippingPass[] own = [.. attempts.Select(attempt => attempt.Pass).OfType<WhippingPass>().OrderBy(pass => pass.Cutoff)];
        if (own.Length == 0)
        {
            throw new RefusalException(attempts.FirstOrDefault()?.Refusal?.Reason ?? "None of its runs counts.")
            {
                Setting = attempts.FirstOrDefault()?.Setting,
            };
        }

        // Without a hammer test each pass finds a cut-off of its own. The middle one then serves them all.
        WhippingPass middle = own[own.Length / 2];
        if (own[0].Cutoff != own[^1].Cutoff || own.Length < attempts.Length)
        {
            attempts = Split(log, pool, "whipping-alike", source, request with { Cutoff = middle.Cutoff });
        }

        Campaign setup = RunSetup.Of(log.Campaign, pool.Runs.Used[0]).Campaign;
        RunKind kind = pool.First.Conditions.Kind;
        WhippingPass[] split = [.. attempts.Select(attempt => attempt.Pass).OfType<WhippingPass>()];
        WhippingPass usual = split.GroupBy(pass => pass.Lead).MaxBy(alike => alike.Count())!.First();
        ILookup<bool, WhippingPass> shares =
            split.ToLookup(pass => pass.Channels.Any(own => usual.Channels.Any(theirs => theirs.Name == own.Name)));

        // A stress factor or a slam threshold is given in the channel's unit, and has been applied in each pass's own.
        bool converts = request is { StressFactor: null, SlamThreshold: null };
        WhippingPass joined = WhippingMerge.Join(
            [.. shares[true].Select(pass => converts ? pass.InUnitsOf(usual) : pass)],
            request.SnSlope,
            kind,
            kind == RunKind.Trial ? new(1, 1) : setup.Similitude,
            setup.Channels);
        return joined with
        {
            CutoffFrom = middle.CutoffFrom,
            TwoNodeFrequency = middle.TwoNodeFrequency,
            Pool = joined.Pool! with
            {
                LeftOut =
                [
                    .. attempts.Select(attempt => attempt.Refusal).OfType<LeftOutRun>(),
                    .. shares[false].Select(pass => new LeftOutRun(pass.Run, $"It has no channel '{usual.Lead}' to split.")),
                ],
            },
        };
    }

    private static Attempt[] Split(Logbook log, SeaPool pool, string topic, SourceRequest? source, WhippingRequest request) =>
        log.Each(pool.Runs.Used, run => log.Keep(run, $"pass-{topic}", () =>
        {
            try
            {
                return new Attempt(WhippingPass.Of(
                    run.Id, WhippingAnalysis.Analyse(log.Open(run, source), request, null, log.CancellationToken)));
            }
            catch (RefusalException refusal)
            {
                return new Attempt(null, new(run.Id, refusal.Message), refusal.Setting);
            }
        }, Options(source, request)));

    private static string Options(SourceRequest? source, WhippingRequest request) =>
        PoolOptions.KeyOf(source) + ResultJson.Write(request, false);

    private sealed record Attempt(WhippingPass? Pass, LeftOutRun? Refusal = null, string? Setting = null);
}
