using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Rig;

/// <summary>The zero that a rig's runs get. The rig's thread takes and recalls it; any thread may look at it.</summary>
internal sealed class RigZero(DeviceRig rig)
{
    /// <summary>Whole cycles of both 50 and 60 Hz hum.</summary>
    private const double SimulatedSeconds = 0.3;
    private static readonly RunConditions AtRest = new() { Kind = RunKind.Zero };

    public ZeroReading? Reading { get; private set; }

    /// <summary>Why the campaign's zero cannot be read. It stands until a zero is taken or recalled.</summary>
    public string? Problem { get; private set; }

    public bool IsStale => rig.Time.GetUtcNow() - Reading?.Taken > ZeroDrift.Stale;

    /// <summary>
    /// Takes a zero, which serves the campaign's runs until the next. A channel that gives no sample keeps the zero that it has.
    /// </summary>
    /// <param name="force">Take it although the water or the model moves.</param>
    /// <returns>What was read now, and what is doubtful about it.</returns>
    public (ZeroReading Fresh, IReadOnlyList<string> Warnings) Take(double seconds, bool force, CancellationToken stop)
    {
        MeanReading means = rig.Average(seconds, AtRest, stop);
        if (means.Channels().Length == 0)
        {
            throw new RefusalException(
                $"No samples came during the zero. {string.Join(' ', rig.Problems())}", RefusalKind.Unavailable);
        }

        ZeroReading? last = ReadStandingIfSound();
        var stillness = Stillness.Of(rig.Campaign, means, rig.CurrentScales(), last);
        string moved = string.Join(", ", stillness.Moving.Take(4).Select(one => $"{one.Name} by {one.Amount}"));
        if (moved.Length > 0 && !force)
        {
            throw new RefusalException(
                $"The zero was not taken, because these moved (standard deviation): {moved}. The last zero still serves. "
                + "Let the water calm, or take it anyway.", RefusalKind.WrongState)
            {
                Setting = "force",
            };
        }

        var fresh = new ZeroReading(rig.Time.GetUtcNow(), seconds, [.. means.Channels().Select(channel =>
            channel with { Moving = stillness.Moving.Any(one => one.Name == channel.Name) })]);
        ChannelZero[] kept = [.. last?.Channels.Where(old => fresh.Of(old.Name) is null)
            .Select(old => old with { Taken = old.Taken ?? last.Taken }) ?? []];
        ZeroReading zero = fresh with { Channels = [.. fresh.Channels, .. kept] };
        Dictionary<string, string> wiring = WiringByChannel();
        if (kept.Length > 0 && StandingZero.Read(rig.Campaign.Folder) is { } standing)
        {
            // An absent device has not told its units.
            Array.ForEach(kept, channel => wiring[channel.Name] = standing.Wiring[channel.Name]);
        }

        new StandingZero(zero, wiring).Write(rig.Campaign.Folder);
        Reading = zero;
        Problem = null;
        string logged = string.Join(", ", fresh.Channels.Select(one => $"{one.Name} {Numbers.Show(one.Mean, 6)}"));
        rig.Log.ZeroTaken(seconds, logged);
        string[] warnings =
            [.. FindWarnings(moved, stillness.Restless, kept, [.. wiring.Keys.Where(name => zero.Of(name) is null)])];
        Array.ForEach(warnings, rig.Log.Warns);
        return (fresh, warnings);
    }

    /// <summary>
    /// Takes up the campaign's latest zero for the channels that are still wired as they were. Instruments are never zeroed
    /// unasked, because the model may already be in waves; the simulator can be put to rest, so it is.
    /// </summary>
    public void Recall(CancellationToken stop)
    {
        try
        {
            Reading = ReadStanding();
            Problem = null;
        }
        catch (Exception error) when (error is RefusalException or IOException or UnauthorizedAccessException)
        {
            Reading = null;
            Problem = error.Message;
            throw;
        }

        if (rig.IsSimulator && (Reading?.Channels.Count != WiringByChannel().Count || IsStale))
        {
            Reading = rig.Read(SimulatedSeconds, AtRest, stop);
        }
    }

    private static IEnumerable<string> FindWarnings(
        string moved, IReadOnlyList<string> restless, ChannelZero[] kept, string[] bare)
    {
        if (moved.Length > 0)
        {
            yield return $"The zero was taken while these moved (standard deviation): {moved}.";
        }
        else if (restless.Count > 0)
        {
            yield return $"These were not at rest during the zero: {string.Join(", ", restless)}. Zero again if they should be.";
        }

        foreach (IGrouping<DateTimeOffset?, ChannelZero> same in kept.GroupBy(channel => channel.Taken))
        {
            string names = string.Join(", ", same.Select(channel => channel.Name));
            yield return string.Create(
                CultureInfo.InvariantCulture,
                $"No sample came from {names}: the zero of {same.Key:yyyy-MM-dd HH:mm} UTC is kept.");
        }

        if (bare.Length > 0)
        {
            yield return $"No sample came from {string.Join(", ", bare)}, which {(bare.Length > 1 ? "have" : "has")} no zero.";
        }
    }

    private ZeroReading? ReadStanding()
    {
        Dictionary<string, string> wiring = WiringByChannel();
        StandingZero? standing = StandingZero.Read(rig.Campaign.Folder);

        // The unit comes last, so a device that is absent and has not told it yet still matches.
        bool StillWired(ChannelZero one) => wiring.TryGetValue(one.Name, out string? now)
            && standing!.Wiring.GetValueOrDefault(one.Name)?.StartsWith(now, StringComparison.Ordinal) == true;

        return standing is { Zero: var zero } ? zero with { Channels = [.. zero.Channels.Where(StillWired)] } : null;
    }

    /// <summary>A new zero is the remedy for a damaged one, but must not replace that of a newer version.</summary>
    private ZeroReading? ReadStandingIfSound()
    {
        try
        {
            return ReadStanding();
        }
        catch (RefusalException error) when (error.InnerException is System.Text.Json.JsonException)
        {
            return null;
        }
    }

    private Dictionary<string, string> WiringByChannel() => rig.Wirings
        .Zip(rig.Streams)
        .SelectMany(pair => pair.First.Channels.Zip(pair.Second.Channels, (channel, read) => (
            channel.Name,
            $"{pair.First.Device.Driver} {pair.First.Device.Name}, input {channel.Input}; "
                + (read.Unit is { } unit ? $"[{unit}]" : ""))))
        .ToDictionary();
}
