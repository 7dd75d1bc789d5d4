using System.Net;
using System.Net.Sockets;
using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Simulator.Emulators;

/// <summary>A sensor of the simulated model on an input of an instrument.</summary>
/// <param name="Unit">Of the reading, where the instrument's settings do not say.</param>
public sealed record EmulatedInput(string Input, SimulatedSensor Sensor, string? Unit, double? Range);

/// <summary>Emulated instruments on one simulated model, which does whatever the run being recorded says.</summary>
public sealed class EmulatedRig : IDisposable
{
    // The simulator's converter is read on so fine a grid that it serves any instrument's clock.
    private const double GridRate = 1e6;
    private readonly UdpClient cues = new(new IPEndPoint(IPAddress.Loopback, 0));
    private readonly List<EmulatedInstrument> instruments = [];
    private readonly SimulatedRig model;
    private readonly CampaignClock clock;

    public EmulatedRig(SimulatedRig model, TimeProvider time)
    {
        this.model = model;
        clock = new CampaignClock(time);
    }

    /// <summary>The loopback UDP port for a device's key <c>emulator</c>.</summary>
    public int CuePort => ((IPEndPoint)cues.Client.LocalEndPoint!).Port;

    /// <summary>Starts an emulator. Inputs with no sensor read as they would at rest.</summary>
    /// <param name="link">Where a serial device's pseudo-terminal is to appear; null for loopback TCP.</param>
    public EmulatedPort Add(Instrument device, IReadOnlyList<EmulatedInput> wired, EmulatorFaults faults, string? link)
    {
        EmulatedInput?[] sensors = [.. device.Inputs.Select(input => wired.FirstOrDefault(one => one.Input == input.Name))];
        DeviceInput[] inputs =
            [.. device.Inputs.Zip(sensors, (input, sensor) => input with { Unit = input.Unit ?? sensor?.Unit ?? "mV/V" })];
        instruments.Add(new(device with { Inputs = inputs }, [.. inputs.Zip(sensors, Signal)], faults, clock, link));
        return instruments[^1].Port;
    }

    public void Play(RunConditions conditions) => model.Begin(conditions, clock.Now);

    /// <summary>Plays the conditions that recorders announce, until stopped. Each is answered once it is playing.</summary>
    public void Follow(Action<RunConditions> play, CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            try
            {
                IPEndPoint? sender = null;
                if (cues.Client.Poll(TimeSpan.FromMilliseconds(100), SelectMode.SelectRead)
                    && EmulatorCue.Read(cues.Receive(ref sender)) is { } cue)
                {
                    play(cue);
                    cues.Send([1], sender);
                }
            }
            catch (SocketException error) when (error.SocketErrorCode == SocketError.ConnectionReset)
            {
                // Windows says so when the last answer went to a recorder that had gone.
            }
        }
    }

    public void Dispose()
    {
        instruments.ForEach(instrument => instrument.Dispose());
        cues.Dispose();
    }

    private Func<double, double> Signal(DeviceInput input, EmulatedInput? wired)
    {
        double atRest = input.Name == "acceleration-z" ? Physics.Gravity : 0;
        if (wired is null)
        {
            return _ => atRest;
        }

        IScanSource converter = new SimulatorSettings { Rate = GridRate }
            .Sensing([(input.Name, wired.Sensor, input.Unit, wired.Range ?? input.Range?.To)], () => model).Open();
        return time =>
        {
            double value = 0;
            converter.Fill((long)(Math.Max(0, time) * GridRate), new Span<double>(ref value));
            return atRest + value;
        };
    }
}
