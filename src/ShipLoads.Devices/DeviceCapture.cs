using ShipLoads.Core;
using ShipLoads.Devices.Capturing;
using ShipLoads.Devices.Links;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Devices;

/// <summary>
/// Every sound frame of one instrument, kept in memory from one connection. For checking a device outside a campaign.
/// </summary>
public sealed class DeviceCapture : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly CaptureSink sink;
    private readonly Thread thread;
    private volatile string? problem;

    /// <param name="table">The keys of a <c>[[device]]</c>. Without a rate, the device keeps the one it has.</param>
    public DeviceCapture(SettingsTable table, TimeProvider time)
        : this(Read(table), time, null)
    {
    }

    private DeviceCapture(Instrument instrument, TimeProvider time, CaptureReplay? replay)
    {
        Instrument = instrument;
        sink = new(Instrument, new CampaignClock(time));
        thread = new(() => Listen(time, replay)) { IsBackground = true };
        thread.Start();
    }

    public Instrument Instrument { get; }

    /// <summary>Why the connection has ended by itself; null while it lasts.</summary>
    public string? Problem => problem;

    public long Scans => sink.Scans;

    /// <summary>Says why no scan has come.</summary>
    public string Silence => problem ?? sink.Silence;

    /// <summary>The newest value of each input that has had one.</summary>
    public IReadOnlyList<(DeviceInput Input, double Value)> Latest => sink.Latest;

    /// <summary>As the constructor, and keeps the raw bytes too.</summary>
    public static DeviceCapture Tapped(SettingsTable table, TimeProvider time, ByteCapture bytes) =>
        new(bytes.Tap(Read(table)), time, null);

    /// <summary>Decodes the file of a <see cref="ByteCapture"/>, connection after connection. No port is opened.</summary>
    public static DeviceCapture Replay(SettingsTable table, TimeProvider time, string path)
    {
        var replay = new CaptureReplay(path, time);
        return Read(table) is LinkedInstrument device
            ? new(device with { Opener = (_, _, _) => replay.Open() }, time, replay)
            : throw new RefusalException("This driver reads through its maker's library, so it has no bytes to replay.");
    }

    /// <summary>What has come so far. Safe at any time, after <see cref="Dispose"/> too.</summary>
    public CapturedScans Snapshot() => sink.Snapshot();

    public void Dispose()
    {
        stop.Cancel();
        thread.Join(TimeSpan.FromSeconds(5));
    }

    private static Instrument Read(SettingsTable table)
    {
        Instrument instrument = Drivers.ReadAlone(table);
        table.RefuseUnknownKeys();
        return instrument;
    }

    private void Listen(TimeProvider time, CaptureReplay? replay)
    {
        while (true)
        {
            try
            {
                Instrument.Stream(sink, time, stop.Token);
            }
            catch (RefusalException error) when (replay is { HasMore: true })
            {
                sink.Lose(null, error.Message);
                sink.Note($"The device was connected again after this: {error.Message}");
            }
            catch (Exception error)
            {
                // Whatever it is, what came before it is still to be saved.
                sink.Close();
                problem = error is OperationCanceledException ? null : error.Message;
                return;
            }
        }
    }
}

public enum TimeBase
{
    /// <summary>The device's own time stamps.</summary>
    Device,

    /// <summary>The count of scans over the rate that was set or reported.</summary>
    Count,

    /// <summary>The count of scans over the rate at which they arrived.</summary>
    Arrival,
}

/// <param name="Inputs">Those that had a value in some scan.</param>
/// <param name="Times">s from the first scan, always rising.</param>
/// <param name="Columns">One for each input; NaN where a scan lacks it.</param>
/// <param name="Rate">Hz; null where nothing shows it.</param>
public sealed record CapturedScans(
    IReadOnlyList<DeviceInput> Inputs, double[] Times, IReadOnlyList<double[]> Columns, TimeBase TimeBase, double? Rate)
{
    public long LostScans { get; init; }

    public long SkippedBytes { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
