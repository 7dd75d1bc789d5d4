using ShipLoads.Core;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Vibration;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Evidence;

/// <summary>A campaign's sea states, each from all its passes.</summary>
internal static class SeaStatesAnalysis
{
    /// <summary>With their pooled results. One that cannot be made leaves a warning and stops no other.</summary>
    /// <param name="loading">Null for every loading.</param>
    /// <param name="where">Narrows the runs by what was stated.</param>
    public static SeaStatesResult Analyse(Logbook log, string? loading = null, Func<StoredRun, bool>? where = null) =>
        Together(log, [.. SeaPool.Find(log, loading, where).Select(pool => Analyse(log, pool))]);

    /// <summary>Only their runs and encounters.</summary>
    public static SeaStatesResult Count(Logbook log, string? loading = null) =>
        Together(log, [.. SeaPool.Find(log, loading).Select(pool => Outline(pool, PooledWaves.Passes(log, pool)))]);

    /// <summary>The named runs as one sea state.</summary>
    public static SeaStatesResult Analyse(Logbook log, RunNumbers runs)
    {
        var pool = SeaPool.Named(log, runs);
        PooledWaves.RefuseUnlike(log, pool, new(pool.First.Id), null);
        return Together(log, [Analyse(log, pool)]);
    }

    private static PooledSea Analyse(Logbook log, SeaPool pool)
    {
        (IrregularWaves? irregular, string? noSpectra) = Try("spectra", () => PooledWaves.Analyse(log, pool));
        (WhippingResult? whipping, string? noWhipping) = Try("whipping", () => PooledWhipping.Analyse(log, pool));
        PooledSea sea = Outline(pool, irregular?.Passes ?? []) with
        {
            Irregular = irregular,
            Whipping = whipping,
            WhyNoSpectra = noSpectra,
            WhyNoWhipping = noWhipping,
        };
        string?[] warnings =
            [.. sea.Warnings, .. irregular?.Warnings ?? [], .. whipping?.Warnings ?? [], sea.UnlikePasses, noSpectra, noWhipping];
        return sea with { Warnings = [.. warnings.OfType<string>().Distinct()] };

        (T? Result, string? Failure) Try<T>(string what, Func<T> analyse)
            where T : class
        {
            try
            {
                return (pool.Runs.Used.Count > 0 ? analyse() : null, null);
            }
            catch (RefusalException refusal)
            {
                return (null, $"No {what}: {refusal.Message}");
            }
        }
    }

    private static PooledSea Outline(SeaPool pool, IReadOnlyList<PassFigures> passes)
    {
        var count = EncounterCount.Of(passes);
        return new(pool.First.Conditions with { Notes = "" }, pool.Ids, pool.Runs.LeftOut, count.Encounters, count.PassesNeeded)
        {
            Loading = pool.First.Loading,
            Warnings = [.. LeftOutRun.Describe(pool.Runs.LeftOut), .. count.Warnings],
        };
    }

    private static SeaStatesResult Together(Logbook log, PooledSea[] seas) => new(log.Campaign.Name, seas)
    {
        Warnings =
        [
            .. seas.SelectMany(
                (sea, i) => sea.Warnings.Select(warning => seas.Length == 1 ? warning : $"Sea state {i + 1}: {warning}")),
            .. Wording.If(seas.Length == 0, $"{log.Campaign.Name} has no run in irregular waves."),
        ],
    };
}
