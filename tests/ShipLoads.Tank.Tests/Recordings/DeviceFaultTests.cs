using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using ShipLoads.Devices;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Tests.Recordings;

/// <summary>The simulator beside an amplifier that prints a count 200 times a second over TCP.</summary>
public sealed class DeviceFaultTests : IDisposable
{
    private readonly Tankside tank = new();
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Thread amplifier;
    private volatile string fault = "";
    private volatile bool done;

    public DeviceFaultTests()
    {
        listener.Start();
        tank.AddDevice(
            "amplifier",
            $"driver = 'text'\nport = 'tcp://{listener.LocalEndpoint}'\nrate = 200\ninputs = ['count [V]']",
            "count");
        (amplifier = new(Print)).Start();
    }

    public void Dispose()
    {
        done = true;
        amplifier.Join();
        listener.Dispose();
        tank.Dispose();
    }

    [Theory]
    [InlineData("unplugged")]
    [InlineData("mute")]
    public async Task TheOthersKeepRecordingItReconnectsAndTheGapIsStored(string what)
    {
        using var rig = new LiveRig(tank.Folder);
        Eventually.True(() => rig.Status() is { State: RigState.Idle, Devices: [_, { State: DeviceState.Streaming }] });
        await rig.ZeroAsync(0.1, cancellation: TestContext.Current.CancellationToken);
        string id = (await rig.StartAsync(new() { Conditions = Tankside.Calm, Judge = false }))!;
        double[] Counts() => RunLog.Open(tank.Campaign, id).Recording.Find("count").Load();
        Eventually.True(() => Counts().Count(double.IsFinite) > 20);

        fault = what;
        Eventually.True(() => rig.Status().Devices[1] is { State: DeviceState.Reconnecting, Message: not null });
        int before = Counts().Count(double.IsFinite);
        fault = "";
        Eventually.True(() => Counts().Count(double.IsFinite) > before + 100);
        RunSummary summary = (await rig.StopAsync())!;

        double[] counts = Counts();
        Assert.Equal(RunState.Complete, summary.State);
        Assert.Equal(["amplifier"], summary.Gaps.Select(gap => gap.Device).Distinct());
        Assert.Equal(counts.Count(double.IsNaN), summary.LostSamples);
        Assert.Equal(counts.Where(double.IsFinite).Distinct().Order(), counts.Where(double.IsFinite));
        Assert.DoesNotContain(double.NaN, tank.Values(id).Find("wave").Load());
        Assert.Contains(tank.Values(id).Warnings, warning => warning.Contains("amplifier lost", StringComparison.Ordinal));
    }

    [Fact]
    public void ADeviceThatIsAbsentThroughoutIsOneGapAndInstrumentsAreNotZeroedUnasked()
    {
        fault = "unplugged";

        RunSummary summary = Recorder.Record(
            tank.Campaign, new() { Seconds = 0.5, Conditions = Tankside.Calm, Judge = false },
            stop: TestContext.Current.CancellationToken);

        Assert.Equal(("amplifier", 0, 100), (summary.Gaps.Single().Device, summary.Gaps[0].From, summary.LostSamples));
        Assert.Equal(250, tank.Values(summary.Run).Find("wave").Load().Count(double.IsFinite));
        Assert.Contains(summary.Warnings, warning => warning.StartsWith("No zero was taken", StringComparison.Ordinal));
    }

    private void Print()
    {
        var clock = Stopwatch.StartNew();
        Socket? line = null;
        for (long count = 0; !done; Thread.Sleep(5))
        {
            if (listener.Pending())
            {
                line?.Dispose();
                line = listener.AcceptSocket();
            }

            if (fault == "unplugged")
            {
                line?.Dispose();
                line = null;
            }

            for (; count < clock.Elapsed.TotalSeconds * 200; count++)
            {
                (fault == "" ? line : null)?.Send(Encoding.ASCII.GetBytes($"{count}\n"), SocketFlags.None, out _);
            }
        }

        line?.Dispose();
    }
}
