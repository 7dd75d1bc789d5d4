using ShipLoads.Core;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Links;

namespace ShipLoads.Devices;

/// <summary>The settings of a real device. Each driver derives its own.</summary>
public abstract record Instrument : DeviceSettings
{
    private protected Instrument()
    {
    }

    /// <summary>Its serial port, network address or name in the vendor's software.</summary>
    public abstract string Address { get; }

    /// <summary>Nothing is sent to it, so it must be set up and streaming already.</summary>
    public bool ListenOnly { get; init; }

    /// <summary>A rig keeps a <see cref="ByteCapture"/> of it.</summary>
    public bool Capture { get; init; }

    /// <summary>
    /// Seconds from the opening of its port to its first scan, where that may be longer than any later silence.
    /// </summary>
    public double StartUp { get; init; }

    /// <summary>What is doubtful about these settings, such as a baud rate that cannot carry the sample rate.</summary>
    public virtual IEnumerable<string> Concerns => [];

    /// <summary>
    /// For a run, whose inputs are fixed and whose scans must be fresh and evenly spaced.
    /// Otherwise every frame on the line is passed on, stale ones too, and the rate may be 0: as the device is set.
    /// </summary>
    internal bool ForRun { get; init; }

    /// <summary>In a rehearsal, the loopback port on which the emulators take their <see cref="EmulatorCue"/>.</summary>
    internal int? CuePort { get; init; }

    /// <summary>Opens its ports. A capture or a replay stands in here.</summary>
    internal Func<Port, bool, CancellationToken, ILink> Opener { get; init; } = (port, fresh, stop) => port.Open(fresh, stop);

    /// <summary>
    /// Connects, sets the device up and streams. It ends only by throwing: cancelled, or a refusal that says why.
    /// </summary>
    internal abstract void Stream(IScanSink sink, TimeProvider time, CancellationToken stop);

    internal static RefusalException Fault(string problem, Exception? cause = null) =>
        new(problem, RefusalKind.Unavailable, cause);
}

/// <summary>An instrument at the end of a serial line or a TCP connection.</summary>
internal abstract record LinkedInstrument(Port Port) : Instrument
{
    public override string Address => Port.Name;

    public override IEnumerable<string> Concerns
    {
        get
        {
            // 8N1 sends ten bits a byte.
            double needed = 10 * BytesPerScan * Rate;
            if (Port.Baud is int baud && needed > baud)
            {
                int most = baud / (10 * BytesPerScan);
                yield return $"{baud} baud carries at most {most} scans a second, not {Numbers.Show(Rate)}. " +
                    $"Set the device and baud to {Numbers.Show(needed)} or more, unless the port is the device's own USB.";
            }
        }
    }

    /// <summary>On the line, framing included.</summary>
    public virtual int BytesPerScan => 0;
}
