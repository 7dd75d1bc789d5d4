using Microsoft.Extensions.Logging;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Devices.Acquiring;

/// <summary>
/// A device's warnings, for any thread to read. A passing one is shown long enough to be seen, and is kept as an event with its
/// times.
/// </summary>
internal sealed class Warnings(string device, CampaignClock clock, ILogger log)
{
    private const double ShownSeconds = 10;
    private const int MaxNotes = 32;

    // A run asks for the events many times a second, so only those of a pre-trigger need be remembered.
    private const int MaxEvents = 256;
    private readonly Lock gate = new();
    private readonly SortedSet<string> notes = new(StringComparer.Ordinal);
    private readonly List<DeviceEvent> events = [];
    private long count;

    /// <summary>A warning that comes again within this many seconds is the same event.</summary>
    public double JoinSeconds { get; set; } = 1;

    public IReadOnlyList<string> Current
    {
        get
        {
            lock (gate)
            {
                double since = clock.Now - ShownSeconds;
                return [.. events.Where(one => one.To > since).Select(one => one.Text).Reverse().Union(notes)];
            }
        }
    }

    public IReadOnlyList<string> Notes
    {
        get
        {
            lock (gate)
            {
                return [.. notes];
            }
        }
    }

    public DeviceEvent[] EventsSince(double time)
    {
        lock (gate)
        {
            return [.. events.Where(one => one.To >= time)];
        }
    }

    public void Note(string warning)
    {
        lock (gate)
        {
            if (notes.Count < MaxNotes && notes.Add(warning))
            {
                log.DeviceWarns(device, warning);
            }
        }
    }

    /// <param name="since">For how many seconds it has been true already.</param>
    public void Flag(string warning, double since = 0)
    {
        double now = clock.Now;
        lock (gate)
        {
            for (int i = events.Count - 1; i >= 0; i--)
            {
                if (events[i].Text == warning && now - since - events[i].To <= JoinSeconds)
                {
                    events[i] = events[i] with { To = now };
                    return;
                }
            }

            events.Add(new(count++, warning, now - since, now));
            if (events.Count > MaxEvents)
            {
                events.Remove(events.MinBy(one => one.To)!);
            }
        }

        log.DeviceWarns(device, warning);
    }

    /// <summary>The connection has ended, and with it what held for it.</summary>
    public void ClearNotes()
    {
        lock (gate)
        {
            notes.Clear();
        }
    }
}
