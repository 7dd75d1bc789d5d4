using ShipLoads.Core;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Evidence;

/// <summary>Whether a decay test holds a decay.</summary>
internal static class DecayChecks
{
    /// <summary>The analysis takes roll or pitch by default, but the test may be of another motion.</summary>
    public static IEnumerable<(Verdict Verdict, string Reason)> Of(Source source) =>
        WhyNone(source) is { } reason && source.Channels
            .Where(channel => source.SettingsOf(channel)?.Response?.IsMotion() != false)
            .All(channel => WhyNone(SourceReader.Of(source.Recording with { Channels = [channel] })) is not null)
            ? [(Verdict.Repeat, reason)]
            : [];

    private static string? WhyNone(Source source)
    {
        try
        {
            DecayTest.Analyse(source);
            return null;
        }
        catch (RefusalException refusal)
        {
            return refusal.Message;
        }
    }
}
