using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>The wave channel, and the way from what it reads to the wave at midship.</summary>
/// <param name="Ahead">m ahead of midship at time 0; null if not known.</param>
internal sealed record WaveProbe(CheckedChannel Reading, Encounter Hull, double? Ahead, double Port, bool Fixed)
{
    public Sensor Sensor => Reading.Sensor;

    /// <summary>The hull moves past it, so the two meet the waves at different frequencies.</summary>
    public bool IsLeftBehind => Fixed && Math.Abs(Hull.Frequency(1) - 1) > 1e-9;

    /// <summary>How the probe itself meets the waves.</summary>
    public Encounter Own => Fixed ? Hull with { Speed = 0 } : Hull;

    public string PhaseNote => Ahead is { } ahead
        ? $"Phases are leads on the wave at midship, from probe '{Sensor.Name}' "
            + $"{(Fixed ? "fixed in the tank" : "on the carriage")}, "
            + $"{Numbers.Show(ahead)} m ahead and {Numbers.Show(Port)} m to port{(Fixed ? " at time 0" : "")}, in "
            + $"{(double.IsFinite(Hull.Depth) ? $"water {Numbers.Show(Hull.Depth)} m deep" : "deep water")}."
        : $"Phases are leads on channel '{Sensor.Name}'. Give --probe-ahead to refer them to midship.";

    public static WaveProbe Of(Source source, WaveRequest request)
    {
        Channel channel = request.Wave is { } name ? source.Recording.Find(name) : Configured(source);
        var reading = new CheckedChannel(source, channel);
        if (reading.Ruin is { } ruin)
        {
            throw new RefusalException($"The wave channel '{channel.Name}' {ruin}. Name another with --wave.");
        }

        ChannelSettings? settings = reading.Sensor.Settings;
        double? ahead = request.ProbeAhead is { } given
            ? Require.Finite(given, "--probe-ahead")
            : settings?.X - source.Campaign?.Model.Length / 2;
        return new(
            reading,
            HullOf(source, request),
            ahead ?? (request.ProbePort is null ? null : 0),
            Require.Finite(request.ProbePort ?? settings?.Y ?? 0, "--probe-port"),
            request.ProbeFixed || settings?.FixedInTank == true);
    }

    public static bool IsPresent(Source source, WaveRequest request) =>
        request.Wave is not null || source.Recording.Channels.Any(channel => source.SettingsOf(channel)?.Kind == SensorKind.WaveProbe);

    public static Encounter HullOf(Source source, WaveRequest request)
    {
        RunConditions conditions = source.Run?.Conditions ?? new();
        double tankDepth = conditions.Kind == RunKind.Trial
            ? double.PositiveInfinity
            : source.Campaign?.Tank.Depth ?? double.PositiveInfinity;
        return new(
            Require.Between(request.Speed ?? conditions.Speed, -50, 50, "--speed"),
            Require.Between(request.Heading ?? conditions.Heading, -360, 360, "--heading"),
            request.Depth is { } depth ? Require.Positive(depth, "--depth") : tankDepth);
    }

    /// <summary>The channels to set against the wave: those chosen, or else all but hammers.</summary>
    public static IReadOnlyList<Channel> ResponsesOf(Source source, string? wave) =>
        [.. source.Channels.Where(channel => channel.Name != wave && source.SettingsOf(channel)?.Kind != SensorKind.Hammer)];

    public IReadOnlyList<Channel> Responses(Source source) => ResponsesOf(source, Sensor.Name);

    /// <summary>
    /// Turns the probe's phasor into that of the wave at midship, both as a record shows them: at a positive frequency,
    /// even where the hull overtakes the waves.
    /// </summary>
    public Complex ToMidship(Complex atProbe, double omega, double time)
    {
        double ahead = (Ahead ?? 0) - (Fixed ? Hull.Speed * time : 0);
        Complex midship = (Own.Frequency(omega) < 0 ? Complex.Conjugate(atProbe) : atProbe) / Hull.Elevation(omega, ahead, Port);
        return Hull.Frequency(omega) < 0 ? Complex.Conjugate(midship) : midship;
    }

    /// <summary>
    /// A probe on the carriage is preferred, since it meets the waves as the hull does; then the nearest to midship.
    /// </summary>
    private static Channel Configured(Source source) =>
        source.Recording.Channels
            .Select(channel => (Channel: channel, Settings: source.SettingsOf(channel)))
            .Where(probe => probe.Settings?.Kind == SensorKind.WaveProbe)
            .OrderBy(probe => probe.Settings!.FixedInTank)
            .ThenBy(probe => Math.Abs(probe.Settings!.X - source.Campaign?.Model.Length / 2 ?? double.MaxValue))
            .Select(probe => probe.Channel)
            .FirstOrDefault()
        ?? throw new RefusalException(
            $"Name the wave channel of {source.Recording.Origin} with --wave. It has: "
            + $"{string.Join(", ", source.Recording.Channels.Take(40).Select(channel => channel.Name))}.");
}
