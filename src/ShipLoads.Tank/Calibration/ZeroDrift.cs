using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>How far a channel's zero moved over a run, in its calibrated unit. It is reported, never taken off.</summary>
/// <param name="Noise">The standard deviation during the zero before.</param>
/// <param name="Unsettled">It moved far more during the zero after than during the one before, so the drift is doubtful.</param>
internal sealed record ZeroDrift(string Name, string? Unit, double Drift, double Noise, bool Unsettled)
{
    /// <summary>A sensor's noise hardly changes over a run, so a deviation that grew this much is the model's motion.</summary>
    private const double MaxNoiseGrowth = 5;

    /// <summary>The age at which a zero is doubted, and at which a zero no longer belongs to the run before it.</summary>
    internal static readonly TimeSpan Stale = TimeSpan.FromHours(1);

    internal static IReadOnlyList<ZeroDrift> Of(Campaign campaign, StoredRun run)
    {
        if (run is not { ZeroBefore: { } zeroBefore, ZeroAfter: { } zeroAfter })
        {
            return [];
        }

        IReadOnlyDictionary<string, ChannelScale> scales = ChannelScale.Of(campaign, run);
        return
        [
            .. from scale in scales
               let terms = scale.Value.Calibration.Expand(scale.Key).Terms
                   .Select(term => (term.Factor, Before: zeroBefore.Of(term.Channel), After: zeroAfter.Of(term.Channel))).ToList()
               where terms.TrueForAll(term => term is { Before: not null, After: not null })
               let noise = Math.Sqrt(terms.Sum(term => Math.Pow(term.Factor * term.Before!.Std, 2)))
               let noiseAfter = Math.Sqrt(terms.Sum(term => Math.Pow(term.Factor * term.After!.Std, 2)))
               select new ZeroDrift(
                   scale.Key,
                   scale.Value.Unit,
                   terms.Sum(term => term.Factor * (term.After!.Mean - term.Before!.Mean)),
                   noise,
                   noise > 0 && noiseAfter > MaxNoiseGrowth * noise),
        ];
    }

    internal static ResultTable[] Table(string run, IReadOnlyList<ZeroDrift> drifts) => drifts.Count == 0 ? [] :
    [
        new($"Drift of the zero over run {run}", ["channel", "drift", "noise", "unit", "remark"], [.. drifts.Select(one =>
            new Cell[] { one.Name, one.Drift, one.Noise, one.Unit, one.Unsettled ? "not at rest" : "" })]),
    ];

    /// <summary>When the oldest of its channels was zeroed.</summary>
    internal static DateTimeOffset? OldestIn(ZeroReading? zero) => zero?.Channels.Min(channel => channel.Taken) ?? zero?.Taken;

    /// <summary>What is wrong with the zero that a run would get now.</summary>
    internal static IEnumerable<string> FindWarnings(IEnumerable<StreamLayout> streams, ZeroReading? zero, DateTimeOffset now)
    {
        string[] bare = [.. streams
            .SelectMany(stream => stream.Channels)
            .Select(channel => channel.Name)
            .Where(name => zero?.Of(name) is null)];
        if (bare.Length > 0)
        {
            string names = string.Join(", ", bare.Take(8)) + (bare.Length > 8 ? ", ..." : "");
            yield return $"No zero was taken of {names}, so the values include the sensors' offsets.";
        }

        if (now - OldestIn(zero) is { } age && age > Stale)
        {
            yield return $"The zero was {Numbers.Show(age.TotalHours, 2)} hours old when the run started.";
        }
    }
}
