using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Rig;

namespace ShipLoads.Tank.Tests.Recordings;

/// <summary>The simulator beside a wave probe that prints its level in mm 100 times a second.</summary>
public sealed class ZeroTests : IDisposable
{
    private const double StillLevel = 12;
    private readonly Tankside tank = new();
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Thread probe;
    private volatile int amplitude;
    private volatile bool unplugged;
    private volatile bool done;

    public ZeroTests()
    {
        listener.Start();
        tank.AddDevice(
            "probe", $"driver = 'text'\nport = 'tcp://{listener.LocalEndpoint}'\nrate = 100\ninputs = ['level [mm]']", "level");
        File.AppendAllText(tank.PathOf("campaign.toml"), "\nmeasures = 'wave'\nstation = 5\n");
        (probe = new(Print)).Start();
    }

    private double? StoredLevel => StandingZero.Read(tank.Folder)?.Zero.Of("level")?.Mean;

    public void Dispose()
    {
        done = true;
        probe.Join();
        listener.Dispose();
        tank.Dispose();
    }

    [Fact]
    public void ADeviceThatIsDownKeepsItsZeroAndTheOperatorIsTold()
    {
        Zero();
        DateTimeOffset first = StandingZero.Read(tank.Folder)!.Zero.Taken;
        unplugged = true;

        ZeroResult second = Zero();

        Assert.Equal((StillLevel, first), (StoredLevel, StandingZero.Read(tank.Folder)!.Zero.Of("level")!.Taken));
        Assert.Contains(
            second.Warnings, one => one.StartsWith("No sample came from level: the zero of", StringComparison.Ordinal));
        using var rig = new LiveRig(tank.Folder);
        Eventually.True(() => rig.Status().State == RigState.Idle);
        Assert.Equal(first, rig.Status().Zeroed);
    }

    [Fact]
    public async Task AChannelThatNeverHadAZeroIsShownWithoutOne()
    {
        unplugged = true;
        using var rig = new LiveRig(tank.Folder);

        await rig.ZeroAsync(0.1, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal(["level"], rig.Status().Channels.Where(channel => !channel.Zeroed).Select(channel => channel.Name));
    }

    [Fact]
    public void AZeroInWavesIsRefusedUnlessForcedAndThenMarksItsRuns()
    {
        Zero();
        amplitude = 30;

        RefusalException refusal = Assert.Throws<RefusalException>(() => Zero());

        Assert.Equal(("force", StillLevel), (refusal.Setting, StoredLevel));
        Assert.Contains("level by", refusal.Message, StringComparison.Ordinal);
        RunSummary run = Recorder.Record(
            tank.Campaign, new() { Seconds = 0.3, ZeroBefore = 0.5, ForceZero = true, Conditions = Tankside.Calm },
            stop: TestContext.Current.CancellationToken);
        Assert.Contains("The zero was taken while level moved.", run.Reasons);
    }

    [Fact]
    public async Task ADamagedZeroIsShownUntilANewOneIsTakenAndAnIdleRigLetsGo()
    {
        File.WriteAllText(tank.PathOf("zero.json"), "{\"zero\": {\"tak");
        var time = new SkippingTime();
        using var rig = new LiveRig(tank.Folder, time: time);
        Eventually.True(() => rig.Status().State == RigState.Idle);

        await rig.ReadAsync(1.2, Tankside.Calm, TestContext.Current.CancellationToken);
        Assert.Contains("zero.json is damaged", rig.Status().Fault, StringComparison.Ordinal);
        await rig.ZeroAsync(0.1, cancellation: TestContext.Current.CancellationToken);
        Assert.Null(rig.Status().Fault);

        time.Skip(TimeSpan.FromSeconds(11));
        Eventually.True(() => !FileClaim.IsHeld(tank.PathOf(".recorder.lock")));
    }

    private ZeroResult Zero() => Recorder.Zero(tank.Campaign, 0.5, stop: TestContext.Current.CancellationToken);

    private void Print()
    {
        var clock = Stopwatch.StartNew();
        Socket? line = null;
        for (long count = 0; !done; Thread.Sleep(5))
        {
            if (listener.Pending() || unplugged)
            {
                line?.Dispose();
                line = listener.Pending() ? listener.AcceptSocket() : null;
            }

            for (; count < clock.Elapsed.TotalSeconds * 100; count++)
            {
                string text = FormattableString.Invariant($"{StillLevel + amplitude * Math.Sin(count / 10.0):F2}\n");
                (unplugged ? null : line)?.Send(Encoding.ASCII.GetBytes(text), SocketFlags.None, out _);
            }
        }

        line?.Dispose();
    }

    private sealed class SkippingTime : TimeProvider
    {
        private long skipped;

        public void Skip(TimeSpan span) => Interlocked.Add(ref skipped, (long)(span.TotalSeconds * TimestampFrequency));

        public override long GetTimestamp() => base.GetTimestamp() + Interlocked.Read(ref skipped);
    }
}
