using System.Text;
using Microsoft.Extensions.Time.Testing;
using ShipLoads.Core;
using ShipLoads.Devices.Acquiring;
using ShipLoads.Devices.Capturing;
using ShipLoads.Devices.LabJack;
using ShipLoads.Devices.Links;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Devices.Tests;

/// <summary>
/// A port that plays pieces of bytes 10 ms apart on a clock of its own, and then goes away. An empty piece is silence.
/// </summary>
internal sealed record Replay(IEnumerable<byte[]> Pieces) : Port("replay"), ILink
{
    private readonly FakeTimeProvider time = new();
    private readonly Queue<byte[]> waiting = new(Pieces);
    private Action? ended;
    private int reads;

    public TimeProvider Time => time;

    public List<byte[]> Written { get; } = [];

    /// <summary>The computer stands still for this long in the read of this piece.</summary>
    public (int Piece, double Seconds) Stall { get; init; }

    public string Ending { get; private set; } = "";

    public static SettingsTable Table(string driver, params (string Key, object Value)[] keys) =>
        keys.Aggregate(
            new SettingsTable("test").Add("name", "unit").Add("driver", driver), (table, key) => table.Add(key.Key, key.Value));

    /// <summary>What <c>monitor --listen-only</c> makes of these bytes.</summary>
    public static CapturedScans Decode(string driver, byte[] bytes, params (string Key, object Value)[] keys) =>
        new Replay([bytes]).Capture(driver, [("listen_only", true), .. keys]);

    public static CapturedScans Decode(string driver, string text, params (string Key, object Value)[] keys) =>
        Decode(driver, Encoding.Latin1.GetBytes(text), keys);

    public static byte[] Hex(string text) => Convert.FromHexString(text.Replace(" ", "", StringComparison.Ordinal));

    public CapturedScans Capture(string driver, params (string Key, object Value)[] keys)
    {
        Instrument device = OnThisPort(Drivers.ReadAlone(Table(driver, [("port", "unused"), .. keys])));
        var sink = new CaptureSink(device, new CampaignClock(time));
        Ending = Assert.Throws<RefusalException>(() => device.Stream(sink, time, CancellationToken.None)).Message;
        sink.Close();
        return sink.Snapshot();
    }

    /// <summary>What a run gets from a device that it only listens to.</summary>
    public (List<SampleBlock> Blocks, DeviceHealth Health) Record(string driver, params (string Key, object Value)[] keys)
    {
        using var stop = new CancellationTokenSource();
        var queue = new BlockQueue();
        Instrument device = OnThisPort(Drivers.Read(Table(driver, [("port", "unused"), ("listen_only", true), .. keys])));
        var feed = new InstrumentFeed(device, new Outlet(0, queue), new CampaignClock(time));
        ended = stop.Cancel;
        feed.Run(stop.Token);
        var blocks = new List<SampleBlock>();
        while (queue.TryTake(out SampleBlock? block, TimeSpan.Zero))
        {
            blocks.Add(block);
        }

        return (blocks, feed.Health);
    }

    public override ILink Open(bool fresh, CancellationToken stop) => this;

    public ReadOnlySpan<byte> Read()
    {
        time.Advance(TimeSpan.FromMilliseconds(10) + TimeSpan.FromSeconds(reads++ == Stall.Piece ? Stall.Seconds : 0));
        if (!waiting.TryDequeue(out byte[]? piece))
        {
            ended?.Invoke();
            throw new RefusalException("The replay has ended.");
        }

        return piece;
    }

    public void Write(byte[] bytes) => Written.Add(bytes);

    public void Dispose()
    {
    }

    private Instrument OnThisPort(DeviceSettings device) =>
        device is LabJackSettings labJack ? labJack with { StreamPort = this } : (LinkedInstrument)device with { Port = this };
}

internal static class CapturedColumns
{
    public static double[] Column(this CapturedScans scans, string name) =>
        scans.Columns[scans.Inputs.Select(input => input.Name).ToList().IndexOf(name)];

    public static double[] Row(this CapturedScans scans, int row) => [.. scans.Columns.Select(column => column[row])];

    public static void IsNear(this double[] actual, params double[] expected) =>
        Assert.Equal(expected, actual, (left, right) =>
            left.Equals(right) || Math.Abs(left - right) <= 1e-5 * Math.Max(1, Math.Abs(left)));
}
