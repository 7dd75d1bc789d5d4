using ShipLoads.Devices.Decoding;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ShipLoads.Devices.LabJack;

/// <summary>Decodes a T7's stream packets, which need not end on a scan.</summary>
/// <param name="control">Null when listening to a stream that another program has started.</param>
internal sealed class LabJackDevice(LabJackSettings settings, LabJackControl? control, IScanSink sink, TimeProvider time)
    : FramedDevice(settings, sink, time)
{
    private const int Header = 16;
    private const int LongestPacket = Header + 2 * 512;
    private const int Overflowing = 2940;
    private const int Recovered = 2941;
    private const string Overflow = "the LabJack's buffer overflowed";
    private readonly VoltScale scale = control?.Scale ?? VoltScale.Nominal(settings.Gain);
    private readonly double[] scan = new double[settings.Numbers.Count];
    private int filled;
    private int saturated;
    private int? expected;

    // What the device says it dropped, until the scan of FFFF words that marks the place.
    private int? dropped;

    public override bool Reliable => true;

    public override int Measure(ReadOnlySpan<byte> bytes, bool quiet)
    {
        if (bytes.Length < Header)
        {
            return NeedMore;
        }

        int size = Modbus.Header + ReadUInt16BigEndian(bytes[4..]);
        return bytes is not [_, _, 0, 0, _, _, 1, 76, 16, ..] || size is < Header or > LongestPacket || size % 2 == 1 ? NoFrame
            : size > bytes.Length ? NeedMore
            : size;
    }

    public override void Take(ReadOnlySpan<byte> frame)
    {
        CheckOrder(frame);
        bool markerDue = dropped is not null;
        int status = ReadUInt16BigEndian(frame[12..]);
        dropped = status switch
        {
            0 or Overflowing => dropped,
            Recovered => (dropped ?? 0) + ReadUInt16BigEndian(frame[14..]),
            2942 => throw Instrument.Fault("The rate is too high for the LabJack: its scans overlap."),
            2943 or 2945 => throw Instrument.Fault("The LabJack's buffer overflowed for too long: the network is too slow."),
            _ => throw Instrument.Fault($"The LabJack's stream ended with status {status}."),
        };
        for (int at = Header; at < frame.Length; at += 2)
        {
            TakeSample(ReadUInt16BigEndian(frame[at..]));
        }

        if (markerDue && dropped is not null)
        {
            dropped = null;
            Sink.Lose(null, Overflow);
        }
    }

    protected override ScanLayout AsSet()
    {
        if (control?.Scale is null)
        {
            Sink.Note("Its own calibration was not read, so the nominal one is used: volts may be off by about 1 %.");
        }

        return base.AsSet() with { ReportsLoss = true };
    }

    protected override ScanLayout SetUp() => AsSet() with { Rate = control!.Start() };

    protected override void TakeLeave() => control!.Stop();

    // After a missing packet, or in the middle of a stream, samples could be given to the wrong inputs.
    private void CheckOrder(ReadOnlySpan<byte> frame)
    {
        int number = ReadUInt16BigEndian(frame);
        if (number != (expected ?? number))
        {
            throw Instrument.Fault("A packet of the LabJack's stream is missing.");
        }

        if (expected is null && number != 0 && (frame.Length - Header) / 2 % scan.Length != 0)
        {
            throw Instrument.Fault(
                $"The LabJack's packets do not hold whole scans of {scan.Length} inputs, so a stream cannot be joined.");
        }

        expected = (ushort)(number + 1);
    }

    private void TakeSample(int raw)
    {
        scan[filled++] = scale.Volts(raw);
        saturated += raw == ushort.MaxValue ? 1 : 0;
        if (filled < scan.Length)
        {
            return;
        }

        if (saturated == scan.Length && dropped is { } count)
        {
            Sink.Lose(count, Overflow);
            dropped = null;
        }
        else
        {
            Sink.Add(scan);
        }

        filled = 0;
        saturated = 0;
    }
}
