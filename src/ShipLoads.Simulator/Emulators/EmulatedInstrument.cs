using ShipLoads.Devices;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Simulator.Emulators;

/// <summary>Where a driver finds an emulated instrument.</summary>
/// <param name="StreamPort">A LabJack's second port.</param>
/// <param name="AsText">The device has no wire protocol, so its inputs come as lines for the <c>text</c> driver.</param>
public sealed record EmulatedPort(string Port, int? StreamPort, bool AsText);

/// <summary>An emulator on a thread of its own, answering at once and delivering its scans in bursts.</summary>
internal sealed class EmulatedInstrument : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(4);
    private readonly CancellationTokenSource stop = new();
    private readonly Emulator emulator;
    private readonly IWire commands;
    private readonly IWire data;
    private readonly Thread thread;
    private volatile EmulatorFaults faults;

    /// <param name="signals">One for each input: its value at a time on the clock.</param>
    /// <param name="link">Where a serial device's pseudo-terminal is to appear; null for TCP.</param>
    public EmulatedInstrument(
        Instrument settings,
        IReadOnlyList<Func<double, double>> signals,
        EmulatorFaults faults,
        CampaignClock clock,
        string? link = null)
    {
        emulator = Emulator.Of(settings);
        this.faults = faults;
        commands = link is not null && emulator.Serial ? new TerminalWire(link) : new LoopbackWire();
        LoopbackWire? stream = emulator is LabJackEmulator ? new() : null;
        data = stream ?? commands;
        Port = new(commands.Address, stream?.Number, emulator is TextEmulator && settings.Driver != "text");
        var sampler = new Sampler(emulator, signals, settings.Latency, faults);
        thread = new(() => Run(sampler, clock)) { IsBackground = true };
        thread.Start();
    }

    public EmulatedPort Port { get; }

    /// <summary>Pulls the cable out, or puts it back.</summary>
    public void Unplug(bool unplugged) => faults = faults with { Unplugged = unplugged ? new(0, double.PositiveInfinity) : null };

    public void Dispose()
    {
        stop.Cancel();
        thread.Join();
        commands.Dispose();
        data.Dispose();
        stop.Dispose();
    }

    private void Run(Sampler sampler, CampaignClock clock)
    {
        for (double due = 0; !stop.Token.WaitHandle.WaitOne(Tick);)
        {
            bool plugged = faults.Unplugged?.Contains(clock.Now) != true;
            if (commands.Tend(plugged))
            {
                commands.Send(emulator.Greet());
            }

            ReadOnlySpan<byte> heard = commands.Receive();
            if (data != commands)
            {
                data.Tend(plugged);
            }

            // Scans from before a command go out before its reply.
            double now = clock.Now;
            if (now >= due || !heard.IsEmpty)
            {
                data.Send(sampler.Until(now));
                due = (Math.Floor(now / Sampler.Burst) + 1) * Sampler.Burst;
            }

            if (!heard.IsEmpty && faults.Mute?.Contains(now) != true)
            {
                commands.Send(emulator.Hear(heard));
            }
        }
    }
}
