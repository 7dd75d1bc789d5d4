using System.Diagnostics.CodeAnalysis;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using ShipLoads.Core;
using ShipLoads.Devices.Acquiring;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Devices;

/// <summary>
/// Runs each device on a thread of its own and queues their blocks for one consumer. A device that fails is reconnected
/// while the others go on. No device waits for the consumer: what does not fit in the queue is reported as lost.
/// </summary>
public sealed class Acquisition : IDisposable
{
    private static readonly TimeSpan StopTimeout = TimeSpan.FromSeconds(3);
    private readonly CancellationTokenSource stop = new();
    private readonly BlockQueue queue = new();
    private readonly CampaignClock clock;
    private readonly IFeed[] feeds;
    private readonly Thread[] threads;
    private readonly bool fast;

    /// <param name="fast">Simulated devices only: each block is computed when it is asked for, so a recording repeats
    /// exactly.</param>
    public Acquisition(IReadOnlyList<DeviceSettings> devices, TimeProvider time, bool fast = false)
        : this(devices, time, fast, NullLogger.Instance)
    {
    }

    private Acquisition(IReadOnlyList<DeviceSettings> devices, TimeProvider time, bool fast, ILogger log)
    {
        if (fast && devices.FirstOrDefault(device => device is not SimulatedDevice) is { } real)
        {
            throw new RefusalException($"Device '{real.Name}' is not the simulator, so it cannot run faster than real time.");
        }

        Devices = devices;
        this.fast = fast;
        clock = new CampaignClock(time);
        feeds = [.. devices.Select((device, position) => FeedOf(device, position, log))];
        threads = fast ? [] : [.. feeds.Select(feed => new Thread(() => feed.Run(stop.Token)) { IsBackground = true })];
        Array.ForEach(threads, thread => thread.Start());
    }

    internal IReadOnlyList<DeviceSettings> Devices { get; }

    /// <summary>When the campaign clock read 0.</summary>
    public DateTimeOffset Started => clock.Started;

    /// <summary>The campaign clock, s. When fast, the time that every device has reached.</summary>
    public double Now => fast ? FurthestBehind()?.Reached ?? 0 : clock.Now;

    public IReadOnlyList<DeviceHealth> Health => [.. feeds.Select(feed => feed.Health)];

    /// <summary>The share of the queue in use, 0 to 1.</summary>
    public double Backlog => queue.Fill;

    /// <summary>As the constructor, with a log of connections, warnings and faults.</summary>
    /// <param name="log">Is called on the devices' threads, so it must not wait.</param>
    public static Acquisition Start(IReadOnlyList<DeviceSettings> devices, TimeProvider time, bool fast, ILogger log) =>
        new(devices, time, fast, log);

    /// <summary>A device's events that lasted until this campaign time or later, as far as the last 256 reach.</summary>
    public IReadOnlyList<DeviceEvent> EventsSince(int device, double time) => feeds[device].EventsSince(time);

    /// <summary>Tells simulated and emulated devices what happens in the tank from now on.</summary>
    public void Begin(RunConditions conditions)
    {
        double now = Now;
        foreach (SimulatedFeed feed in feeds.OfType<SimulatedFeed>())
        {
            feed.Begin(conditions, now);
        }

        foreach (int port in Devices.OfType<Instrument>().Select(device => device.CuePort).OfType<int>().Distinct())
        {
            EmulatorCue.Send(port, conditions);
        }
    }

    /// <summary>The next block of any device. After <see cref="Dispose"/> it gives what is still queued.</summary>
    public bool TryTake([NotNullWhen(true)] out SampleBlock? block, TimeSpan patience)
    {
        if (fast && !stop.IsCancellationRequested)
        {
            FurthestBehind()?.Step();
        }

        return queue.TryTake(out block, patience);
    }

    /// <summary>Stops the devices. One that hangs in its port's driver is left behind after a few seconds.</summary>
    public void Dispose()
    {
        stop.Cancel();
        Array.ForEach(threads, thread => thread.Join(StopTimeout));
    }

    private SimulatedFeed? FurthestBehind() => feeds.Cast<SimulatedFeed>().MinBy(feed => feed.Reached);

    private IFeed FeedOf(DeviceSettings device, int position, ILogger log) => device switch
    {
        SimulatedDevice simulated => new SimulatedFeed(simulated, new Outlet(position, queue), clock, log),
        Instrument instrument => new InstrumentFeed(instrument, new Outlet(position, queue), clock, log),
        _ => throw new ArgumentException($"Device '{device.Name}' is neither an instrument nor simulated.", nameof(device)),
    };
}
