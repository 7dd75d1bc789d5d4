using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Runs;

/// <summary>The set-up that a run is analysed with: the one that it was made with, until an amendment adopts another.</summary>
/// <param name="Campaign">With the run's channels, tank, model and ship.</param>
/// <param name="Differences">How today's files differ from it.</param>
/// <param name="Unknown">What could not be known of it, so that today's stands in.</param>
/// <param name="Key">The same for set-ups that give the same results.</param>
internal sealed record RunSetup(Campaign Campaign, IReadOnlyList<string> Differences, string? Unknown, string Key)
{
    private const int MaxDifferencesShown = 4;

    /// <summary>A thousand runs have a handful of set-ups, and each solves its theory once.</summary>
    private static readonly ConditionalWeakTable<Campaign, ConcurrentDictionary<(StoredSetup, string),
        Lazy<RunSetup>>> Known = [];

    /// <summary>To follow the run's name; null where today's files agree.</summary>
    public string? Warning => Differences.Count == 0 ? null
        : "today's files differ from the set-up that was stored, which is used: "
            + string.Join("; ", Differences.Take(MaxDifferencesShown))
            + (Differences.Count > MaxDifferencesShown ? $"; and {Differences.Count - MaxDifferencesShown} more" : "")
            + ". If today's are right, amend the setup to 'current'.";

    public static RunSetup Of(Campaign campaign, StoredRun run)
    {
        (Campaign today, StoredSetup stored) = (campaign.Today, run.Setup);
        string[] names = [.. run.File.Header.Channels.Select(channel => channel.Name)];
        string rest = string.Join('\n', [run.Loading, .. names, .. stored.Renamed?.Select(pair => $"{pair}") ?? []]);
        return Known.GetOrCreateValue(today)
            .GetOrAdd((stored with { Renamed = null }, rest), _ => new(() => Build(today, stored, run.Loading, names))).Value;
    }

    private static RunSetup Build(Campaign today, StoredSetup stored, string loading, string[] names)
    {
        const string Place = "the set-up stored with a run";
        Campaign? now = today.FindLoading(loading) is null ? null : today.Under(loading);
        string? shipNow = now is null ? null : ShipFiles.Read(now.ShipPath)?.Digest;
        LoadingSettings? then;
        try
        {
            then = today.AsConfigured(stored.ModelConfiguration ?? stored.Configuration, Place).FindLoading(loading);
            today.AsConfigured(stored.Configuration, Place);
        }
        catch (RefusalException)
        {
            then = null;
        }

        if (then is null)
        {
            now ??= today.Under(loading);
            return new(
                now, [], "The set-up of the time cannot be read, so today's is used.", SetupComparison.Key(now, names, shipNow));
        }

        (string shipPath, string? ship, string? unknown) = ShipOf(today, stored, now?.ShipPath ?? then.ShipPath, shipNow);
        then = then with { ShipPath = shipPath };

        // A sum that was written since changes no value of the run, so it needs no amendment.
        var variant = new CampaignVariant(then) { Sums = [.. today.Channels.Where(channel => channel.Sum is not null)] };
        Campaign own = today.AsConfigured(stored.Configuration, Place, variant);
        string[] described = [.. names, .. stored.Renamed?.Keys ?? []];
        string[] differences = now is null
            ? [$"{Campaign.FileName} no longer has the loading '{loading}', so amend the runs' loading first"]
            : [.. SetupComparison.Differences(own, now, described), .. ship == shipNow ? []
                : (string[])["the ship's files have changed"]];
        Campaign used = stored.Renamed is { Count: > 0 }
            ? today.AsConfigured(stored.Configuration, Place, variant with { Renamed = stored.Renamed })
            : differences.Length == 0 ? now!
            : own;
        return new(used, differences, unknown, SetupComparison.Key(used, names, ship));
    }

    private static (string Path, string? Digest, string? Unknown) ShipOf(
        Campaign today, StoredSetup stored, string pathNow, string? digestNow)
    {
        if (stored.Ship is null)
        {
            return (pathNow, digestNow, "The ship file of the time was not stored, so today's is used.");
        }

        if (stored.Ship == digestNow)
        {
            return (pathNow, digestNow, null);
        }

        try
        {
            string copy = ShipFiles.FindCopy(today.Folder, stored.Ship) ?? throw new RefusalException("It is gone.");
            ShipFile.Read(copy);
            return (copy, stored.Ship, null);
        }
        catch (RefusalException)
        {
            // A slip in the ship file does not stop a recording, and is mended afterwards.
            return (pathNow, digestNow,
                $"The ship file of the time (ships/{stored.Ship}) is gone or unusable, so today's is used.");
        }
    }
}
