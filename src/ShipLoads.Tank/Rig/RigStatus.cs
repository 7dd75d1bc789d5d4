using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Influx;

namespace ShipLoads.Tank.Rig;

/// <param name="Rate">Hz, nominal.</param>
/// <param name="LostSamples">Scans lost since it was connected.</param>
/// <param name="Message">Why it is not streaming, or what makes its values doubtful.</param>
internal sealed record RigDevice(string Name, DeviceState State, double Rate, long LostSamples, string? Message);

/// <param name="Unit">Of its calibrated values.</param>
/// <param name="Clipping">It reached the end of its range in the last two seconds.</param>
internal sealed record RigChannel(string Name, string? Unit, bool Clipping)
{
    /// <summary>It has a zero.</summary>
    public bool Zeroed { get; init; }

    /// <summary>Its values rest on nominal figures, and not on a calibration.</summary>
    public bool Uncalibrated { get; init; }
}

/// <summary>What an operator needs to see at a glance.</summary>
internal sealed record RigStatus(RigState State)
{
    private const long LowDisk = 500_000_000;

    /// <summary>The id of the run being recorded.</summary>
    public string? Run { get; init; }

    /// <summary>Of the run being recorded or waited for.</summary>
    public RunConditions? Conditions { get; init; }

    /// <summary>Seconds recorded.</summary>
    public double Elapsed { get; init; }

    /// <summary>The length that was asked for.</summary>
    public double? Seconds { get; init; }

    /// <summary>The time on the live clock at which the run began.</summary>
    public double? RunStart { get; init; }

    public long LostSamples { get; init; }

    /// <summary>The last run that this rig finished and judged.</summary>
    public string? LastRun { get; init; }

    /// <summary>The same, or before that the campaign's newest run, which may have been interrupted.</summary>
    public string? LatestRun { get; init; }

    /// <summary>The plan's row that the run in hand fulfils.</summary>
    public string? Planned { get; init; }

    /// <summary>When the oldest of the channels' zeros was taken.</summary>
    public DateTimeOffset? Zeroed { get; init; }

    public bool Simulated { get; init; }

    public IReadOnlyList<RigDevice> Devices { get; init; } = [];

    public IReadOnlyList<RigChannel> Channels { get; init; } = [];

    public long? FreeBytes { get; init; }

    /// <summary>The share in use of the queue between the devices and the store, 0 to 1.</summary>
    public double QueueFill { get; init; }

    /// <summary>Null where the campaign has no InfluxDB.</summary>
    public InfluxBacklog? Influx { get; init; }

    /// <summary>Why the rig could not be connected, or why the last run ended early.</summary>
    public string? Fault { get; init; }

    public PlannedRun? Next { get; init; }

    /// <summary>One line, the alarms first.</summary>
    public override string ToString()
    {
        string[] clipping = [.. Channels.Where(channel => channel.Clipping).Select(channel => channel.Name)];
        string?[] parts =
        [
            State switch
            {
                RigState.Recording => string.Create(CultureInfo.InvariantCulture, $"Recording {Run}  {Elapsed:F1} s"),
                RigState.Armed => "Armed: waiting for the trigger",
                RigState.Settling => $"Run {Run} is stored; letting the water settle",
                _ => State.ToString(),
            },
            .. Devices
                .Where(device => device.State is DeviceState.Reconnecting or DeviceState.Stopped)
                .Select(device => $"{device.Name} DOWN"),
            clipping.Length > 0 ? $"CLIPPING {string.Join(' ', clipping.Take(4))}" : null,
            State == RigState.Recording ? $"lost {LostSamples}" : null,
            QueueFill > 0.1 ? $"queue {(int)(100 * QueueFill)} % full" : null,
            FreeBytes is { } free ? $"{(free < LowDisk ? "LOW DISK " : "")}{Numbers.Show(free / 1e9, 3)} GB free" : null,
            Influx is { } influx
                ? $"InfluxDB {(influx.Error is null ? "" : "FAILING, ")}{Numbers.Show(influx.Seconds, 2)} s behind"
                : null,
        ];
        return string.Join(" | ", parts.OfType<string>());
    }

    internal static RigStatus Of(
        DeviceRig rig, RunTaking? taking, InfluxFeed? feed, IReadOnlyDictionary<string, ChannelScale>? scales = null)
    {
        IReadOnlyList<string> clipping = rig.Clipping();
        Dictionary<string, string?> units =
            rig.Streams.SelectMany(stream => stream.Channels).ToDictionary(one => one.Name, one => one.Unit);
        IReadOnlyList<string> names = scales is null ? [.. units.Keys] : ChannelScale.Within(scales, units.Keys);
        RigChannel Describe(string name)
        {
            ChannelScale? scale = scales?[name];
            IReadOnlyList<string> readings = units.ContainsKey(name) ? [name] : scale!.Inputs;
            return new(name, scale?.Unit ?? units.GetValueOrDefault(name), readings.Any(clipping.Contains))
            {
                Zeroed = readings.All(reading => rig.Zero.Reading?.Of(reading) is not null),
                Uncalibrated = scale?.Calibration.Kind == CalibrationKind.Nominal,
            };
        }

        return new(taking?.State ?? RigState.Idle)
        {
            Run = taking?.Id,
            Conditions = taking?.Request.Conditions,
            Elapsed = taking?.Elapsed ?? 0,
            Seconds = taking?.Request.Seconds,
            RunStart = taking?.Start,
            LostSamples = taking?.Lost ?? 0,
            Planned = taking?.Request.Planned,
            Zeroed = ZeroDrift.OldestIn(rig.Zero.Reading),
            Simulated = rig.Simulated,
            Devices = [.. rig.Acquisition.Health.Zip(rig.Streams, (health, stream) => new RigDevice(
                health.Name, health.State, stream.NominalRate, health.LostScans,
                health.Problem ?? (health.Warnings is [string first, ..] ? first : null)))],
            Channels = [.. names.Select(Describe)],
            FreeBytes = rig.Store.FreeBytes(),
            QueueFill = rig.Acquisition.Backlog,
            Influx = feed?.Backlog,
        };
    }
}
