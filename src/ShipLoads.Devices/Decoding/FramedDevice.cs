using ShipLoads.Core;
using ShipLoads.Devices.Links;

namespace ShipLoads.Devices.Decoding;

/// <summary>
/// One connection to a device that sends frames. A driver says how to measure and take a frame, and how to set up.
/// </summary>
internal abstract class FramedDevice(LinkedInstrument settings, IScanSink sink, TimeProvider time) : IFraming
{
    protected const int NoFrame = IFraming.NoFrame;
    protected const int NeedMore = IFraming.NeedMore;
    public const string NoAnswer =
        "It does not answer commands, so it is recorded as it is set. Check the transmit wire, or listen only.";
    private static readonly TimeSpan AnswerTimeout = TimeSpan.FromSeconds(1.5);
    private FrameReader? reader;
    private ILink? link;
    private CancellationToken stop;
    private long openedAt;

    public virtual ReadOnlySpan<byte> Sync => [];

    public virtual bool Reliable => false;

    protected IScanSink Sink => sink;

    /// <summary>Seconds since the port was opened.</summary>
    protected double Connected => time.GetElapsedTime(openedAt).TotalSeconds;

    protected virtual int ScanBytes => settings.BytesPerScan;

    public abstract int Measure(ReadOnlySpan<byte> bytes, bool quiet);

    public abstract void Take(ReadOnlySpan<byte> frame);

    public void Skip(ReadOnlySpan<byte> bytes)
    {
        double size = bytes.Length / Math.Max(1.0, ScanBytes);
        double? marked = ScansIn(bytes);
        sink.Skip(bytes.Length, marked ?? size, size + (marked ?? 0));
    }

    public void Stream(Port port, CancellationToken until)
    {
        using ILink opened = settings.Opener(port, settings.ForRun, until);
        (link, stop, reader) = (opened, until, new FrameReader(this));
        openedAt = time.GetTimestamp();
        try
        {
            sink.Describe(settings.ListenOnly ? AsSet() : SetUp());
            while (true)
            {
                Pump();
                Tend();
            }
        }
        finally
        {
            reader.Feed([]);
            Finish();
            if (until.IsCancellationRequested && !settings.ListenOnly)
            {
                TryTo(TakeLeave);
            }
        }
    }

    /// <summary>The scans whose marks are in these skipped bytes; null to go by their length.</summary>
    protected virtual int? ScansIn(ReadOnlySpan<byte> skipped) => null;

    /// <summary>The layout that the settings promise.</summary>
    protected virtual ScanLayout AsSet() => new(settings.Inputs, settings.Rate);

    /// <summary>Makes the device stream. Not called when listening only.</summary>
    protected virtual ScanLayout SetUp() => AsSet();

    /// <summary>Is called after every read once the device is set up.</summary>
    protected virtual void Tend()
    {
    }

    /// <summary>Passes on a scan that was still waiting for its other half.</summary>
    protected virtual void Finish()
    {
    }

    /// <summary>Last words to the device on a clean stop.</summary>
    protected virtual void TakeLeave()
    {
    }

    protected void Send(byte[] bytes) =>
        (settings.ListenOnly ? throw new InvalidOperationException("A listening driver tried to write.") : link)?.Write(bytes);

    /// <summary>Keeps decoding until the condition holds. False if the device took too long.</summary>
    protected bool Await(Func<bool> condition, TimeSpan? timeout = null)
    {
        long start = time.GetTimestamp();
        while (!condition())
        {
            // Judged before the read, so that a computer that was itself held up still looks once more.
            bool overdue = time.GetElapsedTime(start) > (timeout ?? AnswerTimeout);
            Pump();
            if (overdue)
            {
                return condition();
            }
        }

        return true;
    }

    private static void TryTo(Action action)
    {
        try
        {
            action();
        }
        catch (RefusalException)
        {
            // The device has gone, and needs no goodbye.
        }
    }

    private void Pump()
    {
        stop.ThrowIfCancellationRequested();
        ReadOnlySpan<byte> bytes = link!.Read();
        reader!.Feed(bytes);
        sink.Heard(bytes.Length);
    }
}
