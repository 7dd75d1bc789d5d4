using Microsoft.Extensions.Logging;
using ShipLoads.Core;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Devices.Acquiring;

/// <summary>Computes a simulated device's scans as they fall due, or a step at a time on demand.</summary>
internal sealed class SimulatedFeed(SimulatedDevice device, Outlet outlet, CampaignClock clock, ILogger? log = null) : IFeed
{
    private const double StepSeconds = 0.02;

    // Like an instrument's buffer: a source that falls further behind than this loses scans, rather than lag for ever.
    private const double BufferSeconds = 5;
    private readonly IScanSource source = device.Open();
    private readonly Lock gate = new();
    private long next;
    private DeviceState state = DeviceState.Streaming;
    private string? problem;

    public double Reached => device.Inputs.Count == 0 ? double.PositiveInfinity : Volatile.Read(ref next) / device.Rate;

    public DeviceHealth Health => new(device.Name, state) { Scans = outlet.Scans, LostScans = outlet.Lost, Problem = problem };

    public IReadOnlyList<DeviceEvent> EventsSince(double time) => [];

    public void Begin(RunConditions conditions, double time)
    {
        lock (gate)
        {
            source.Begin(conditions, time);
        }
    }

    public void Step() => Send((long)Math.Ceiling(StepSeconds * device.Rate));

    public void Run(CancellationToken stop)
    {
        try
        {
            while (device.Inputs.Count > 0 && !stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(StepSeconds)))
            {
                long due = (long)(clock.Now * device.Rate) + 1;
                if (due - next > BufferSeconds * device.Rate + 1)
                {
                    outlet.Blame("the simulator could not keep up");
                    next = due - 1;
                }

                while (next < due && !stop.IsCancellationRequested)
                {
                    Send(due - next);
                }
            }
        }
        catch (Exception error)
        {
            // Unhandled on this thread, it would end the process and the run with it.
            problem = error.Message;
            log?.DeviceDown(error, device.Name, error.Message);
        }

        state = DeviceState.Stopped;
    }

    private void Send(long wanted)
    {
        int count = (int)Math.Min(wanted, Outlet.MaxScans(device.Inputs.Count));
        double[] values = new double[count * device.Inputs.Count];
        lock (gate)
        {
            source.Fill(next, values);
        }

        outlet.Send(device.Inputs, next, values, new SampleClock(0, 0, device.Rate));
        Volatile.Write(ref next, next + count);
    }
}
