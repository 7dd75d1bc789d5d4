using ShipLoads.Core;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Evidence;

/// <summary>What the sea states say of whipping, for a design value.</summary>
/// <param name="Factor">Null if no sea state gives one.</param>
/// <param name="Note">What stands behind it, or that there is none.</param>
internal sealed record SeaEvidence(double? Factor, string Note, bool Simulated, IReadOnlyList<string> Warnings)
{
    /// <summary>The loading's irregular runs that do not count.</summary>
    public IReadOnlyList<LeftOutRun> LeftOut { get; init; } = [];

    /// <summary>The largest moment over the largest without whipping, at the nearest gauges, in the severest sea state.</summary>
    public static SeaEvidence WhippingFactor(Logbook log, string loading, double station)
    {
        var warnings = new List<string>();
        IReadOnlyList<SeaPool> pools = SeaPool.Find(log, loading);
        LeftOutRun[] leftOut = [.. pools.SelectMany(pool => pool.Runs.LeftOut), .. log.Unreadable];
        foreach (SeaPool pool in pools
            .OrderByDescending(pool => pool.First.Conditions.WaveHeight)
            .ThenByDescending(pool => pool.Runs.Used.Sum(run => run.Seconds)))
        {
            try
            {
                if (pool.Runs.Used.Count > 0 && FromPool(log, pool, station, warnings) is { } found)
                {
                    return found with { LeftOut = [.. leftOut.Union(found.LeftOut)] };
                }
            }
            catch (RefusalException refusal)
            {
                warnings.Add($"No whipping factor from {pool.Name}: {refusal.Message}");
            }
        }

        return new(null, "The campaign has no usable irregular run, so there is no whipping factor.", false, warnings)
        {
            LeftOut = leftOut,
        };
    }

    private static SeaEvidence? FromPool(Logbook log, SeaPool pool, double station, List<string> warnings)
    {
        HashSet<string> moments =
            [.. RunSetup.Of(log.Campaign, pool.Runs.Used[0]).Campaign.Channels.Where(one => one.Response == Response.Vbm)
                .Select(one => one.Name)];
        WhippingResult result = PooledWhipping.Analyse(log, pool);
        WhippingChannel[]? gauges = result.Channels
            .Where(one => moments.Contains(one.Name) && one is { Station: not null, WaveStd: > 0 })
            .GroupBy(one => one.Station!.Value).MinBy(same => Math.Abs(same.Key - station))?.ToArray();
        if (gauges is null)
        {
            return null;
        }

        int waves = gauges[0].Sagging.Peaks;
        if (waves < EncounterCount.Minimum)
        {
            throw new RefusalException($"{waves} waves are too few; {EncounterCount.Wanted} are wanted.");
        }

        warnings.AddRange(Wording.If(
            waves < EncounterCount.Wanted,
            $"The whipping factor rests on only {waves} waves; {EncounterCount.Wanted} are wanted."));
        return new(
            Math.Max(1, gauges.Average(WhippingMerge.FactorOf)),
            $"Whipping is as in {(result.Simulated ? "simulated " : "")}{result.Source} at station "
                + $"{Numbers.Show(gauges[0].Station!.Value)}, over {waves} waves at their own speed and height; in the "
                + "design sea it may differ.",
            result.Simulated,
            warnings)
        { LeftOut = result.Pool!.LeftOut };
    }
}
