using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using ShipLoads.Core;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Devices.Acquiring;

/// <summary>
/// Keeps an instrument streaming: connects, watches for silence, reconnects, and puts its scans on the campaign clock.
/// </summary>
internal sealed class InstrumentFeed : IFeed, IScanSink
{
    // Seconds. A vanished port may go on saying that it is open, so silence is the sign.
    private const double LongestSilence = 2;
    private const double LongestSetUp = 8;
    private const double LongestRead = 1;
    private const double FirstPause = 0.2;
    private const double LongestPause = 1.6;

    // s that it takes to see that the arrivals have left their line.
    private const double DepartureDelay = 1.5;

    // No crystal or resonator is further off than this share.
    private const double MaxRateError = 0.02;
    private readonly Instrument device;
    private readonly Outlet outlet;
    private readonly CampaignClock clock;
    private readonly ILogger log;
    private readonly Warnings warnings;
    private readonly Batcher batcher = new();
    private readonly StampTimeline stamped;
    private IReadOnlyList<DeviceInput> inputs;
    private ScanTimeline? counted;
    private double rate;
    private double deadline;
    private double lastRead;
    private long bytesSinceScan;
    private long skippedBytes;
    private int connections;
    private bool described;
    private bool strayed;
    private string? lossCause;

    // Which timeline placed the last block, and what is added to its numbers so that they follow those of the other.
    private (bool Stamped, long Scans, int Stretches) numbering;
    private (long End, SampleClock Clock)? sent;
    private volatile DeviceState state;
    private volatile string? problem;

    public InstrumentFeed(Instrument device, Outlet outlet, CampaignClock clock, ILogger? log = null)
    {
        this.device = device;
        this.outlet = outlet;
        this.clock = clock;
        this.log = log ?? NullLogger.Instance;
        inputs = device.Inputs;
        rate = device.Rate;
        warnings = new(device.Name, clock, this.log);
        stamped = new(device.Latency, Send, Depart);
    }

    public DeviceHealth Health
    {
        get
        {
            string[] offRate = IsOffRate ? [$"It sends about {Numbers.Show(Rate, 2)} scans a second, not {Declared}."] : [];
            return new(device.Name, state)
            {
                Problem = problem,
                Warnings = [.. warnings.Current, .. offRate],
                Notes = [.. warnings.Notes, .. offRate],
                Scans = outlet.Scans,
                LostScans = outlet.Lost,
                SkippedBytes = skippedBytes,
                Reconnections = Math.Max(0, connections - 1),
            };
        }
    }

    private double Rate => numbering.Stamped ? stamped.Rate : counted?.Rate ?? rate;

    private bool IsOffRate => Math.Abs(Rate / device.Rate - 1) > MaxRateError;

    private string Declared => Numbers.Show(device.Rate);

    private double MaxSilence => Math.Max(LongestSilence, 5 / Math.Min(rate, device.Rate));

    public IReadOnlyList<DeviceEvent> EventsSince(double time) => warnings.EventsSince(time);

    public void Run(CancellationToken stop)
    {
        for (double pause = FirstPause; !stop.IsCancellationRequested; pause = Math.Min(2 * pause, LongestPause))
        {
            (described, deadline, bytesSinceScan, strayed) = (false, clock.Now + LongestSetUp, 0, false);
            try
            {
                device.Stream(this, clock.Time, stop);
            }
            catch (Exception ending)
            {
                // Whatever it is, it must not end the process, and with it the other devices' run.
                Exception error = PlaceWhatIsHeld() ?? ending;
                if (!stop.IsCancellationRequested)
                {
                    pause = state == DeviceState.Streaming ? FirstPause : pause;
                    Fail(error);
                    stop.WaitHandle.WaitOne(TimeSpan.FromSeconds(pause));
                }
                else if (error != ending)
                {
                    problem = error.Message;
                }
            }
        }

        state = DeviceState.Stopped;
    }

    public void Describe(ScanLayout layout)
    {
        stamped.Advance(clock.Now);
        stamped.Flush();
        inputs = layout.Inputs;
        rate = layout.Rate;
        described = true;
        counted ??= new(rate, device.Latency, Send) { DropsDoubtful = true, Departed = Depart };
        counted.ReportsLoss = layout.ReportsLoss;
        stamped.Connect(rate, lossCause);
        warnings.JoinSeconds = Math.Max(1, 3 / rate);
        deadline = clock.Now + Math.Max(MaxSilence, device.StartUp);
    }

    public void Add(ReadOnlySpan<double> scan, double? stamp = null)
    {
        if (!described)
        {
            return;
        }

        if (stamp is null && !stamped.Begun)
        {
            batcher.Add(scan);
        }
        else if (!stamped.Add(scan, stamp, clock.Now))
        {
            strayed = true;
        }
    }

    public void Lose(long? scans, string cause) => batcher.Lose(scans, cause);

    public void Skip(int bytes, double likely, double possible)
    {
        // A port is opened in the middle of a frame, which is no damage.
        if (state == DeviceState.Streaming)
        {
            skippedBytes += bytes;
            batcher.Skip(likely, possible);
        }
    }

    public void Note(string warning) => warnings.Note(warning);

    public void Flag(string warning) => warnings.Flag(warning);

    public void Heard(int bytes)
    {
        double now = clock.Now;
        bytesSinceScan += bytes;
        if (Advance(now))
        {
            if (state != DeviceState.Streaming)
            {
                connections++;
                log.DeviceStreams(device.Name, device.Driver, device.Address, rate);
            }

            deadline = now + MaxSilence;
            bytesSinceScan = 0;
            strayed = false;
            (problem, lossCause, state) = (null, null, DeviceState.Streaming);
        }

        // If this computer was itself held up, the device was not silent, and its bytes are still on their way.
        deadline = now - lastRead > LongestRead ? Math.Max(deadline, now + LongestRead) : deadline;
        lastRead = now;
        if (now > deadline)
        {
            throw Instrument.Fault(
                strayed ? $"The time stamps from {device.Address} do not advance." : Silence.Explain(device, bytesSinceScan));
        }
    }

    /// <summary>True if scans came in this read.</summary>
    private bool Advance(double now)
    {
        Batch[] batches = batcher.Collect(now);
        counted?.Advance(batches, now);
        if (batches.Length > 0 && counted is { ReportsLoss: false } && Math.Abs(counted.Rate / rate - 1) > MaxRateError)
        {
            Flag($"It does not send its {Numbers.Show(rate)} scans a second, and has no stamps to show whether some are lost.");
        }

        return stamped.Advance(now) || batches.Length > 0;
    }

    private Exception? PlaceWhatIsHeld()
    {
        try
        {
            Advance(clock.Now);
            counted?.Flush();
            stamped.Flush();
            return null;
        }
        catch (Exception error)
        {
            return error;
        }
    }

    private void Fail(Exception error)
    {
        if (error.Message != problem)
        {
            log.DeviceDown(error, device.Name, error.Message);
        }

        (problem, state) = (error.Message, DeviceState.Reconnecting);
        lossCause ??= error.Message;
        batcher.Lose(null, error.Message);
        warnings.ClearNotes();
    }

    private void Depart(double seconds) => warnings.Flag(
        $"Its scans left their even pace by {Numbers.Show(1000 * seconds, 2)} ms, as after a slip or a change of rate, " +
        "so their times are doubtful.",
        since: DepartureDelay);

    private void Send(Placed placed)
    {
        if (placed.Cause is { } cause)
        {
            outlet.Blame(cause);
        }

        // A device may start to stamp its scans late, as a motion unit does once it has the time from satellites.
        bool isStamped = placed.Stamps is not null;
        if (isStamped != numbering.Stamped)
        {
            numbering = sent is (long end, SampleClock last)
                ? (isStamped,
                    Math.Max(end, (long)Math.Round((placed.Clock.TimeOf(placed.First) - last.Start) * last.Rate)) - placed.First,
                    last.Stretch + 1 - placed.Clock.Stretch)
                : (isStamped, 0, 0);
        }

        long first = placed.First + numbering.Scans;
        SampleClock near = Renumber(placed.Clock);
        ScanStamps? stamps = placed.Stamps is { } own ? own with { Grid = Renumber(own.Grid) } : null;
        sent = (first + placed.Batch.Count, near);
        outlet.Send(inputs, first, placed.Batch.Values, near, stamps);
    }

    private SampleClock Renumber(SampleClock own) =>
        new(own.Stretch + numbering.Stretches, own.Start - numbering.Scans / own.Rate, own.Rate);
}
