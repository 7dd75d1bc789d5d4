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
    // m/s. No ship or model is faster.
    private const double MaxSpeed = 50;

    // A typed speed this near to the measured one stands, so that repeated runs share one course.
    private const double AsTyped = 0.005;

    private const int MaxNamed = 40;

    public Sensor Sensor => Reading.Sensor;

    /// <summary>Null without a speed channel.</summary>
    public Carriage? Carriage { get; private init; }

    /// <summary>A typed speed that the speed channel belies.</summary>
    public IReadOnlyList<string> Warnings { get; private init; } = [];

    /// <summary>The hull moves past it, so the two meet the waves at different frequencies.</summary>
    public bool IsLeftBehind => Fixed && Math.Abs(Hull.Frequency(1) - 1) > 1e-9;

    /// <summary>How the probe itself meets the waves.</summary>
    public Encounter Own => Fixed ? Hull with { Speed = 0 } : Hull;

    public string PhaseNote => Ahead is { } ahead
        ? $"Phases are leads on the wave at midship, from probe '{Sensor.Name}' "
            + $"{(Fixed ? "fixed in the tank" : "on the carriage")}, "
            + $"{Numbers.Show(ahead)} m ahead and {Numbers.Show(Port)} m to port{(Fixed ? " at time 0" : "")}, in "
            + $"{(double.IsFinite(Hull.Depth) ? $"water {Numbers.Show(Hull.Depth)} m deep" : "deep water")}."
        : $"Phases are leads on channel '{Sensor.Name}'. The probe's distance ahead would refer them to midship.";

    public static WaveProbe Of(Source source, WaveRequest request)
    {
        Channel channel = request.Wave is { } name ? source.Recording.Find(name) : Configured(source);
        var reading = new CheckedChannel(source, channel);
        if (reading.Ruin is { } ruin)
        {
            throw new RefusalException($"The wave channel '{channel.Name}' {ruin}. Name another.") { Setting = "wave" };
        }

        ChannelSettings? settings = reading.Sensor.Settings;
        double? ahead = request.ProbeAhead is { } given
            ? Require.Finite(given, "The probe's distance ahead")
            : settings?.X - source.Campaign?.Model.Length / 2;
        return OnHull(source, request, reading) with
        {
            Ahead = ahead ?? (request.ProbePort is null ? null : 0),
            Port = Require.Finite(request.ProbePort ?? settings?.Y ?? 0, "The probe's distance to port"),
            Fixed = request.ProbeFixed || settings?.FixedInTank == true,
        };
    }

    /// <summary>
    /// A channel that travels with the hull, at no known place: a response may so stand in for a missing probe.
    /// </summary>
    public static WaveProbe OnHull(Source source, WaveRequest request, CheckedChannel reading)
    {
        var carriage = Carriage.Of(source);
        string? disagreement =
            (request.Speed ?? source.Run?.Conditions.Speed) is { } typed ? carriage?.Disagreement(typed) : null;
        string used = request.Speed is null ? "measured" : "typed";
        return new(reading, HullOf(source, request), null, 0, false)
        {
            Carriage = carriage,
            Warnings = disagreement is null ? [] : [$"{disagreement} The {used} speed is used."],
        };
    }

    public static bool IsPresent(Source source, WaveRequest request) => request.Wave is not null
        || source.Recording.Channels.Any(channel => source.SettingsOf(channel)?.Kind == SensorKind.WaveProbe);

    /// <summary>The speed is the request's, or else the speed channel's, or else the run's.</summary>
    public static Encounter HullOf(Source source, WaveRequest request)
    {
        RunConditions conditions = source.Run?.Conditions ?? new();
        double tankDepth = conditions.Kind == RunKind.Trial
            ? double.PositiveInfinity
            : source.Campaign?.Tank.Depth ?? double.PositiveInfinity;
        double speed =
            Carriage.Of(source)?.Speed is { } measured && Math.Abs(measured - Math.Abs(conditions.Speed)) > AsTyped * measured
            ? Math.CopySign(measured, conditions.Speed)
            : conditions.Speed;
        return new(
            Require.Between(request.Speed ?? speed, -MaxSpeed, MaxSpeed, "The speed"),
            Require.Between(request.Heading ?? conditions.Heading, -360, 360, "The heading"),
            request.Depth is { } depth ? Require.Positive(depth, "The depth") : tankDepth);
    }

    /// <summary>
    /// The channels to set against the wave: those chosen, or else all but hammers and the speed. Without the model in the tank
    /// there are only the other probes.
    /// </summary>
    public static IReadOnlyList<Channel> ResponsesOf(Source source, string? wave) =>
    [
        .. from channel in source.Channels
           let sensor = Sensor.Of(source, channel)
           where channel.Name != wave && sensor.Settings?.Kind != SensorKind.Hammer
           where source.ChannelsChosen || (source.Run?.Conditions.Kind == RunKind.WaveCalibration
               ? sensor.Settings?.Kind == SensorKind.WaveProbe
               : !sensor.IsSpeed)
           select channel,
    ];

    /// <summary>m that the hull has come since time 0. Without a speed channel, as if it had been at speed all along.</summary>
    public double TravelAt(double time) =>
        Carriage is null ? Hull.Speed * time : (Hull.Speed < 0 ? -1 : 1) * Carriage.TravelAt(time);

    /// <summary>m ahead of midship at a time.</summary>
    public double AheadAt(double time) => (Ahead ?? 0) - (Fixed ? TravelAt(time) : 0);

    /// <summary>s by which the waves that are at midship at this time have passed the probe before.</summary>
    public double DelayAt(double omega, double time) => Own.Delay(omega, AheadAt(time), Port);

    /// <summary>
    /// Turns the probe's phasor into that of the wave at midship, both as a record shows them: at a positive frequency,
    /// even where the hull overtakes the waves.
    /// </summary>
    public Complex ToMidship(Complex atProbe, double omega, double time)
    {
        Complex midship =
            (Own.Frequency(omega) < 0 ? Complex.Conjugate(atProbe) : atProbe) / Hull.Elevation(omega, AheadAt(time), Port);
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
            $"Name the wave channel of {source.Recording.Origin}, or state the wave's height. It has: "
            + $"{string.Join(", ", source.Recording.Channels.Take(MaxNamed).Select(channel => channel.Name))}.")
        { Setting = "wave" };
}
