using System.Globalization;
using System.Runtime.InteropServices;
using Microsoft.Extensions.Logging;
using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;

namespace ShipLoads.Tank.Rig;

/// <summary>
/// The campaign's devices, connected, under its recorder lock. One thread draws the blocks, by <see cref="Next"/> and whatever
/// calls it; any thread may look at the properties.
/// </summary>
internal sealed class DeviceRig : IDisposable
{
    private const double ConnectSeconds = 8;
    private static readonly TimeSpan TakeTimeout = TimeSpan.FromMilliseconds(20);
    private readonly IDisposable claim;
    private readonly List<(string Device, ByteCapture Bytes)> captures = [];
    private readonly StreamLayout[] streams;
    private readonly IReadOnlyList<DeviceInput>?[] described;
    private readonly double[][] clippedAt;

    /// <param name="keep">Seconds of <see cref="Recent"/>, as far as its size allows.</param>
    public DeviceRig(Campaign campaign, bool fast, double keep, TimeProvider time, ILogger log)
        : this(campaign, Wiring.Of(campaign), fast, keep, time, log)
    {
    }

    public DeviceRig(Campaign campaign, IReadOnlyList<Wiring> wirings, bool fast, double keep, TimeProvider time, ILogger log)
    {
        Time = time;
        Log = log;
        Zero = new(this);
        Campaign = campaign;
        Store = new(campaign.Folder);
        Wirings = wirings;
        Kept = Math.Min(keep, RecentBlocks.MaxValues / Wirings.Sum(wiring => wiring.Device.Rate * wiring.Device.Inputs.Count));
        Recent = new(Wirings.Count, Kept);
        streams = [.. Wirings.Select(wiring => wiring.Describe(null))];
        described = new IReadOnlyList<DeviceInput>?[streams.Length];
        clippedAt = [.. Wirings.Select(wiring => wiring.Inputs.Select(_ => double.NegativeInfinity).ToArray())];
        claim = Store.ClaimRecorder();
        try
        {
            string devices = string.Join(", ", Wirings.Select(wiring => $"{wiring.Device.Name} ({wiring.Device.Driver})"));
            log.RigConnects(Product.Version, RuntimeInformation.OSDescription, devices);
            Acquisition = Acquisition.Start([.. Wirings.Select(wiring => Tapped(wiring.Device))], time, fast, log);
        }
        catch
        {
            captures.ForEach(capture => capture.Bytes.Dispose());
            claim.Dispose();
            throw;
        }
    }

    public Campaign Campaign { get; }

    public TimeProvider Time { get; }

    public ILogger Log { get; }

    public RunStore Store { get; }

    public IReadOnlyList<Wiring> Wirings { get; }

    public Acquisition Acquisition { get; }

    public RecentBlocks Recent { get; }

    /// <summary>Seconds that <see cref="Recent"/> holds.</summary>
    public double Kept { get; }

    /// <summary>As the devices have described themselves so far.</summary>
    public IReadOnlyList<StreamLayout> Streams => [.. streams];

    public RigZero Zero { get; }

    /// <summary>No instrument is connected, so the tank does as it is told at once.</summary>
    public bool IsSimulator => Wirings.All(wiring => wiring.Device is SimulatedDevice);

    public bool Simulated => Wirings.Any(wiring => wiring.Device.Simulated);

    public static double CheckReading(double seconds) => Require.Between(seconds, 0.01, 600, "A reading's length in seconds");

    /// <summary>The channels that reached the end of their range in the last two seconds.</summary>
    public IReadOnlyList<string> Clipping()
    {
        double since = Acquisition.Now - 2;
        return [.. Wirings
            .SelectMany((wiring, device) => wiring.Channels.Where((_, i) => clippedAt[device][i] > since))
            .Select(channel => channel.Name)];
    }

    /// <summary>The next block of any device; null after a moment without one.</summary>
    public SampleBlock? Next()
    {
        if (!Acquisition.TryTake(out SampleBlock? block, TakeTimeout))
        {
            return null;
        }

        if (!ReferenceEquals(described[block.Device], block.Inputs))
        {
            (described[block.Device], streams[block.Device]) = (block.Inputs, Wirings[block.Device].Describe(block));
        }

        NoteClipping(block);
        Recent.Add(block);
        return block;
    }

    /// <summary>Waits until every device has delivered or failed, and refuses if none has delivered.</summary>
    public void AwaitDevices(CancellationToken stop)
    {
        double until = Acquisition.Now + ConnectSeconds + Wirings.Max(wiring => (wiring.Device as Instrument)?.StartUp ?? 0);
        bool Delivers(int device) => Recent.Last(device) is not null && Acquisition.Health[device].State == DeviceState.Streaming;
        bool Failed(int device) => Acquisition.Health[device].State is DeviceState.Reconnecting or DeviceState.Stopped;
        int[] devices = [.. Enumerable.Range(0, Wirings.Count)];
        while (!devices.All(device => Delivers(device) || Failed(device)) && (Acquisition.Now < until || IsSimulator))
        {
            stop.ThrowIfCancellationRequested();
            Next();
        }

        if (!devices.Any(Delivers))
        {
            throw new RefusalException($"No device delivers samples. {string.Join(' ', Problems())}", RefusalKind.Unavailable);
        }
    }

    public IEnumerable<string> Problems() => Acquisition.Health.SelectMany(health => health.Warnings
        .Concat(health.State == DeviceState.Streaming ? [] : [health.Problem ?? "it has not answered yet"])
        .Select(problem => $"Device '{health.Name}': {problem.TrimEnd('.')}."));

    /// <summary>
    /// A warning for each channel whose input is AC-coupled, by its device, but which states no high-pass filter.
    /// </summary>
    public IEnumerable<string> UnstatedFilters() =>
        from device in Enumerable.Range(0, Wirings.Count)
        from wired in Wirings[device].Channels.Zip(Wirings[device].Inputs)
        where described[device]?[wired.Second].AcCoupled == true && wired.First.HighPass is null
        select DeviceChecks.UnstatedFilter(wired.First.Name);

    /// <summary>
    /// Draws blocks until every device that is still alive has passed a time, handing each to <paramref name="take"/>.
    /// </summary>
    /// <param name="end">Asked before each block, since it may move.</param>
    public void DrawUntil(Func<double> end, Action<SampleBlock?> take)
    {
        // How long a device that says it is streaming may lag before its samples are given up.
        const double Grace = 6;
        bool Awaited(int device, double time) => Acquisition.Health[device].State == DeviceState.Streaming
            && !Passed(device, time)
            && Acquisition.Now < time + Grace + Wirings[device].Device.Latency + 1 / Wirings[device].Device.Rate;

        for (bool drained = false; ;)
        {
            double time = end();
            if (Acquisition.Now >= time - 1e-9)
            {
                IEnumerable<int> devices = Enumerable.Range(0, Wirings.Count);
                if (devices.All(device => Passed(device, time))
                    || ((drained || Acquisition.Backlog == 0) && !devices.Any(device => Awaited(device, time))))
                {
                    return;
                }
            }

            SampleBlock? block = Next();
            drained = block is null;
            take(block);
        }
    }

    /// <summary>
    /// The mean reading of every channel over the next seconds. Simulated devices play the conditions meanwhile.
    /// </summary>
    public ZeroReading Read(double seconds, RunConditions conditions, CancellationToken stop)
    {
        ChannelZero[] channels = Average(seconds, conditions, stop).Channels();
        return new(Time.GetUtcNow(), seconds, channels);
    }

    /// <inheritdoc cref="Read"/>
    public MeanReading Average(double seconds, RunConditions conditions, CancellationToken stop)
    {
        Acquisition.Begin(conditions);

        // An operator asks once the weight hangs still; the simulator hangs it only now.
        double from = Acquisition.Now + (IsSimulator && conditions.Bend is not null ? 0.6 : 0);
        var means = new MeanReading(Wirings, new(from, from + seconds));
        DrawUntil(() => from + seconds, block =>
        {
            stop.ThrowIfCancellationRequested();
            means.Add(block);
        });
        return means;
    }

    /// <summary>Reads the calibrations afresh.</summary>
    public IReadOnlyDictionary<string, ChannelScale> CurrentScales() => ChannelScale.Of(Campaign, Streams, Zero.Reading);

    public void Dispose()
    {
        Acquisition.Dispose();
        foreach ((string device, ByteCapture bytes) in captures)
        {
            bytes.Dispose();
            if (bytes.Problem is { } problem)
            {
                Log.Warns($"Device '{device}': {problem}");
            }
        }

        claim.Dispose();
        Log.RigDisconnects();
    }

    private DeviceSettings Tapped(DeviceSettings device)
    {
        if (device is not Instrument { Capture: true } instrument)
        {
            return device;
        }

        string name = string.Concat(device.Name.Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_'));
        string file = string.Create(
            CultureInfo.InvariantCulture, $"{Time.GetUtcNow():yyyyMMdd-HHmmss-fff}-{captures.Count + 1}-{name}.capture");
        captures.Add((device.Name, new(Path.Combine(Campaign.Folder, CampaignLog.FolderName, file), Time)));
        return captures[^1].Bytes.Tap(instrument);
    }

    private bool Passed(int device, double time) =>
        Recent.Last(device) is { } last && last.End >= RunCapture.ScanAt(last.Clock, time);

    private void NoteClipping(SampleBlock block)
    {
        int[] inputs = Wirings[block.Device].Inputs;
        int width = block.Inputs.Count;
        double[] values = block.Values;
        for (int i = 0; i < inputs.Length; i++)
        {
            if (streams[block.Device].Channels[i].Range is not { } range)
            {
                continue;
            }

            // A converter's last code lies just inside its nominal range.
            double margin = 5e-4 * (range.To - range.From);
            for (int at = inputs[i]; at < values.Length; at += width)
            {
                if (values[at] <= range.From + margin || values[at] >= range.To - margin)
                {
                    clippedAt[block.Device][i] = block.Clock.TimeOf(block.End);
                    break;
                }
            }
        }
    }
}
