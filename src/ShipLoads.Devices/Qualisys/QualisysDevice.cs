using System.Text;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Motion;
using static System.Buffers.Binary.BinaryPrimitives;

namespace ShipLoads.Devices.Qualisys;

/// <summary>The real-time protocol, version 1.20: packets of size, type and body. Nothing in Track Manager is changed.</summary>
internal sealed class QualisysDevice(QualisysSettings settings, IScanSink sink, TimeProvider time)
    : FramedDevice(settings, sink, time)
{
    private const int Header = 8;
    private const int LongestPacket = 4 << 20;
    private const int Euler = 6;
    private const int EulerWithResidual = 12;
    private const byte SettingsChanged = 11;
    private readonly YawUnwrapper yaw = new(settings.ForRun);
    private readonly Queue<string> answers = new();
    private int body;
    private bool asking = !settings.ListenOnly;

    private enum Packet
    {
        Error,
        Text,
        Xml,
        Data,
        NoMoreData,
        Event = 6,
    }

    public override bool Reliable => true;

    public override int Measure(ReadOnlySpan<byte> bytes, bool quiet)
    {
        if (bytes.Length < Header)
        {
            return NeedMore;
        }

        int size = ReadInt32LittleEndian(bytes);
        return size is < Header or > LongestPacket || ReadUInt32LittleEndian(bytes[4..]) > 8 ? NoFrame
            : size > bytes.Length ? NeedMore
            : size;
    }

    public override void Take(ReadOnlySpan<byte> frame)
    {
        ReadOnlySpan<byte> content = frame[Header..];
        switch ((Packet)ReadInt32LittleEndian(frame[4..]))
        {
            case Packet.Data when content.Length >= 16 && !asking:
                TakeComponents(content[16..], ReadInt64LittleEndian(content) / 1e6);
                break;
            case Packet.Text or Packet.Xml when asking && answers.Count < 8:
                answers.Enqueue(Text(content));
                break;
            case Packet.Error when asking:
                throw Instrument.Fault($"Track Manager answers: {Text(content[..Math.Min(content.Length, 200)])}");
            case Packet.NoMoreData:
                Sink.Flag("Track Manager is not measuring. Start a preview or a capture.");
                break;
            case Packet.Event when content is [SettingsChanged] && !asking && !settings.ListenOnly:
                throw Instrument.Fault("Track Manager's settings were changed.");
        }
    }

    protected override ScanLayout SetUp()
    {
        Expect("QTM RT Interface connected");
        Command("Version 1.20");
        Expect("Version set to 1.20");
        Command("GetParameters General 6D");
        var project = QualisysProject.Parse(Expect("<"));
        body = project.IndexOf(settings.Body);
        asking = false;
        Command("StreamFrames AllFrames 6DEuler");

        // It may stream only some of the frames that it captures.
        return AsSet() with { Rate = project.Rate < settings.Rate || settings.Rate == 0 ? project.Rate ?? 0 : settings.Rate };
    }

    protected override void TakeLeave() => Command("StreamFrames Stop");

    private static string Text(ReadOnlySpan<byte> content) => Encoding.UTF8.GetString(content).Trim('\0', ' ', '\r', '\n');

    private static Triple Floats(ReadOnlySpan<byte> bytes, double divisor) => new(
        ReadSingleLittleEndian(bytes) / divisor,
        ReadSingleLittleEndian(bytes[4..]) / divisor,
        ReadSingleLittleEndian(bytes[8..]) / divisor);

    private void Command(string text)
    {
        byte[] packet = [.. new byte[Header], .. Encoding.ASCII.GetBytes(text), 0];
        WriteInt32LittleEndian(packet, packet.Length);
        packet[4] = (byte)Packet.Text;
        Send(packet);
    }

    private string Expect(string start) =>
        Await(() => answers.Count > 0, TimeSpan.FromSeconds(3)) && answers.Dequeue() is { } answer
            && answer.StartsWith(start, StringComparison.Ordinal)
            ? answer
            : throw Instrument.Fault($"{settings.Address} does not answer as Track Manager's little-endian real-time port does.");

    private void TakeComponents(ReadOnlySpan<byte> rest, double stamp)
    {
        while (rest.Length >= 16 && ReadInt32LittleEndian(rest) is >= Header and int size && size <= rest.Length)
        {
            int stride = ReadInt32LittleEndian(rest[4..]) switch { Euler => 24, EulerWithResidual => 28, _ => 0 };
            if (stride > 0 && 16 + (body + 1) * stride <= size)
            {
                TakeBody(rest[(16 + body * stride)..], stamp);
                return;
            }

            rest = rest[size..];
        }
    }

    // Millimetres, and angles turned roll first. An untracked body is NaN throughout.
    private void TakeBody(ReadOnlySpan<byte> bytes, double stamp)
    {
        Triple position = settings.Mounting.Vector(Floats(bytes, 1000));
        Triple angles = settings.Mounting.Angles(Rotation.RollFirst(Floats(bytes[12..], 1)), settings.Mounting.ToModel);
        if (double.IsNaN(position.X))
        {
            Sink.Flag("The cameras lose sight of the body.");
        }

        Sink.Add([position.X, position.Y, position.Z, angles.X, angles.Y, yaw.Next(angles.Z)], stamp);
    }
}
